// Facts of runs and distributions.
import type { Dependence, Measurement } from "../../analysis/distribution/results.js";
import type { DistributionResult, IndependenceResult, RunResult } from "../../workspace/results.js";
import { equationsOf, fourDigits, probabilityFact, valueText } from "./names.js";
import { type Fact, value } from "./sheet.js";

export function runFacts({ aborted, meetsPostcondition, memory, outputs, inputs, steps }: RunResult): Fact[] {
  // What a view shows comes first, since a long run's later facts are kept only as a digest.
  const shown = [...outputs.items, ...inputs.items, ...steps.items].flatMap(({ variable }) => variable ?? []);
  const variables = new Set([...shown, ...Object.keys(memory)]);
  return [
    value("aborted", aborted),
    ...(meetsPostcondition === undefined ? [] : [value("meets the postcondition", meetsPostcondition)]),
    ...[...outputs.items, ...steps.items].flatMap(({ variable, honestValue }) =>
      honestValue === undefined ? [] : [value(`${variable} in the honest run`, valueText(honestValue))],
    ),
    ...[...variables].map((variable) => value(variable, valueText(memory[variable]))),
  ];
}

function dependenceFacts(dependence: Dependence | undefined, between = ""): Fact[] {
  if (!dependence) return [];
  return [
    value(`independent${between}`, dependence.independent),
    value(`mutual information${between}`, fourDigits(dependence.mutualInformation)),
  ];
}

const eventFacts = ({ event }: Measurement): Fact[] => (event ? [value("P(event)", event.probability)] : []);

export function distributionFacts(result: DistributionResult): Fact[] {
  const { of, given, rows, rowCount, description = [], conditional, among } = result;
  const isWhole = BigInt(rowCount) === BigInt(rows.length);
  const rowFacts = rows.map(({ values, probability }) => {
    const pick = (variables: string[]): string[] =>
      equationsOf(Object.fromEntries(variables.map((variable) => [variable, values[variable]])));
    const outcome = of.filter((variable) => !given.includes(variable));
    return value(probabilityFact(pick(outcome), pick(given)), probability);
  });
  const caseFacts = (isWhole ? [] : description).flatMap(({ outcomes, probability, each }, index) => [
    value(`case ${index + 1}: outcomes`, outcomes),
    value(`P(case ${index + 1})`, probability),
    ...(each === undefined ? [] : [value(`P(an outcome of case ${index + 1})`, each)]),
  ]);
  return [
    value("outcomes", rowCount),
    ...eventFacts(result),
    value("P(abort)", result.abortProbability ?? "0"),
    value("entropy", fourDigits(result.entropy)),
    ...(conditional ? [value("conditional entropy", fourDigits(conditional.entropy))] : []),
    ...dependenceFacts(conditional),
    ...dependenceFacts(among, " among the variables"),
    ...caseFacts,
    ...rowFacts,
  ];
}

export function independenceFacts(result: IndependenceResult): Fact[] {
  return [...eventFacts(result), ...dependenceFacts(result)];
}
