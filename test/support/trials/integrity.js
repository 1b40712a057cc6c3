// `integrity`, against the best adversary.
import { checkIntegrity } from "../../../dist/analysis/integrity/integrity.js";
import { unattended } from "../../../dist/system/control.js";
import { TooLarge } from "../oracle/runs.js";
import { bestTampering } from "../oracle/tampering.js";
import { subjectOf } from "./subject.js";

function judge(runs, { corrupt, verdict, forgery, attack }) {
  if (runs.blocker) return { truth: "blocked", fault: verdict === "holds" ? runs.blocker : undefined };
  if (verdict !== "holds" && !attack) return { truth: "not asked" };
  const best = bestTampering(runs, corrupt);
  const truth = best === 0 ? "unchanged" : best <= 1 / runs.p ? "at most 1/p" : "above 1/p";
  const isWrong = attack ? best === 0 : best > (forgery ? 1 / runs.p : 0);
  return { truth, fault: isWrong ? `The best adversary wins with probability ${best}.` : undefined };
}

export function integrityAnswers(runs, { protocol, coalitions, status } = subjectOf(runs)) {
  return checkIntegrity(protocol, coalitions, status, {}, unattended).flatMap((report) => {
    const verdict = report.attack
      ? "attacked"
      : report.verdict === "holds" && report.forgery
        ? "holds with an error"
        : report.verdict;
    try {
      return {
        question: "integrity",
        corrupt: report.corrupt,
        method: "types",
        verdict,
        ...judge(runs, report),
      };
    } catch (error) {
      if (error instanceof TooLarge) return [];
      throw error;
    }
  });
}

export const integrity = {
  options: { cheats: true, ideals: 0, origins: /mac|twoKeys|announcedInput|signedRelay|random$/i },
  answers: (runs) => integrityAnswers(runs),
};
