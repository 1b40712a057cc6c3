import { Random } from "../../system/random.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Budget } from "../../algebra/budget.js";
import type { Inputs, SolvedForm } from "../algebra/solved-form.js";
import { evaluate, evaluateLanes } from "./evaluate.js";
import { biasedLanes, biases } from "./lanes.js";

const seed = 0x5eed;

/** Looks for inputs that meet the constraints and not the goal, among corner and seeded random ones. It never proves. */
export function refuteBySimulation(form: SolvedForm, algebra: Algebra, budget: Budget): Inputs | undefined {
  const random = new Random(seed);
  const { order, isBinary } = form.terms.field;
  const below = (bound: bigint) => (): bigint => random.below(bound < order ? bound : order);
  if (isBinary) {
    const found = simulateBits(form, random, budget);
    if (found || form.constraints.length === 0) return found;
  }
  // Small values first, as they make a witness easy to read.
  const draws = isBinary
    ? [below(2n), below(2n), below(2n), below(2n)]
    : [() => 0n, () => 1n, below(2n), below(10n), below(10n), () => order - 1n, below(order), below(order)];
  const unmet: Inputs[] = [];
  for (const draw of draws) {
    const inputs = form.inputs.map(draw);
    budget.spend(form.terms.count);
    const valueOf = evaluate(form.terms, inputs);
    if (form.constraints.some((constraint) => valueOf(constraint) === 0n)) unmet.push(inputs);
    else if (valueOf(form.goal) === 0n) return inputs;
  }
  for (const inputs of unmet.slice(-4)) {
    const repaired = algebra.repair(inputs);
    if (repaired === undefined || repaired === "impossible") break;
    if (evaluate(form.terms, repaired)(form.goal) === 0n) return repaired;
  }
  return undefined;
}

function simulateBits(form: SolvedForm, random: Random, budget: Budget): Inputs | undefined {
  const inputs = new Int32Array(form.inputs.length);
  const lanes = new Int32Array(form.terms.count);
  for (const [round, bias] of biases.entries()) {
    budget.spend(form.terms.count >> 2);
    for (let input = 0; input < inputs.length; input++) {
      const word = biasedLanes(random, bias);
      // The first two runs are all zeros and all ones.
      inputs[input] = round === 0 ? (word & ~1) | 2 : word;
    }
    evaluateLanes(form.terms, inputs, lanes);
    const found = refutingLane(form, inputs, lanes);
    if (found) return found;
  }
  return undefined;
}

/** The inputs of the first of 32 runs that meets the constraints and not the goal. */
function refutingLane(form: SolvedForm, inputs: Int32Array, lanes: Int32Array): Inputs | undefined {
  const refuting = form.constraints.reduce((met, constraint) => met & lanes[constraint], ~lanes[form.goal]);
  const first = refuting & -refuting;
  return first === 0 ? undefined : Array.from(inputs, (word) => (word & first ? 1n : 0n));
}
