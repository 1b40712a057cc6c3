import { InputError, error } from "../../language/text/diagnostics.js";
import { Source } from "../../language/text/source.js";
import { readTextFile } from "../../language/text/text-files.js";
import { type Output, appendOutput } from "../outputs.js";
import type { Notebook, NotebookCell } from "./notebook.js";

const mostBytes = 256 * 2 ** 20;
const firstMinorVersionWithIds = 5;

type Fields = Record<string, unknown>;

/** What is wrong with a notebook's structure, as a clause. */
class Malformed extends Error {}

function fieldsOf(value: unknown, what: string): Fields {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) return value as Fields;
  throw new Malformed(`${what} is not a JSON object`);
}

function listOf(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Malformed(`${what} are not a list`);
}

/** The format allows a string or a list of lines. */
function textOf(value: unknown, what: string): string {
  const lines = [value].flat();
  if (lines.every((line) => typeof line === "string")) return lines.join("");
  throw new Malformed(`${what} is not text`);
}

function readOutput(value: unknown, what: string): Output {
  const output = fieldsOf(value, what);
  switch (output.output_type) {
    case "stream":
      return { ...output, text: textOf(output.text, what) } as Output;
    case "error":
      return { ...output, traceback: listOf(output.traceback, `the lines of ${what}`) } as Output;
    case "display_data":
    case "execute_result": {
      const data = Object.entries(fieldsOf(output.data, what)).map(([type, content]) => [
        type,
        type.endsWith("json") ? content : textOf(content, what),
      ]);
      return {
        ...output,
        data: Object.fromEntries(data),
        metadata: fieldsOf(output.metadata ?? {}, what),
      } as Output;
    }
    default:
      throw new Malformed(`${what} has no known output_type`);
  }
}

function readCell(value: unknown, index: number): NotebookCell {
  const what = `cell ${index + 1}`;
  const fields = fieldsOf(value, what);
  if (!["code", "markdown", "raw"].includes(fields.cell_type as string)) {
    throw new Malformed(`${what} has no known cell_type`);
  }
  const cell = {
    ...fields,
    source: textOf(fields.source, `the source of ${what}`).replace(/\r\n?/g, "\n"),
    metadata: fieldsOf(fields.metadata ?? {}, `the metadata of ${what}`),
  } as NotebookCell;
  if (cell.cell_type !== "code") return cell;
  const outputs: Output[] = [];
  for (const output of listOf(fields.outputs ?? [], `the outputs of ${what}`)) {
    appendOutput(outputs, readOutput(output, `an output of ${what}`));
  }
  return { ...cell, outputs, execution_count: cell.execution_count ?? null };
}

/** A cell owns what it defines by its id, so two cells must never share one. */
function assignIds(cells: NotebookCell[]): void {
  const taken = new Set(cells.map(({ id }) => id));
  const seen = new Set<string>();
  for (const [index, cell] of cells.entries()) {
    if (typeof cell.id !== "string" || cell.id === "" || seen.has(cell.id)) {
      let number = index + 1;
      while (taken.has(`cell-${number}`)) number++;
      taken.add((cell.id = `cell-${number}`));
    }
    seen.add(cell.id);
  }
}

function readStructure(value: unknown): Notebook {
  const fields = fieldsOf(value, "its content");
  if (fields.nbformat === undefined) throw new Malformed("it has no nbformat");
  if (fields.nbformat !== 4)
    throw new Malformed(`its format is ${JSON.stringify(fields.nbformat)}, and only 4 is read`);
  const cells = listOf(fields.cells, "its cells").map(readCell);
  assignIds(cells);
  return {
    ...fields,
    nbformat: 4,
    nbformat_minor: Math.max(Number(fields.nbformat_minor) || 0, firstMinorVersionWithIds),
    metadata: fieldsOf(fields.metadata ?? {}, "its metadata"),
    cells,
  };
}

function refuseJson(source: Source, { message }: Error): never {
  const { name, text } = source;
  const conflict = /^<{7} /m.exec(text)?.index;
  const position = /at position (\d+)/.exec(message)?.[1];
  const start = conflict ?? (position === undefined ? undefined : Number(position));
  let cause = `it is not JSON (${message.replace(/ in JSON at position.*|, (\.\.\.)?".*/s, "")})`;
  if (text.trim() === "") cause = "it is empty";
  if (conflict !== undefined) cause = "it holds an unresolved merge conflict";
  const diagnostic = error("bad-notebook", `${name} is not a notebook: ${cause}.`, {
    span: start === undefined ? undefined : { source, start, end: start + 1 },
    hint: name.endsWith(".prelude") ? `To verify a source file: prelude check ${name}` : undefined,
  });
  throw new InputError([{ ...diagnostic, file: name }]);
}

/** Throws `InputError`. */
export function readNotebook(path: string): Notebook {
  const source = new Source(path, readTextFile(path, mostBytes));
  try {
    return readStructure(JSON.parse(source.text));
  } catch (thrown) {
    if (thrown instanceof SyntaxError) refuseJson(source, thrown);
    if (!(thrown instanceof Malformed)) throw thrown;
    throw new InputError([
      { ...error("bad-notebook", `${path} is not a notebook: ${thrown.message}.`), file: path },
    ]);
  }
}
