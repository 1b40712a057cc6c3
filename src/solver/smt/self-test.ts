import { Field } from "../../language/overture/field.js";
import { Op, Terms } from "../../language/overture/terms.js";
import type { Control } from "../../system/control.js";
import type { Query } from "../query.js";
import { ask } from "./ask.js";
import type { EncodingName, PrimeRange } from "./encodings.js";
import type { Installation } from "./installations.js";
import { SolverFault, SolverTimeout } from "./runners/runner.js";
import { encodeQuery } from "./script.js";

export type Fitness =
  | { state: "ready"; hasFiniteFields: boolean; faultyPrimes?: PrimeRange[] }
  | { state: "broken"; problem: string };

class WrongAnswer extends SolverFault {}

/** On 32 bits, CoCoA behaves differently in each of these ranges. F_7 stands for the primes below them. */
const largerPrimes: [prime: bigint, range: PrimeRange][] = [
  [2n ** 31n - 1n, { least: 46_349, most: 2 ** 31 - 1 }],
  [2_147_483_659n, { least: 2 ** 31 }],
];

/** x·y = 1 entails x ≠ 0. It does not entail x ≠ 5, and just one model shows that. */
function sample(prime: bigint, excluded: bigint): Query {
  const terms = new Terms(new Field(prime));
  const [x, y] = [terms.variable(0), terms.variable(1)];
  return {
    terms,
    assumptions: [terms.make(Op.Equal, terms.make(Op.Multiply, x, y), terms.constant(1n))],
    goal: terms.make(Op.Not, terms.make(Op.Equal, x, terms.constant(excluded))),
  };
}

async function tryEncoding(
  installation: Installation,
  encoding: EncodingName,
  control: Control,
  prime = 7n,
): Promise<void> {
  const { runner, dialect, selfTestSeconds } = installation;
  const proves = async (query: Query): Promise<boolean> => {
    const encoded = encodeQuery(query, { dialect, encoding }, control)!;
    return !(await ask(runner, query, encoded, selfTestSeconds, control)).counterexample;
  };
  if (!(await proves(sample(prime, 0n)))) throw new WrongAnswer("refuted a true claim");
  if (await proves(sample(prime, 5n))) throw new WrongAnswer("proved a false claim");
}

async function findFaultyPrimes(installation: Installation, control: Control): Promise<PrimeRange[]> {
  const faulty: PrimeRange[] = [];
  for (const [prime, range] of installation.is32Bit ? largerPrimes : []) {
    try {
      await tryEncoding(installation, "finite-field", control, prime);
    } catch (fault) {
      if (!(fault instanceof SolverFault) || fault instanceof WrongAnswer) throw fault;
      faulty.push(range);
    }
  }
  return faulty;
}

/** Has the solver answer one true and one false query, and again in the theory of finite fields if it has that. */
export async function selfTest(installation: Installation, control: Control): Promise<Fitness> {
  const isCvc5 = installation.dialect === "cvc5";
  let hasBitVectors = false;
  try {
    await tryEncoding(installation, "bit-vectors", control);
    hasBitVectors = true;
    if (isCvc5) await tryEncoding(installation, "finite-field", control);
    const faultyPrimes = await findFaultyPrimes(installation, control);
    return { state: "ready", hasFiniteFields: isCvc5, ...(faultyPrimes.length > 0 && { faultyPrimes }) };
  } catch (fault) {
    await installation.runner.stop();
    if (!(fault instanceof SolverFault)) throw fault;
    const isRefusal = !(fault instanceof WrongAnswer || fault instanceof SolverTimeout);
    if (hasBitVectors && isRefusal) return { state: "ready", hasFiniteFields: false };
    return { state: "broken", problem: fault.message };
  }
}
