import type { Table } from "../document.js";
import { spansOf, wordsOf } from "./spans.js";

function field(text: string): string {
  // A spreadsheet would run what starts like a formula.
  const inert = /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** RFC 4180, with every row that the table has. Columns of bars are left out. */
export function csv({ columns, rows }: Table): string {
  const kept = [...columns.keys()].filter(
    (index) => !spansOf(rows[0]?.[index]).some(({ bar }) => bar !== undefined),
  );
  return [columns.map(({ title }) => title), ...rows]
    .map((row) => `${kept.map((index) => field(wordsOf(row[index]))).join(",")}\r\n`)
    .join("");
}
