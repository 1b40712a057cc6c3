// A circuit of few inputs is decided by running it on all of them, 32 runs to a word and many words to a gate.
import type { Budget } from "../../algebra/budget.js";
import { type Circuit, Kind, type Literal, type Node, high, nodeOf } from "../words/circuit.js";
import type { Pattern } from "../words/sat.js";

const mostInputs = 24;

/** Each input may come in several shares. */
const mostShares = 512;

/** The five inputs that vary inside a word. */
const stripes = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** Words of one node that are computed together. */
const largestBlock = 64;

/** So many operations on words take about as long as a step of the other methods. */
const wordsPerStep = 512;

/**
 * The inputs that are worth varying, or undefined if they are too many. An AND gate sees the inputs only through the
 * XORs in its operands. Those XORs take all their joint values while the inputs outside a basis stay 0, so all the
 * shares of one value count as one input.
 */
function inputsToVary(circuit: Circuit, target: Literal): Node[] | undefined {
  const { kinds, lefts, rights } = circuit;
  const cone = circuit.cone([target]);
  const inputs = cone.filter((node) => !circuit.isGate(node));
  if (inputs.length > mostShares) return undefined;
  const sums = new Map(inputs.map((input, place) => [input, 1n << BigInt(place)]));
  const sumOf = (literal: Literal): bigint => sums.get(nodeOf(literal)) ?? 0n;
  const seen = new Set<bigint>();
  for (const node of cone) {
    if (kinds[node] === Kind.Xor) sums.set(node, sumOf(lefts[node]) ^ sumOf(rights[node]));
    else if (kinds[node] === Kind.And) seen.add(sumOf(lefts[node])).add(sumOf(rights[node]));
  }
  // By the lowest bit of each.
  const basis = new Map<bigint, bigint>();
  for (let sum of seen.add(sumOf(target))) {
    while (basis.has(sum & -sum)) sum ^= basis.get(sum & -sum)!;
    if (sum !== 0n && basis.set(sum & -sum, sum).size > mostInputs) return undefined;
  }
  return inputs.filter((input) => basis.has(sums.get(input)!));
}

/** Values of these inputs that make the target true, with the others 0. */
function exhaust(
  circuit: Circuit,
  target: Literal,
  inputs: readonly Node[],
  budget: Budget,
): Pattern | "impossible" {
  if (nodeOf(target) === 0) return target === high ? new Map() : "impossible";
  const { kinds, lefts, rights } = circuit;
  const cone = circuit.cone([target]);
  const gates = cone.filter((node) => circuit.isGate(node));
  const words = 2 ** Math.max(0, inputs.length - stripes.length);
  const block = Math.min(words, largestBlock);
  const starts = new Int32Array(circuit.count);
  cone.forEach((node, place) => (starts[node] = place * block));
  const lanes = new Int32Array(cone.length * block);

  const evaluate = (gate: Node): void => {
    const [start, left, right] = [starts[gate], starts[nodeOf(lefts[gate])], starts[nodeOf(rights[gate])]];
    const [leftSign, rightSign] = [-(lefts[gate] & 1), -(rights[gate] & 1)];
    if (kinds[gate] === Kind.And)
      for (let at = 0; at < block; at++)
        lanes[start + at] = (lanes[left + at] ^ leftSign) & (lanes[right + at] ^ rightSign);
    else
      for (let at = 0; at < block; at++)
        lanes[start + at] = lanes[left + at] ^ lanes[right + at] ^ leftSign ^ rightSign;
  };
  for (let first = 0; first < words; first += block) {
    budget.spend(Math.ceil((cone.length * block) / wordsPerStep));
    inputs.forEach((input, place) => {
      for (let at = 0; at < block; at++)
        lanes[starts[input] + at] = stripes[place] ?? -(((first + at) >> (place - stripes.length)) & 1);
    });
    gates.forEach(evaluate);
    for (let at = 0; at < block; at++) {
      const met = lanes[starts[nodeOf(target)] + at] ^ -(target & 1);
      if (met !== 0)
        return new Map(inputs.map((input) => [lefts[input], (lanes[starts[input] + at] & met & -met) !== 0]));
    }
  }
  return "impossible";
}

/**
 * Where all inputs can be tried within the budget, `search` may take only as long as that would, and then they are. So
 * the answer never costs more than twice the cheaper way.
 */
export function orByExhaustion<Result>(
  circuit: Circuit,
  target: Literal,
  budget: Budget,
  search: () => Result | undefined,
  resultOf: (finding: Pattern | "impossible") => Result,
): Result | undefined {
  const inputs = inputsToVary(circuit, target);
  if (!inputs) return search();
  const blocks = Math.ceil(2 ** inputs.length / 32 / largestBlock);
  const steps = blocks * Math.ceil((circuit.cone([target]).length * largestBlock) / wordsPerStep);
  if (steps > budget.remaining) return search();
  const found = budget.attempt(search, Math.min(steps, budget.remaining - steps));
  return found ?? resultOf(exhaust(circuit, target, inputs, budget));
}
