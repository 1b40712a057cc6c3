import { type Protocol, assignmentOf } from "../../../language/overture/protocol.js";
import { Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { Budget } from "../../../algebra/budget.js";
import { Expansion } from "../../../algebra/expansion.js";
import { type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, PolynomialRing, constantTermOf, one, partOf } from "../../../algebra/polynomial.js";
import type { Control } from "../../../system/control.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { type Product, formsOf } from "../forms.js";
import { Names } from "./names.js";
import { PolynomialList } from "./polynomial-list.js";

/** In steps of polynomial arithmetic, each about one term. */
const budgets = { namedVariable: 200_000, unnamedVariable: 4_000_000, unnamedProtocol: 24_000_000 };

/** Each variable as a polynomial in the undefined inputs. It serves every coalition. */
export abstract class Expanded {
  readonly ring: PolynomialRing;
  readonly names: Names;
  /** Linear equations of the precondition, each as what is 0. Given these, the inputs in them are uniform. */
  readonly conditions: Polynomial[] = [];
  protected readonly conditioned = new Set<Variable>();

  /** `control` is whoever uses it now: it outlives the call that made it. */
  constructor(
    readonly protocol: Protocol,
    public control: Control,
  ) {
    const current = { checkpoint: () => this.control.checkpoint(), progress: () => {} };
    this.ring = new PolynomialRing(protocol.field, new Budget(Infinity, current));
    this.names = new Names(this.ring, protocol.variables);
  }

  /** Absent if it is too large. */
  abstract of(variable: Variable): Polynomial | undefined;

  /** Of an undefined input. */
  isUniform(input: Variable): boolean {
    return !preprocessingOf(this.protocol).groupOf(input) || this.conditioned.has(input);
  }

  /** The same polynomial, in the form that rows take until they need more. */
  abstract compact(polynomial: Polynomial): Polynomial;
}

/** After each assignment but an output, its terms with random values get one name, and its other terms another. */
export class Named extends Expanded {
  private readonly polynomials = new PolynomialList();
  /** By variable: its index in the list, or -1 for an undefined input. */
  private readonly indices: Int32Array;

  constructor(protocol: Protocol, trustHints: boolean, control: Control) {
    super(protocol, control);
    const { order, computed, hinted } = formsOf(protocol, control);
    const { count, kinds } = protocol.variables;
    this.indices = new Int32Array(count).fill(-1);
    for (const variable of order) {
      const { reads, shape } = (trustHints ? hinted : computed)[variable]!;
      const { products } = shape;
      const operands = reads.map((read) => this.of(read));
      const whole =
        products &&
        this.ring.budget.attempt(
          () => this.expand(products, operands),
          budgets.namedVariable + 256 * products.length,
        );
      const named = whole && (kinds[variable] === "output" ? whole : this.abbreviate(whole));
      this.indices[variable] = this.polynomials.push(named ?? this.names.unknownFunctionOf(operands));
    }
  }

  of(variable: Variable): Polynomial {
    const index = this.indices[variable];
    return index < 0 ? this.ring.variable(variable) : this.polynomials.at(index);
  }

  compact(polynomial: Polynomial): Polynomial {
    return polynomial;
  }

  private expand(products: readonly Product[], operands: readonly Polynomial[]): Polynomial {
    const { ring } = this;
    const summands: Polynomial[] = [];
    for (const { coefficient, powers } of products) {
      let product = one;
      for (const { read, exponent } of powers)
        product = ring.multiply(product, ring.power(operands[read], exponent));
      summands.push(ring.scale(product, coefficient));
    }
    return ring.sum(summands);
  }

  private abbreviate(whole: Polynomial): Polynomial {
    const { ring, names } = this;
    const isRandom = (monomial: Monomial): boolean => names.hasRandomValue(monomial);
    const random = names.abbreviate(partOf(whole, isRandom));
    const other = names.abbreviate(partOf(whole, (monomial) => monomial !== unit && !isRandom(monomial)));
    return ring.add(ring.add(random, other), ring.constant(constantTermOf(whole)));
  }
}

/** In full, as far as the budget goes. It needs no hints. */
export class Unnamed extends Expanded {
  private readonly polynomials: (Polynomial | undefined)[];
  private readonly compacted = new Map<Polynomial, Polynomial>();

  constructor(protocol: Protocol, control: Control) {
    super(protocol, control);
    const { ring } = this;
    const { terms } = protocol;
    const { definitions, groups } = preprocessingOf(protocol, control);
    const { order, computed } = formsOf(protocol, control);
    this.polynomials = computed.map((form, variable) => (form ? undefined : ring.variable(variable)));
    const expansion = new Expansion(ring, terms, (variable) => this.of(variable) ?? ring.budget.giveUp());
    const expand = (term: number): Polynomial | undefined =>
      ring.budget.attempt(() => expansion.of(term), budgets.unnamedVariable);
    ring.budget.attempt(() => {
      for (const { variables, constraints } of groups) {
        const equations = constraints.map((constraint) =>
          terms.op(constraint) === Op.Equal ? expand(constraint) : undefined,
        );
        if (!equations.every((equation) => equation && this.isLinear(equation))) continue;
        for (const equation of equations) this.conditions.push(equation!);
        for (const variable of variables) this.conditioned.add(variable);
      }
      for (const variable of order) {
        ring.budget.spend(1);
        this.polynomials[variable] = expand(
          definitions.get(variable) ?? assignmentOf(protocol, variable)!.value,
        );
      }
    }, budgets.unnamedProtocol);
  }

  of(variable: Variable): Polynomial | undefined {
    return this.polynomials[variable];
  }

  private isLinear({ monomials }: Polynomial): boolean {
    return monomials.every((monomial) => monomial === unit || this.ring.monomials.isLinear(monomial));
  }

  /** With one name for all its products: most rows are deleted whole, and then nobody need carry those about. */
  compact(polynomial: Polynomial): Polynomial {
    let compact = this.compacted.get(polynomial);
    if (!compact) {
      const { ring } = this;
      const isProduct = (monomial: Monomial): boolean =>
        monomial !== unit && !ring.monomials.isLinear(monomial);
      compact = ring.add(
        partOf(polynomial, (monomial) => !isProduct(monomial)),
        this.names.abbreviate(partOf(polynomial, isProduct)),
      );
      this.compacted.set(polynomial, compact);
    }
    return compact;
  }
}

const caches = {
  trusting: new WeakMap<Protocol, Named>(),
  wary: new WeakMap<Protocol, Named>(),
  unnamed: new WeakMap<Protocol, Unnamed>(),
};

function cached<Kind extends Expanded>(
  cache: WeakMap<Protocol, Kind>,
  protocol: Protocol,
  control: Control,
  make: () => Kind,
): Kind {
  const expanded = cache.get(protocol) ?? make();
  cache.set(protocol, expanded);
  expanded.control = control;
  return expanded;
}

export function namedOf(protocol: Protocol, trustHints: boolean, control: Control): Named {
  const cache = trustHints ? caches.trusting : caches.wary;
  return cached(cache, protocol, control, () => new Named(protocol, trustHints, control));
}

export function unnamedOf(protocol: Protocol, control: Control): Unnamed {
  return cached(caches.unnamed, protocol, control, () => new Unnamed(protocol, control));
}
