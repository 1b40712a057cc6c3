import type { Provenance } from "../../magics/session.js";
import type { Control } from "../../system/control.js";
import { displayName, kernelName, languageInfo } from "../identity.js";
import type { CellRequest } from "../interpreter/messages.js";
import type { Output } from "../outputs.js";
import { type Notebook, type NotebookCell, hasTag } from "./notebook.js";

/** Somewhere to run cells: this process, or a Jupyter server. */
export interface Runner {
  run(cell: CellRequest): Promise<{ outputs: Output[]; provenance?: Provenance }>;
  close(): Promise<void>;
}

export interface NotebookRun {
  notebook: Notebook;
  /** After each cell that ran. */
  provenances: Provenance[];
  /** The index of the cell whose error ended the run. */
  failedCell?: number;
}

export interface RunObserver {
  control: Control;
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
  const run: NotebookRun = { notebook: { ...stored, metadata, cells }, provenances: [] };
  let count = 0;
  for (const [index, cell] of cells.entries()) {
    if (cell.cell_type !== "code" || hasTag(cell, "skip-execution")) continue;
    Object.assign(cell, { outputs: [], execution_count: null });
    if (run.failedCell !== undefined || cell.source.trim() === "") continue;
    observer.control.progress(`cell ${index + 1} of ${cells.length}`, index, cells.length);
    const { outputs, provenance } = await runner.run({ code: cell.source, count: ++count, id: cell.id });
    Object.assign(cell, { outputs, execution_count: count });
    if (provenance) run.provenances.push(provenance);
    observer.onCell(cell, index);
    const hasError = outputs.some(({ output_type }) => output_type === "error");
    if (hasError && !hasTag(cell, "raises-exception") && !observer.tolerates(cell, index))
      run.failedCell = index;
  }
  return run;
}
