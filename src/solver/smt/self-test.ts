import { Field } from "../../language/field.js";
import { Op, Terms } from "../../language/terms.js";
import type { Control } from "../../system/control.js";
import type { Query } from "../query.js";
import { ask } from "./ask.js";
import type { EncodingName } from "./encodings.js";
import type { Installation } from "./installations.js";
import { type Runner, SolverFault, SolverTimeout } from "./runners/runner.js";
import { encodeQuery } from "./script.js";

export type Fitness = { state: "ready"; hasFiniteFields: boolean } | { state: "broken"; problem: string };

class WrongAnswer extends SolverFault {}

/** In F_7, x·y = 1 entails x ≠ 0. It does not entail x ≠ 5, and just one model shows that. */
function sample(excluded: bigint): Query {
  const terms = new Terms(new Field(7n));
  const [x, y] = [terms.variable(0), terms.variable(1)];
  return {
    terms,
    assumptions: [terms.make(Op.Equal, terms.make(Op.Multiply, x, y), terms.constant(1n))],
    goal: terms.make(Op.Not, terms.make(Op.Equal, x, terms.constant(excluded))),
  };
}

async function tryEncoding(
  runner: Runner,
  encoding: EncodingName,
  seconds: number,
  control: Control,
): Promise<void> {
  const proves = async (query: Query): Promise<boolean> =>
    !(await ask(runner, query, encodeQuery(query, { encoding }, control)!, seconds, control)).counterexample;
  if (!(await proves(sample(0n)))) throw new WrongAnswer("refuted a true claim");
  if (await proves(sample(5n))) throw new WrongAnswer("proved a false claim");
}

/** Has the solver answer one true and one false query, and again in the theory of finite fields if it has that. */
export async function selfTest(installation: Installation, control: Control): Promise<Fitness> {
  const { runner, selfTestSeconds, mayHaveFiniteFields } = installation;
  let hasBitVectors = false;
  try {
    await tryEncoding(runner, "bit-vectors", selfTestSeconds, control);
    hasBitVectors = true;
    if (mayHaveFiniteFields) await tryEncoding(runner, "finite-field", selfTestSeconds, control);
    return { state: "ready", hasFiniteFields: mayHaveFiniteFields };
  } catch (fault) {
    if (!(fault instanceof SolverFault)) throw fault;
    const isRefusal = !(fault instanceof WrongAnswer || fault instanceof SolverTimeout);
    if (hasBitVectors && isRefusal) return { state: "ready", hasFiniteFields: false };
    await runner.stop();
    return { state: "broken", problem: fault.message };
  }
}
