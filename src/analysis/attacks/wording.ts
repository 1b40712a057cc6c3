// Searches speak of what the coalition received. People speak of what it computed from that, which is far shorter.
import type { Monomial } from "../../algebra/monomials.js";
import { type Polynomial, coefficientOf, isConstant, isZero } from "../../algebra/polynomial.js";
import { formatTerm } from "../../language/overture/format.js";
import type { Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { type Change, honestTermAt, tamperingOf } from "../runs/changes.js";
import type { Arena } from "./arena.js";
import type { Claim, Setting } from "./checking/claims.js";
import { PolynomialRun } from "./checking/polynomial-run.js";
import { withInversesCancelled } from "./division.js";
import type { Symbols } from "./symbols.js";
import { write, writeEquation, writeSum } from "./writing.js";

const stepsForOne = 300_000;
/** Only the latest of the coalition's values are tried. */
const mostLocals = 300;

/** The values that the coalition works out for itself, as polynomials in its view. */
class Locals {
  private readonly run: PolynomialRun;

  constructor(
    private readonly arena: Arena,
    private readonly symbols: Symbols,
    changes: readonly Change[],
    setting: Setting,
  ) {
    const { replacements } = tamperingOf(arena.protocol, arena.corrupt, changes);
    this.run = PolynomialRun.seen(symbols, setting, replacements, new Set(arena.view));
  }

  expand(term: Term): Polynomial {
    return this.run.of([term])[0];
  }

  /** The same function of the view, with as few terms as it finds, using values from before a command. */
  shorten(polynomial: Polynomial, end: number): Polynomial {
    const { arena, symbols } = this;
    const { ring } = symbols;
    const { commands, terms } = arena.protocol;
    if (polynomial.monomials.length < 2) return polynomial;
    const locals = commands
      .slice(0, end)
      .flatMap((command) =>
        command.kind === "assign" && arena.corrupt.has(command.client) ? command.target : [],
      )
      .filter((local) => arena.holds(local))
      .slice(-mostLocals)
      .reverse()
      .map((local): [Variable, Polynomial] => [local, this.expand(terms.variable(local))]);
    for (let current = polynomial; ;) {
      let best = { saved: 0, next: current };
      for (const [local, value] of locals) {
        if (value.monomials.length <= best.saved + 1) continue;
        for (const factor of this.factorsOf(current, value)) {
          const next = ring.add(current, ring.multiply(factor, ring.subtract(ring.variable(local), value)));
          const saved = current.monomials.length - next.monomials.length;
          if (saved > best.saved) best = { saved, next };
        }
      }
      if (best.saved === 0) return current;
      current = best.next;
    }
  }

  /** Terms by which a multiple of `value` shares two monomials or more with the polynomial. */
  private factorsOf(polynomial: Polynomial, value: Polynomial): Polynomial[] {
    const { ring, budget } = this.symbols;
    const { length } = value.monomials;
    const samples = [...new Set([length - 1, length - 2, length >> 1, 0])];
    const found = new Map<Monomial, Polynomial>();
    budget.spend(polynomial.monomials.length >> 1);
    for (const sample of samples.slice(0, -1)) {
      polynomial.monomials.forEach((monomial, index) => {
        const factor = ring.monomials.divide(monomial, value.monomials[sample]);
        if (factor === undefined || found.has(factor)) return;
        const isShared = (other: number): boolean =>
          other !== sample &&
          coefficientOf(polynomial, ring.monomials.multiply(factor, value.monomials[other])) !== 0n;
        if (samples.some(isShared))
          found.set(
            factor,
            ring.term(factor, ring.divide(polynomial.coefficients[index], value.coefficients[sample])),
          );
      });
    }
    return [...found.values()];
  }
}

/** Either what the protocol prescribes and a shift, or the whole, whichever is shorter. None if it changes nothing. */
function reworded(arena: Arena, symbols: Symbols, earlier: readonly Change[], change: Change): Change[] {
  const { protocol } = arena;
  const { ring } = symbols;
  const locals = new Locals(arena, symbols, earlier, new Map());
  const [end, honest] = [protocol.assignedAt[change.target], honestTermAt(protocol, change)];
  const whole = withInversesCancelled(symbols, locals.expand(change.value));
  const shift = locals.shorten(ring.subtract(whole, locals.expand(honest)), end);
  if (isZero(shift) && change.part?.of !== "choices") return [];
  const shifted = writeSum(symbols, honest, shift);
  const isVariable = !isConstant(locals.expand(honest));
  // A small shift tells the reader more than a value that is a little shorter.
  const costOf = (term: Term): number =>
    formatTerm(protocol, term).length - (term === shifted && isVariable ? 8 : 0);
  const options = [shifted, write(symbols, locals.shorten(whole, end))];
  return [{ ...change, value: options.reduce((best, term) => (costOf(term) < costOf(best) ? term : best)) }];
}

export function plainerChanges(arena: Arena, symbols: Symbols, changes: readonly Change[]): Change[] {
  const plain: Change[] = [];
  for (const change of tamperingOf(arena.protocol, arena.corrupt, changes).changes)
    plain.push(...reworded(arena, symbols, plain, change));
  return plain;
}

/** The same claim in fewer words, if that is not too much work. The checker sees the result. */
export function plainer(arena: Arena, symbols: Symbols, claim: Claim): Claim {
  const { protocol } = arena;
  const reword = (): Claim => {
    const changes = plainerChanges(arena, symbols, claim.changes);
    if (claim.method === "counted") return { ...claim, changes };
    const locals = new Locals(arena, symbols, changes, claim.inputs);
    // A value that is assigned only later may be ⊥, so none is used that comes after a further check.
    const shorten = (term: Term): Polynomial => {
      const last = Math.max(-1, ...protocol.terms.variablesIn(term).map((read) => protocol.assignedAt[read]));
      return locals.shorten(
        withInversesCancelled(symbols, locals.expand(term)),
        arena.checks.find((check) => check > last) ?? Infinity,
      );
    };
    if (claim.kind === "leak" && "equation" in claim.event)
      return {
        ...claim,
        changes,
        event: { equation: writeEquation(symbols, shorten(claim.event.equation)) },
      };
    if (claim.kind !== "too-much") return { ...claim, changes };
    const guesses = [...claim.guesses].map(
      ([subject, guess]) => [subject, write(symbols, shorten(guess))] as const,
    );
    return { ...claim, changes, guesses: new Map(guesses) };
  };
  return symbols.budget.attempt(reword, Math.min(stepsForOne, symbols.budget.remaining / 2)) ?? claim;
}
