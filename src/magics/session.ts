import type { Control } from "../system/control.js";

/** The `data` and `metadata` of a Jupyter `display_data` message. */
export interface Display {
  data: Record<string, string>;
  metadata: Record<string, unknown>;
  /** Its `display_id`, if it may go out of date. */
  id?: string;
}

/** One `execute_request`. */
export interface Cell {
  code: string;
  /** The execution count, which names the cell in errors. */
  count: number;
  /** The request's `cellId` and `deletedCells`, from front ends that send them. */
  id?: string;
  deletedCells?: readonly string[];
  control: Control;
  publish(display: Display): void;
  /** Marks a display of this cell or an earlier one as out of date, with a sentence. No reason takes the mark off. */
  outdate?(id: string, reason: string | undefined): void;
  /** The cell writes no file: the codebase's file changes only in memory, and exports are made and dropped. */
  readOnly?: boolean;
  /** With `readOnly`: the cell made the codebase's file when it first ran, so it starts without that file again. */
  createdFile?: boolean;
}

/** Offsets count UTF-16 units, as JavaScript's strings do. Jupyter counts code points: the kernel converts. */
export interface Completions {
  start: number;
  end: number;
  /** `type` is for JupyterLab's `_jupyter_types_experimental`. */
  matches: { text: string; type: string }[];
}

export type Completeness = { status: "complete" | "invalid" } | { status: "incomplete"; indent: string };

/** What a notebook's results were computed with. */
export interface Provenance {
  version: string;
  field: string;
  solver: string;
}

/** All that the kernel knows of Prelude. */
export interface Session {
  /** Whether a cell holds magics. If not, it is TypeScript. */
  owns(code: string): boolean;
  /** Runs a cell that it owns. Bad input throws `InputError`, perhaps after results were published. */
  execute(cell: Cell): Promise<void>;
  /** These three are for cells that it owns, and never throw. */
  complete(code: string, cursor: number): Promise<Completions>;
  inspect(code: string, cursor: number): Promise<Display | undefined>;
  isComplete(code: string): Completeness;

  /** The global `prelude` of TypeScript cells. */
  readonly global: object;
  /** Call it before each TypeScript cell: it forgets deleted cells, and ties `global` to this one's control and output. */
  beginScript(cell: Cell): Promise<void>;
  /** Resolves once the script's calls have ended, awaited or not, and its displays are out. */
  settle(): Promise<void>;
  /** Call it after each one: it waits for its displays and, if it succeeded, drops what it no longer defines. */
  endScript(succeeded: boolean): Promise<void>;
  /** The display of a TypeScript cell's last value, if that is one of our results. */
  displayOf(value: unknown): Promise<Display | undefined>;
  /** For a cell that did not compile as TypeScript: advice to show below the error, if it looks like Prelude. */
  adviceFor(code: string): string | undefined;

  provenance(): Provenance;
  /** Ends the solvers' processes. */
  close(): Promise<void>;
}

/** The type of `Session.global` is the export `name` of the declaration file `module` + `.d.ts`. */
export const globalType = { module: new URL("./global", import.meta.url), name: "NotebookPrelude" } as const;
