import type { Output } from "../outputs.js";

/** Keys that we do not know are kept, here and in the notebook. */
export interface NotebookCell {
  cell_type: "code" | "markdown" | "raw";
  id: string;
  source: string;
  metadata: { tags?: unknown };
  /** Of a code cell. */
  outputs?: Output[];
  execution_count?: number | null;
  /** Of a Markdown cell: file names, then MIME types. */
  attachments?: Record<string, Record<string, string | string[]>>;
}

/** A notebook of format 4.5 or later, with each text in one string. */
export interface Notebook {
  nbformat: 4;
  nbformat_minor: number;
  metadata: { kernelspec?: Record<string, unknown>; language_info?: object };
  cells: NotebookCell[];
}

export function hasTag({ metadata: { tags } }: NotebookCell, tag: string): boolean {
  return Array.isArray(tags) && tags.includes(tag);
}

/** For example `cell 3 (%leakage main)`. Cells of every kind are counted, from 1. */
export function describeCell(cell: NotebookCell, index: number): string {
  const opening = [...cell.source.trim().split("\n", 1)[0]];
  return `cell ${index + 1} (${opening.slice(0, 60).join("")}${opening.length > 60 ? "…" : ""})`;
}
