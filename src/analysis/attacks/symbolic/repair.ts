// Given one lie, works out the others that get it past the checks.
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import { type Polynomial, isZero, one, zero } from "../../../algebra/polynomial.js";
import { Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { type Change, type Site, honestTermAt, isSameSite } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import type { Setting } from "../checking/claims.js";
import type { Symbols } from "../symbols.js";
import { write } from "../writing.js";
import { CausalSystem, constant } from "./causal-system.js";
import type { Scene } from "./scene.js";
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

const mostDetours = 4;

/** One step of Newton's method: it takes the checks as linear in the errors, and solves them exactly. */
export class Repair {
  private readonly sites: readonly Site[];
  private readonly errors = new Map<Indeterminate, Site>();
  private honestWalk: Walk | undefined;

  private readonly arena: Arena;
  private readonly symbols: Symbols;

  constructor(
    private readonly scene: Scene,
    sites: readonly Site[],
    private readonly fixed: Setting,
  ) {
    const { arena, symbols } = scene;
    [this.arena, this.symbols] = [arena, symbols];
    const { assignedAt } = arena.protocol;
    this.sites = sites
      .filter(({ part }) => part?.of !== "choices")
      .sort((first, second) => assignedAt[first.target] - assignedAt[second.target]);
    for (const site of this.sites) this.errors.set(symbols.fresh(), site);
  }

  /** The changes that pass as many checks as they can, in order. Undefined if no more are needed, or none help. */
  step(changes: readonly Change[], aim: Aim): Change[] | undefined {
    const { arena, symbols, sites, fixed, errors } = this;
    const plan = { fixed, changes, errors, isDeep: this.scene.isDeep };
    const walk =
      changes.length > 0
        ? new Walk(arena, symbols, plan)
        : (this.honestWalk ??= new Walk(arena, symbols, plan));
    let best = this.solve(walk, aim);
    // An inverse can often be avoided by covering up somewhere else.
    for (let { kept } = aim, solution = best, turn = 0; solution && turn < mostDetours; turn++) {
      const divides = [...solution.errors].findLast(([, error]) =>
        [...symbols.ring.indeterminatesOf(error)].some((symbol) => symbols.opaque.has(symbol)),
      );
      if (!divides) {
        if (solution.passed === best!.passed) best = solution;
        break;
      }
      kept = [...kept, sites[divides[0]]];
      solution = this.solve(walk, { ...aim, kept });
    }
    if (!best || best.errors.size === 0) return undefined;
    const start = aim.bumped ? this.withError(changes, aim.bumped, one) : [...changes];
    return [...best.errors].reduce(
      (all, [unknown, error]) => this.withError(all, sites[unknown], error),
      start,
    );
  }

  withError(changes: readonly Change[], site: Site, error: Polynomial): Change[] {
    const { protocol } = this.arena;
    const sent = changes.find((change) => isSameSite(change, site))?.value ?? honestTermAt(protocol, site);
    const value = protocol.terms.make(Op.Add, sent, write(this.symbols, error));
    return [...changes.filter((change) => !isSameSite(change, site)), { ...site, value }];
  }

  /** `errors` is by index into `sites`. Undefined if the goal is out of reach. */
  private solve(walk: Walk, aim: Aim): { errors: Map<number, Polynomial>; passed: number } | undefined {
    const { arena, symbols, sites, scene } = this;
    const { ring } = symbols;
    const { assignedAt, variables } = arena.protocol;
    const system = new CausalSystem(
      symbols,
      (symbol, unknown) =>
        symbol < variables.count &&
        arena.holds(symbol) &&
        (unknown >= sites.length || assignedAt[symbol] < assignedAt[sites[unknown].target]),
    );
    let multipliers = sites.length;
    // To be 0 in every run, it need only be a combination of the relations between the view and the hidden values.
    const add = (value: Polynomial, { observations }: Moment): boolean => {
      const row = this.linear(value, aim);
      for (const { variable, value: seen } of observations) {
        const relation = ring.subtract(this.linear(seen, aim).get(constant) ?? zero, ring.variable(variable));
        if (symbols.mentions(relation, (symbol) => !arena.holds(symbol))) row.set(multipliers++, relation);
      }
      return system.add(row);
    };
    const end = aim.goal && walk.outputs.get(aim.goal.output)!;
    if (end && !add(ring.subtract(end.value, ring.constant(aim.goal!.value)), end)) return undefined;
    let passed = 0;
    for (const check of walk.checks) {
      if (end && check.index > end.index) break;
      const bet = scene.betOn(check.value);
      if (add(check.value, check) || (bet !== check.value && add(bet, check))) passed++;
      else if (end) return undefined;
      else {
        // If it can be passed for one value of the secrets, whether it is passed tells of them.
        const guess = symbols.withValues(bet, scene.base.secrets);
        if (guess !== bet && add(guess, check)) passed++;
        break;
      }
    }
    return { errors: system.solve(sites.length), passed };
  }

  private linear(polynomial: Polynomial, { kept, bumped }: Aim): Map<number, Polynomial> {
    const { symbols, errors, sites } = this;
    const { ring } = symbols;
    const row = new Map<number, Polynomial>();
    for (const [monomial, coefficient] of symbols.ring.coefficientsOver(polynomial, (symbol) =>
      errors.has(symbol),
    )) {
      const site = monomial === unit ? undefined : errors.get(ring.monomials.top(monomial))!;
      if (!site || site === bumped) row.set(constant, ring.add(row.get(constant) ?? zero, coefficient));
      else if (!kept.includes(site)) row.set(sites.indexOf(site), coefficient);
    }
    if (isZero(row.get(constant) ?? one)) row.delete(constant);
    return row;
  }
}
