// A confidentiality verdict in words: what leaks, the witness, and the path.
import type {
  ConfidentialityReport,
  LeakCase,
  LeakStep,
  LeakWitness,
  LeakageResult,
} from "../../analysis/confidentiality/results.js";
import type { Valuation } from "../../analysis/verdict.js";
import { cut } from "../characters.js";
import { type Blocks, type Table, type Text, listing, muted, paragraph, strong, table } from "../document.js";
import { counted } from "../numbers.js";
import { obstacleBlocks } from "./obstacles.js";
import { clientsName, equations, names, reasonText, snippet } from "./phrases.js";

/** By property: the limit of what is promised. */
const limits = {
  "gradual-release": " before the reveals",
  passive: ", beyond what the outputs tell",
  "semi-honest": ", beyond what the ideal tells",
};

export function leakSentence(report: ConfidentialityReport): Text {
  const { name, verdict, method, corrupt, leaks, leakCount } = report;
  const [who, s] = [clientsName(corrupt), corrupt.length === 1 ? "s" : ""];
  const secrets = leakCount > 0 ? names(leaks, 4, leakCount) : "the honest secrets";
  if (method === "ideal") return "the protocol does not compute its ideal";
  if (verdict === "fails")
    return [`${who} learn${s} about `, secrets, name !== "gradual-release" && limits[name]];
  if (verdict === "unproved")
    return leakCount > 0 ? [secrets, ` may leak to ${who}`] : `nothing is proved about ${who}`;
  if (method === "trivial") return `there is no honest secret for ${who} to learn`;
  return name === "semi-honest"
    ? `the view of ${who} can be simulated from what the ideal tells`
    : `${who} learn${s} nothing of the honest secrets${limits[name]}`;
}

function witnessBlocks({ given, view, cases }: LeakWitness): Blocks {
  // A witness leaves out secrets that are 0.
  const valueIn = ({ secrets }: LeakCase, name: string): string => secrets[name] ?? "0";
  const secrets = Object.keys({ ...cases[0].secrets, ...cases[1].secrets });
  const differing = secrets.filter((name) => valueIn(cases[0], name) !== valueIn(cases[1], name));
  const valuesOf = (each: LeakCase, some: string[]): Valuation =>
    Object.fromEntries(some.map((name) => [name, valueIn(each, name)]));
  const fixed = {
    ...given,
    ...valuesOf(
      cases[0],
      secrets.filter((name) => !differing.includes(name)),
    ),
  };
  const rows = cases.map((each) => [equations(valuesOf(each, differing)), strong(each.probability)]);
  return [
    paragraph(
      "The chance of seeing ",
      equations(view),
      " depends on the secrets",
      Object.keys(fixed).length > 0 && [", given ", equations(fixed)],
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
    case "decides":
      return ["depends on ", last, " too"];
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

function leakPathTable(path: readonly LeakStep[]): Table {
  const rows = path.flatMap((step, index): Text[][] => {
    const variable = snippet(step.variable, 60);
    if (!step.skipped) return [[variable, stepText(step, path[index - 1])]];
    return [
      ["…", muted(counted(step.skipped, "more step"))],
      [variable, "flows into those"],
    ];
  });
  return table(["Path", ""], rows);
}

export const pathTables = ({ path, otherPaths = [] }: LeakageResult): Blocks =>
  [path, ...otherPaths].map((each) => each.length > 0 && leakPathTable(each));

/** Why a property does not hold, but for the path. */
export function leakEvidence({
  combination,
  witness,
  obstacle,
  reason,
  advice,
}: ConfidentialityReport): Blocks {
  return [
    combination && [
      paragraph("In every run, what the coalition sees (left) gives away the secrets (right):"),
      listing(`${cut(combination.seen, 400)} == ${cut(combination.equals, 400)}`),
    ],
    witness && witnessBlocks(witness),
    obstacle ? obstacleBlocks(obstacle, reason) : reason !== undefined && paragraph(reasonText(reason)),
    advice !== undefined && paragraph(reasonText(advice)),
  ];
}

export function leakExplanation(report: ConfidentialityReport): Blocks {
  return [leakEvidence(report), report.path && report.path.length > 0 && leakPathTable(report.path)];
}
