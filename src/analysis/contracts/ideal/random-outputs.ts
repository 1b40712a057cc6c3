// Decides the part of an ideal that reads coins.
import { inputsOf } from "../../../language/overture/protocol.js";
import type { Formula } from "../../../language/overture/terms.js";
import { describeRun, valuationOf } from "../replay.js";
import type { Judgement } from "../results.js";
import { compareByCounting } from "./counting.js";
import { couplingsOf, solveForCoins } from "./coupling.js";
import { type Difference, IdealQuestion } from "./question.js";
import { type Probes, drawRuns, refuteBySamples } from "./samples.js";

export { IdealQuestion };

export interface Provers extends Probes {
  /** As a postcondition. */
  judge(claims: readonly Formula[]): Promise<Judgement>;
}

/** So many runs leave a wrong guess at a coin little chance, even in F_2. */
const runsForGuessing = 24;

function failing(question: IdealQuestion, { method, outputs, real, ideal, run }: Difference): Judgement {
  const { protocol, isFixed } = question;
  const inputs = valuationOf(protocol, run, inputsOf(protocol).filter(isFixed));
  return {
    verdict: "fails",
    method,
    witness: describeRun(protocol, run),
    discrepancy: { inputs, event: question.eventOf(outputs), real, ideal },
  };
}

async function byCounting(question: IdealQuestion, provers: Provers): Promise<Judgement | undefined> {
  const found = compareByCounting(question);
  if (found === "same") return { verdict: "holds", method: "enumeration" };
  if (!found) return undefined;
  const run = await provers.runWith(
    found.inputs,
    question.protocol.terms.all(question.equationsFor(found.outputs)),
  );
  return typeof run === "object" ? failing(question, { ...found, method: "enumeration", run }) : undefined;
}

export async function judgeRandomOutputs(question: IdealQuestion, provers: Provers): Promise<Judgement> {
  const solved = solveForCoins(question);
  // What reads no coin is true of every outcome of the ideal, so one run that breaks it refutes.
  const { terms } = question.protocol;
  const certain = solved.relations.filter((relation) => !terms.variablesIn(relation).some(question.isCoin));
  const first = await provers.judge(certain);
  if (first.verdict === "fails") return first;
  if (first.verdict === "holds") {
    for (const claims of couplingsOf(question, solved, () => drawRuns(question, runsForGuessing))) {
      const proved = new Set(certain);
      const rest = await provers.judge(claims.filter((claim) => !proved.has(claim)));
      if (rest.verdict === "holds") return { verdict: "holds", method: "change-of-variables" };
    }
  }
  const unmatched = first.reason ?? "no uniform values of the protocol were found to match the ideal's coins";
  if (question.inferred.length > 0)
    return {
      verdict: "unproved",
      reason: `${unmatched}, and runs are counted only under a declared precondition`,
    };
  const counted = await byCounting(question, provers);
  if (counted) return counted;
  const difference = await refuteBySamples(question, provers);
  if (difference) return failing(question, difference);
  return { verdict: "unproved", reason: `${unmatched}, and there are too many runs to count` };
}
