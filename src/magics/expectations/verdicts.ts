import { type Verdict, overallVerdict } from "../../analysis/verdict.js";
import { refuse } from "../../language/diagnostics.js";
import { didYouMean } from "../../language/suggest.js";
import type { Host } from "../../workspace/host.js";
import { chooseFrom } from "../../workspace/option-parser.js";
import type { Expectations } from "../magic.js";

const verdictNames = ["holds", "fails", "unproved", "assumed"] as const;

export interface Verdicts {
  overall: Verdict;
  /** Those of the result's parts, by the names that `--expect NAME=VERDICT` gives them. */
  parts?: Iterable<readonly [string, Verdict]>;
}

function verdictOfPart(parts: Map<string, Verdict>, name: string): Verdict {
  const known = [...parts.keys()];
  return (
    parts.get(name) ??
    refuse("bad-option-value", `This result has no verdict for ${name}.`, {
      hint:
        didYouMean(name, known) ??
        (known.length > 0 ? `It has one for ${known.slice(0, 8).join(", ")}.` : undefined),
    })
  );
}

/** `[3, 1]` is `[1,3]`, and results print coalitions in braces too. */
function normalised(name: string): string {
  return name
    .replace(/\s/g, "")
    .replace(/[[{]([\d,]+)[\]}]$/, (_, clients: string) => coalitionName(clients.split(",").map(Number)));
}

function coalitionName(corrupt: readonly number[]): string {
  return `[${corrupt.toSorted((a, b) => a - b).join(",")}]`;
}

/** `partExample` shows how a part is named, if the result has parts. */
export function expectingVerdict<Outcome>(
  verdictsOf: (outcome: Outcome, host: Host) => Verdicts,
  partExample?: string,
): Expectations<Outcome> {
  return {
    placeholder: "VERDICT",
    help:
      "Make any other verdict an error: holds, fails or unproved." +
      (partExample ? ` ${partExample} is about that part alone.` : ""),
    choices: verdictNames.slice(0, 3),
    read({ text }) {
      const sign = text.lastIndexOf("=");
      const name = normalised(text.slice(0, Math.max(0, sign)));
      const expected = chooseFrom(verdictNames, text.slice(sign + 1).trim(), "The verdict in --expect");
      return (outcome, host) => {
        const { overall, parts = [] } = verdictsOf(outcome, host);
        const named = new Map(parts);
        const found = name ? verdictOfPart(named, name) : overall;
        const restsOnAssumption = !name && found === "holds" && [...named.values()].includes("assumed");
        if (found === expected || (expected === "assumed" && restsOnAssumption)) return undefined;
        return `Expected the verdict "${expected}"${name && ` for ${name}`}, but it is "${found}".`;
      };
    },
  };
}

/** For a result that verifies functions. Any function of the codebase may be named. */
export const expectingFunctions = expectingVerdict<{ verdict: Verdict }>(
  ({ verdict }, host) => ({
    overall: verdict,
    parts: [...host.program.functions.keys()].flatMap((name) => {
      const report = host.reportOf(name);
      return report ? [[name, report.verdict] as const] : [];
    }),
  }),
  "FUNCTION=fails",
);

/** For a result about one function, or a call of it. */
export function expectingFunction<Outcome>(nameOf: (outcome: Outcome) => string): Expectations<Outcome> {
  return expectingVerdict((outcome, host) => {
    const [name] = nameOf(outcome).split(/\s*\(/);
    const report = host.reportOf(name);
    return {
      overall: report?.verdict ?? refuse("wrong-kind", `${name} gives no commands, so it has no verdict.`),
    };
  });
}

interface CoalitionReport {
  name: string;
  corrupt: readonly number[];
  verdict: Verdict;
}

/** Names the parts `passive`, `passive[1,3]` and `[1,3]`. Each has the worst verdict among its reports. */
export function coalitionVerdicts(overall: Verdict, reports: readonly CoalitionReport[]): Verdicts {
  const parts = new Map<string, Verdict>();
  for (const { name, corrupt, verdict } of reports) {
    for (const part of [name, name + coalitionName(corrupt), coalitionName(corrupt)]) {
      parts.set(part, overallVerdict([verdict, parts.get(part) ?? "holds"]));
    }
  }
  return { overall, parts };
}
