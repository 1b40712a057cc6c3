// Runs of text and tables of them: the parts that documents and figures share.
import type { Verdict } from "../analysis/verdict.js";

/** Each tone has a symbol as well as a colour: see palette.ts. */
export type Tone = Verdict | "warning" | "note" | "uniform" | "computed";

export type Inline =
  | string
  /** It is cut after `longest` characters, in every format but CSV. */
  | { kind: "code"; text: string; longest?: number }
  | { kind: "strong" | "muted"; text: Text }
  /** An exponent. */
  | { kind: "raised"; text: string }
  | { kind: "badge"; tone: Tone; word: string }
  | { kind: "bar"; fraction: number };

/** Absent parts are skipped, so that `condition && "words"` reads well. */
export type Text = Inline | false | undefined | readonly Text[];

export interface Column {
  title: Text;
  align?: "left" | "center" | "right";
}

export interface Table {
  kind: "table";
  caption?: Text;
  columns: readonly Column[];
  rows: readonly (readonly Text[])[];
  /** How many rows to show. CSV has them all. */
  limit?: number;
  /** How many rows there are, if `rows` has only some of them. */
  total?: number | bigint;
}
