import { Op } from "../../language/overture/terms.js";
import { Random } from "../../system/random.js";
import type { Budget } from "../../algebra/budget.js";
import { type Circuit, Kind, type Literal, nodeOf } from "./circuit.js";
import type { Pattern } from "./sat.js";
import { meetingRun } from "./sweeping.js";
import type { Word, WordEquation } from "./word.js";

const seed = 0xc0de;
const rounds = 128;
const lanesInRound = 32;

/**
 * Simulates on operands whose product has a long run of equal bits. Only those carry a long way through a multiplier's
 * last adder, and neither random inputs nor search will come upon them. Gives inputs that make the target true.
 */
export function simulateLongCarries(
  circuit: Circuit,
  { width, words }: WordEquation<Literal>,
  target: Literal,
  budget: Budget,
): Pattern | undefined {
  const random = new Random(seed);
  const products = words.flatMap((word) =>
    "op" in word && word.op === Op.VectorMultiply ? [[words[word.left], words[word.right]]] : [],
  );
  for (let round = 0; products.length > 0 && round < rounds; round++) {
    budget.spend((circuit.count >> 2) + lanesInRound * width);
    const pairs = Array.from({ length: lanesInRound }, () => factorsOfRun(width, random));
    const inputs = new Map<number, number>();
    products[round % products.length].forEach((operand, side) => {
      const numbers = pairs.map((pair) => pair[side]);
      setWord(circuit, operand, numbers, inputs);
    });
    const found = meetingRun(
      circuit,
      circuit.simulate((input) => inputs.get(input) ?? 0),
      target,
    );
    if (found) return found;
  }
  return undefined;
}

function factorsOfRun(width: number, random: Random): bigint[] {
  const modulus = 1n << BigInt(width);
  const [start, end] = [random.word() % width, random.word() % (width + 1)].map(
    (place) => 1n << BigInt(place),
  );
  const run = start < end ? end - start : start - end;
  const product = random.word() % 4 === 0 ? random.below(modulus) | run : random.below(modulus) & ~run;
  const odd = random.below(modulus) | 1n;
  // Newton's iteration doubles the number of right bits.
  let inverse = 1n;
  for (let right = 1; right < width; right *= 2)
    inverse = BigInt.asUintN(width, inverse * (2n - odd * inverse));
  const other = BigInt.asUintN(width, product * inverse);
  return random.word() % 2 ? [odd, other] : [other, odd];
}

/** One number to a lane. A bit that is a sum of shares is set through its first. */
function setWord(
  circuit: Circuit,
  word: Word<Literal>,
  numbers: readonly bigint[],
  inputs: Map<number, number>,
): void {
  if (!("bits" in word)) return;
  const digits = numbers.map((number) => number.toString(2));
  word.bits.forEach((bit, place) => {
    let node = nodeOf(bit);
    while (circuit.kinds[node] === Kind.Xor) node = nodeOf(circuit.lefts[node]);
    if (circuit.kinds[node] !== Kind.Input) return;
    const lanes = digits.reduce(
      (all, text, lane) => (text.at(-1 - place) === "1" ? all | (1 << lane) : all),
      0,
    );
    inputs.set(circuit.lefts[node], lanes ^ -(bit & 1));
  });
}
