// The command line prints through this file, so nothing that it imports may load D3 or a DOM.
import { type PlainOptions, plainText } from "./formats/plain.js";
import { type Shown, viewOf } from "./view.js";

export type TextOptions = Pick<PlainOptions, "width" | "color">;

/** A result for a terminal or a console, with no final line break. */
export function toText(shown: Shown, { width, color }: TextOptions = {}): string {
  return plainText(viewOf(shown).blocks, { width, color });
}
