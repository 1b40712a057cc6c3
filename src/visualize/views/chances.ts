// Exact probabilities as a paper writes them: in terms of p, where the digits would say nothing.
import { gcd, log2 } from "../../analysis/distribution/fraction.js";
import { type Text, muted, raised, strong } from "../document.js";
import { wordsOf } from "../formats/spans.js";
import { rounded } from "../numbers.js";

const longestPlain = 9;
const largestFactor = 1_000_000n;
const highestPower = 8;

/** `0`, `2/9` or `1/7^40`. Nothing, for a bound such as `at most 1/2`. */
function parsed(fraction: string): [top: bigint, bottom: bigint] | undefined {
  const [, top, base = "1", power = "1"] = /^(\d+)(?:\/(\d+)(?:\^(\d{1,4}))?)?$/.exec(fraction) ?? [];
  return top === undefined ? undefined : [BigInt(top), BigInt(base) ** BigInt(power)];
}

/** The k for which the fraction is 2^-k: infinite for 0. */
export function bitsOf(fraction: string): number {
  const [top, bottom] = parsed(fraction) ?? [1n, 1n];
  return top === 0n ? Infinity : log2(bottom) - log2(top);
}

/** `5/p`, `1/(2p)` or `3/p^2`, if the other numbers are small. */
function overP(numerator: bigint, denominator: bigint, p: bigint): Text {
  const common = gcd(numerator, denominator);
  const top = numerator / common;
  let [factor, power] = [denominator / common, 0];
  for (; factor % p === 0n && power < highestPower; power++) factor /= p;
  if (power === 0 || top >= largestFactor || factor >= largestFactor) return undefined;
  const ps = ["p", power > 1 && raised(String(power))];
  return [`${top}/`, factor > 1n ? [`(${factor}`, ps, ")"] : ps];
}

/** Nothing, if there is no short way to write it exactly. */
function exactly(fraction: string, field: string): Text {
  const parts = parsed(fraction);
  if (!parts || fraction.length <= longestPlain) return fraction;
  const [[top, bottom], p] = [parts, BigInt(field)];
  if (top === 1n && (bottom & (bottom - 1n)) === 0n) return ["2", raised(`-${log2(bottom)}`)];
  if (p < largestFactor) return undefined;
  const [small, belowOne, belowHalf] = [
    overP(top, bottom, p),
    overP(bottom - top, bottom, p),
    2n * top < bottom && overP(bottom - 2n * top, 2n * bottom, p),
  ];
  return small || (belowOne && ["1 − ", belowOne]) || (belowHalf && ["1/2 − ", belowHalf]);
}

/** To a tenth of a bit, which is not rounded up. */
export const powerOfTwo = (fraction: string): Text => [
  "2",
  raised(`-${Math.floor(bitsOf(fraction) * 10 + 1e-9) / 10}`),
];

/** Exact if that is short. The result's own data always is. */
export function chance(fraction: string, field: string): Text {
  const bits = bitsOf(fraction);
  return exactly(fraction, field) || ["about ", bits > 10 ? powerOfTwo(fraction) : rounded(2 ** -bits)];
}

/** `5/p (about 2^-58.6)`. */
export function errorText(error: string, field: string): Text {
  const [text, inBits] = [chance(error, field), powerOfTwo(error)];
  const addsBits = error !== "0" && !wordsOf(text).endsWith(wordsOf(inBits));
  return [strong(text), addsBits && muted(" (about ", inBits, ")")];
}
