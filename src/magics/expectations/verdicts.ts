import { type Verdict, overallVerdict } from "../../analysis/verdict.js";
import { entryName } from "../../language/program/entry.js";
import { refuse } from "../../language/text/diagnostics.js";
import { didYouMean } from "../../language/text/suggest.js";
import { chooseFrom } from "../../workspace/options/option-parser.js";
import type { FunctionSummary } from "../../workspace/results.js";
import type { Expectations, Notebook } from "../magic.js";

const verdictNames = ["holds", "fails", "unproved", "assumed"] as const;

interface Verdicts<Outcome> {
  whole(outcome: Outcome, notebook: Notebook): Verdict | Promise<Verdict>;
  /** For `--expect NAME=VERDICT`. */
  parts?: {
    example: string;
    find(name: string, outcome: Outcome, notebook: Notebook): Verdict | Promise<Verdict>;
  };
}

export function expectingVerdict<Outcome>({ whole, parts }: Verdicts<Outcome>): Expectations<Outcome> {
  const help = "Make any other verdict an error: holds, fails or unproved.";
  return {
    placeholder: "VERDICT",
    help: parts ? `${help} For one part of the result, write ${parts.example}.` : help,
    choices: verdictNames.slice(0, 3),
    read({ text }) {
      const sign = parts ? text.lastIndexOf("=") : -1;
      const name = text.slice(0, Math.max(0, sign)).trim();
      const expected = chooseFrom(verdictNames, text.slice(sign + 1).trim(), "The verdict in --expect");
      return async (outcome, notebook) => {
        const found = await (name ? parts!.find(name, outcome, notebook) : whole(outcome, notebook));
        if (found === expected) return undefined;
        return `Expected the verdict "${expected}"${name && ` for ${name}`}, but it is "${found}".`;
      };
    },
  };
}

/** The verdict that was shown comes first, since it may have been reached under other settings. */
async function verdictOfFunction(
  name: string,
  shown: FunctionSummary[],
  { workspace }: Notebook,
): Promise<Verdict> {
  const { report } =
    shown.find((summary) => summary.name === name && summary.report) ??
    (await workspace.signature(name)).function;
  return report?.verdict ?? refuse("wrong-kind", `${name} gives no commands, so it has no verdict.`);
}

/** For a result that verifies functions. Any function of the codebase may be named. */
export const expectingFunctions = expectingVerdict<{
  verdict: Verdict;
  functions: FunctionSummary[];
  dependents?: FunctionSummary[];
}>({
  whole: ({ verdict }) => verdict,
  parts: {
    example: "FUNCTION=fails",
    find: (name, { functions, dependents = [] }, notebook) =>
      verdictOfFunction(name, [...functions, ...dependents], notebook),
  },
});

/** For a result about one function, or a call of it. */
export function expectingFunction<Outcome>(callOf: (outcome: Outcome) => string): Expectations<Outcome> {
  return expectingVerdict({
    whole: (outcome, notebook) => verdictOfFunction(entryName(callOf(outcome)), [], notebook),
  });
}

interface CoalitionReport {
  name: string;
  corrupt: readonly number[];
  verdict: Verdict;
}

const coalitionName = (corrupt: readonly number[]): string =>
  `[${corrupt.toSorted((a, b) => a - b).join(",")}]`;

/** The worst verdict among the reports that `passive`, `passive[1,3]` or `[1,3]` names. */
function verdictOfCoalitions(written: string, reports: readonly CoalitionReport[]): Verdict {
  const wanted = written
    .replace(/\s/g, "")
    .replace(/[[{]([\d,]+)[\]}]$/, (_, clients: string) => coalitionName(clients.split(",").map(Number)));
  const namesOf = ({ name, corrupt }: CoalitionReport): string[] => [
    name,
    name + coalitionName(corrupt),
    coalitionName(corrupt),
  ];
  const chosen = reports.filter((report) => namesOf(report).includes(wanted));
  if (chosen.length > 0) return overallVerdict(chosen.map(({ verdict }) => verdict));
  refuse("bad-option-value", `This result has no verdict for ${written}.`, {
    hint: didYouMean(wanted, reports.flatMap(namesOf)),
  });
}

/** For a result with a verdict for each coalition. */
export function expectingCoalitions<Outcome extends { verdict: Verdict }>(
  reportsOf: (outcome: Outcome) => readonly CoalitionReport[],
  example: string,
): Expectations<Outcome> {
  return expectingVerdict({
    whole: ({ verdict }) => verdict,
    parts: { example, find: (name, outcome) => verdictOfCoalitions(name, reportsOf(outcome)) },
  });
}
