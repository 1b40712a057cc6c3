// A protocol written with calls: it must expand to its inlined form, and get true verdicts through the real verifier.
import { formatCommand } from "../../../dist/language/overture/format.js";
import { sourceWithCalls } from "../generators/calls.js";
import { obligationAnswers, verified } from "./ideal.js";
import { integrityAnswers } from "./integrity.js";
import { byMethod, secrecyAnswers } from "./secrecy.js";
import { subjectOf } from "./subject.js";

const commandsOf = (protocol) =>
  protocol.commands.map((command) => `${formatCommand(protocol, command, Infinity)}, by ${command.client}`);

async function answers(runs, seed) {
  const inlined = subjectOf(runs);
  const subject = { ...inlined, ...(await verified(sourceWithCalls(runs.tree, seed), runs.p)) };
  const [expected, found] = [inlined, subject].map(({ protocol }) => commandsOf(protocol));
  const differing = expected.findIndex((command, index) => command !== found[index]);
  const fault = differing < 0 ? undefined : `${found[differing]} should be ${expected[differing]}`;
  return [
    { question: "expansion", method: "auto", truth: "same", verdict: fault ? "fails" : "holds", fault },
    ...obligationAnswers(runs, subject.status),
    ...secrecyAnswers(runs, { auto: byMethod("auto") }, subject),
    ...integrityAnswers(runs, subject),
  ];
}

export const calls = { options: { hints: 0.2 }, answers, sourceOf: sourceWithCalls };
