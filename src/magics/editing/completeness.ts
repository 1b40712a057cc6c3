import { textOf } from "../../language/text/source.js";
import type { Completeness } from "../session.js";
import { splitCell } from "../splitter.js";
import { openBrackets, sourceOf } from "./text.js";

/** Whether a console should run what was typed. As in IPython, a blank line ends a cell magic. */
export function completenessOf(code: string): Completeness {
  const source = sourceOf(code);
  const { statements, strays } = splitCell(source);
  const last = statements.at(-1);
  if (!last || strays.length > 0) return { status: "invalid" };
  const depth = openBrackets(last.body ? textOf(last.body) : last.operand.text).length;
  const [lastLine, lineAbove] = source.text.split("\n").reverse();
  const isBlank = (line: string | undefined): boolean => line?.trim() === "";
  // Two blank lines end it even inside a bracket, so that the error can be shown.
  const isEnded = isBlank(lastLine) && (depth === 0 || isBlank(lineAbove));
  const goesOn = last.body !== undefined || depth > 0 || /\s\\\s*$/.test(lastLine);
  if (isEnded || !goesOn) return { status: "complete" };
  return { status: "incomplete", indent: "  ".repeat(Math.min(20, last.body ? depth : 1)) };
}
