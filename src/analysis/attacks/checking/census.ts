// Every run of a small protocol, and every answer of its ideal.
import { interpret } from "../../../language/overture/interpreter.js";
import { type Protocol, inputsOf } from "../../../language/overture/protocol.js";
import { TermValues } from "../../../language/overture/term-values.js";
import type { Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { domainsOf } from "../../preprocessing/domains.js";
import { idealInputsOf } from "../../preprocessing/ideal-inputs.js";
import { type LinkedGroup, preprocessingOf } from "../../preprocessing/preprocessing.js";
import type { Arena } from "../arena.js";
import type { Setting } from "./claims.js";

/** By variable: a value for each input. */
export type World = readonly bigint[];

/** One of equally likely things that the ideal does. */
export interface Outcome {
  /** The same text for the same answers. */
  readonly answers: string;
  /** By variable: the honest outputs, and the secrets. */
  readonly results: ReadonlyMap<Variable, bigint>;
}

/** Runs times terms. */
const mostWork = 600_000;

function* valuations(domains: ReadonlyMap<Variable, readonly bigint[]>, start: World): Generator<bigint[]> {
  const count = [...domains.values()].reduce((product, domain) => product * domain.length, 1);
  for (let number = 0; number < count; number++) {
    const world = [...start];
    let rest = number;
    for (const [variable, domain] of domains) {
      world[variable] = domain[rest % domain.length];
      rest = Math.floor(rest / domain.length);
    }
    yield world;
  }
}

function settingIn(world: World, variables: readonly Variable[]): Setting {
  return new Map(variables.map((variable) => [variable, world[variable]]));
}

export class Census {
  /** The values of the coalition's inputs that some run has. */
  readonly ownChoices: Setting[] = [];
  /** By the ideal's inputs. `isAllowed` is false where those break a constraint among themselves. */
  private readonly table = new Map<string, { isAllowed: boolean; worlds: World[] }>();
  private readonly allowed = new Map<string, Setting[]>();
  private readonly outcomes = new Map<string, Outcome[] | undefined>();

  /** Undefined if the runs are too many. */
  static of(arena: Arena, share = 1): Census | undefined {
    const { protocol, control } = arena;
    const { variables, commands, terms } = protocol;
    const { definitions } = preprocessingOf(protocol, control);
    const free = inputsOf(protocol).filter((input) => !definitions.has(input));
    const coins = [...variables.kinds.keys()].filter((variable) => variables.kinds[variable] === "coin");
    if (free.length + coins.length > Math.log2(mostWork)) return undefined;
    const domains = domainsIn(protocol, [...free, ...coins], control);
    const roots = commands.flatMap((command) => ("value" in command ? command.value : command.condition));
    const runs = [...(domains?.values() ?? [])].reduce((product, domain) => product * domain.length, 1);
    if (!domains || runs * (20 + terms.reachable(roots).length) > share * mostWork) return undefined;
    const only = (some: Variable[]): typeof domains =>
      new Map(some.map((each) => [each, domains.get(each)!]));
    return new Census(arena, only(free), only(coins));
  }

  private constructor(
    private readonly arena: Arena,
    domains: ReadonlyMap<Variable, readonly bigint[]>,
    private readonly coins: ReadonlyMap<Variable, readonly bigint[]>,
  ) {
    const { protocol, own, secrets, control } = arena;
    const { definitions, groups, contradictory } = preprocessingOf(protocol, control);
    const idealInputs = idealInputsOf(protocol);
    const isAmongInputs = (group: LinkedGroup): boolean =>
      group.variables.every((each) => idealInputs.has(each));
    for (const world of contradictory ? [] : valuations(domains, [])) {
      control.checkpoint();
      const values = new TermValues(protocol.terms, (input) => world[input]);
      for (const [input, definition] of definitions) world[input] = values.of(definition);
      const broken = groups.filter(({ constraints }) => !constraints.every((each) => values.holds(each)));
      if (!broken.every(isAmongInputs)) continue;
      const [inputs, hidden] = [settingIn(world, own), settingIn(world, secrets)];
      const key = this.keyOf(inputs, hidden);
      if (!this.table.has(key)) {
        this.table.set(key, { isAllowed: broken.length === 0, worlds: [] });
        if (broken.length === 0) this.allow(inputs, hidden);
      }
      this.table.get(key)!.worlds.push(world);
    }
  }

  /** The honest secrets that meet the precondition with these inputs of the coalition. */
  casesWith(inputs: Setting): readonly Setting[] {
    return this.allowed.get(this.keyOf(inputs, new Map())) ?? [];
  }

  /** Equally likely. None if the precondition is broken. */
  worldsOf(inputs: Setting, secrets: Setting): World[] {
    const entry = this.table.get(this.keyOf(inputs, secrets));
    const fits = (world: World): boolean => [...inputs].every(([input, value]) => world[input] === value);
    return entry?.isAllowed ? entry.worlds.filter(fits) : [];
  }

  /**
   * For each choice of inputs that the simulator has, when the coalition's are really `real`. Undefined if honest
   * behaviour means nothing for one of them beside these secrets.
   */
  idealOn(real: Setting, secrets: Setting): Outcome[][] | undefined {
    const given = [...this.arena.publicPart(real)];
    const choices = this.ownChoices.filter((inputs) =>
      given.every(([input, value]) => inputs.get(input) === value),
    );
    const all = choices.map((inputs) => {
      const key = this.keyOf(inputs, secrets);
      if (!this.outcomes.has(key)) this.outcomes.set(key, this.outcomesOf(inputs, secrets));
      return this.outcomes.get(key);
    });
    return all.every((outcomes) => outcomes !== undefined) ? all : undefined;
  }

  private outcomesOf(inputs: Setting, secrets: Setting): Outcome[] | undefined {
    const { protocol, answers, outputs, control } = this.arena;
    const outcomeIn = (valueOf: (term: Term) => bigint): Outcome => ({
      answers: answers.map(valueOf).join(),
      results: new Map([
        ...secrets,
        ...[...outputs].map(([output, term]) => [output, valueOf(term)] as const),
      ]),
    });
    control.checkpoint();
    if (protocol.ideal) {
      const start: bigint[] = [];
      for (const [input, value] of [...inputs, ...secrets]) start[input] = value;
      return [...valuations(this.coins, start)].map((world) => {
        const values = new TermValues(protocol.terms, (input) => world[input]);
        return outcomeIn((term) => values.of(term));
      });
    }
    // With every assertion skipped, a run gives all that its honest behaviour depends on.
    const unchecked = { corrupt: new Set(this.asserting), replacements: new Map() };
    return this.table.get(this.keyOf(inputs, secrets))?.worlds.map((world) => {
      const { values } = interpret(protocol, (input) => world[input], unchecked);
      return outcomeIn((term) => values.of(term));
    });
  }

  private get asserting(): number[] {
    return this.arena.protocol.commands.flatMap((command) =>
      command.kind === "assert" ? command.client : [],
    );
  }

  private allow(inputs: Setting, secrets: Setting): void {
    const key = this.keyOf(inputs, new Map());
    if (!this.allowed.has(key)) {
      this.allowed.set(key, []);
      this.ownChoices.push(inputs);
    }
    this.allowed.get(key)!.push(secrets);
  }

  private keyOf(inputs: Setting, secrets: Setting): string {
    const { own, secrets: hidden } = this.arena;
    return `${own.map((input) => inputs.get(input))};${hidden.map((secret) => secrets.get(secret))}`;
  }
}

const largestField = 1_024n;

function domainsIn(
  protocol: Protocol,
  variables: readonly Variable[],
  control: Control,
): Map<Variable, readonly bigint[]> | undefined {
  const { terms, field } = protocol;
  const { groupOf } = preprocessingOf(protocol, control);
  const whole =
    field.order > largestField ? undefined : Array.from({ length: Number(field.order) }, (_, n) => BigInt(n));
  const domains = new Map<Variable, readonly bigint[]>();
  for (const variable of variables) {
    const group = groupOf(variable);
    const domain = (group && domainsOf(terms, group, control).get(variable)) ?? whole;
    if (!domain) return undefined;
    domains.set(variable, domain);
  }
  return domains;
}
