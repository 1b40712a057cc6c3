// How a protocol's inputs are distributed, as far as the walk can use it.
import { Budget } from "../../../algebra/budget.js";
import { Expansion } from "../../../algebra/expansion.js";
import { PolynomialRing, constantTermOf, isConstant } from "../../../algebra/polynomial.js";
import { type Protocol, assignmentOf } from "../../../language/overture/protocol.js";
import { type Formula, Op, type Term, type Terms } from "../../../language/overture/terms.js";
import { type Variable, trustedClient } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { domainsOf } from "../../preprocessing/domains.js";
import { type LinkedGroup, preprocessingOf } from "../../preprocessing/preprocessing.js";
import type { Range } from "./atoms.js";

export interface Inputs {
  /** Each mentions only undefined inputs, and those defined before it. */
  readonly definitions: ReadonlyMap<Variable, Term>;
  readonly ranges: ReadonlyMap<Variable, Range>;
  /** The others are independent, and each is uniform over its range. */
  readonly groups: ReadonlyMap<Variable, LinkedGroup>;
  /** Inputs of the functionality that are defined, or define another. */
  readonly tied: ReadonlySet<Variable>;
  /** Variables by which preprocessing multiplies many values. */
  readonly keys: ReadonlySet<Variable>;
}

/** A MAC key is in at least so many products. With fewer, a protocol can be multiplied out. */
const productsOfAKey = 12;

const stepsForOneConstraint = 10_000;

/** What a constraint says about a product of variables. */
interface Product {
  /** None of them is 0. */
  readonly factors: Variable[];
  /** Absent if that is all that it says. */
  readonly value?: bigint;
  readonly isSquareFree: boolean;
}

/** Of `NOT x * y == 0`, or of `x * y == c` where c is not 0. */
function productIn(ring: PolynomialRing, terms: Terms, constraint: Formula): Product | undefined {
  const isNegated = terms.op(constraint) === Op.Not;
  const equation = isNegated ? terms.left(constraint) : constraint;
  if (terms.op(equation) !== Op.Equal) return undefined;
  const difference = ring.budget.attempt(
    () => new Expansion(ring, terms).of(equation),
    stepsForOneConstraint,
  );
  if (!difference || isConstant(difference)) return undefined;
  const constant = constantTermOf(difference);
  if (difference.monomials.length !== (isNegated ? 1 : 2) || (!isNegated && constant === 0n))
    return undefined;
  const monomial = difference.monomials.at(-1)!;
  const factors = ring.monomials.indeterminatesOf(monomial).reverse();
  return {
    factors,
    isSquareFree: factors.every((factor) => ring.monomials.exponentOf(monomial, factor) === 1),
    ...(!isNegated && { value: ring.divide(ring.field.negate(constant), difference.coefficients[1]) }),
  };
}

function keysOf(protocol: Protocol): Set<Variable> {
  const { terms, commands, precondition } = protocol;
  const roots = commands.flatMap((command) =>
    command.kind === "assign" && command.client === trustedClient ? command.value : [],
  );
  const products = new Map<Term, number>();
  for (const term of terms.reachable(precondition ? [precondition.formula, ...roots] : roots)) {
    if (terms.op(term) !== Op.Multiply) continue;
    const factors = [terms.left(term), terms.right(term)];
    if (factors.some((factor) => terms.op(factor) === Op.Constant)) continue;
    for (const factor of factors) products.set(factor, (products.get(factor) ?? 0) + 1);
  }
  const frequent = [...products].filter(([, count]) => count >= productsOfAKey).map(([factor]) => factor);
  const keys = new Set(terms.variablesIn(...frequent));
  const { definitions } = preprocessingOf(protocol);
  for (const key of keys) {
    const definition = definitions.get(key) ?? assignmentOf(protocol, key)?.value;
    if (definition !== undefined && keys.size < 1_000)
      for (const part of terms.variablesIn(definition)) keys.add(part);
  }
  return keys;
}

function find(protocol: Protocol, fixed: ReadonlySet<Variable>, control: Control): Inputs {
  const { terms } = protocol;
  const preprocessing = preprocessingOf(protocol, control);
  const ring = new PolynomialRing(protocol.field, new Budget(Infinity, control));
  const inverses = new Map<Variable, Term>();
  const ranges = new Map<Variable, Range>();
  const groups = new Map<Variable, LinkedGroup>();
  for (const group of preprocessing.groups) {
    const { variables, constraints } = group;
    const products = constraints.map((constraint) => productIn(ring, terms, constraint));
    for (const factor of products.flatMap((product) => product?.factors ?? []))
      ranges.set(factor, "non-zero");
    const others = products.filter((product) => !product || product.value !== undefined);
    const [only] = others;
    let isProduct = others.length === 0;
    // Where x·y = c is all that ties them, x is any value but 0, and y is c/x.
    if (
      others.length === 1 &&
      only?.isSquareFree &&
      !terms.field.isBinary &&
      !only.factors.some((factor) => fixed.has(factor))
    ) {
      const inverseOf = (factor: Variable): Term => terms.make(Op.Inverse, terms.variable(factor));
      const quotient = only.factors
        .slice(0, -1)
        .reduce(
          (rest, factor) => terms.make(Op.Multiply, rest, inverseOf(factor)),
          terms.constant(only.value!),
        );
      inverses.set(only.factors.at(-1)!, quotient);
      isProduct = true;
    }
    for (const [variable, domain] of domainsOf(terms, group, control)) {
      if (ranges.has(variable) || domain.some((value) => value > 1n)) continue;
      ranges.set(variable, "bits");
      isProduct ||= variables.length === 1 && domain.length === 2;
    }
    if (!isProduct) for (const variable of variables) groups.set(variable, group);
  }
  const definitions =
    inverses.size > 0 ? new Map([...inverses, ...preprocessing.definitions]) : preprocessing.definitions;
  const defined = [...definitions].filter(([input]) => fixed.has(input));
  const tied = new Set(defined.flatMap(([input, term]) => [input, ...terms.variablesIn(term)]));
  return { definitions, ranges, groups, tied, keys: keysOf(protocol) };
}

const known = new WeakMap<ReadonlySet<Variable>, Inputs>();

/** `fixed` are the inputs of the functionality. No other protocol may be asked about with the same set. */
export function inputsGiven(protocol: Protocol, fixed: ReadonlySet<Variable>, control: Control): Inputs {
  if (!known.has(fixed)) known.set(fixed, find(protocol, fixed, control));
  return known.get(fixed)!;
}
