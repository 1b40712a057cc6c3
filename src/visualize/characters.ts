// A name may hold any character: controls, wide ones, or half a surrogate pair.

const unsafe = /[\p{Cc}\p{Cs}\u061C\u200E\u200F\u2028-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu;
const zeroWidth = /[\p{Mark}\p{Cf}]/u;
const doubleWidth =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

/** Spells out what would command a terminal, reorder a line or break XML. */
export function printable(text: string): string {
  return text.replace(unsafe, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function printableLines(text: string): string[] {
  return text.split(/\r?\n/).map((line) => printable(line.replaceAll("\t", "    ")));
}

/** How many columns of a terminal the text takes. */
export function columnsOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let columns = 0;
  for (const character of text)
    columns += zeroWidth.test(character) ? 0 : doubleWidth.test(character) ? 2 : 1;
  return columns;
}

/** At most `length` characters, cut at the end. */
export function cut(text: string, length: number): string {
  if (text.length <= length) return text;
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/** Cut in the middle, since variables differ most at their ends. */
export function abridged(text: string, length: number): string {
  const characters = [...text];
  if (characters.length <= length) return text;
  const head = Math.floor((length - 1) / 2);
  return `${characters.slice(0, head).join("")}…${characters.slice(head + 1 - length).join("")}`;
}

/** Lines of at most `length` characters, broken at a space where there is one. */
export function linesOf(text: string, length: number): string[] {
  const lines: string[] = [];
  let rest = [...text];
  while (rest.length > length) {
    const space = rest.lastIndexOf(" ", length);
    const end = space > length / 4 ? space : length;
    lines.push(rest.slice(0, end).join(""));
    rest = rest.slice(end === space ? end + 1 : end);
  }
  return [...lines, rest.join("")];
}
