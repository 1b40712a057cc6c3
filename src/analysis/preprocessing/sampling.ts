import { type Protocol, inputsOf } from "../../language/overture/protocol.js";
import { TermValues } from "../../language/overture/term-values.js";
import { Op, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { decideWithoutSolver } from "../../solver/solver.js";
import type { Control } from "../../system/control.js";
import { Random } from "../../system/random.js";
import { domainsOf } from "./domains.js";
import { type LinkedGroup, parametrisationGiven, parametrisationOf } from "./preprocessing.js";

export type Values = Map<Variable, bigint>;

/** `impossible`: no values meet the constraints. `not-found`: some may. */
export type Miss = "impossible" | "not-found";

/** Guesses for one group: at most this many, and about this many values in all. */
const guesses = { most: 256, values: 65_536 };

function meets(terms: Terms, { constraints }: LinkedGroup, values: Values): boolean {
  const memory = new TermValues(terms, (variable) => values.get(variable)!);
  return constraints.every((constraint) => memory.holds(constraint));
}

/** Asks algebra for a solution that keeps the first `kept` guessed values. */
function solveKeeping(
  terms: Terms,
  group: LinkedGroup,
  guess: Values,
  kept: number,
  control: Control,
): Values | Miss {
  const pins = [...guess]
    .slice(0, kept)
    .map(([variable, value]) => terms.make(Op.Equal, terms.variable(variable), terms.constant(value)));
  const query = { terms, assumptions: [...pins, ...group.constraints], goal: terms.falsity() };
  const answer = decideWithoutSolver(query, control, kept === 0 ? "full" : "quick");
  if (answer?.status !== "invalid") return answer?.status === "valid" ? "impossible" : "not-found";
  const values = new Map(group.variables.map((variable) => [variable, answer.model.get(variable) ?? 0n]));
  return meets(terms, group, values) ? values : "not-found";
}

/** Guessing is uniform over the solutions. Where they are too rare for it, algebra finds one, which is not. */
function solveGroup(terms: Terms, group: LinkedGroup, random: Random, control: Control): Values | Miss {
  const { variables } = group;
  const domains = domainsOf(terms, group, control);
  if ([...domains.values()].some((domain) => domain.length === 0)) return "impossible";
  const draw = (variable: Variable): [Variable, bigint] => {
    const domain = domains.get(variable);
    return [
      variable,
      domain ? domain[Number(random.below(BigInt(domain.length)))] : random.below(terms.field.order),
    ];
  };
  let guess: Values = new Map();
  for (let left = Math.min(guesses.most, guesses.values / variables.length); left > 0; left--) {
    control.checkpoint();
    guess = new Map(variables.map(draw));
    if (meets(terms, group, guess)) return guess;
  }
  for (const kept of new Set([variables.length - 1, variables.length >> 1])) {
    const solution = kept > 0 ? solveKeeping(terms, group, guess, kept, control) : "not-found";
    if (solution instanceof Map) return solution;
  }
  return solveKeeping(terms, group, guess, 0, control);
}

function fill(
  protocol: Protocol,
  chosen: ReadonlyMap<Variable, bigint>,
  freeValue: () => bigint,
  random: Random,
  control: Control,
): Values | Miss {
  const { terms } = protocol;
  let solved = parametrisationOf(protocol, control);
  if (![...chosen.keys()].every(solved.isUniform)) solved = parametrisationGiven(protocol, chosen, control);
  if (solved.contradictory) return "impossible";
  // Every input draws, so that choosing one does not shift the values of the others.
  const values = new Map(inputsOf(protocol).map((variable) => [variable, freeValue()]));
  for (const [variable, value] of chosen) values.set(variable, value);
  for (const group of solved.groups) {
    const solution = solveGroup(terms, group, random, control);
    if (!(solution instanceof Map)) return solution;
    for (const [variable, value] of solution) values.set(variable, value);
  }
  const memory = new TermValues(terms, (variable) => values.get(variable)!);
  for (const [variable, definition] of solved.definitions) values.set(variable, memory.of(definition));
  return values;
}

/** A value for every input that meets the precondition: the chosen ones, and others drawn from the seed. */
export function drawInputs(
  protocol: Protocol,
  chosen: ReadonlyMap<Variable, bigint>,
  seed: number,
  control: Control,
): Values | Miss {
  const random = new Random(seed);
  return fill(protocol, chosen, () => random.below(protocol.field.order), random, control);
}

/** The same, with 0 for each input that is free to be anything. */
export function completeInputs(
  protocol: Protocol,
  chosen: ReadonlyMap<Variable, bigint>,
  control: Control,
): Values | undefined {
  const values = fill(protocol, chosen, () => 0n, new Random(0), control);
  return values instanceof Map ? values : undefined;
}
