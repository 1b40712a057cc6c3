// A cell with an error changes nothing. That is said whenever the cell looks as if it had.
import { InputError, warning } from "../language/text/diagnostics.js";
import type { Source } from "../language/text/source.js";
import { listNames } from "../workspace/codebase/merge.js";
import type { CellSource } from "../workspace/host.js";
import { preludeMagic, sourceOfBody } from "./commands/prelude.js";
import { splitCell, unquoted } from "./splitter.js";

/** The cell's Prelude, even if one of its magics cannot be read. */
export function sourcesIn(cell: Source): CellSource[] {
  return splitCell(cell)
    .statements.filter(({ name }) => name.text === preludeMagic.name)
    .map(({ body, operand }) => ({
      source: sourceOfBody(body!),
      looseName: unquoted(operand).text || undefined,
    }));
}

/** Adds to a cell's error what it kept from changing. The error of a cell's only magic says that by itself. */
export function withUndone(thrown: unknown, subjects: readonly string[], cell: Source): unknown {
  const { statements } = splitCell(cell);
  const isEvident = statements.length < 2;
  if (!(thrown instanceof InputError) || subjects.length === 0 || isEvident) return thrown;
  const message = `Because of this error, none of the cell took effect. Taken back: its changes to ${listNames(subjects)}.`;
  return new InputError([
    ...thrown.diagnostics,
    warning("cell-undone", message, { span: statements[0].name }),
  ]);
}
