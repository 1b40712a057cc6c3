import { type Table, hasHeader } from "../document.js";
import { spansOf, wordsOf } from "./spans.js";

function field(text: string): string {
  // A spreadsheet would run what starts like a formula.
  const inert = /^\s*[=+\-@＝＋－＠]/.test(text) ? `'${text}` : text;
  return /[",;]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** RFC 4180, with every row that the table has. Columns of bars are left out. */
export function csv(table: Table): string {
  const { columns, rows } = table;
  const header = hasHeader(table) ? [columns.map(({ title }) => title)] : [];
  const kept = [...columns.keys()].filter(
    (index) => !spansOf(rows[0]?.[index]).some(({ bar }) => bar !== undefined),
  );
  return [...header, ...rows]
    .map((row) => `${kept.map((index) => field(wordsOf(row[index], { uncut: true }))).join(",")}\r\n`)
    .join("");
}
