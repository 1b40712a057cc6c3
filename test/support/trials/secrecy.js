// Each method of `gradual-release`, `passive` and `semi-honest`, against brute force.
import { checkConfidentiality } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { unattended } from "../../../dist/system/control.js";
import { readTerm } from "../oracle/read.js";
import { faultInWitness, isIndependent, setsOf } from "../oracle/secrecy.js";
import { variablesIn } from "../oracle/tree.js";
import { subjectOf } from "./subject.js";

export const questions = [
  { property: "semi-honest", view: "full" },
  ...["passive", "gradual-release"].flatMap((property) =>
    ["full", "paper"].map((view) => ({ property, view })),
  ),
];

function faultInCombination(runs, { seen, equals }, sets) {
  const equation = readTerm(`${seen} == ${equals}`);
  const reads = [...variablesIn([equation])];
  if (!reads.every((read) => runs.columns.has(read))) return undefined;
  const isKnown = (read) => sets.seen.includes(read) || sets.given.includes(read);
  return runs.alwaysHolds(equation) && [...variablesIn([equation[1]])].every(isKnown)
    ? undefined
    : "its combination is wrong";
}

function faultIn(
  runs,
  sets,
  truth,
  isSecure,
  { verdict, witness, combination, reason, leaks, leakCount, path },
) {
  if (/\bbug\b/.test(reason)) return reason;
  if (verdict === "holds" && (!isSecure || truth === "blocked")) return "That is wrong.";
  if (verdict !== "fails" || (truth === "not ideal" && !witness)) return undefined;
  if (isSecure) return "That is wrong.";
  if (leakCount > 0 && path?.length > 0 && !leaks.includes(path.at(-1).variable))
    return "Its path ends at no leak.";
  return faultInWitness(runs, witness, sets) ?? (combination && faultInCombination(runs, combination, sets));
}

/** Each of `methods` takes the subject and what is asked, and gives a report, or nothing if it does not apply. */
export function secrecyAnswers(runs, methods, subject = subjectOf(runs), asked = questions) {
  return subject.coalitions.flatMap((corrupt) =>
    asked.flatMap(({ property, view }) => {
      const sets = setsOf(runs, { property, view, corrupt });
      const missesIdeal = property === "semi-honest" && !runs.meetsIdeal;
      const isSecure = !missesIdeal && isIndependent(runs, sets);
      const secure = sets.secrets.length > 0 ? "secure" : "nothing to hide";
      const truth = missesIdeal ? "not ideal" : runs.blocker ? "blocked" : isSecure ? secure : "leaking";
      const question = property === "semi-honest" ? property : `${property}, ${view} view`;
      return Object.entries(methods).flatMap(([method, decide]) => {
        const report = decide(subject, { property, view, corrupt });
        if (!report) return [];
        const { verdict } = report;
        const isMiss = verdict === "unproved" && truth === "secure" && method !== "types" && view === "full";
        const fault = faultIn(runs, sets, truth, isSecure, report);
        return { question, corrupt, truth, method, verdict, isMiss, fault };
      });
    }),
  );
}

export const byMethod =
  (method) =>
  ({ protocol, status }, { corrupt, ...asked }) =>
    checkConfidentiality(protocol, { ...asked, method, coalitions: [corrupt] }, status, unattended)[0];

export const secrecy = {
  answers: (runs) => secrecyAnswers(runs, { types: byMethod("types"), auto: byMethod("auto") }),
};
