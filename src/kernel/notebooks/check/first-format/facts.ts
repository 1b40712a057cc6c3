// Outputs of format 1 have no facts, so these are read from what they show. Every text of an output is read, since
// any of them may be the one that a reader sees.
import { functionFact, overall } from "../../../../magics/facts/names.js";
import { type Fact, value, verdict } from "../../../../magics/facts/sheet.js";
import type { Display } from "../../../../magics/session.js";
import { badge, matching, renditionsOf, worstIn } from "./lines.js";
import { distributionFacts, runFacts } from "./measurements.js";
import { propertyFacts } from "./properties.js";

function fieldFacts(lines: readonly string[]): Fact[] {
  const field = /(?:^Field |[(,] ?)p = (?:2\^(\d{1,4})-(\d+)|(\d+))(?:, solver|\)$)/;
  return matching(lines.slice(0, 1), field, (exponent, gap, order) =>
    value("field", order ?? String(2n ** BigInt(exponent) - BigInt(gap))),
  );
}

/** A function's own line or row, and the lines that sum up several. */
function functionFacts(lines: readonly string[]): Fact[] {
  const own = matching(lines, RegExp(`^${badge} +([^\\s(:]+)\\(`), (word, name) =>
    verdict(functionFact(name), word),
  );
  const sums = matching(lines, RegExp(`^${badge} [\\d,]+ functions: ([^(]*)`), (word, tally) => [
    word,
    tally,
  ]);
  // Where there are two lists, one of them may hold though the whole does not.
  const lists = 1 + Number(lines.some((line) => line.endsWith("after this change)")));
  const others = lists > 1 ? own.map((fact) => fact.value).join(" ") : "";
  return [...own, ...sums.map((words) => verdict(overall, worstIn(`${words} ${others}`)))];
}

const headlineFacts = (lines: readonly string[]): Fact[] =>
  matching(lines.slice(0, 1), RegExp(`^${badge}`), (word) => verdict(overall, word));

function particularFacts(kind: string, lines: readonly string[]): Fact[] {
  switch (kind) {
    case "change":
    case "settings":
    case "codebase":
    case "signature":
      return functionFacts(lines);
    case "check":
      return [...functionFacts(lines), ...propertyFacts(lines)].filter(({ name }) => name !== overall);
    case "security":
      return propertyFacts(lines);
    case "leakage":
    case "integrity":
      return [...headlineFacts(lines), ...propertyFacts(lines)];
    case "verify":
      return headlineFacts(lines);
    case "run":
      return runFacts(lines);
    case "distribution":
    case "independence":
      return distributionFacts(lines, kind);
    case "expansion":
      return matching(lines, /^([\d,]+) commands? among (\d+) client/, (commands, clients) => [
        value("commands", commands.replaceAll(",", "")),
        value("clients", clients),
      ]);
    default:
      return [];
  }
}

export function firstFormatFacts(kind: string, data: Display["data"], comparable: unknown): Fact[] {
  if (kind === "view") return [];
  const renditions = renditionsOf(data, comparable);
  const particular = renditions.flatMap((lines) => particularFacts(kind, lines));
  if (kind === "change" && particular.length === 0) return [];
  return [...renditions.flatMap(fieldFacts), ...particular];
}
