// The matrix of properties by coalitions.
import { overallVerdict } from "../../analysis/verdict.js";
import type { PropertyReport } from "../../workspace/results.js";
import {
  type Blocks,
  type Exhibit,
  type Table,
  type Text,
  badge,
  minorFold,
  muted,
  table,
} from "../document.js";
import { counted, grouped } from "../numbers.js";
import { bitsOf, powerOfTwo } from "./chances.js";
import { groupedBy } from "./grouping.js";
import { coalitionName, methodText, worstFirst } from "./phrases.js";

/** With more coalitions than these, the matrix turns on its side; then it counts them by size. */
const mostColumns = 4;
const mostRows = 30;
const mostFoldedRows = 256;

type Reports = readonly PropertyReport[];

const propertyOf = ({ name }: PropertyReport): string => name;
const coalitionOf = ({ corrupt }: PropertyReport): string => coalitionName(corrupt);

export const coalitionCount = (reports: Reports): number => new Set(reports.map(coalitionOf)).size;

/** The largest, if all of these hold with one. */
function errorNote(reports: Reports): Text {
  const errors = new Set(reports.map((report) => (report.name === "malicious" ? report.error : undefined)));
  if (errors.has(undefined)) return undefined;
  const largest = [...errors].reduce((a, b) => (bitsOf(a!) <= bitsOf(b!) ? a : b))!;
  return largest === "0" ? "no error" : ["error about ", powerOfTwo(largest)];
}

function cellOf(reports: Reports = []): Text {
  if (reports.length === 0) return undefined;
  const verdicts = reports.map(({ verdict }) => verdict);
  const worst = overallVerdict(verdicts);
  const error = worst === "holds" && errorNote(reports);
  if (reports.length === 1) {
    const note = error ? ["with ", error] : worst !== "unproved" && methodText(reports[0].method);
    return [badge(worst), note && muted(" ", note)];
  }
  const [count, unproved] = [worst, "unproved"].map(
    (verdict) => verdicts.filter((each) => each === verdict).length,
  );
  return [
    badge(worst),
    muted(
      ` for ${count === verdicts.length ? "all" : `${grouped(count)} of`} ${grouped(verdicts.length)}`,
      worst === "fails" && unproved > 0 && `, ${grouped(unproved)} unproved`,
      error && [", ", error],
    ),
  ];
}

function matrix(
  corner: string,
  rows: Iterable<[string, Reports]>,
  reports: Reports,
  columnOf: (report: PropertyReport) => string,
): Table {
  const columns = [...new Set(reports.map(columnOf))];
  return table(
    [corner, ...columns],
    [...rows].map(([title, row]) => {
      const cells = groupedBy(row, columnOf);
      return [title, ...columns.map((column) => cellOf(cells.get(column)))];
    }),
  );
}

/** A cell for each property and coalition. */
function wholeMatrix(reports: Reports): Table {
  if (coalitionCount(reports) > mostColumns)
    return matrix("Corrupt", groupedBy(reports, coalitionOf), reports, propertyOf);
  return matrix(
    "Property",
    groupedBy(reports, propertyOf),
    reports,
    (report) => `Corrupt ${coalitionOf(report)}`,
  );
}

/** It fits a page. */
function briefMatrix(reports: Reports): Table {
  if (coalitionCount(reports) <= mostRows) return wholeMatrix(reports);
  const bySize = [...groupedBy(reports, ({ corrupt }) => corrupt.length)];
  return matrix(
    "Corrupt",
    bySize.map(([size, some]) => [counted(size, "client"), some]),
    reports,
    propertyOf,
  );
}

export function matrixBlocks(reports: Reports): Blocks {
  const all = [...groupedBy(reports, coalitionOf)];
  if (all.length <= mostRows) return wholeMatrix(reports);
  const isWhole = all.length <= mostFoldedRows;
  const rows = isWhole
    ? all
    : worstFirst(all, ([, row]) => overallVerdict(row.map(({ verdict }) => verdict))).slice(
        0,
        mostFoldedRows,
      );
  return [
    briefMatrix(reports),
    minorFold(isWhole ? "Every coalition" : "Coalitions one by one, worst first", {
      ...matrix("Corrupt", rows, reports, propertyOf),
      total: all.length,
    }),
  ];
}

/** Pictures and LaTeX get the brief matrix. Only CSV needs the whole, which may have 100,000 rows. */
export function matrixExhibit(title: Text, reports: Reports): Exhibit {
  return { title, table: briefMatrix(reports), wholeTable: () => wholeMatrix(reports) };
}
