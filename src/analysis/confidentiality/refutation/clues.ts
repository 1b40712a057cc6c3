// What the view of one run says about the secrets, which are left as parameters.
import type { Variable } from "../../../language/overture/variables.js";
import { Elimination } from "../../../algebra/linear.js";
import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, isConstant, keyOf, one, zero } from "../../../algebra/polynomial.js";
import { Role } from "../question.js";
import type { Rows } from "./rows.js";
import type { Run } from "./runs.js";
import { Specialisation } from "./specialisation.js";
import { type Leftover, System } from "./system.js";

const mostUnsolved = 3;

/** A polynomial in the parameters that is 0 in every run with this view, and that what is given does not make 0. */
export interface Clue {
  readonly polynomial: Polynomial;
  /** The part of the view that says so. */
  view(): Variable[];
}

export interface Clues {
  /** The simplest first. */
  readonly equations: readonly Clue[];
  /** Polynomials in the parameters whose roots are special: the precondition rules the view out, or a mask drops out. */
  readonly boundaries: readonly Polynomial[];
  /** What could not be solved. It may be likelier under some secrets than under others. */
  readonly unsolved: readonly Polynomial[];
}

/** The inputs and guarded variables in some polynomials, inside names too, ascending. */
export function variablesWithin(
  { ring, expansions, question }: Rows,
  polynomials: readonly Polynomial[],
): Variable[] {
  const found = new Set(polynomials.flatMap((polynomial) => [...ring.indeterminatesOf(polynomial)]));
  for (const symbol of found) {
    if (!expansions.isPlainName(symbol)) continue;
    const definition = expansions.definitionOf(symbol)!;
    ring.budget.spend(definition.monomials.length);
    for (const inside of expansions.ring.indeterminatesOf(definition)) found.add(inside);
  }
  return [...found].filter((symbol) => symbol < question.roles.length).sort((a, b) => a - b);
}

/** In which order rows are solved. Program order keeps a circuit sparse, but can tangle a linear leak in a product. */
export type Order = "program" | "linear-first";

function solved(
  rows: Rows,
  run: Run,
  fixed: Specialisation,
  seen: readonly Variable[],
  order: Order,
): System {
  const { ring, question, times } = rows;
  const system = new System(ring, (symbol) => (rows.isParameter(symbol) ? undefined : rows.costOf(symbol)));
  const linked = new Set<Indeterminate>();
  const isLate = (variable: Variable): number =>
    Number(order !== "program" && !rows.isLinear(rows.of(variable)));
  const all = [...rows.given, ...rows.guarded, ...seen];
  for (const variable of all.sort((a, b) => isLate(a) - isLate(b) || times[a] - times[b])) {
    const role = question.roles[variable];
    const value = role === Role.HonestSecret ? ring.variable(variable) : ring.constant(run.memory[variable]);
    for (const symbol of ring.indeterminatesOf(rows.of(variable))) linked.add(symbol);
    system.add(ring.subtract(fixed.of(rows.of(variable)), value), role === Role.Seen ? variable : undefined);
  }
  const { equations, others } = rows.constraintsOn([...linked, ...question.secrets]);
  for (const equation of equations) system.add(fixed.of(equation));
  for (const { atoms, holds } of others)
    system.require({ atoms: atoms.map((atom) => fixed.of(atom)), holds });
  return system.settle();
}

/** The polynomial in the parameters by which the first unknown in an equation is multiplied, unless it is constant. */
function coefficientIn(rows: Rows, equation: Polynomial): Polynomial[] {
  const { ring } = rows;
  const unknowns = [...ring.indeterminatesOf(equation)].filter((symbol) => !rows.isParameter(symbol));
  const at = (value: Polynomial): Polynomial =>
    ring.substitute(equation, (symbol) =>
      rows.isParameter(symbol) ? undefined : symbol === unknowns[0] ? value : one,
    );
  const coefficient = ring.subtract(at(one), at(zero));
  return isConstant(coefficient) ? [] : [coefficient];
}

export function cluesOf(rows: Rows, run: Run, order: Order): Clues {
  const { ring, expansions, question } = rows;
  const fixed = new Specialisation(expansions, ring, (symbol) =>
    question.roles[symbol] === Role.Given ? run.memory[symbol] : "kept",
  );
  const [without, withView] = [[], rows.seen].map((seen) => solved(rows, run, fixed, seen, order));
  // An honest output that the secrets determine is solved for first, so that the secrets get the blame.
  const rank = (symbol: Indeterminate): number => symbol + (rows.guarded.includes(symbol) ? 2 ** 31 : 0);
  const allowed = new Elimination(ring);
  const met = new Set<string>();
  for (const { polynomial } of without.residues) {
    const reduced = allowed.reduce(polynomial);
    const [unknown] = ring.solvableIn(reduced).sort((a, b) => rank(b) - rank(a));
    if (unknown === undefined) met.add(keyOf(ring.monic(reduced)));
    else allowed.solve(reduced, unknown);
  }
  // A linear leak is the easiest to read.
  const cost = ({ source, polynomial }: Leftover): number =>
    polynomial.monomials.length + (source !== undefined && rows.isLinear(rows.of(source)) ? 0 : 2 ** 30);
  const residues = withView.residues
    .map((residue) => ({ residue, cost: cost(residue) }))
    .sort((a, b) => a.cost - b.cost);
  const equations = residues.flatMap(({ residue }): Clue[] => {
    const reduced = allowed.reduce(residue.polynomial);
    const key = keyOf(ring.monic(reduced));
    if (isConstant(reduced) || met.has(key)) return [];
    met.add(key);
    const [before, after] = [residue.polynomial, reduced].map((form) => ring.indeterminatesOf(form).size);
    return [
      { polynomial: after < before ? reduced : residue.polynomial, view: () => withView.sourcesOf(residue) },
    ];
  });
  const unsolved = withView.stuck.map(({ polynomial }) => polynomial);
  return {
    equations,
    boundaries: [
      ...withView.decidedAtoms(),
      ...unsolved.slice(0, mostUnsolved).flatMap((equation) => coefficientIn(rows, equation)),
    ],
    unsolved,
  };
}
