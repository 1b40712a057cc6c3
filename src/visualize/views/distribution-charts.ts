import type { DistributionReport, DistributionRow } from "../../analysis/distribution/results.js";
import type { BarChart, HeatMap } from "../figures/drawing.js";
import { valueText } from "./phrases.js";

const mostBars = 256;
const longestSide = 36;

type Rows = Pick<DistributionReport, "of" | "given" | "rows">;

const outcomeOf = (row: DistributionRow, variables: readonly string[]): string =>
  variables.map((name) => valueText(row.values[name])).join(", ");

/** The outcomes of these variables, ascending, with ⊥ last. */
function outcomes(rows: readonly DistributionRow[], variables: readonly string[]): string[] {
  const compare = (a: DistributionRow, b: DistributionRow): number => {
    const name = variables.find((variable) => a.values[variable] !== b.values[variable]);
    if (name === undefined) return 0;
    const [first, second] = [a.values[name], b.values[name]];
    return second === null || (first !== null && BigInt(first) < BigInt(second)) ? -1 : 1;
  };
  const distinct = new Map(rows.map((row) => [outcomeOf(row, variables), row]));
  return [...distinct].sort(([, a], [, b]) => compare(a, b)).map(([outcome]) => outcome);
}

/** Nothing, if there are too many outcomes to draw. */
export function barChart({ of, rows }: Rows): BarChart | undefined {
  if (rows.length > mostBars) return undefined;
  const bars = rows.map((row) => ({
    outcome: outcomeOf(row, of),
    value: row.approximate,
    label: row.probability,
    aborted: of.some((name) => row.values[name] === null),
  }));
  return { kind: "bars", outcomes: of.join(", "), measure: "probability", bars };
}

/** A row for each value of the given variables. Nothing, if there are too many outcomes to draw. */
export function heatMap({ of, given, rows }: Rows, measure: string): HeatMap | undefined {
  if (rows.length > longestSide ** 2) return undefined;
  const [down, across] = [outcomes(rows, given), outcomes(rows, of)];
  if (Math.max(down.length, across.length) > longestSide) return undefined;
  return {
    kind: "heat-map",
    rows: { title: `given ${given.join(", ")}`, labels: down },
    columns: { title: of.join(", "), labels: across },
    measure,
    cells: rows.map((row) => ({
      row: down.indexOf(outcomeOf(row, given)),
      column: across.indexOf(outcomeOf(row, of)),
      value: row.approximate,
      label: row.probability,
    })),
  };
}
