// From a place in the JavaScript that runs, back to a line of the cell.
import { SourceMap } from "node:module";
import type { Insertion } from "./amend.js";

const inlineMap = /^\/\/# sourceMappingURL=data:application\/json;base64,(.*)$/gm;
/** tslab puts one line before a cell. */
const leadingLines = 1;

/** Positions count from 0. */
type Position = [line: number, column: number];

function through(map: SourceMap, [line, column]: Position): Position | undefined {
  const entry = map.findEntry(line, column);
  return "originalLine" in entry ? [entry.originalLine, entry.originalColumn] : undefined;
}

/** No insertion holds a line break, so only the column moves. */
function beforeInsertions(javascript: string, insertions: Insertion[], [line, column]: Position): Position {
  const start = javascript.split("\n", line).reduce((offset, text) => offset + text.length + 1, 0);
  let original = column;
  for (const [offset, text] of insertions) {
    if (offset >= start && offset - start < original)
      original = Math.max(offset - start, original - text.length);
  }
  return [line, original];
}

/**
 * tslab compiles a cell twice, to a module and then to CommonJS, and each pass leaves its map at the end of its text.
 * The result takes a line and column as in a stack trace, and gives a line that counts from 1.
 */
export function lineFinder(
  module: string,
  javascript: string,
  insertions: Insertion[],
): (line: number, column: number) => number | undefined {
  return (line, column) => {
    // The executor's own call comes after the text.
    if (line > javascript.split("\n").length) return undefined;
    let position: Position | undefined = beforeInsertions(javascript, insertions, [line - 1, column - 1]);
    for (const text of [javascript, module]) {
      const encoded = [...text.matchAll(inlineMap)].at(-1)?.[1];
      if (!encoded || !position) return undefined;
      position = through(new SourceMap(JSON.parse(Buffer.from(encoded, "base64").toString())), position);
    }
    return position && position[0] + 1 - leadingLines;
  };
}
