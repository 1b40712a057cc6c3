// A confidentiality verdict in words: what leaks, the witness, and the path.
import type { ConfidentialityReport, LeakStep, LeakWitness } from "../../analysis/confidentiality/results.js";
import { cut } from "../characters.js";
import { type Blocks, type Table, type Text, listing, muted, paragraph, strong, table } from "../document.js";
import { counted } from "../numbers.js";
import { clientsName, equations, names, reasonText, snippet } from "./phrases.js";

export function leakSentence({
  name,
  verdict,
  corrupt,
  method,
  leaks,
  leakCount,
}: ConfidentialityReport): Text {
  const [who, s] = [clientsName(corrupt), corrupt.length === 1 ? "s" : ""];
  const secrets = leakCount > 0 ? names(leaks, 4, leakCount) : "the honest secrets";
  const beyond = name === "passive" ? ", beyond what the outputs tell" : " before the reveals";
  if (verdict === "fails") return [`${who} learn${s} about `, secrets, name === "passive" && beyond];
  if (verdict === "unproved")
    return leakCount > 0 ? [secrets, ` may leak to ${who}`] : `nothing is proved about ${who}`;
  return method === "trivial"
    ? `there is no honest secret for ${who} to learn`
    : `${who} learn${s} nothing${beyond}`;
}

function witnessBlocks({ given, view, cases }: LeakWitness): Blocks {
  const rows = cases.map(({ secrets, probability }) => [equations(secrets), strong(probability)]);
  return [
    paragraph(
      "The chance of seeing ",
      equations(view),
      " depends on the secrets",
      Object.keys(given).length > 0 && [", given ", equations(given)],
      ":",
    ),
    table(["Honest secrets", { title: "Probability", align: "right" }], rows),
  ];
}

function stepText({ via, pad, padAlsoIn }: LeakStep, before: LeakStep | undefined): Text {
  const last = before && snippet(before.variable, 60);
  switch (via) {
    case "seen":
      return "is seen by the coalition";
    case "reads":
      return ["is read by ", last];
    case "pad":
      return ["is the pad of ", last];
    case "defines":
      return ["defines ", last, ", by the precondition"];
    case "linked":
      return ["is linked to ", last, " by the precondition"];
    case "opens": {
      const reuse = padAlsoIn === pad ? " is seen too" : [" also occurs in ", snippet(padAlsoIn ?? "", 60)];
      const cause = pad !== undefined && [
        ", whose pad ",
        snippet(pad, 60),
        padAlsoIn === undefined ? " does not seal it" : reuse,
      ];
      return ["is inside ", last, cause];
    }
  }
}

export function leakPathTable(path: readonly LeakStep[]): Table {
  const rows = path.flatMap((step, index): Text[][] => {
    const line = muted(step.line !== undefined && `line ${step.line}`);
    const variable = snippet(step.variable, 60);
    if (!step.skipped) return [[variable, stepText(step, path[index - 1]), line]];
    return [
      ["…", muted(counted(step.skipped, "more step"))],
      [variable, "flows into those", line],
    ];
  });
  return table(["Path", "", ""], rows);
}

/** Why a property does not hold, but for the path. */
export function leakEvidence({ combination, witness, reason, advice }: ConfidentialityReport): Blocks {
  return [
    combination && [
      paragraph("In every run, what it sees gives away:"),
      listing(`${cut(combination.seen, 400)} == ${cut(combination.equals, 400)}`),
    ],
    witness && witnessBlocks(witness),
    reason !== undefined && paragraph(reasonText(reason)),
    advice !== undefined && paragraph(muted("To settle it: "), reasonText(advice)),
  ];
}

export function leakExplanation(report: ConfidentialityReport): Blocks {
  return [leakEvidence(report), report.path && report.path.length > 0 && leakPathTable(report.path)];
}
