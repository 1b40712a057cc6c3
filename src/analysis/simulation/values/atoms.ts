import { Column } from "../../../algebra/column.js";
import { type Indeterminate, type Monomial, unit } from "../../../algebra/monomials.js";
import { Names } from "../../../algebra/names.js";
import type { Polynomial, PolynomialRing } from "../../../algebra/polynomial.js";

/** A symbol, a name, or a function of a polynomial. A protocol's variable is the symbol of the same number. */
export type Atom = Indeterminate;

/** What an atom is, or holds at any depth. One with none of these is an input or output that the simulator is given. */
export enum Has {
  /** An honest secret, or anything else that must be accounted for as one. */
  Secret = 1,
  /** An honest random value, independent of all other symbols. */
  Hidden = 2,
  /** A random value that the simulator has drawn. */
  Drawn = 4,
  Error = 8,
  /** An ideal's coin on which nothing depends yet. It is a secret too. */
  Coin = 16,
  /** A variable that is not a symbol, or not yet. */
  Nothing = 32,
}

/** Where a symbol's values lie, if not all over the field. */
export type Range = "bits" | "non-zero";

export interface Application {
  readonly kind: "inverse" | "non-zero";
  readonly operand: Polynomial;
}

/** Before the first command. */
export const start = -1;

/** Searching upwards from a symbol is quick if few names hold it. */
const mostHoldersListed = 64;

/** What is known of each atom, and which atoms hold which. */
export class Atoms {
  readonly names: Names;
  readonly flags: number[];
  /** When the latest error in it was chosen. */
  readonly errorTimes = new Column(start);
  /** When the latest drawn value in it became known. */
  readonly drawTimes = new Column(start);
  readonly ranges = new Map<Atom, Range>();
  readonly applications = new Map<Atom, Application>();
  /** Hidden symbols that a constraint ties together. They are no pads, and are given away together. */
  readonly linked = new Map<Atom, readonly Atom[]>();
  /** For a symbol that is no variable: its value in a real run. */
  readonly origins = new Map<Atom, Polynomial>();
  /** Whether it has been replaced, or holds an atom that has changed. */
  readonly isOutdated: boolean[];
  /** For each atom, a linked list of those that hold it directly. */
  private readonly lastLink = new Column(-1);
  private readonly links = { holders: new Column(), previous: new Column() };

  constructor(
    readonly ring: PolynomialRing,
    variableCount: number,
  ) {
    this.flags = new Array<number>(variableCount).fill(Has.Nothing);
    this.isOutdated = new Array<boolean>(variableCount).fill(false);
    this.names = new Names(ring, variableCount, (atom, definition) => {
      this.flags.push(0);
      this.isOutdated.push(false);
      if (definition) this.hold(atom, definition);
    });
  }

  get count(): number {
    return this.flags.length;
  }

  symbol(flags: number, origin?: Polynomial, range?: Range): Atom {
    const atom = this.names.fresh();
    this.flags[atom] = flags;
    if (origin) this.origins.set(atom, origin);
    if (range) this.ranges.set(atom, range);
    return atom;
  }

  apply(application: Application, range?: Range): Atom {
    const atom = this.symbol(0, undefined, range);
    this.applications.set(atom, application);
    this.hold(atom, application.operand);
    return atom;
  }

  /** Neither a name nor a function. */
  isSymbol(atom: Atom): boolean {
    return !this.names.isName(atom) && !this.applications.has(atom);
  }

  /** What is directly inside it. Undefined for a symbol. */
  contentsOf(atom: Atom): Polynomial | undefined {
    return this.names.definitionOf(atom) ?? this.applications.get(atom)?.operand;
  }

  inMonomial(monomial: Monomial): number {
    const { monomials } = this.ring;
    let flags = 0;
    for (let rest = monomial; rest !== unit; rest = monomials.rest(rest))
      flags |= this.flags[monomials.top(rest)];
    return flags;
  }

  in(polynomial: Polynomial): number {
    let flags = 0;
    for (const monomial of polynomial.monomials) flags |= this.inMonomial(monomial);
    return flags;
  }

  has(polynomial: Polynomial, flags: number): boolean {
    return (this.in(polynomial) & flags) !== 0;
  }

  latest(times: Column, polynomial: Polynomial): number {
    let latest = start;
    for (const atom of this.ring.indeterminatesOf(polynomial)) latest = Math.max(latest, times.get(atom));
    return latest;
  }

  /** The symbols with one of these flags, at any depth. */
  symbolsIn(polynomial: Polynomial, flags: number): Atom[] {
    return this.reach(polynomial, (atom) => (this.flags[atom] & flags) !== 0).filter((atom) =>
      this.isSymbol(atom),
    );
  }

  /** The atoms that pass, and those inside them that do. */
  reach(polynomial: Polynomial, passes: (atom: Atom) => boolean): Atom[] {
    const found = new Set([...this.ring.indeterminatesOf(polynomial)].filter(passes));
    for (const atom of found) {
      const contents = this.contentsOf(atom);
      if (!contents) continue;
      this.ring.budget.spend(contents.monomials.length);
      for (const inner of this.ring.indeterminatesOf(contents)) if (passes(inner)) found.add(inner);
    }
    return [...found];
  }

  isHeld(atom: Atom): boolean {
    return this.lastLink.get(atom) >= 0;
  }

  /** Whether a name or function in the polynomial, which must be up to date, holds the atom at any depth. */
  isInside(atom: Atom, polynomial: Polynomial): boolean {
    if (!this.isHeld(atom)) return false;
    const holders = this.holdersOf(atom, mostHoldersListed);
    if (holders) return [...this.ring.indeterminatesOf(polynomial)].some((top) => holders.has(top));
    const flags = this.flags[atom];
    return this.reach(polynomial, (other) => other > atom && (this.flags[other] & flags) === flags).some(
      (other) => !this.isSymbol(other) && this.ring.indeterminatesOf(this.contentsOf(other)!).has(atom),
    );
  }

  /** Marks all that hold it, so that each is made anew when it is next read. */
  outdateHolders(atom: Atom): void {
    for (const holder of this.holdersOf(atom, Infinity)!) {
      this.isOutdated[holder] = true;
      this.names.retire(holder);
    }
    this.lastLink.set(atom, -1);
  }

  /** Those that are up to date, at any depth. Undefined if that takes more steps than `most`. */
  private holdersOf(atom: Atom, most: number): Set<Atom> | undefined {
    const { holders, previous } = this.links;
    const found = new Set<Atom>();
    let steps = 0;
    for (const waiting = [atom]; waiting.length > 0;) {
      for (let link = this.lastLink.get(waiting.pop()!); link >= 0; link = previous.get(link)) {
        if (++steps > most) return undefined;
        const holder = holders.get(link);
        if (this.isOutdated[holder] || found.has(holder)) continue;
        found.add(holder);
        waiting.push(holder);
      }
    }
    this.ring.budget.spend(steps);
    return found;
  }

  private hold(holder: Atom, contents: Polynomial): void {
    const { monomials } = this.ring;
    const { flags, errorTimes, drawTimes, lastLink, links } = this;
    for (const monomial of contents.monomials) {
      for (let rest = monomial; rest !== unit; rest = monomials.rest(rest)) {
        const atom = monomials.top(rest);
        const link = lastLink.get(atom);
        if (link >= 0 && links.holders.get(link) === holder) continue;
        flags[holder] |= flags[atom];
        errorTimes.set(holder, Math.max(errorTimes.get(holder), errorTimes.get(atom)));
        drawTimes.set(holder, Math.max(drawTimes.get(holder), drawTimes.get(atom)));
        links.previous.push(link);
        lastLink.set(atom, links.holders.push(holder));
      }
    }
  }
}
