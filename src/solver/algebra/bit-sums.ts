// A weighted sum of bits is an integer in a known range. It is 0 in the field just when it is one of the few multiples
// of p in that range, and adders can tell.
import type { Budget } from "../../algebra/budget.js";
import type { Field } from "../../language/overture/field.js";
import { type Circuit, type Literal, high, low, not } from "../words/circuit.js";

/** Each literal with its weight, a value of the field. `high` carries the constant. */
export type BitSum = readonly (readonly [Literal, bigint])[];

const mostMultiples = 64n;

/** Dividing by a weight may show the integers that a constant factor hides. So many weights are tried. */
const mostScales = 4;

/** With each weight as the integer nearest to 0. */
function asIntegers(sum: BitSum, scale: bigint, field: Field): BitSum {
  return sum.map(([literal, weight]) => {
    const scaled = field.multiply(weight, scale);
    return [literal, 2n * scaled > field.order ? scaled - field.order : scaled];
  });
}

const sizeOf = (sum: BitSum): bigint =>
  sum.reduce(
    (size, [literal, weight]) => (literal === high ? size : size + (weight < 0n ? -weight : weight)),
    0n,
  );

/** The bits of a sum with no negative weight, least significant first. */
function addUp(circuit: Circuit, sum: BitSum, budget: Budget): Literal[] {
  const columns: Literal[][] = [];
  for (const [literal, weight] of sum)
    for (let place = 0, rest = weight; rest > 0n; place++, rest >>= 1n)
      if (rest & 1n) (columns[place] ??= []).push(literal);
  const bits: Literal[] = [];
  for (let place = 0; place < columns.length; place++) {
    const column = columns[place] ?? [];
    budget.spend(1 + 20 * column.length);
    let next = 0;
    while (column.length - next > 1) {
      const [first, second, third = low] = column.slice(next, next + 3);
      next = Math.min(next + 3, column.length);
      const half = circuit.xor(first, second);
      column.push(circuit.xor(half, third));
      (columns[place + 1] ??= []).push(circuit.or(circuit.and(first, second), circuit.and(half, third)));
    }
    bits.push(column[next] ?? low);
  }
  return bits;
}

/** Whether the integers add up to 0: what is added against what is subtracted. */
function balances(circuit: Circuit, sum: BitSum, budget: Budget): Literal {
  const [added, subtracted] = [1n, -1n].map((sign) =>
    addUp(
      circuit,
      sum.map(([literal, weight]) => [literal, sign * weight]),
      budget,
    ),
  );
  const places = Array.from({ length: Math.max(added.length, subtracted.length) }, (_, place) => place);
  return circuit.all(places.map((place) => not(circuit.xor(added[place] ?? low, subtracted[place] ?? low))));
}

/** Whether the sum is 0 in the field. Undefined if it wraps round too often. */
export function isZeroSum(circuit: Circuit, sum: BitSum, field: Field, budget: Budget): Literal | undefined {
  const { order } = field;
  const weights = sum
    .filter(([literal, weight]) => literal !== high && weight !== 0n)
    .map(([, weight]) => weight);
  const ends = [...weights.slice(0, mostScales / 2), ...weights.slice(-mostScales / 2)];
  budget.spend(mostScales * sum.length);
  const integers = [1n, ...ends.map((weight) => field.invert(weight))]
    .map((scale) => asIntegers(sum, scale, field))
    .reduce((best, other) => (sizeOf(other) < sizeOf(best) ? other : best));
  if (sizeOf(integers) > mostMultiples * order) return undefined;

  const varying = integers.filter(([literal]) => literal !== high);
  const constant = integers.reduce(
    (total, [literal, weight]) => (literal === high ? total + weight : total),
    0n,
  );
  const least = varying.reduce((total, [, weight]) => (weight < 0n ? total + weight : total), 0n);
  let isZero = low;
  // The values of the varying part that make the whole a multiple of p.
  for (let value = least + field.reduce(-constant - least); value <= least + sizeOf(varying); value += order)
    isZero = circuit.or(isZero, balances(circuit, [...varying, [high, -value]], budget));
  return isZero;
}
