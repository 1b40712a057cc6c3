import { type Formula, Op, type Terms } from "../../language/overture/terms.js";
import { type Polynomial, type PolynomialRing, isConstant, isZero, one } from "../../algebra/polynomial.js";
import type { Expansion } from "../../algebra/expansion.js";
import type { Indeterminate } from "../../algebra/monomials.js";

/** A polynomial that is not constant, and whether it must be 0 or must not. In F_2 it always must. */
export interface Atom {
  readonly kind: "zero" | "nonzero";
  readonly polynomial: Polynomial;
}

/** Of two or more parts, none of its own kind. */
export interface Junction {
  readonly kind: "all" | "any";
  readonly parts: readonly Open[];
}

export type Open = Atom | Junction;

/** A formula over polynomials, with its negations pushed to the atoms. */
export type Condition = boolean | Open;

/** A formula that is asserted, or the complement of one that is denied. */
export type Signed = number;

/** Conditions are walked by recursion, so they may alternate between `all` and `any` only this often. */
const deepestNesting = 200;

export function formulaOf(signed: Signed): Formula {
  return signed < 0 ? ~signed : signed;
}

export function isAtom(condition: Open): condition is Atom {
  return condition.kind === "zero" || condition.kind === "nonzero";
}

export function atom(ring: PolynomialRing, kind: Atom["kind"], polynomial: Polynomial): Condition {
  if (isConstant(polynomial)) return isZero(polynomial) === (kind === "zero");
  if (kind === "nonzero" && ring.field.isBinary)
    return { kind: "zero", polynomial: ring.add(polynomial, one) };
  return { kind, polynomial };
}

/** It stops at the first item that settles it. */
export function junction<Item>(
  kind: Junction["kind"],
  items: readonly Item[],
  conditionOf: (item: Item) => Condition,
): Condition {
  const neutral = kind === "all";
  const parts: Open[] = [];
  for (const item of items) {
    const part = conditionOf(item);
    if (part === !neutral) return part;
    if (typeof part === "boolean") continue;
    if (part.kind !== kind) parts.push(part);
    else for (const inner of part.parts) parts.push(inner);
  }
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

export function all(conditions: readonly Condition[]): Condition {
  return junction("all", conditions, (condition) => condition);
}

export function rewrite(
  ring: PolynomialRing,
  condition: Open,
  change: (polynomial: Polynomial) => Polynomial,
): Condition {
  ring.budget.spend(2);
  if (!isAtom(condition))
    return junction(condition.kind, condition.parts, (part) => rewrite(ring, part, change));
  const polynomial = change(condition.polynomial);
  return polynomial === condition.polynomial ? condition : atom(ring, condition.kind, polynomial);
}

export function holds(
  ring: PolynomialRing,
  condition: Open,
  valueOf: (indeterminate: Indeterminate) => bigint,
): boolean {
  if (isAtom(condition))
    return (ring.evaluate(condition.polynomial, valueOf) === 0n) === (condition.kind === "zero");
  const partHolds = (part: Open): boolean => holds(ring, part, valueOf);
  return condition.kind === "all" ? condition.parts.every(partHolds) : condition.parts.some(partHolds);
}

export function indeterminatesIn(ring: PolynomialRing, condition: Open): Indeterminate[] {
  if (!isAtom(condition)) return condition.parts.flatMap((part) => indeterminatesIn(ring, part));
  ring.budget.spend(condition.polynomial.monomials.length);
  return [...ring.indeterminatesOf(condition.polynomial)];
}

/** Formulas as conditions. */
export class Conditions {
  private readonly done = new Map<Signed, Condition>();

  constructor(
    readonly ring: PolynomialRing,
    private readonly terms: Terms,
    private readonly expansion: Pick<Expansion, "of">,
  ) {}

  allOf(formulas: readonly Signed[]): Condition {
    return junction("all", formulas, (formula) => this.of(formula, 0));
  }

  private of(signed: Signed, depth: number): Condition {
    if (depth > deepestNesting) this.ring.budget.giveUp();
    let condition = this.done.get(signed);
    if (condition === undefined) this.done.set(signed, (condition = this.compute(signed, depth + 1)));
    return condition;
  }

  private compute(signed: Signed, depth: number): Condition {
    const { ring, terms } = this;
    const sign = signed >> 31;
    const formula: Formula = signed ^ sign;
    const op = terms.op(formula);
    if (op === Op.True) return sign === 0;
    if (op === Op.Not) return this.of(~terms.left(formula) ^ sign, depth);
    if (op === Op.Equal) {
      if (terms.left(formula) === terms.right(formula)) return sign === 0;
      return atom(ring, sign === 0 ? "zero" : "nonzero", this.expansion.of(formula));
    }
    if (op === Op.Iff) return this.equivalence(terms.left(formula), terms.right(formula) ^ sign, depth);
    const kind = this.kindOf(signed)!;
    const condition = junction(kind, this.operandsOf(signed), (operand) => this.of(operand, depth));
    if (typeof condition === "boolean" || isAtom(condition)) return condition;
    ring.budget.spend(condition.parts.length);
    return condition.kind === "any" ? (this.asProduct(condition) ?? condition) : condition;
  }

  private equivalence(left: Signed, right: Signed, depth: number): Condition {
    const { ring } = this;
    const [first, second] = [this.of(left, depth), this.of(right, depth)];
    if (ring.field.isBinary && isEquation(first) && isEquation(second))
      return atom(ring, "zero", ring.add(first.polynomial, second.polynomial));
    const cases = [all([first, second]), all([this.of(~left, depth), this.of(~right, depth)])];
    const condition = junction("any", cases, (both) => both);
    if (typeof condition !== "boolean" && !isAtom(condition)) ring.budget.spend(condition.parts.length);
    return condition;
  }

  /** `c = 0 OR c = 1` as c·(c − 1) = 0, which can rewrite c² without a case split. */
  private asProduct(choice: Junction): Condition | undefined {
    const { ring } = this;
    if (choice.parts.length > 4 || !choice.parts.every(isEquation)) return undefined;
    if (new Set(indeterminatesIn(ring, choice)).size > 1) return undefined;
    return atom(
      ring,
      "zero",
      choice.parts.reduce((product, part) => ring.multiply(product, part.polynomial), one),
    );
  }

  private kindOf(signed: Signed): Junction["kind"] | undefined {
    const op = this.terms.op(formulaOf(signed));
    if (op !== Op.And && op !== Op.Or && op !== Op.Implies) return undefined;
    return (op === Op.And) === signed >= 0 ? "all" : "any";
  }

  /** Of a whole chain of one kind, each once. */
  private operandsOf(chain: Signed): Signed[] {
    const { terms } = this;
    const operands: Signed[] = [];
    const seen = new Set<Signed>();
    for (const stack = [chain]; stack.length > 0;) {
      const signed = stack.pop()!;
      if (seen.has(signed)) continue;
      seen.add(signed);
      const sign = signed >> 31;
      const formula = signed ^ sign;
      const left = terms.op(formula) === Op.Implies ? ~terms.left(formula) : terms.left(formula);
      if (this.kindOf(signed) === this.kindOf(chain)) stack.push(terms.right(formula) ^ sign, left ^ sign);
      else operands.push(signed);
    }
    this.ring.budget.spend(seen.size);
    return operands;
  }
}

export function isEquation(condition: Condition): condition is Atom & { kind: "zero" } {
  return typeof condition !== "boolean" && condition.kind === "zero";
}
