import type { Indeterminate, Monomial } from "../../../algebra/monomials.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import { type Derivation, Derivations, type Origin } from "./derivations.js";
import { Mention, type Mentions } from "./mentions.js";

/** A value that the coalition sees or is given, less the terms that it knows anyway. */
export interface Row {
  readonly isGiven: boolean;
  readonly terms: Map<Monomial, bigint>;
  derivation: Derivation;
}

/** What a step on a row costs, in steps of polynomial arithmetic. */
const stepsForEachTerm = 2;

/**
 * A sparse matrix of rows by monomials. Subtracting a given row from any row, or a seen row from a seen one, changes
 * neither what is given nor what is then seen; nor does deleting a row that is uniform and independent of the rest.
 */
export class Rows {
  readonly remaining = new Set<Row>();
  readonly derivations: Derivations;
  private readonly columns = new Map<Monomial, Set<Row>>();
  /** By indeterminate: how many products and names have it inside, among all that the remaining rows reach. */
  private readonly enclosures = new Map<Indeterminate, number>();
  /** Random values that may be free. Those in one row only go first, since they need no arithmetic. */
  private readonly lone: Indeterminate[] = [];
  private readonly shared: Indeterminate[] = [];

  constructor(readonly mentions: Mentions) {
    this.derivations = new Derivations(mentions.expanded.ring.field);
  }

  add(origin: Origin, isGiven: boolean): void {
    const row: Row = { isGiven, terms: new Map(), derivation: this.derivations.start(origin) };
    this.remaining.add(row);
    this.addPolynomial(row, this.mentions.expanded.compact(origin.polynomial), 1n);
    if (row.terms.size === 0) this.remaining.delete(row);
  }

  /** Replaces each name that stands alone in a row by its definition. */
  openNames(): void {
    const { ring, names } = this.mentions.expanded;
    for (const row of this.remaining) {
      for (const [monomial, coefficient] of [...row.terms]) {
        const top = ring.monomials.top(monomial);
        const definition = top >= names.first && ring.monomials.isLinear(monomial) && names.definitionOf(top);
        if (!definition) continue;
        this.addPolynomial(row, definition, coefficient);
        this.addTerm(row, monomial, ring.field.negate(coefficient));
      }
      if (row.terms.size === 0) this.remaining.delete(row);
    }
  }

  /** While a uniform value is in no product or name: cancels it from all rows but one, and deletes that one. */
  eliminateFree(): void {
    const { monomials } = this.mentions.expanded.ring;
    for (let value; (value = this.lone.pop() ?? this.shared.pop()) !== undefined;)
      if (!this.enclosures.has(value)) this.eliminate(monomials.of(value));
  }

  /** Subtracts multiples of the given rows, to cancel as many honest secrets from the others as can be. */
  cancelSecrets(): void {
    for (const row of this.remaining) {
      if (!row.isGiven) continue;
      const secret = [...row.terms.keys()].findLast(
        (term) => this.mentions.inMonomial(term) & Mention.Secret,
      );
      if (secret !== undefined) this.cancel(row, secret);
    }
  }

  /** Keeps only the combinations without a random value. This loses information: it is for finding leaks. */
  keepDeterministic(): void {
    for (const monomial of [...this.columns.keys()])
      if (this.mentions.inMonomial(monomial) & Mention.Random) this.eliminate(monomial);
  }

  /** In the inputs: no row has a product or a name. */
  areLinear(): boolean {
    const { ring, names } = this.mentions.expanded;
    return [...this.columns.keys()].every(
      (monomial) => ring.monomials.isLinear(monomial) && ring.monomials.top(monomial) < names.first,
    );
  }

  mentionedBy(rows: "given" | "seen"): Mention {
    let found = Mention.None;
    for (const { isGiven, terms } of this.remaining)
      if (isGiven === (rows === "given")) found |= this.mentions.inAll(terms.keys());
    return found;
  }

  /** A given row must be the pivot if any has the monomial: a seen row may not be subtracted from a given one. */
  private eliminate(monomial: Monomial): void {
    let pivot: Row | undefined;
    for (const row of this.columns.get(monomial) ?? []) {
      if (!pivot || (row.isGiven === pivot.isGiven ? row.terms.size < pivot.terms.size : row.isGiven))
        pivot = row;
    }
    if (!pivot) return;
    this.cancel(pivot, monomial);
    this.remaining.delete(pivot);
    for (const term of pivot.terms.keys()) this.leaveColumn(pivot, term);
  }

  private cancel(pivot: Row, monomial: Monomial): void {
    const { field, budget } = this.mentions.expanded.ring;
    const column = this.columns.get(monomial)!;
    if (column.size === 1) return;
    const scale = field.negate(field.invert(pivot.terms.get(monomial)!));
    for (const row of [...column]) {
      if (row === pivot) continue;
      budget.spend(stepsForEachTerm * pivot.terms.size);
      const factor = field.multiply(row.terms.get(monomial)!, scale);
      for (const [term, coefficient] of pivot.terms)
        this.addTerm(row, term, field.multiply(coefficient, factor));
      row.derivation = this.derivations.combine(row.derivation, pivot.derivation, factor);
      if (row.terms.size === 0) this.remaining.delete(row);
    }
  }

  private addPolynomial(row: Row, { monomials, coefficients }: Polynomial, factor: bigint): void {
    const { field, budget } = this.mentions.expanded.ring;
    budget.spend(stepsForEachTerm * monomials.length);
    monomials.forEach((monomial, index) => {
      if (this.mentions.inMonomial(monomial) === Mention.None) return;
      this.addTerm(
        row,
        monomial,
        factor === 1n ? coefficients[index] : field.multiply(coefficients[index], factor),
      );
    });
  }

  private addTerm(row: Row, monomial: Monomial, coefficient: bigint): void {
    const old = row.terms.get(monomial);
    const sum = old === undefined ? coefficient : this.mentions.expanded.ring.field.add(old, coefficient);
    if (sum === 0n) {
      row.terms.delete(monomial);
      this.leaveColumn(row, monomial);
      return;
    }
    row.terms.set(monomial, sum);
    if (old !== undefined) return;
    const column = this.columns.get(monomial);
    if (column) column.add(row);
    else {
      this.columns.set(monomial, new Set([row]));
      this.count(monomial, 1);
    }
  }

  private leaveColumn(row: Row, monomial: Monomial): void {
    const column = this.columns.get(monomial)!;
    column.delete(row);
    if (column.size === 0) {
      this.columns.delete(monomial);
      this.count(monomial, -1);
    } else if (column.size === 1 && this.isRandomInput(monomial)) {
      this.lone.push(this.mentions.expanded.ring.monomials.top(monomial));
    }
  }

  private isRandomInput(monomial: Monomial): boolean {
    const { ring, names } = this.mentions.expanded;
    const top = ring.monomials.top(monomial);
    return top < names.first && ring.monomials.isLinear(monomial) && this.mentions.of(top) === Mention.Random;
  }

  /** A monomial has come into the rows, or left them. */
  private count(monomial: Monomial, change: 1 | -1): void {
    const { mentions, enclosures } = this;
    const { ring, names } = mentions.expanded;
    if (this.isRandomInput(monomial)) {
      if (change > 0) this.shared.push(ring.monomials.top(monomial));
      return;
    }
    const pending: Indeterminate[] = [];
    function visit(term: Monomial): void {
      for (let rest = term; mentions.inMonomial(rest) & Mention.Random; rest = ring.monomials.rest(rest))
        pending.push(ring.monomials.top(rest));
    }
    visit(monomial);
    for (let inside; (inside = pending.pop()) !== undefined;) {
      ring.budget.spend(1);
      if (!(mentions.of(inside) & Mention.Random)) continue;
      const before = enclosures.get(inside) ?? 0;
      if (before + change === 0) enclosures.delete(inside);
      else enclosures.set(inside, before + change);
      if (before !== 0 && before + change !== 0) continue;
      if (inside >= names.first) names.forEachTerm(inside, visit);
      else if (change < 0 && mentions.of(inside) === Mention.Random) this.shared.push(inside);
    }
  }
}
