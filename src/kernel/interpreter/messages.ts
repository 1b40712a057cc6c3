import type { Cell, Completeness, Completions, Display, Provenance } from "../../magics/session.js";
import type { CellError, Output } from "../outputs.js";

export type CellRequest = Omit<Cell, "control" | "publish" | "outdate">;

/** An exception or a rejection that nothing caught. It was printed, and ended no cell. */
export interface Stray {
  /** The execution count of the cell that began the work. */
  count: number;
  error: CellError;
}

export interface Outcome {
  error?: CellError;
  /** Since the last outcome, so perhaps of earlier cells. */
  strays?: Stray[];
  /** Missing if the cell never ran. */
  provenance?: Provenance;
}

/** What the cells' thread can be asked, and what it answers. */
export interface Calls {
  execute: { question: CellRequest; answer: Outcome };
  complete: { question: { code: string; cursor: number }; answer: Completions };
  inspect: { question: { code: string; cursor: number }; answer: Display | undefined };
  isComplete: { question: { code: string }; answer: Completeness };
  /** Gives timers a little while to fire. */
  linger: { question: object; answer: Stray[] };
  close: { question: object; answer: undefined };
}

export type Call = {
  [Kind in keyof Calls]: { kind: Kind; serial: number } & Calls[Kind]["question"];
}[keyof Calls];

export type ToThread = Call | { kind: "interrupt" };

/** `serial` names the call that a message belongs to. */
export type FromThread = { serial: number } & (
  | { kind: "answer"; answer: unknown }
  | { kind: "failure"; message: string }
  | { kind: "output"; output: Output; id?: string }
  | { kind: "outdate"; id: string; reason: string | undefined }
  | { kind: "progress"; label: string; done: number; total: number }
);
