// Characters that arrive with pasted text, and that a reader cannot see or tell from a space.

/** For a character class: soft hyphens, zero-width marks, direction controls, fillers and variation selectors. */
export const invisibles =
  "\\u00AD\\u034F\\u061C\\u115F\\u1160\\u17B4\\u17B5\\u180B-\\u180F\\u200B-\\u200F\\u202A-\\u202E\\u2060-\\u206F\\u3164\\uFE00-\\uFE0F\\uFEFF\\uFFA0";

export const wideSpaces = "\\u00A0\\u1680\\u2000-\\u200A\\u202F\\u205F\\u3000";

/** `U+200B`, of the first character. */
export function codePointName(text: string): string {
  return `U+${text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Emoji and some scripts are spelt with joiners, selectors and tags, which change how their neighbours look. */
const spelling = /[^\0-\x7F\p{DI}](?:\p{Join_Control}|\p{Variation_Selector}|[\u{E0020}-\u{E007F}])+/u;
const ignorable = new RegExp(`(${spelling.source})|\\p{DI}`, "gu");
const wideSpace = new RegExp(`[${wideSpaces}]`, "g");

/** Names that look the same are the same: otherwise one of them would be a message that nothing assigns. */
export function visibleName(name: string): string {
  return name.replace(ignorable, "$1").replace(wideSpace, " ").normalize();
}
