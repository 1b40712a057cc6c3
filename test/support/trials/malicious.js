// The errors that proofs claim and the advantages that attacks claim, against the exact advantage.
import { findAttack } from "../../../dist/analysis/attacks/attack.js";
import { proveMalicious } from "../../../dist/analysis/simulation/malicious/proving.js";
import { examineMalicious } from "../../../dist/analysis/simulation/malicious/report.js";
import { alwaysNaming } from "../../../dist/analysis/simulation/manners.js";
import { unattended } from "../../../dist/system/control.js";
import { exactAdvantage, tolerance } from "../oracle/advantage.js";
import { TooLarge } from "../oracle/runs.js";
import { fractionOf } from "../oracle/secrecy.js";
import { subjectOf } from "./subject.js";

const mostSteps = 2 ** 20;

function truthOf(runs, corrupt) {
  if (runs.blocker || !runs.meetsIdeal) return { truth: "blocked" };
  try {
    const exact = exactAdvantage(runs, corrupt, mostSteps);
    return {
      exact,
      truth: exact === 0 ? "perfect" : exact < 1 / runs.p + tolerance ? "at most 1/p" : "above 1/p",
    };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function faultIn({ verdict, error, attack, reason }, exact) {
  if (/\bbug\b/.test(reason)) return reason;
  if (verdict === "holds" && exact === undefined) return "An obligation fails.";
  if (verdict === "holds" && (fractionOf(error) >= 1 || fractionOf(error) < exact - tolerance))
    return `It claims an error of ${error}, and the exact advantage is ${exact}.`;
  if (
    verdict === "fails" &&
    !(fractionOf(attack.advantage) > 0 && fractionOf(attack.advantage) < (exact ?? 1) + tolerance)
  )
    return `${attack.kind} claims ${attack.advantage}, and the exact advantage is ${exact}: ${attack.options.join(" ")}`;
  return undefined;
}

/** Coalitions that are too large for the oracle are left out. */
export function maliciousAnswers(runs, methods, subject = subjectOf(runs)) {
  return subject.coalitions.flatMap((corrupt) => {
    const { truth, exact } = truthOf(runs, corrupt) ?? {};
    return Object.entries(truth ? methods : {}).flatMap(([method, { decide, owes }]) => {
      const report = decide(subject, corrupt, truth);
      if (!report) return [];
      const verdict =
        report.verdict === "holds" && report.error !== "0" ? "holds with an error" : report.verdict;
      const isMiss = verdict === "unproved" && owes.includes(truth);
      const note = `The exact advantage is ${exact}. ${report.reason ?? ""}`;
      return {
        question: "malicious",
        corrupt,
        truth,
        method,
        verdict,
        isMiss,
        note,
        fault: faultIn(report, exact),
      };
    });
  });
}

function searchAlone({ protocol }, corrupt) {
  const attack = findAttack(protocol, corrupt, unattended);
  return { verdict: attack ? "fails" : "unproved", attack };
}

const options = { cheats: true, ideals: 0.15, flawed: 0.03 };

/** The search on every coalition, secure ones too. */
export const attacks = {
  options,
  answers: (runs) => maliciousAnswers(runs, { search: { decide: searchAlone, owes: ["above 1/p"] } }),
};

const walkIn = (manners) => ({
  owes: manners ? [] : ["perfect"],
  decide({ protocol }, corrupt, truth) {
    if (truth === "blocked") return undefined;
    const { proof, obstacle, disagreement } = proveMalicious(protocol, corrupt, unattended, manners);
    if (proof) return { verdict: "holds", error: String(proof.error) };
    const reason = obstacle
      ? `Stuck at ${obstacle.kind} ${obstacle.subject}.`
      : `A bug about ${disagreement}.`;
    return { verdict: "unproved", reason };
  },
});

/** The walk alone. */
export const proofs = {
  options: { ...options, flawed: 0 },
  answers: (runs) => maliciousAnswers(runs, { usual: walkIn(), "names forced": walkIn(alwaysNaming) }),
};

const asReported = {
  owes: ["perfect", "above 1/p"],
  decide: ({ protocol, status }, corrupt) => examineMalicious(protocol, corrupt, status, unattended).report,
};

/** The verdict that a user gets. */
export const malicious = {
  options,
  answers: (runs) => maliciousAnswers(runs, { auto: asReported }),
};
