import { formatTerm } from "../../../language/overture/format.js";
import { Terms } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { termOf } from "../../../algebra/expansion.js";

import { type Indeterminate, type Monomial, unit } from "../../../algebra/monomials.js";
import { type Polynomial, partOf } from "../../../algebra/polynomial.js";
import { Role } from "../question.js";
import type { LeakingCombination } from "../results.js";
import { Flat } from "./flat.js";
import type { Rows } from "./rows.js";
import { valueIn } from "./runs.js";
import type { Finding } from "./search.js";

const mostVariablesListed = 100;

/** `seen == secret` in every run. Each term of `secret` is constant, or has one of the question's secrets. */
export interface Combination {
  readonly seen: Polynomial;
  readonly secret: Polynomial;
}

/** A sum of the witness's view and the given values that has only secrets in it, and tells the two runs apart. */
export function combinationIn(rows: Rows, { view, runs }: Finding): Combination | undefined {
  const { ring, question } = rows;
  const { roles, protocol } = question;
  const { kinds } = protocol.variables;
  const symbolsOf = (monomial: Monomial): Indeterminate[] => ring.monomials.indeterminatesOf(monomial);
  const isHonest = (symbol: Indeterminate): boolean => roles[symbol] === Role.HonestSecret;
  const isSecret = (symbol: Indeterminate): boolean =>
    isHonest(symbol) ||
    roles[symbol] === Role.Given ||
    (kinds[symbol] === "secret" && roles[symbol] === Role.Seen);

  // Alone, the coalition's own secret is solved for like its tape: the precondition may tie it to an honest one.
  const isRandom = (monomial: Monomial): boolean =>
    !symbolsOf(monomial).every(isSecret) ||
    (ring.monomials.isLinear(monomial) && roles[ring.monomials.top(monomial)] === Role.Seen);

  const flat = new Flat(rows);
  const variables = [...rows.given, ...rows.guarded, ...view];
  const linked = variables.flatMap((variable) => [...ring.indeterminatesOf(rows.of(variable))]);
  const equations = [
    ...rows.constraintsOn(linked).equations.map((equation) => flat.of(equation)),
    ...variables.map((variable) =>
      flat.ring.subtract(flat.of(rows.of(variable)), flat.ring.variable(variable)),
    ),
  ];
  for (const [index, equation] of equations.entries()) {
    const reduced = flat.elimination.reduce(equation);
    const random = flat.pivotIn(reduced, isRandom);
    if (random !== undefined) flat.elimination.solve(reduced, random);
    if (random !== undefined || index < equations.length - view.length) continue;
    const whole = flat.restore(reduced);
    const isSecretSide = (monomial: Monomial): boolean =>
      monomial === unit || symbolsOf(monomial).some(isHonest);
    const secret = partOf(whole, isSecretSide);
    const [first, second] = runs.map((run) => ring.evaluate(secret, (symbol) => valueIn(run, symbol)));
    if (first !== second) return { secret, seen: ring.subtract(secret, whole) };
  }
  return undefined;
}

/** As source text, with the first secret added once. */
export function describe({ ring, question }: Rows, { seen, secret }: Combination): LeakingCombination {
  const { field, variables } = question.protocol;
  const firstIn = (monomial: Monomial): Variable =>
    ring.monomials.indeterminatesOf(monomial).at(-1) ?? Infinity;
  const inOrder = ({ monomials }: Polynomial): number[] =>
    [...monomials.keys()].sort((a, b) => firstIn(monomials[a]) - firstIn(monomials[b]) || a - b);
  const scale = field.invert(secret.coefficients[inOrder(secret)[0]]);
  const terms = new Terms(field);
  function write(side: Polynomial): string {
    const { monomials, coefficients } = ring.scale(side, scale);
    // Added terms first, and the constant last.
    const place = (index: number): number =>
      monomials[index] === unit ? 2 : Number(2n * coefficients[index] > field.order);
    const order = inOrder(side).sort((a, b) => place(a) - place(b));
    const sorted = {
      monomials: order.map((at) => monomials[at]),
      coefficients: order.map((at) => coefficients[at]),
    };
    return formatTerm({ terms, variables }, termOf(ring, terms, sorted));
  }
  const listed = [...ring.indeterminatesOf(seen)].sort((a, b) => a - b).slice(0, mostVariablesListed);
  return {
    seen: write(seen),
    equals: write(secret),
    variables: listed.map((variable) => variables.format(variable)),
  };
}
