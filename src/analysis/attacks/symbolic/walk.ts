import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, isZero } from "../../../algebra/polynomial.js";
import type { Assignment } from "../../../language/overture/protocol.js";
import type { Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { idealInputsOf } from "../../preprocessing/ideal-inputs.js";
import { type Change, type Site, selection, tamperingOf } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import type { Setting } from "../checking/claims.js";
import type { Symbols } from "../symbols.js";
import { Knowledge, type Observation } from "./knowledge.js";

/** An honest client's output, or the gap between the sides of its assertion, with what the coalition has seen by then. */
export interface Moment {
  readonly index: number;
  readonly value: Polynomial;
  readonly observations: readonly Observation[];
}

export interface Plan {
  /** The inputs that are not symbols. */
  readonly fixed: Setting;
  readonly changes: readonly Change[];
  /** Whether a product of shares plus a pad becomes a symbol, so that shares stay short. */
  readonly isDeep: boolean;
  /** Where an error, a symbol, is added to what is sent. Then secrets are solved for too, as pads are. */
  readonly errors?: ReadonlyMap<Indeterminate, Site>;
}

/** One tampered run, in terms of what the coalition sees. It goes on past assertions that fail. */
export class Walk {
  readonly knowledge: Knowledge;
  /** Those that always pass are left out. */
  readonly checks: Moment[] = [];
  readonly outputs = new Map<Variable, Moment>();
  private readonly memory = new Map<Variable, Polynomial>();

  constructor(
    private readonly arena: Arena,
    private readonly symbols: Symbols,
    private readonly plan: Plan,
  ) {
    const { protocol, corrupt } = arena;
    const { fixed, changes, errors } = plan;
    const secrets = new Set(arena.secrets);
    const rankOf = (symbol: Indeterminate): number | undefined => {
      if (symbol >= protocol.variables.count || arena.holds(symbol)) return undefined;
      // Written in other terms, a bit would no longer be known for one.
      if (symbols.domainOf(symbol)) return undefined;
      return secrets.has(symbol) ? errors && 1 : 0;
    };
    this.knowledge = new Knowledge(symbols, rankOf, errors);
    for (const [input, value] of fixed) this.memory.set(input, symbols.ring.constant(value));
    for (const [input, definition] of symbols.preprocessing.definitions) {
      this.memory.set(input, this.evaluate(definition));
      if (arena.holds(input)) this.knowledge.learn(input, this.memory.get(input)!);
    }
    const { replacements } = tamperingOf(protocol, corrupt, changes);
    protocol.commands.forEach((command, index) => {
      if (command.kind === "assign") this.assign(command, index, replacements.get(command.target));
      else if (command.kind === "assert" && !corrupt.has(command.client)) {
        const gap = this.evaluate(command.condition);
        if (!isZero(gap)) this.checks.push(this.momentOf(index, gap));
      }
    });
  }

  private assign(command: Assignment, index: number, replacement: Term | undefined): void {
    const { arena } = this;
    const { ring } = this.symbols;
    const { target } = command;
    let value = this.evaluate(replacement ?? command.value);
    if (arena.corrupt.has(command.client))
      for (const [error, site] of this.plan.errors ?? [])
        if (site.target === target)
          value = ring.add(
            value,
            this.knowledge.trim(ring.multiply(ring.variable(error), this.weightOf(command, site))),
          );
    this.memory.set(target, value);
    if (arena.receives(command)) this.knowledge.learn(target, value);
    else if (this.plan.isDeep) this.name(command, value);
    if (arena.outputs.has(target)) this.outputs.set(target, this.momentOf(index, value));
  }

  /** A known value takes the place of a known pad, and a hidden one of a hidden pad. */
  private name({ target, client }: Assignment, value: Polynomial): void {
    const { arena, symbols } = this;
    const { variables, assignedAt } = arena.protocol;
    const isKnown = arena.holds(target);
    const isShare = (symbol: Indeterminate): boolean =>
      symbol < variables.count && !idealInputsOf(arena.protocol).has(symbol) && !symbols.domainOf(symbol);
    if (isKnown !== arena.corrupt.has(client) || !symbols.hasProductOf(value, isShare)) return;
    if (isKnown && symbols.mentions(value, (symbol) => symbol < variables.count && !arena.holds(symbol)))
      return;
    this.knowledge.solve(target, value, (symbol) =>
      isShare(symbol) && arena.holds(symbol) === isKnown && assignedAt[symbol] < 0 ? 0 : undefined,
    );
  }

  /** An error in a row counts only if that row is chosen. */
  private weightOf({ transfer }: Assignment, { part }: Site): Polynomial {
    const { terms } = this.arena.protocol;
    const rows = transfer?.options.map((_, position) =>
      terms.constant(position === part?.position ? 1n : 0n),
    );
    return this.evaluate(transfer ? selection(terms, transfer.choices, rows!) : terms.constant(1n));
  }

  private momentOf(index: number, value: Polynomial): Moment {
    return { index, value, observations: this.plan.errors ? this.knowledge.observations : [] };
  }

  private evaluate(term: Term): Polynomial {
    const { memory, knowledge, symbols } = this;
    const valueOf = (variable: Variable): Polynomial => {
      const value = knowledge.normal(memory.get(variable) ?? symbols.ring.variable(variable));
      memory.set(variable, value);
      return value;
    };
    return symbols.evaluate(term, valueOf, knowledge.trim);
  }
}
