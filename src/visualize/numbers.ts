// Numbers as people read them. Nothing here depends on the machine's locale.

import { formatCount } from "../language/text/limits.js";

const longestNumber = 15;

/** `1,234,567`, or `about 4.6e18` for a number too long to read. */
export function grouped(count: number | bigint): string {
  const digits = String(count);
  if (digits.length > longestNumber) return `about ${digits[0]}.${digits[1]}e${digits.length - 1}`;
  return formatCount(Number(count));
}

/** `1 row`, `2,000 rows`. */
export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${Number(count) === 1 ? noun : plural}`;
}

/** Four significant digits. */
export function rounded(value: number): string {
  const near = Number(value.toPrecision(4));
  return near !== 0 && Math.abs(near) < 1e-4 ? near.toExponential() : String(near);
}

export function bits(value: number): string {
  return `${rounded(value)} ${rounded(value) === "1" ? "bit" : "bits"}`;
}

/** `p = 7`, or `p = 2^31-1` for a large prime just below a power of two. */
export function fieldName(order: string): string {
  if (order.length < 6) return `p = ${order}`;
  const exponent = BigInt(order).toString(2).length;
  const gap = (1n << BigInt(exponent)) - BigInt(order);
  if (gap < 1000n) return `p = 2^${exponent}-${gap}`;
  return order.length > 24
    ? `p = ${order.slice(0, 8)}…${order.slice(-8)} (${exponent} bits)`
    : `p = ${order}`;
}
