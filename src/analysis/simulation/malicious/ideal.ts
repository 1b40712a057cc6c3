// The ideal functionality, on the inputs that the simulator extracts.
import { type Polynomial, isZero, keyOf, one } from "../../../algebra/polynomial.js";
import { Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Behaviour } from "../behaviour.js";
import { stuck } from "../proof.js";
import type { Equations } from "../rules/equations.js";
import { type Atom, Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import { Values } from "../values/values.js";
import type { Shifts } from "./extraction.js";

export class Ideal {
  /** For each of the coalition's inputs that has been needed so far, what the ideal gets. */
  readonly extracted = new Map<Variable, Polynomial>();
  /** By default, the ideal has a coin for each random input of the protocol. */
  readonly twins = new Map<Atom, Variable>();
  private readonly unchecked = new Set<Variable>();
  private readonly imported = new Map<Atom, Polynomial>();
  /** Equal outputs must get one name, even once the simulator has learnt its value. */
  private readonly outputs = new Map<string, Polynomial>();
  private readonly declared: Values | undefined;

  /** `behaviour` is needed if no ideal is declared. `own` are the coalition's inputs. */
  constructor(
    private readonly setting: Setting,
    private readonly behaviour: () => Behaviour | undefined,
    readonly own: ReadonlySet<Variable>,
    private readonly shifts: Shifts,
  ) {
    const { protocol, algebra, ring } = setting;
    if (!protocol.ideal) return;
    this.declared = new Values(protocol, algebra, false, (variable) => {
      if (protocol.variables.kinds[variable] !== "coin") return this.input(variable);
      algebra.atoms.flags[variable] = Has.Secret | Has.Coin;
      return ring.variable(variable);
    });
  }

  /** Up to date. */
  output(variable: Variable): Polynomial {
    const { protocol, algebra, ring } = this.setting;
    if (protocol.ideal) return this.term(protocol.ideal.outputs.get(variable)!);
    const { setting: source, outputs } = this.behaviour() ?? ring.budget.giveUp();
    const value = outputs.get(variable)!;
    const key = keyOf(value);
    if (!this.outputs.has(key)) {
      const needed = source.algebra.atoms.reach(value, (atom) => !this.imported.has(atom));
      for (const atom of needed.sort((a, b) => a - b)) this.import(source, atom);
      this.outputs.set(key, algebra.named(this.translated(source, value)));
    }
    return algebra.current(this.outputs.get(key)!);
  }

  /** A term of the declared ideal. */
  term(term: number): Polynomial {
    return this.setting.algebra.named(this.declared!.ofTerm(term));
  }

  /** The coin of the default ideal that stands for a random input. */
  twinOf(input: Variable): Atom {
    if (!this.imported.has(input)) this.import(this.behaviour()!.setting, input);
    return this.setting.ring.monomials.top(this.imported.get(input)!.monomials[0]);
  }

  input(variable: Variable): Polynomial {
    const { values, algebra, ring, inputs } = this.setting;
    if (!this.own.has(variable)) return values.of(variable);
    for (const input of this.extracted.has(variable)
      ? []
      : (inputs.groups.get(variable)?.variables ?? [variable])) {
      if (!this.own.has(input)) continue;
      const shift = this.shifts(input);
      // A guess from another walk may speak of symbols that this one does not have.
      const isSound = [...ring.indeterminatesOf(shift)].every((atom) => atom < algebra.atoms.count);
      const value = isSound ? algebra.current(ring.add(values.of(input), shift)) : undefined;
      if (!value || algebra.atoms.in(value) & (Has.Secret | Has.Hidden | Has.Nothing))
        throw stuck(this.setting, "input", input);
      this.extracted.set(input, value);
      this.unchecked.add(input);
    }
    return algebra.current(this.extracted.get(variable)!);
  }

  /** Whenever the ideal may be called, what it gets must meet the precondition. `forced` is what checks have shown. */
  requireAllowed(forced: Equations): void {
    for (const input of this.unchecked)
      if (!this.isAllowed(input, forced)) throw stuck(this.setting, "input", input);
    this.unchecked.clear();
  }

  private isAllowed(input: Variable, forced: Equations): boolean {
    const { protocol, values, algebra, ring, inputs, fixed } = this.setting;
    const { functions } = algebra;
    const vanishes = (difference: Polynomial): boolean => isZero(forced.reduced(difference));
    const value = this.input(input);
    if (vanishes(ring.subtract(value, values.of(input)))) return true;
    if (inputs.tied.has(input)) return false;
    const group = inputs.groups.get(input);
    if (group) {
      const shifted = new Values(protocol, algebra, false, (member) => this.input(member));
      return (
        group.variables.every((member) => fixed.has(member)) &&
        group.constraints.every(
          (constraint) =>
            protocol.terms.op(constraint) === Op.Equal &&
            vanishes(ring.subtract(shifted.ofTerm(constraint), values.ofTerm(constraint))),
        )
      );
    }
    const range = inputs.ranges.get(input);
    if (range === "bits") return vanishes(functions.multiply(value, ring.subtract(one, value)));
    return !range || vanishes(ring.subtract(functions.applied("non-zero", value), one));
  }

  private import(source: Setting, atom: Atom): void {
    const { algebra, ring } = this.setting;
    const { atoms } = source.algebra;
    const contents = atoms.contentsOf(atom);
    const kind = atoms.applications.get(atom)?.kind;
    if (contents) {
      const value = this.translated(source, contents);
      this.imported.set(atom, kind ? algebra.functions.applied(kind, value) : algebra.named(value));
    } else if (source.fixed.has(atom)) this.imported.set(atom, this.input(atom));
    else {
      const flags = atoms.linked.has(atom) ? Has.Secret : Has.Secret | Has.Coin;
      const coin = algebra.atoms.symbol(flags, undefined, atoms.ranges.get(atom));
      this.twins.set(coin, atom);
      this.imported.set(atom, ring.variable(coin));
    }
  }

  /** A polynomial of the honest run, whose atoms have been imported. */
  private translated(source: Setting, { monomials, coefficients }: Polynomial): Polynomial {
    const { algebra, ring } = this.setting;
    const terms = monomials.map((monomial, index) => {
      let product = ring.constant(coefficients[index]);
      for (const atom of source.ring.monomials.indeterminatesOf(monomial)) {
        const power = ring.power(this.imported.get(atom)!, source.ring.monomials.exponentOf(monomial, atom));
        product = algebra.multiply(product, power);
      }
      return product;
    });
    return algebra.current(ring.sum(terms));
  }
}
