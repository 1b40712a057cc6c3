// Given one lie, works out the others that get it past the checks.
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import { type Polynomial, isZero, one, zero } from "../../../algebra/polynomial.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { type Change, type Site, honestTermAt, isSameSite } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import type { Setting } from "../checking/claims.js";
import type { Symbols } from "../symbols.js";
import { CausalSystem, type Row, constant } from "./causal-system.js";
import { type Moment, Walk } from "./walk.js";

/** An honest output, and the value to give it. */
export interface Goal {
  readonly output: Variable;
  readonly value: bigint;
}

export interface Aim {
  /** These are not to be changed further, or the lie would be taken back. */
  readonly kept: readonly Site[];
  /** One more lie, solved for along with the rest: 1 is added here. */
  readonly bumped?: Site;
  readonly goal?: Goal;
}

/** One step of Newton's method: it takes the checks as linear in the errors, and solves them exactly. */
export class Repair {
  private readonly sites: readonly Site[];
  private readonly errors = new Map<Indeterminate, Site>();
  private honestWalk: Walk | undefined;

  /** `guess` has the secrets to bet on, where a check cannot be passed for all. */
  constructor(
    private readonly arena: Arena,
    private readonly symbols: Symbols,
    sites: readonly Site[],
    private readonly fixed: Setting,
    private readonly guess: Setting,
  ) {
    const { assignedAt } = arena.protocol;
    this.sites = sites
      .filter(({ part }) => part?.of !== "choices")
      .sort((first, second) => assignedAt[first.target] - assignedAt[second.target]);
    for (const site of this.sites) this.errors.set(symbols.fresh(), site);
  }

  /** The changes that pass as many checks as they can, in order. Undefined if no more are needed, or none help. */
  step(changes: readonly Change[], aim: Aim): Change[] | undefined {
    const { arena, symbols, sites, fixed, errors } = this;
    const { ring } = symbols;
    const { assignedAt, variables } = arena.protocol;
    const plan = { fixed, changes, errors };
    const walk =
      changes.length > 0
        ? new Walk(arena, symbols, plan)
        : (this.honestWalk ??= new Walk(arena, symbols, plan));
    const system = new CausalSystem(
      symbols,
      (symbol, unknown) =>
        symbol < variables.count &&
        arena.holds(symbol) &&
        (unknown >= sites.length || assignedAt[symbol] < assignedAt[sites[unknown].target]),
    );
    let multipliers = sites.length;
    // To be 0 in every run, it need only be a combination of the relations between the view and the hidden values.
    const rowOf = ({ value, observations }: Moment): Row => {
      const row = this.linear(value, aim);
      for (const { variable, value: seen } of observations) {
        const relation = ring.subtract(this.linear(seen, aim).get(constant) ?? zero, ring.variable(variable));
        if (symbols.mentions(relation, (symbol) => !arena.holds(symbol))) row.set(multipliers++, relation);
      }
      return row;
    };
    const end = aim.goal && walk.outputs.get(aim.goal.output)!;
    if (
      end &&
      !system.add(rowOf({ ...end, value: ring.subtract(end.value, ring.constant(aim.goal!.value)) }))
    )
      return undefined;
    for (const check of walk.checks) {
      if (end && check.index > end.index) break;
      if (system.add(rowOf(check))) continue;
      if (end) return undefined;
      system.add(rowOf({ ...check, value: symbols.withValues(check.value, this.guess) }));
      break;
    }
    const solution = system.solve(sites.length);
    if (solution.size === 0) return undefined;
    const start = aim.bumped ? this.withError(changes, aim.bumped, one) : [...changes];
    return [...solution].reduce((all, [unknown, error]) => this.withError(all, sites[unknown], error), start);
  }

  withError(changes: readonly Change[], site: Site, error: Polynomial): Change[] {
    const { protocol } = this.arena;
    const sent = changes.find((change) => isSameSite(change, site))?.value ?? honestTermAt(protocol, site);
    return [
      ...changes.filter((change) => !isSameSite(change, site)),
      { ...site, value: this.sum(sent, error) },
    ];
  }

  /** As short as it can be written: in `x + (y − x)`, x goes. */
  private sum(term: Term, error: Polynomial): Term {
    const { symbols } = this;
    const { ring } = symbols;
    const { terms } = symbols.protocol;
    const whole = ring.add(
      symbols.evaluate(term, (variable) => ring.variable(variable)),
      error,
    );
    if (whole.monomials.length <= error.monomials.length) return symbols.termOf(whole);
    const isNegative = error.coefficients.every((coefficient) => 2n * coefficient > ring.field.order);
    return isNegative
      ? terms.make(Op.Subtract, term, symbols.termOf(ring.negate(error)))
      : terms.make(Op.Add, term, symbols.termOf(error));
  }

  private linear(polynomial: Polynomial, { kept, bumped }: Aim): Map<number, Polynomial> {
    const { symbols, errors, sites } = this;
    const { ring } = symbols;
    const row = new Map<number, Polynomial>();
    for (const [monomial, coefficient] of symbols.split(polynomial, (symbol) => errors.has(symbol))) {
      const site = monomial === unit ? undefined : errors.get(ring.monomials.top(monomial))!;
      if (!site || site === bumped) row.set(constant, ring.add(row.get(constant) ?? zero, coefficient));
      else if (!kept.includes(site)) row.set(sites.indexOf(site), coefficient);
    }
    if (isZero(row.get(constant) ?? one)) row.delete(constant);
    return row;
  }
}
