// A proof's polynomials as source text.
import { unit } from "../../algebra/monomials.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Proof } from "./proof.js";
import { type Atom, Has } from "./values/atoms.js";

const mostTermsShown = 500;
const largestDenominator = 720n;

/** A coefficient as a small signed fraction where it is one, since Lagrange weights are unreadable mod p. */
function smallFraction(value: bigint, order: bigint): [numerator: bigint, denominator: bigint] {
  const signed = (residue: bigint): bigint => (2n * residue > order ? residue - order : residue);
  const isSmall = (numerator: bigint): boolean => numerator ** 4n < order;
  for (let denominator = 1n; denominator <= largestDenominator && isSmall(denominator); denominator++) {
    const numerator = signed((value * denominator) % order);
    if (isSmall(numerator)) return [numerator, denominator];
  }
  return [signed(value), 1n];
}

export class Formulas {
  /** The names met so far, in order. */
  readonly abbreviated: Atom[] = [];
  /** The random symbols met so far. */
  readonly random = new Set<Atom>();
  private readonly labels = new Map<Atom, string>();
  private draws = 0;

  constructor(private readonly proof: Proof) {}

  name(atom: Atom, label: string): void {
    this.labels.set(atom, label);
  }

  of({ monomials: all, coefficients }: Polynomial): string {
    const { monomials, field } = this.proof.setting.ring;
    const order = [...all.keys()].sort((a, b) => Number(all[a] === unit) - Number(all[b] === unit) || a - b);
    const terms = order.slice(0, mostTermsShown).map((index) => {
      const [numerator, denominator] = smallFraction(coefficients[index], field.order);
      const size = numerator < 0n ? -numerator : numerator;
      const factors = monomials
        .indeterminatesOf(all[index])
        .reverse()
        .map((atom) => {
          const exponent = monomials.exponentOf(all[index], atom);
          return this.label(atom) + (exponent > 1 ? ` ^ ${exponent}` : "");
        });
      if (size !== 1n || factors.length === 0) factors.unshift(String(size));
      return {
        isNegative: numerator < 0n,
        text: factors.join(" * ") + (denominator > 1n ? ` / ${denominator}` : ""),
      };
    });
    const positive = terms.findIndex(({ isNegative }) => !isNegative);
    if (positive > 0) terms.unshift(...terms.splice(positive, 1));
    const text = terms.map(
      ({ isNegative, text }, at) => (isNegative ? (at ? " - " : "-") : at ? " + " : "") + text,
    );
    return (text.join("") || "0") + (all.length > mostTermsShown ? " + …" : "");
  }

  /** `… == …`, with the first error alone on the left where the equation gives its value. */
  equation(zero: Polynomial): string {
    const { ring, algebra } = this.proof.setting;
    const { flags, errorTimes } = algebra.atoms;
    const [error] = ring
      .solvableIn(zero)
      .filter((atom) => flags[atom] === Has.Error)
      .sort((a, b) => errorTimes.get(b) - errorTimes.get(a));
    return error === undefined
      ? `${this.of(ring.monic(zero))} == 0`
      : `${this.label(error)} == ${this.of(ring.solveFor(zero, error))}`;
  }

  label(atom: Atom): string {
    if (!this.labels.has(atom)) this.labels.set(atom, this.newLabel(atom));
    return this.labels.get(atom)!;
  }

  private newLabel(atom: Atom): string {
    const { protocol, algebra, ring } = this.proof.setting;
    const { atoms } = algebra;
    const application = atoms.applications.get(atom);
    if (application?.kind === "inverse") return `inverse(${this.of(application.operand)})`;
    if (application) return `~iszero(${this.of(application.operand)})`;
    if (!atoms.isSymbol(atom)) return `t${this.abbreviated.push(atom)}`;
    const isInput = atom >= protocol.variables.count || protocol.assignedAt[atom] < 0;
    if (isInput && atoms.flags[atom] & (Has.Drawn | Has.Hidden)) this.random.add(atom);
    if (atom < protocol.variables.count) return protocol.variables.format(atom);
    const [origin, second] = atoms.origins.get(atom)?.monomials ?? [];
    const copied =
      second === undefined && origin !== undefined && ring.monomials.isLinear(origin)
        ? ring.monomials.top(origin)
        : -1;
    // A hidden copy differs from its original where that was used as a pad.
    const isSame = copied >= 0 && copied < protocol.variables.count && atoms.flags[atom] === 0;
    return (
      this.proof.labels.get(atom)?.() ?? (isSame ? protocol.variables.format(copied) : `d${++this.draws}`)
    );
  }
}
