import { type Protocol, assignmentOf } from "../../../language/protocol.js";
import { Op } from "../../../language/terms.js";
import type { Variable } from "../../../language/variables.js";
import { Budget } from "../../../solver/algebra/budget.js";
import { Expansion } from "../../../solver/algebra/expansion.js";
import { unit } from "../../../solver/algebra/monomials.js";
import { type Polynomial, PolynomialRing, constantTermOf, partOf } from "../../../solver/polynomial.js";
import type { Control } from "../../../system/control.js";
import { preprocessingOf } from "../../preprocessing/preprocessing.js";
import { type Form, formsOf } from "../forms.js";
import { Names } from "./names.js";

/** In steps of polynomial arithmetic, each about one term. */
const budgets = { namedVariable: 200_000, unnamedVariable: 4_000_000, unnamedProtocol: 24_000_000 };

/** Each variable as a polynomial in the undefined inputs. It serves every coalition. */
export abstract class Expanded {
  readonly ring: PolynomialRing;
  readonly names: Names;
  /** Linear equations of the precondition, each as what is 0. Given these, the inputs in them are uniform. */
  readonly conditions: Polynomial[] = [];
  protected readonly conditioned = new Set<Variable>();
  protected readonly polynomials: (Polynomial | undefined)[];

  /** `control` is whoever uses it now: it outlives the call that made it. */
  constructor(
    readonly protocol: Protocol,
    public control: Control,
  ) {
    const current = { checkpoint: () => this.control.checkpoint(), progress: () => {} };
    this.ring = new PolynomialRing(protocol.field, new Budget(Infinity, current));
    this.names = new Names(this.ring, protocol.variables);
    this.polynomials = formsOf(protocol, control).computed.map((form, variable) =>
      form ? undefined : this.ring.variable(variable),
    );
  }

  /** Absent if it is too large. */
  of(variable: Variable): Polynomial | undefined {
    return this.polynomials[variable];
  }

  /** Of an undefined input. */
  isUniform(input: Variable): boolean {
    return !preprocessingOf(this.protocol).groupOf(input) || this.conditioned.has(input);
  }

  /** The same polynomial, in the form that rows take until they need more. */
  abstract compact(polynomial: Polynomial): Polynomial;
}

/** After each assignment but an output, its terms with random values get one name, and its other terms another. */
export class Named extends Expanded {
  constructor(protocol: Protocol, trustHints: boolean, control: Control) {
    super(protocol, control);
    const { order, computed, hinted } = formsOf(protocol, control);
    for (const variable of order) {
      const form = (trustHints ? hinted : computed)[variable]!;
      const whole = this.substitute(form);
      this.polynomials[variable] = !whole
        ? this.names.unknownFunctionOf(form.reads.map((read) => this.of(read)!))
        : protocol.variables.kinds[variable] === "output"
          ? whole
          : this.abbreviate(whole);
    }
  }

  compact(polynomial: Polynomial): Polynomial {
    return polynomial;
  }

  private substitute({ reads, shape: { products } }: Form): Polynomial | undefined {
    const { ring } = this;
    if (!products) return undefined;
    const expand = (): Polynomial =>
      ring.sum(
        products.map(({ coefficient, powers }) =>
          powers.reduce(
            (product, { read, exponent }) =>
              ring.multiply(product, ring.power(this.of(reads[read])!, exponent)),
            ring.constant(coefficient),
          ),
        ),
      );
    return ring.budget.attempt(expand, budgets.namedVariable + 256 * products.length);
  }

  private abbreviate(whole: Polynomial): Polynomial {
    const { ring, names } = this;
    const random = partOf(whole, (monomial) => names.hasRandomValue(monomial));
    const other = partOf(whole, (monomial) => monomial !== unit && !names.hasRandomValue(monomial));
    const [randomName, otherName] = [names.abbreviate(random), names.abbreviate(other)];
    if (randomName === random && otherName === other) return whole;
    return ring.add(ring.add(randomName, otherName), ring.constant(constantTermOf(whole)));
  }
}

/** In full, as far as the budget goes. It needs no hints. */
export class Unnamed extends Expanded {
  private readonly compacted = new Map<Polynomial, Polynomial>();

  constructor(protocol: Protocol, control: Control) {
    super(protocol, control);
    const { ring } = this;
    const { terms } = protocol;
    const { definitions, groups } = preprocessingOf(protocol, control);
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
      for (const variable of formsOf(protocol, control).order) {
        ring.budget.spend(1);
        this.polynomials[variable] = expand(
          definitions.get(variable) ?? assignmentOf(protocol, variable)!.value,
        );
      }
    }, budgets.unnamedProtocol);
  }

  isLinear({ monomials }: Polynomial): boolean {
    return monomials.every((monomial) => monomial === unit || this.ring.monomials.isLinear(monomial));
  }

  /** With one name for all its products: most rows are deleted whole, and then nobody need carry those about. */
  compact(polynomial: Polynomial): Polynomial {
    let compact = this.compacted.get(polynomial);
    if (!compact) {
      const { ring } = this;
      const isProduct = (monomial: number): boolean =>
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
