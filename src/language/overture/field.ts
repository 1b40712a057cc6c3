import { checkPrimeSync } from "node:crypto";
import { refuse } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";

/** The prime field F_p. Its values are bigints in [0, p). */
export class Field {
  readonly isBinary: boolean;

  /** `order` must be prime: `parseField` checks users' input. `label` is how it was written. */
  constructor(
    readonly order: bigint,
    readonly label: string = String(order),
  ) {
    this.isBinary = order === 2n;
  }

  reduce(value: bigint): bigint {
    const rest = value % this.order;
    return rest < 0n ? rest + this.order : rest;
  }

  add(left: bigint, right: bigint): bigint {
    const sum = left + right;
    return sum >= this.order ? sum - this.order : sum;
  }

  subtract(left: bigint, right: bigint): bigint {
    return left >= right ? left - right : left - right + this.order;
  }

  negate(value: bigint): bigint {
    return value === 0n ? 0n : this.order - value;
  }

  multiply(left: bigint, right: bigint): bigint {
    return (left * right) % this.order;
  }

  power(base: bigint, exponent: bigint): bigint {
    let result = 1n;
    for (let square = base, rest = exponent; rest > 0n; rest >>= 1n) {
      if (rest & 1n) result = this.multiply(result, square);
      square = this.multiply(square, square);
    }
    return result;
  }

  invert(value: bigint): bigint {
    if (value === 0n) throw new RangeError("0 has no inverse");
    if (value === 1n || value === this.order - 1n) return value;
    let [remainder, nextRemainder, factor, nextFactor] = [this.order, value, 0n, 1n];
    while (nextRemainder !== 0n) {
      const quotient = remainder / nextRemainder;
      [remainder, nextRemainder] = [nextRemainder, remainder - quotient * nextRemainder];
      [factor, nextFactor] = [nextFactor, factor - quotient * nextFactor];
    }
    return this.reduce(factor);
  }
}

export const binaryField = new Field(2n);

const spellings = "Write a prime as 7, 2^31-1 or 0x7fffffff.";
const summand = /([+-]?)(0x[0-9a-f]+|\d+)(?:\^(\d+))?/gi;

/** Testing it again would cost more than checking a short protocol. */
let latestPrime = 2n;

function refuseSize(): never {
  refuse("field-too-large", `The field's order may have at most ${limits.fieldBits} bits.`);
}

/** Reads `7`, `2^31-1`, `2^64-2^32+1`, `0x7fffffff`, or `bv` for 2. Throws `InputError` unless it is a prime. */
export function parseField(text: string): Field {
  if (text.length > limits.fieldBits) refuseSize();
  const label = text.replace(/\s/g, "").replaceAll("−", "-").replaceAll("**", "^");
  if (label === "bv") return binaryField;
  const parts = [...label.matchAll(summand)];
  const wellFormed = parts.length > 0 && parts.every((part, index) => index === 0 || part[1]);
  if (!wellFormed || parts.map(([whole]) => whole).join("") !== label) {
    refuse("bad-field", `"${text}" is not a field order.`, { hint: spellings });
  }
  let order = 0n;
  for (const [, sign, digits, exponent = "1"] of parts) {
    const base = BigInt(digits);
    if (Math.max(1, base.toString(2).length - 1) * Number(exponent) > limits.fieldBits) refuseSize();
    order += (sign === "-" ? -1n : 1n) * base ** BigInt(exponent);
  }
  if (order >> BigInt(limits.fieldBits) > 0n) refuseSize();
  if (order !== latestPrime && (order < 2n || !checkPrimeSync(order))) {
    if (order > 2n && (order & (order - 1n)) === 0n) {
      refuse(
        "field-not-prime",
        `${label} is not prime, and rings such as the integers modulo ${label} are not supported.`,
        {
          hint: "Use a prime near it, such as 2^31-1, 2^61-1 or 2^64-59. For machine words, use bit vectors in F_2.",
        },
      );
    }
    refuse("field-not-prime", `The field's order must be prime, and ${label} is not.`, { hint: spellings });
  }
  latestPrime = order;
  return new Field(order, label);
}
