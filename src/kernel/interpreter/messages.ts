import type { Cell, Completeness, Completions, Display, Provenance } from "../../magics/session.js";
import type { CellError, Output } from "../outputs.js";

export type CellRequest = Omit<Cell, "control" | "publish">;

export interface Outcome {
  error?: CellError;
  /** Missing if the cell never ran. */
  provenance?: Provenance;
}

/** What the cells' thread can be asked, and what it answers. */
export interface Calls {
  execute: { question: CellRequest; answer: Outcome };
  complete: { question: { code: string; cursor: number }; answer: Completions };
  inspect: { question: { code: string; cursor: number }; answer: Display | undefined };
  isComplete: { question: { code: string }; answer: Completeness };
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
  | { kind: "output"; output: Output }
  | { kind: "progress"; label: string; done: number; total: number }
);
