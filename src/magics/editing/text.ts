// Reading text that is still being typed, and so cannot be parsed.
import { Source } from "../../language/text/source.js";
import { type Statement, splitCell } from "../splitter.js";

export const wordPattern = String.raw`[\p{L}_][\p{L}\p{N}_]*`;

/** How far before the cursor a pattern looks, so that a huge line stays quick. */
const reach = 2000;

/** The cell with every offset kept: a `Source` would drop carriage returns and a byte-order mark. */
export function sourceOf(code: string): Source {
  return new Source("cell", code.replace(/\r\n/g, " \n").replace(/^\uFEFF/, " "));
}

/** The magic whose line, or body, has the cursor. */
export function statementAt(source: Source, cursor: number): Statement | undefined {
  return splitCell(source).statements.findLast(
    ({ start, end, body }) => start <= cursor && cursor <= Math.max(end, body?.end ?? 0),
  );
}

export function lineBefore({ text }: Source, cursor: number): string {
  const near = text.slice(Math.max(0, cursor - reach), cursor);
  return near.slice(near.lastIndexOf("\n") + 1);
}

export function lineAfter({ text }: Source, cursor: number): string {
  return text.slice(cursor, cursor + reach).split("\n", 1)[0];
}

/** Blanks comments and what is inside strings, and keeps offsets. */
export function skeletonOf(text: string): string {
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*/g, (found) =>
    found[0] === '"' ? '"'.padEnd(found.length) : " ".repeat(found.length),
  );
}

/** The offsets of the brackets that are open at the end of the text, outermost first. */
export function openBrackets(text: string): number[] {
  const open: number[] = [];
  for (const { 0: bracket, index } of skeletonOf(text).matchAll(/[()[\]{}]/g)) {
    if ("([{".includes(bracket)) open.push(index);
    else open.pop();
  }
  return open;
}

/** The word that ends the text, perhaps empty. */
export function lastWord(text: string): string {
  return /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]*$/u.exec(text.slice(-reach))![0];
}
