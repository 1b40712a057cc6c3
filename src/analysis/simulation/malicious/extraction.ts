// Rule 4: guesses at the inputs that the simulator gives the ideal. The walk verifies each, so a bad one only loses a proof.
import { Elimination } from "../../../algebra/linear.js";
import { type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, constantTermOf, isConstant, partOf, zero } from "../../../algebra/polynomial.js";
import { type Variable, noClient } from "../../../language/overture/variables.js";
import { type Atom, Has } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import type { Sent } from "./errors.js";

/** What is added to each of the coalition's inputs. */
export type Shifts = (input: Variable) => Polynomial;

/** Makes the shifts of one walk. `sent` grows as the walk goes on. */
export type Extraction = (setting: Setting, sent: readonly Sent[]) => Shifts;

export const unchanged: Extraction = () => () => zero;

export function always(value: bigint): Extraction {
  return ({ ring, values }) =>
    (input) =>
      ring.subtract(ring.constant(value), values.of(input));
}

/** The inputs with which, on some tape, the coalition's code would have sent what it has sent so far. */
export const fromMessages: Extraction = (setting, sent) => {
  const { protocol, ring, algebra, fixed, values } = setting;
  const { monomials } = ring;
  const { kinds, owners } = protocol.variables;
  const { flags } = algebra.atoms;
  const isInput = (atom: Atom): boolean => fixed.has(atom) && flags[atom] === 0 && owners[atom] !== noClient;
  const isTape = (atom: Atom): boolean => kinds[atom] === "random" && algebra.atoms.drawTimes.get(atom) < 0;
  const isChosen = (monomial: Monomial): boolean =>
    monomials.isLinear(monomial) && (isInput(monomials.top(monomial)) || isTape(monomials.top(monomial)));
  // Here an input or a value of the tape stands for its shift.
  const shifts = new Elimination(ring);
  const differences = new Map<Atom, Polynomial>();
  let count = 0;
  return (input) => {
    const chosen = partOf(values.of(input), isChosen);
    const isOpen = (): boolean =>
      [...ring.indeterminatesOf(chosen)].some((atom) => !shifts.solutionFor(atom));
    while (count < sent.length && isOpen()) {
      const { honest, error, isReplaced } = sent[count++];
      const equation = shifts.reduce(ring.subtract(partOf(honest, isChosen), ring.variable(error)));
      const unknowns = ring.solvableIn(equation);
      const unknown = unknowns.find(isTape) ?? unknowns.find(isInput);
      if (unknown !== undefined) shifts.solve(equation, unknown);
      differences.set(error, ring.subtract(ring.variable(error), isReplaced ? honest : zero));
    }
    return ring.substitute(shifts.reduce(chosen), (atom) => differences.get(atom) ?? zero);
  };
};

/** An output, in a walk that went on past every obstacle. Both are multiplied out. */
export interface Discrepancy {
  readonly real: Polynomial;
  readonly ideal: Polynomial;
  /** The coalition may compute what it likes, so of its own outputs only the terms with secrets count. */
  readonly isOwn: boolean;
}

function derivative({ ring }: Setting, polynomial: Polynomial, input: Variable): Polynomial {
  const { monomials, field } = ring;
  const having = partOf(polynomial, (monomial) => monomials.exponentOf(monomial, input) > 0);
  return ring.collect(
    having.monomials.map((monomial) => monomials.divide(monomial, monomials.of(input))!),
    having.coefficients.map((coefficient, index) =>
      field.reduce(coefficient * BigInt(monomials.exponentOf(having.monomials[index], input))),
    ),
  );
}

/**
 * One step of Newton's method: the shifts that explain how the outputs differ from the ideal's, term by term in the
 * secrets, the highest degree first. With `inInputs`, a shift may depend on the coalition's inputs.
 */
export function fromOutputs(
  setting: Setting,
  discrepancies: readonly Discrepancy[],
  inputs: readonly Variable[],
  inInputs: boolean,
): Map<Variable, Polynomial> {
  const { ring, algebra, protocol } = setting;
  const { atoms } = algebra;
  const own = new Set(inputs);
  // The unknowns get numbers of their own, since the inputs may occur in the equations.
  const unknowns = inputs.map(() => atoms.symbol(Has.Nothing));
  const isVaried = (atom: Atom): boolean =>
    (atoms.flags[atom] & Has.Secret) !== 0 || (!inInputs && own.has(atom));
  const matters = (monomial: Monomial): boolean => {
    const flags = atoms.inMonomial(monomial);
    return !(flags & (Has.Coin | Has.Hidden)) && (flags & (Has.Drawn | Has.Error)) !== Has.Drawn;
  };
  const equations: { degree: number; polynomial: Polynomial }[] = [];
  for (const { real, ideal, isOwn } of discrepancies) {
    const slopes = inputs.map((input) => ring.coefficientsOver(derivative(setting, ideal, input), isVaried));
    const gaps = ring.coefficientsOver(partOf(ring.subtract(real, ideal), matters), isVaried);
    for (const key of new Set(slopes.flatMap((slope) => [...slope.keys()]))) {
      const row = slopes.map((slope) => slope.get(key) ?? zero);
      const flags = atoms.inMonomial(key);
      if (flags & Has.Coin || (isOwn && !(flags & Has.Secret)) || !row.every(isConstant)) continue;
      const left = row.map((slope, index) =>
        ring.scale(ring.variable(unknowns[index]), constantTermOf(slope)),
      );
      const degree = key === unit ? 0 : ring.monomials.indeterminatesOf(key).length;
      equations.push({ degree, polynomial: ring.subtract(ring.sum(left), gaps.get(key) ?? zero) });
    }
  }
  const shifts = new Elimination(ring);
  for (const { polynomial } of equations.sort((a, b) => b.degree - a.degree)) {
    const equation = shifts.reduce(polynomial);
    const unknown = ring
      .solvableIn(equation)
      .find((atom) => atom >= protocol.variables.count && unknowns.includes(atom));
    if (unknown !== undefined) shifts.solve(equation, unknown);
  }
  const solved = (unknown: Atom): Polynomial =>
    ring.substitute(shifts.reduce(ring.variable(unknown)), (atom) =>
      unknowns.includes(atom) ? zero : undefined,
    );
  return new Map(inputs.map((input, index) => [input, solved(unknowns[index])]));
}
