import { Random } from "../../system/random.js";
import type { Budget } from "../../algebra/budget.js";
import { biasedLanes, biases } from "../simulation/lanes.js";
import { Circuit, Kind, type Literal, type Node, high, lanesOf, low, nodeOf, not } from "./circuit.js";
import { Sweeping } from "./sweeping.js";

const seed = 0xadd;

/** Each wrong guess costs a sweep. */
const mostGuesses = 24;

/** A literal's values in many runs. */
type Runs = readonly number[];

type Pair = readonly [Literal, Literal];

/** That the top bits of a number are the sums of these columns and a carry. */
interface Guess {
  readonly carry: Literal;
  readonly columns: readonly Pair[];
}

/**
 * The same bits, with the adder that ends in them rebuilt as a ripple of full adders. Rewriting blows up on a
 * parallel-prefix adder, which has none. Simulation guesses what it adds, and the new bits are used only once they are
 * proved equal to the old for all values of those addends.
 */
export function withRippleAdder(
  circuit: Circuit,
  bits: readonly Literal[],
  budget: Budget,
): readonly Literal[] {
  if (!bits.some((bit) => operandsOfXor(circuit, bit))) return bits;
  let count = 0;
  for (const { carry: carryIn, columns } of new Guessing(circuit, bits, budget).guesses()) {
    let carry = carryIn;
    const rebuilt = columns.map(([first, second]) => {
      const either = circuit.xor(first, second);
      const sum = circuit.xor(either, carry);
      carry = circuit.or(circuit.and(first, second), circuit.and(either, carry));
      return sum;
    });
    const old = bits.slice(-columns.length);
    if (budget.attempt(() => areEqual(circuit, old, rebuilt, columns.flat(), budget), budget.remaining / 2))
      return [...bits.slice(0, -columns.length), ...rebuilt];
    if (++count === mostGuesses) break;
  }
  return bits;
}

/** Either may be negated, along with the other. */
function operandsOfXor(circuit: Circuit, literal: Literal): Pair[] | undefined {
  const node = nodeOf(literal);
  if (circuit.kinds[node] !== Kind.Xor) return undefined;
  const [left, right] = [circuit.lefts[node] ^ (literal & 1), circuit.rights[node]];
  return [
    [left, right],
    [not(left), not(right)],
  ];
}

class Guessing {
  private readonly samples: Int32Array[];

  constructor(
    private readonly circuit: Circuit,
    private readonly bits: readonly Literal[],
    private readonly budget: Budget,
  ) {
    budget.spend((biases.length * circuit.count) >> 2);
    const random = new Random(seed);
    this.samples = biases.map((bias) => circuit.simulate(() => biasedLanes(random, bias)));
  }

  /** The longest first. The lowest bits may be finished before the adder, or have carries too rare to simulate. */
  *guesses(): Generator<Guess> {
    for (let start = 0; start + 2 < this.bits.length; start++) {
      for (const [carry, either] of [[low, this.bits[start]], ...this.splitsOf(this.bits[start])]) {
        const columns = this.columnsFrom(start, carry, either);
        if (columns) yield { carry, columns };
      }
    }
  }

  /** Chooses each column so that its carry is an operand of the next bit. */
  private columnsFrom(start: number, carryIn: Literal, firstEither: Literal): Pair[] | undefined {
    const columns: Pair[] = [];
    let [carry, either] = [carryIn, firstEither];
    for (let place = start + 1; place < this.bits.length; place++) {
      this.budget.spend(20 * this.samples.length);
      const step = this.stepTo(this.bits[place], carry, either);
      if (!step) return undefined;
      columns.push(step.column);
      [carry, either] = step.split;
    }
    return [...columns, [either, low]];
  }

  private stepTo(next: Literal, carry: Literal, either: Literal): { column: Pair; split: Pair } | undefined {
    for (const column of [...(operandsOfXor(this.circuit, either) ?? []), [either, low] as const]) {
      const [a, b, c] = [...column, carry].map((literal) => this.runsOf(literal));
      const carryOut = c.map((_, at) => (a[at] & b[at]) | (c[at] & (a[at] ^ b[at])));
      const isCarryOut = (literal: Literal): boolean =>
        this.runsOf(literal).every((runs, at) => runs === carryOut[at]);
      const split = this.splitsOf(next).find(([operand]) => isCarryOut(operand));
      if (split) return { column, split };
    }
    return undefined;
  }

  /** The ways to read a bit as a carry and the rest. */
  private splitsOf(bit: Literal): Pair[] {
    return (operandsOfXor(this.circuit, bit) ?? []).flatMap(([left, right]): Pair[] => [
      [left, right],
      [right, left],
    ]);
  }

  private runsOf(literal: Literal): Runs {
    return this.samples.map((lanes) => lanesOf(lanes, literal));
  }
}

function areEqual(
  circuit: Circuit,
  old: readonly Literal[],
  rebuilt: readonly Literal[],
  addends: readonly Literal[],
  budget: Budget,
): boolean {
  const adder = new Circuit();
  // Numbered after every real input, as the cone may reach some.
  const firstFree = circuit.lefts.reduce((most, left) => Math.max(most, left)) + 1;
  const free = new Map<Node, Literal>();
  for (const addend of addends)
    if (addend > high) free.set(nodeOf(addend), adder.input(firstFree + nodeOf(addend)));
  const copyOf = adder.copy(circuit, [...old, ...rebuilt], free);
  const same = adder.all(old.map((bit, index) => not(adder.xor(copyOf(bit), copyOf(rebuilt[index])))));
  const sweeping = new Sweeping(adder, not(same), budget);
  return !sweeping.sweep([]) && sweeping.finish() === "impossible";
}
