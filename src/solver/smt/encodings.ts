import type { Field } from "../../language/overture/field.js";

export type EncodingName = "booleans" | "finite-field" | "bit-vectors" | "integers";

/** How field terms are written in SMT-LIB. Each operation writes an operand once, which keeps scripts linear. */
export interface Encoding {
  readonly logic: string;
  /** Defines the sort `F`, and whatever the operations use. */
  readonly preamble: readonly string[];
  constant(value: bigint): string;
  negate(operand: string): string;
  add(left: string, right: string): string;
  subtract(left: string, right: string): string;
  multiply(left: string, right: string): string;
  equal(left: string, right: string): string;
  /** What keeps a variable in the field, if its sort does not. */
  range?(symbol: string): string;
}

function operator(name: string): (left: string, right?: string) => string {
  return (left, right) => (right === undefined ? `(${name} ${left})` : `(${name} ${left} ${right})`);
}

function booleans(): Encoding {
  return {
    logic: "QF_BV",
    preamble: ["(define-sort F () Bool)"],
    constant: (value) => String(value === 1n),
    negate: (operand) => operand,
    add: operator("xor"),
    subtract: operator("xor"),
    multiply: operator("and"),
    equal: operator("="),
  };
}

function finiteField({ order }: Field): Encoding {
  return {
    logic: "QF_FF",
    preamble: [`(define-sort F () (_ FiniteField ${order}))`],
    constant: (value) => `(as ff${value} F)`,
    negate: operator("ff.neg"),
    add: operator("ff.add"),
    subtract: (left, right) => `(ff.add ${left} (ff.neg ${right}))`,
    multiply: operator("ff.mul"),
    equal: operator("="),
  };
}

/** Every value is reduced. Operations widen their operands first, so that nothing overflows. */
function bitVectors({ order }: Field): Encoding {
  const width = order.toString(2).length;
  const modular = (
    name: string,
    extra: number,
    combine: (a: string, b: string, p: string) => string,
  ): string => {
    const [a, b] = ["a", "b"].map((operand) => `((_ zero_extend ${extra}) ${operand})`);
    const p = `(_ bv${order} ${width + extra})`;
    return `(define-fun ${name} ((a F) (b F)) F ((_ extract ${width - 1} 0) (bvurem ${combine(a, b, p)} ${p})))`;
  };
  const constant = (value: bigint): string => `(_ bv${value} ${width})`;
  return {
    logic: "QF_BV",
    preamble: [
      `(define-sort F () (_ BitVec ${width}))`,
      modular("plus", 1, (a, b) => `(bvadd ${a} ${b})`),
      modular("minus", 1, (a, b, p) => `(bvadd ${a} (bvsub ${p} ${b}))`),
      modular("times", width, (a, b) => `(bvmul ${a} ${b})`),
    ],
    constant,
    negate: (operand) => `(minus ${constant(0n)} ${operand})`,
    add: operator("plus"),
    subtract: operator("minus"),
    multiply: operator("times"),
    equal: operator("="),
    range: (symbol) => `(bvult ${symbol} ${constant(order)})`,
  };
}

/** Only comparisons reduce, and constants are the nearest to 0, so that an identity over the integers stays one. */
function integers({ order }: Field): Encoding {
  return {
    logic: "QF_NIA",
    preamble: ["(define-sort F () Int)"],
    constant: (value) => (2n * value > order ? `(- ${order - value})` : String(value)),
    negate: operator("-"),
    add: operator("+"),
    subtract: operator("-"),
    multiply: operator("*"),
    equal: (left, right) => `(= (mod (- ${left} ${right}) ${order}) 0)`,
    range: (symbol) => `(and (<= 0 ${symbol}) (< ${symbol} ${order}))`,
  };
}

export const encodings: Record<EncodingName, (field: Field) => Encoding> = {
  booleans,
  "finite-field": finiteField,
  "bit-vectors": bitVectors,
  integers,
};

/** Which solver's options a script sets. */
export type Dialect = "cvc5" | "z3";

export interface Abilities {
  readonly dialect: Dialect;
  readonly hasFiniteFields: boolean;
  /** Where its finite fields failed the self-test. */
  readonly faultyPrimes?: readonly PrimeRange[];
}

/** With both ends. Without `most`, it has no end. */
export interface PrimeRange {
  readonly least: number;
  readonly most?: number;
}

export function hasFiniteField({ order }: Field, { hasFiniteFields, faultyPrimes = [] }: Abilities): boolean {
  return (
    hasFiniteFields && !faultyPrimes.some(({ least, most = Infinity }) => least <= order && order <= most)
  );
}

/** Bit vectors can settle any query in a field this small, given time. */
export function isSmall(field: Field): boolean {
  return field.order < 2n ** 16n;
}

/**
 * The encodings to try, in order. In a small field each of two settles at once what the other does not finish: finite
 * fields and integers see polynomial identities, and bit vectors are good at cases.
 */
export function encodingsFor(field: Field, abilities: Abilities): EncodingName[] {
  const { dialect } = abilities;
  const hasFiniteFields = hasFiniteField(field, abilities);
  if (field.isBinary) return ["booleans"];
  const algebraic = hasFiniteFields ? "finite-field" : "integers";
  if (!isSmall(field)) return [algebraic];
  // Unlike Z3, cvc5 seldom finishes with integers modulo p.
  return hasFiniteFields || dialect === "z3" ? [algebraic, "bit-vectors"] : ["bit-vectors", algebraic];
}
