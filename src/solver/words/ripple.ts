import { Random } from "../../system/random.js";
import type { Budget } from "../algebra/budget.js";
import { Circuit, Kind, type Literal, type Node, high, lanesOf, low, nodeOf, not } from "./circuit.js";
import { Sweeping } from "./sweeping.js";

const seed = 0xadd;
const rounds = 8;

/** A literal's values in many runs. */
type Runs = readonly number[];

/** The two bits that one position of an adder adds to its carry. */
type Column = readonly [Literal, Literal];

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
  budget.spend((rounds * circuit.count) >> 2);
  const random = new Random(seed);
  const samples = Array.from({ length: rounds }, () => circuit.simulate(() => random.word()));
  const columns = guessColumns(circuit, bits, (literal) => samples.map((lanes) => lanesOf(lanes, literal)));
  if (!columns) return bits;
  let carry = low;
  const rebuilt = columns.map(([first, second]) => {
    const either = circuit.xor(first, second);
    const sum = circuit.xor(either, carry);
    carry = circuit.or(circuit.and(first, second), circuit.and(either, carry));
    return sum;
  });
  return areEqual(circuit, bits, rebuilt, columns.flat(), budget) ? rebuilt : bits;
}

function operandsOfXor(circuit: Circuit, literal: Literal): Column | undefined {
  const node = nodeOf(literal);
  return circuit.kinds[node] === Kind.Xor
    ? [circuit.lefts[node] ^ (literal & 1), circuit.rights[node]]
    : undefined;
}

/** Goes up from the lowest bit, choosing each column so that its carry is an operand of the next bit. */
function guessColumns(
  circuit: Circuit,
  bits: readonly Literal[],
  runsOf: (literal: Literal) => Runs,
): Column[] | undefined {
  const hasRuns = (literal: Literal, runs: Runs): boolean =>
    runsOf(literal).every((word, at) => word === runs[at]);
  const withoutCarry = (bit: Literal, carry: Runs): Literal | undefined => {
    if (hasRuns(low, carry)) return bit;
    const [left, right] = operandsOfXor(circuit, bit) ?? [bit, low];
    const splits = [0, 1].flatMap((sign) => [
      [left ^ sign, right ^ sign],
      [right ^ sign, left ^ sign],
    ]);
    return splits.find(([operand]) => hasRuns(operand, carry))?.[1];
  };
  let columns: Column[] = [];
  let carry = runsOf(low);
  let either = bits[0];
  for (const next of bits.slice(1)) {
    const operands = operandsOfXor(circuit, either);
    const choices: Column[] = operands ? [operands, [not(operands[0]), not(operands[1])]] : [];
    const outcomes = [...choices, [either, low] as const].map((column) => {
      const [first, second] = column.map(runsOf);
      const carryOut = carry.map((word, at) => (first[at] & second[at]) | (word & (first[at] ^ second[at])));
      return { column, carryOut, rest: withoutCarry(next, carryOut) };
    });
    const chosen = outcomes.find(({ rest }) => rest !== undefined);
    if (chosen) columns.push(chosen.column);
    // The bits so far are not the final adder's.
    else columns = bits.slice(0, columns.length + 1).map((bit) => [bit, low]);
    [carry, either] = [chosen?.carryOut ?? runsOf(low), chosen?.rest ?? next];
  }
  return columns.every(([, second]) => second === low) ? undefined : [...columns, [either, low]];
}

function areEqual(
  circuit: Circuit,
  old: readonly Literal[],
  rebuilt: readonly Literal[],
  addends: readonly Literal[],
  budget: Budget,
): boolean {
  const adder = new Circuit();
  // Numbered after every real input, in case the cone reaches one.
  const firstFree = circuit.lefts.reduce((most, left) => Math.max(most, left)) + 1;
  const free = new Map<Node, Literal>();
  for (const addend of addends)
    if (addend > high) free.set(nodeOf(addend), adder.input(firstFree + nodeOf(addend)));
  const copyOf = adder.copy(circuit, [...old, ...rebuilt], free);
  const same = adder.all(old.map((bit, index) => not(adder.xor(copyOf(bit), copyOf(rebuilt[index])))));
  const sweeping = new Sweeping(adder, not(same), budget);
  return !sweeping.sweep([]) && sweeping.finish() === "impossible";
}
