import type { Variable } from "../../../language/overture/variables.js";
import { Elimination } from "../../../algebra/linear.js";
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import {
  type Polynomial,
  type PolynomialRing,
  coefficientOf,
  isConstant,
  isZero,
  keyOf,
} from "../../../algebra/polynomial.js";
import { rootsOf } from "../../../algebra/roots.js";

/** A condition on which of some polynomials are 0. */
export interface Constraint {
  readonly atoms: readonly Polynomial[];
  holds(areZero: readonly boolean[]): boolean;
}

/** What is left of an equation, reduced. `source` is the seen variable that it is about, if any. */
export interface Leftover {
  polynomial: Polynomial;
  readonly source: Variable | undefined;
  readonly grounds: Set<Indeterminate>;
}

/** Uniform unknowns meet a system with probability `solutions / p^dimension`. */
export interface Count {
  readonly solutions: bigint;
  readonly dimension: number;
}

/** How much it costs to solve for an indeterminate. One without a cost is a parameter, which is never solved for. */
export type Costs = (symbol: Indeterminate) => number | undefined;

/** Stuck equations are compared in pairs. */
const mostCombined = 16;

/** Equations and constraints. It solves for one unknown after another, and counts the roots of what is left. */
export class System {
  /** The equations that have no unknown left, and are not 0. */
  readonly residues: Leftover[] = [];
  /** Those in which no unknown stands alone. */
  stuck: Leftover[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly elimination: Elimination;
  private readonly sources = new Map<Indeterminate, Variable | undefined>();

  constructor(
    readonly ring: PolynomialRing,
    private readonly costOf: Costs,
  ) {
    this.elimination = new Elimination(ring);
  }

  add(polynomial: Polynomial, source?: Variable): void {
    this.take({ polynomial, source, grounds: new Set() });
  }

  require(constraint: Constraint): void {
    this.constraints.push(constraint);
  }

  /** Tries the stuck equations again, until none gives way. */
  settle(): this {
    for (let rank = -1; rank < this.elimination.rank && this.stuck.length > 0;) {
      rank = this.elimination.rank;
      if (this.stuck.length <= mostCombined) this.cancelProducts();
      for (const equation of this.stuck.splice(0)) this.take(equation);
    }
    return this;
  }

  /** The seen variables whose equations went into it. */
  sourcesOf({ source, grounds }: Leftover): Variable[] {
    const behind = [...this.elimination.behind(grounds)].map((unknown) => this.sources.get(unknown));
    return [...behind, source].filter((variable) => variable !== undefined);
  }

  /** The constraints' polynomials that have only parameters left. */
  decidedAtoms(): Polynomial[] {
    return this.constraints
      .flatMap(({ atoms }) => atoms.map((atom) => this.elimination.reduce(atom)))
      .filter((atom) => !isConstant(atom) && this.unknownsIn(atom).length === 0);
  }

  /** Of a system without parameters. Undefined if several unknowns are left in one equation or constraint. */
  count(): Count | undefined {
    const outcome = this.countRoots();
    return "tangled" in outcome ? undefined : outcome;
  }

  /** What is left once `rank` unknowns are solved for, less the constraints that are met whatever the others are. */
  remainder(): { equations: Polynomial[]; constraints: Constraint[]; rank: number } {
    const { elimination, stuck } = this.settle();
    const constraints = this.constraints
      .map(({ atoms, holds }) => ({ atoms: atoms.map((atom) => elimination.reduce(atom)), holds }))
      .filter(({ atoms, holds }) => !atoms.every(isConstant) || !holds(atoms.map(isZero)));
    // Several clients often output the same, and an unknown that only its copies have is still in one equation.
    const distinct = new Map(stuck.map(({ polynomial }) => [keyOf(this.ring.monic(polynomial)), polynomial]));
    return { equations: [...distinct.values()], constraints, rank: elimination.rank };
  }

  /** The values that some unknowns need, if the others are as guessed. Undefined if none were found. */
  solution(guess: (unknown: Indeterminate) => bigint): Map<Indeterminate, bigint> | undefined {
    const { ring } = this;
    let outcome = this.countRoots(guess);
    for (; "tangled" in outcome; outcome = this.countRoots(guess)) {
      const unknown = outcome.tangled.reduce((kept, other) => (this.isCheaper(kept, other) ? other : kept));
      // A factor that is 0 would leave nothing to solve for.
      const [guessed] = [guess(unknown), 1n].filter((value) => !this.isRuledOut(unknown, value)).concat(0n);
      this.add(ring.subtract(ring.variable(unknown), ring.constant(guessed)));
    }
    if (outcome.solutions === 0n) return undefined;
    const { chosen } = outcome;
    return new Map([
      ...chosen,
      ...this.elimination.valuesAt((unknown) => chosen.get(unknown) ?? guess(unknown)),
    ]);
  }

  /** Two outputs may differ by a linear form. Only what is given is subtracted, so each equation keeps its one source. */
  private cancelProducts(): void {
    const { ring, stuck } = this;
    for (const given of stuck.filter(({ source }) => source === undefined)) {
      const product = given.polynomial.monomials.findLast(
        (term) => term !== unit && !ring.monomials.isLinear(term),
      );
      if (product === undefined) continue;
      for (const other of stuck) {
        const weight = other === given ? 0n : coefficientOf(other.polynomial, product);
        if (weight === 0n) continue;
        const factor = ring.divide(weight, coefficientOf(given.polynomial, product));
        const rest = ring.subtract(other.polynomial, ring.scale(given.polynomial, factor));
        if (rest.monomials.length >= other.polynomial.monomials.length) continue;
        other.polynomial = rest;
        for (const ground of given.grounds) other.grounds.add(ground);
      }
    }
  }

  private unknownsIn(polynomial: Polynomial): Indeterminate[] {
    return [...this.ring.indeterminatesOf(polynomial)].filter((symbol) => this.costOf(symbol) !== undefined);
  }

  private isRuledOut(unknown: Indeterminate, value: bigint): boolean {
    const { ring } = this;
    return this.stuck.some(({ polynomial }) => {
      const rest = ring.substitute(polynomial, (other) =>
        other === unknown ? ring.constant(value) : undefined,
      );
      return isConstant(rest) && !isZero(rest);
    });
  }

  private isCheaper(first: Indeterminate, second: Indeterminate): boolean {
    return (this.costOf(first)! - this.costOf(second)! || first - second) < 0;
  }

  private take(equation: Leftover): void {
    const { ring, elimination } = this;
    ring.budget.spend(8);
    const polynomial = (equation.polynomial = elimination.reduce(equation.polynomial, equation.grounds));
    if (isZero(polynomial)) return;
    const candidates = ring.solvableIn(polynomial).filter((symbol) => this.costOf(symbol) !== undefined);
    if (candidates.length === 0)
      (this.unknownsIn(polynomial).length > 0 ? this.stuck : this.residues).push(equation);
    else {
      const unknown = candidates.reduce((best, other) => (this.isCheaper(other, best) ? other : best));
      elimination.solve(polynomial, unknown, equation.grounds);
      this.sources.set(unknown, equation.source);
    }
  }

  private countRoots(
    guess?: (unknown: Indeterminate) => bigint,
  ): (Count & { chosen: Map<Indeterminate, bigint> }) | { tangled: Indeterminate[] } {
    const chosen = new Map<Indeterminate, bigint>();
    const none = { solutions: 0n, dimension: 0, chosen };
    if (this.settle().residues.length > 0) return none;
    const byUnknown = new Map<Indeterminate, Constraint[]>();
    let tangled: Indeterminate[] | undefined;
    const equations = this.stuck.map(({ polynomial }): Constraint => ({
      atoms: [polynomial],
      holds: ([is]) => is,
    }));
    for (const { atoms: written, holds } of [...equations, ...this.constraints]) {
      const atoms = written.map((atom) => this.elimination.reduce(atom));
      const unknowns = [...new Set(atoms.flatMap((atom) => this.unknownsIn(atom)))];
      if (unknowns.length === 0 && !holds(atoms.map(isZero))) return none;
      if (unknowns.length > 1) tangled ??= unknowns;
      if (unknowns.length === 1)
        byUnknown.set(unknowns[0], [...(byUnknown.get(unknowns[0]) ?? []), { atoms, holds }]);
    }
    let solutions = 1n;
    for (const [unknown, constraints] of byUnknown) {
      const { count, example } = valuesMeeting(this.ring, constraints, guess?.(unknown) ?? 0n);
      if (example === undefined) return none;
      solutions *= count;
      chosen.set(unknown, example);
    }
    return tangled ? { tangled } : { solutions, dimension: this.elimination.rank + byUnknown.size, chosen };
  }
}

/** Constraints in one unknown have one truth value everywhere but at the roots of their atoms. */
function valuesMeeting(
  ring: PolynomialRing,
  constraints: readonly Constraint[],
  preferred: bigint,
): { count: bigint; example: bigint | undefined } {
  const meets = (value: bigint): boolean =>
    constraints.every(({ atoms, holds }) =>
      holds(atoms.map((atom) => ring.evaluate(atom, () => value) === 0n)),
    );
  const roots = new Set(
    constraints.flatMap(({ atoms }) =>
      atoms.flatMap((atom) => (isConstant(atom) ? [] : rootsOf(ring, atom))),
    ),
  );
  const good = [...roots].filter(meets);
  let other = 0n;
  while (roots.has(other)) other++;
  const others = other < ring.field.order && meets(other) ? ring.field.order - BigInt(roots.size) : 0n;
  const example = meets(preferred) ? preferred : others > 0n ? other : good[0];
  return { count: BigInt(good.length) + others, example };
}
