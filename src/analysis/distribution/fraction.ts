import type { Probability } from "./results.js";

export function gcd(first: bigint, second: bigint): bigint {
  let [larger, smaller] = [first, second];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

export function fraction(numerator: bigint, denominator: bigint): Probability {
  const common = gcd(numerator, denominator);
  return denominator === common
    ? String(numerator / common)
    : `${numerator / common}/${denominator / common}`;
}

/** How far to shift a number right so that it fits a double. */
function excessBits(value: bigint): number {
  return Number.isFinite(Number(value)) ? 0 : 4 * value.toString(16).length - 64;
}

/** The quotient as a number, however large the two are. */
export function ratio(numerator: bigint, denominator: bigint): number {
  const [above, below] = [excessBits(numerator), excessBits(denominator)];
  const quotient = Number(numerator >> BigInt(above)) / Number(denominator >> BigInt(below));
  // In two steps, since the scale alone may be out of range where the result is not.
  return quotient * 2 ** Math.floor((above - below) / 2) * 2 ** Math.ceil((above - below) / 2);
}

export function log2(value: bigint): number {
  const excess = excessBits(value);
  return Math.log2(Number(value >> BigInt(excess))) + excess;
}
