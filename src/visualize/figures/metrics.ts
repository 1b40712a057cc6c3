// How wide text is, with no browser to ask. Each list of fonts shares its widths, and PNGs use the first of each.
import { columnsOf } from "../characters.js";

export const fonts = {
  sans: "Arimo, Arial, Helvetica, Liberation Sans, sans-serif",
  mono: "DejaVu Sans Mono, Menlo, Consolas, monospace",
};

export interface Font {
  size?: number;
  code?: boolean;
  strong?: boolean;
}

export const textSize = 12;

/** In thousandths of the font's size, from the space to the tilde. */
const regularWidths = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556,
  556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278,
  500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469,
  556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500,
  278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];
const boldWidths = [
  278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556,
  556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667, 611, 778, 722, 278,
  556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584,
  556, 333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556, 278, 889, 611, 611, 611, 611, 389, 556,
  333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
];
const monoWidth = 602;
const otherWidth = 700;

export function textWidth(text: string, { size = textSize, code, strong }: Font = {}): number {
  if (code) return (columnsOf(text) * monoWidth * size) / 1000;
  const widths = strong ? boldWidths : regularWidths;
  let total = 0;
  for (const character of text) {
    total +=
      widths[character.charCodeAt(0) - 32] ?? (character === "…" ? 1000 : columnsOf(character) * otherWidth);
  }
  return (total * size) / 1000;
}
