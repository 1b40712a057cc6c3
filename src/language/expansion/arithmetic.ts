// Operators on values. Those of `+`, `-` and `*` stay as written; the others are worked out where they can be.
import { limits } from "../text/limits.js";
import type { Field } from "../overture/field.js";
import { Op, type Term, type Terms } from "../overture/terms.js";
import { constant, residueOf } from "./known.js";
import { asKnown, asNumber, checkedNumber, refuseNumberSize, valueOf } from "./numbers.js";
import { type Site, refuseAt } from "./sites.js";
import { type Derivation, Needs, type Value, needsOf, operation } from "./values.js";

const isConstant = (value: Value | undefined): boolean =>
  typeof value === "object" && value.kind === "constant";

/** The value itself, or the number or constant that it comes to. */
export function folded(value: Value): Value {
  return needsOf(value) === Needs.Nothing ? valueOf(value) : value;
}

export function arithmetic(op: Op, left: Value, right: Value | undefined, site: Site): Value {
  const result = operation(op, "term", left, right, site);
  return isConstant(left) || isConstant(right) ? folded(result) : result;
}

/** Whole division: the remainder is never negative, and `quotient * divisor + remainder` is the dividend. */
export function divideWhole(
  dividend: bigint,
  divisor: bigint,
  site: Site,
): { quotient: bigint; remainder: bigint } {
  if (divisor === 0n) refuseAt(site, "division-by-zero", "This divides by 0.");
  const rest = dividend % divisor;
  const remainder = rest >= 0n ? rest : divisor < 0n ? rest - divisor : rest + divisor;
  return { quotient: (dividend - remainder) / divisor, remainder };
}

export function divide(field: Field, dividend: Value, divisor: Value, site: Site): Value {
  const known = asKnown("A divisor", divisor, site);
  const residue = residueOf(field, known);
  if (residue === 0n) {
    if (typeof known !== "bigint" || known === 0n) refuseAt(site, "division-by-zero", "This divides by 0.");
    const message = `This divides by ${known}, which is 0 in F_${field.label}.`;
    refuseAt(site, "division-by-zero", message, "Use a larger field.");
  }
  return arithmetic(Op.Multiply, dividend, constant(field, field.invert(residue)), site);
}

/** The least exponent that gives the same power of every element, since x^p = x. */
function reduced(field: Field, exponent: bigint): bigint {
  return exponent === 0n ? 0n : ((exponent - 1n) % (field.order - 1n)) + 1n;
}

/** How many squarings a power in the field takes, for an exponent that `power` has accepted. */
export function exponentBits(field: Field, exponent: Value): number {
  return reduced(field, valueOf(exponent) as bigint).toString(2).length;
}

function raise(terms: Terms, base: Term, exponent: bigint): Term {
  if (exponent === 0n) return terms.constant(1n);
  let result = base;
  for (const bit of reduced(terms.field, exponent).toString(2).slice(1)) {
    result = terms.make(Op.Multiply, result, result);
    if (bit === "1") result = terms.make(Op.Multiply, result, base);
  }
  return result;
}

function wholePower(base: bigint, exponent: bigint, site: Site): bigint {
  const size = base < 0n ? -base : base;
  if (size <= 1n) return exponent === 0n ? 1n : exponent % 2n ? base : size;
  if (BigInt(size.toString(2).length - 1) * exponent >= limits.numberBits)
    refuseNumberSize(
      site,
      "Numbers are integers until they meet / or a variable. In the field, write (a / 1) ^ k.",
    );
  return checkedNumber(base ** exponent, site);
}

export function power(base: Value, exponentValue: Value, site: Site, exponentSite: Site): Value {
  const exponent = asNumber("An exponent", exponentValue, exponentSite);
  if (exponent < 0n)
    refuseAt(
      exponentSite,
      "negative-exponent",
      `The exponent is ${exponent}.`,
      "Write inverse(e) ^ k, or 1 / c ^ k.",
    );
  if (needsOf(base) === Needs.Nothing) {
    const known = valueOf(base);
    if (typeof known === "bigint") return wholePower(known, exponent, site);
    return constant(known.field, known.field.power(known.value, reduced(known.field, exponent)));
  }
  const derivation: Derivation = {
    name: "^",
    numbers: [exponent],
    build: (terms, term) => raise(terms, term, exponent),
  };
  return operation(derivation, "term", base, undefined, site);
}

const zeroTest: Derivation = {
  name: "iszero",
  numbers: [],
  build(terms, term) {
    const isNonZero = terms.field.isBinary
      ? term
      : terms.make(Op.Multiply, term, terms.make(Op.Inverse, term));
    return terms.make(Op.Subtract, terms.constant(1n), isNonZero);
  },
};

export function inverse(field: Field, value: Value, site: Site): Value {
  if (needsOf(value) !== Needs.Nothing) return operation(Op.Inverse, "term", value, undefined, site);
  const residue = residueOf(field, valueOf(value));
  return constant(field, residue === 0n ? 0n : field.invert(residue));
}

export function iszero(field: Field, value: Value, site: Site): Value {
  if (needsOf(value) !== Needs.Nothing) return operation(zeroTest, "term", value, undefined, site);
  return constant(field, BigInt(residueOf(field, valueOf(value)) === 0n));
}
