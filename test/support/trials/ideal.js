// The verifier's verdicts on an entry point, above all its obligation `ideal`, against brute force.
import { ContractVerifier } from "../../../dist/analysis/contracts/verifier.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { decideWithoutSolver } from "../../../dist/solver/solver.js";
import { unattended } from "../../../dist/system/control.js";
import { idealFailuresOf, idealInputsOf } from "../oracle/ideal.js";
import { sourceOf } from "../oracle/print.js";
import { compileText } from "../programs.js";

/** An SMT solver would take most of the time, and has tests of its own. */
const withoutSmt = {
  entails: async (query, control, effort) =>
    decideWithoutSolver(query, control, effort) ?? {
      status: "unknown",
      cause: "too-large",
      reason: "it needs SMT",
    },
};

function faultInIdeal(runs, { verdict, witness = {}, reason }) {
  if (/\bbug\b/.test(reason)) return reason;
  if (verdict === (runs.meetsIdeal ? "fails" : "holds")) return "That is wrong.";
  if (verdict !== "fails") return undefined;
  const named = idealInputsOf(runs).filter((input) => input in witness);
  const shown = new Set(runs.matching(Object.fromEntries(named.map((input) => [input, witness[input]]))));
  return idealFailuresOf(runs).some(([run]) => shown.has(run)) ? undefined : "Its witness meets the ideal.";
}

export async function verified(text, field) {
  const program = compileText(text, field);
  const protocol = entryProtocol(program);
  const verifier = new ContractVerifier(withoutSmt, { modular: false });
  return { protocol, status: await verifier.verifyEntry(program, protocol, unattended) };
}

export function obligationAnswers(runs, { blocker, ideal }) {
  const others = {
    question: "other obligations",
    method: "auto",
    truth: runs.blocker ? "false" : "true",
    verdict: blocker ? "unproved" : "holds",
    fault: runs.blocker && !blocker ? runs.blocker : undefined,
    isMiss: !runs.blocker && blocker !== undefined,
    note: blocker,
  };
  if (!runs.tree.ideal || runs.blocker) return [others];
  const { verdict = "unproved", reason } = ideal ?? {};
  const truth = String(runs.meetsIdeal);
  const fault = ideal && faultInIdeal(runs, ideal);
  const isMiss = verdict === "unproved";
  return [
    others,
    { question: "ideal", corrupt: [], method: "auto", truth, verdict, fault, isMiss, note: reason },
  ];
}

export const ideal = {
  options: { ideals: 1, flawed: 0.5 },
  answers: async (runs) => obligationAnswers(runs, (await verified(sourceOf(runs.tree), runs.p)).status),
};
