import type { Variable } from "../../language/overture/variables.js";
import { type Polynomial, isZero, partOf } from "../../algebra/polynomial.js";
import { type Polynomials, listFunctions, mapFunctions } from "../enumeration/question.js";

type IsUniform = (input: Variable) => boolean;

/** Functions with the same joint distribution, given the event, in fewer inputs. */
export interface Simplified extends Polynomials {
  /** How many of the event's equations are gone. Each holds with probability 1/p. */
  readonly solvedEquations: number;
}

export function substituted(polynomials: Polynomials, input: Variable, value: Polynomial): Polynomials {
  const { ring } = polynomials;
  const replace = (polynomial: Polynomial): Polynomial =>
    ring.substitute(polynomial, (other) => (other === input ? value : undefined));
  return { ring, ...mapFunctions(polynomials, replace) };
}

/** Where c·x + g = 0 with x uniform, x is −g/c and the other inputs are distributed as before. */
function solveEvent(given: Polynomials, isUniform: IsUniform): Simplified {
  const { ring } = given;
  for (let polynomials = given, solvedEquations = 0; ; solvedEquations++) {
    const event = polynomials.event.filter((equation) => !isZero(equation));
    const equation = event.find((candidate) => ring.solvableIn(candidate).some(isUniform));
    if (!equation) return { ...polynomials, event, solvedEquations };
    const input = ring.solvableIn(equation).findLast(isUniform)!;
    polynomials = substituted({ ...polynomials, event }, input, ring.solveFor(equation, input));
  }
}

/**
 * If a function is c·x + g, where x is uniform and in no product anywhere, that function can be an input in the place
 * of x: the change of variables is one to one. So a ciphertext becomes a lone input, and what it hides may drop out.
 */
function absorbPads(given: Polynomials, isUniform: IsUniform): Polynomials {
  const { ring } = given;
  const productsIn = (polynomial: Polynomial): Polynomial =>
    partOf(polynomial, (monomial) => !ring.monomials.isLinear(monomial));
  const absorbed = new Set<Variable>();
  let polynomials = given;
  let functions = listFunctions(polynomials);
  for (let before = -1; before < absorbed.size;) {
    before = absorbed.size;
    const inProducts = new Set(functions.flatMap((row) => [...ring.indeterminatesOf(productsIn(row))]));
    const isPad = (input: Variable): boolean =>
      isUniform(input) && !inProducts.has(input) && !absorbed.has(input);
    // Short ones first, since each is substituted into the others.
    const sizes = functions.map(({ monomials }) => monomials.length);
    for (const index of [...functions.keys()].sort((a, b) => sizes[a] - sizes[b])) {
      const row = functions[index];
      const pad = ring.solvableIn(row).findLast(isPad);
      if (pad === undefined) continue;
      absorbed.add(pad);
      // The row becomes c·x.
      polynomials = substituted(polynomials, pad, ring.add(ring.variable(pad), ring.solveFor(row, pad)));
      functions = listFunctions(polynomials);
    }
  }
  return polynomials;
}

/** Each of its two parts may take so many steps. Undefined if the event takes more. */
export function simplify(
  polynomials: Polynomials,
  isUniform: IsUniform,
  steps: number,
): Simplified | undefined {
  const { budget } = polynomials.ring;
  const conditioned = budget.attempt(() => solveEvent(polynomials, isUniform), steps);
  return (
    conditioned && { ...conditioned, ...budget.attempt(() => absorbPads(conditioned, isUniform), steps) }
  );
}
