import type { Provenance } from "../../magics/session.js";
import type { Control } from "../../system/control.js";
import { displayName, kernelName, languageInfo } from "../identity.js";
import type { CellRequest, Stray } from "../interpreter/messages.js";
import type { CellError, Output } from "../outputs.js";
import { createdFile } from "./check/stored.js";
import { type Notebook, type NotebookCell, hasTag } from "./notebook.js";

/** Somewhere to run cells: this process, or a Jupyter server. */
export interface Runner {
  run(cell: CellRequest): Promise<{ outputs: Output[]; provenance?: Provenance; strays?: Stray[] }>;
  /** What the last cells' timers throw within a little while. */
  linger?(): Promise<Stray[]>;
  close(): Promise<void>;
}

export interface NotebookRun {
  notebook: Notebook;
  /** After each cell that ran. */
  provenances: Provenance[];
  /** The index of the cell whose error ended the run. */
  failedCell?: number;
  /** What nothing caught, each with the index of the cell that began the work. */
  uncaught: { index: number; error: CellError }[];
}

export interface RunObserver {
  control: Control;
  /** The cells write neither the codebase's file nor exports. */
  readOnly: boolean;
  /** Hears of each cell that ran. */
  onCell(cell: NotebookCell, index: number): void;
  /** Whether the run goes on after this cell's error, though the cell is not tagged `raises-exception`. */
  tolerates(cell: NotebookCell, index: number): boolean;
}

/** Runs the code cells in order, on a copy. Those after a failure are left without outputs. */
export async function runNotebook(
  stored: Notebook,
  runner: Runner,
  observer: RunObserver,
): Promise<NotebookRun> {
  const kernelspec = { name: kernelName, display_name: displayName, language: languageInfo.name };
  const metadata = { ...stored.metadata, kernelspec, language_info: languageInfo };
  const cells = stored.cells.map((cell) => ({ ...cell }));
  const run: NotebookRun = { notebook: { ...stored, metadata, cells }, provenances: [], uncaught: [] };
  const ran: number[] = [];
  const strays: Stray[] = [];
  for (const [index, cell] of cells.entries()) {
    if (cell.cell_type !== "code" || hasTag(cell, "skip-execution")) continue;
    Object.assign(cell, { outputs: [], execution_count: null });
    if (run.failedCell !== undefined || cell.source.trim() === "") continue;
    observer.control.progress(`cell ${index + 1} of ${cells.length}`, index, cells.length);
    const count = ran.push(index);
    const { readOnly } = observer;
    const files = { readOnly, createdFile: readOnly && createdFile(stored.cells[index].outputs!) };
    const outcome = await runner.run({ code: cell.source, count, id: cell.id, ...files });
    const { outputs, provenance } = outcome;
    strays.push(...(outcome.strays ?? []));
    Object.assign(cell, { outputs, execution_count: count });
    if (provenance) run.provenances.push(provenance);
    observer.onCell(cell, index);
    const hasError = outputs.some(({ output_type }) => output_type === "error");
    if (hasError && !hasTag(cell, "raises-exception") && !observer.tolerates(cell, index))
      run.failedCell = index;
  }
  for (const { count, error } of [...strays, ...((await runner.linger?.()) ?? [])]) {
    const index = ran[count - 1];
    if (!hasTag(cells[index], "raises-exception")) run.uncaught.push({ index, error });
  }
  return run;
}
