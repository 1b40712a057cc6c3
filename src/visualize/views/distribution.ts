import type { Dependence, DistributionCase } from "../../analysis/distribution/results.js";
import type { DistributionResult, IndependenceResult } from "../../workspace/results.js";
import {
  type Blocks,
  type Table,
  type Text,
  type View,
  badge,
  bar,
  exhibiting,
  figure,
  joined,
  minorFold,
  muted,
  notice,
  paragraph,
  strong,
  table,
} from "../document.js";
import { bits, counted, grouped, rounded } from "../numbers.js";
import { barChart, heatMap } from "./distribution-charts.js";
import { aside, equations, names, series, setting, snippet, valueText } from "./phrases.js";
import { adversaryText } from "./run.js";

const mostRows = 64;
const mostFoldedRows = 256;
/** A longer table is folded behind its chart. */
const shortTable = 16;

const right = (title: Text): { title: Text; align: "right" } => ({ title, align: "right" });

const brief = (items: readonly string[]): string =>
  (items.length > 6 ? [...items.slice(0, 4), "…", items.at(-1)] : items).join(", ");

/** `P(x, y | z, w = 1)`. */
function measureOf({ of, given, event }: DistributionResult): string {
  const conditions = [
    ...given,
    ...Object.entries(event?.values ?? {}).map(([name, value]) => `${name} = ${value}`),
  ];
  return `P(${brief(of)}${conditions.length > 0 ? ` | ${brief(conditions)}` : ""})`;
}

function rowTable({ of, given, rows, rowCount }: DistributionResult): Table {
  const variables = [...new Set([...given, ...of])];
  const largest = rows.reduce((most, row) => Math.max(most, row.approximate), 0);
  const titleOf = (name: string): Text => [given.includes(name) && "given ", snippet(name, 60)];
  return table(
    [...variables.map((name) => right(titleOf(name))), right("Probability"), right("Decimal"), ""],
    rows.map(({ values, probability, approximate }) => [
      ...variables.map((name) => valueText(values[name])),
      strong(probability),
      muted(rounded(approximate) === "1" && probability !== "1" && "≈", rounded(approximate)),
      bar(largest > 0 ? approximate / largest : 0),
    ]),
    // A table of many variables has room for fewer rows.
    { limit: Math.min(mostRows, Math.ceil(2_000 / variables.length)), total: BigInt(rowCount) },
  );
}

function caseText({ unassigned, free, determined, except }: DistributionCase): Text {
  const parts = [
    free.length > 0 && [names(free, 8), free.length > 1 ? " uniform and independent" : " uniform"],
    ...determined.slice(0, 16).map(({ variable, expression }) => snippet(`${variable} = ${expression}`)),
    determined.length > 16 && `${grouped(determined.length - 16)} more determined`,
    unassigned.length > 0 && [names(unassigned, 8), " = ⊥"],
    except.length > 0 && ["except where ", names(except)],
  ];
  return joined(parts.filter(Boolean), "; ");
}

function descriptionTable(cases: readonly DistributionCase[]): Table {
  return table(
    ["Outcomes", right("Count"), right("Each"), right("Together"), ...(cases.length > 1 ? [""] : [])],
    cases.map((each) => [
      caseText(each),
      grouped(BigInt(each.outcomes)),
      each.each ?? muted("varies"),
      strong(each.probability),
      bar(each.approximate),
    ]),
    { limit: mostRows },
  );
}

function dependenceText({ independent }: Dependence): Text {
  return independent ? badge("holds", "independent") : badge("warning", "dependent");
}

/** Several variables as one. */
function tuple(variables: readonly string[]): Text {
  return snippet(variables.length > 1 ? `(${brief(variables)})` : variables[0]);
}

function dependenceLine(dependence: Dependence, sides: readonly Text[], given: readonly string[] = []): Text {
  const { independent, mutualInformation } = dependence;
  const amount = independent
    ? bits(0)
    : mutualInformation < 1e-12
      ? "under 1e-12 bits"
      : bits(mutualInformation);
  const measure = sides.length > 2 ? "total correlation" : "mutual information";
  return [
    dependenceText(dependence),
    " ",
    series(sides),
    given.length > 0 && [", given ", tuple(given)],
    `: ${measure} ${amount}`,
  ];
}

function circumstances({ event, adversary }: DistributionResult | IndependenceResult): Blocks {
  return [
    adversary && paragraph(adversaryText(adversary)),
    event && aside("The event ", equations(event.values), ` has probability ${event.probability}.`),
  ];
}

function methodText({ enumerated }: DistributionResult | IndependenceResult): string {
  if (!enumerated) return "Exact, by linear algebra.";
  return `Exact, from ${counted(enumerated.runs, "run")} over ${counted(enumerated.inputs.length, "input")}.`;
}

function findings({ of, given, conditional, among, abortProbability }: DistributionResult): Blocks {
  return [
    conditional && paragraph(dependenceLine(conditional, [tuple(of), tuple(given)]), "."),
    among &&
      paragraph(
        dependenceLine(
          among,
          of.map((name) => snippet(name, 80)),
          given,
        ),
        ".",
      ),
    abortProbability !== undefined &&
      notice("note", "An abort leaves ⊥ with probability ", strong(abortProbability), "."),
  ];
}

export function distributionView(result: DistributionResult): View {
  const { given, rows, description, entropy, conditional } = result;
  const measure = measureOf(result);
  const title = [strong(snippet(measure)), setting(result)];
  const isWhole = BigInt(result.rowCount) === BigInt(rows.length);
  const exact = description && !isWhole ? descriptionTable(description) : rowTable(result);
  const drawing = !isWhole ? undefined : given.length > 0 ? heatMap(result, measure) : barChart(result);
  const alt = `${given.length > 0 ? "Heat map" : "Bar chart"} of ${measure}.`;
  const isShort = given.length === 0 && rows.length <= shortTable;
  const chart =
    drawing &&
    (isShort
      ? [exact, figure(drawing, alt)]
      : [figure(drawing, alt, exact), minorFold("The exact table", { ...exact, limit: mostFoldedRows })]);
  const entropies = [
    `Entropy ${bits(entropy)}`,
    conditional && [`, and ${bits(conditional.entropy)} given `, names(given)],
  ];
  return exhibiting(
    { title, table: exact, drawing },
    paragraph(title),
    circumstances(result),
    findings(result),
    chart || exact,
    aside(entropies, ". ", methodText(result)),
  );
}

export function independenceView(result: IndependenceResult): View {
  const { left, right, given, mutualInformation } = result;
  const title = [dependenceLine(result, [tuple(left), tuple(right)], given), setting(result)];
  const row = [
    ...[left, right, given].map((side) => snippet(side.join(", "))),
    dependenceText(result),
    rounded(mutualInformation),
  ];
  return exhibiting(
    { title, table: table(["Left", "Right", "Given", "Finding", "Mutual information (bits)"], [row]) },
    paragraph(title),
    circumstances(result),
    aside(methodText(result)),
  );
}
