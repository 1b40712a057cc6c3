import type { Variable } from "../../../language/overture/variables.js";
import { Budget } from "../../../algebra/budget.js";
import { PolynomialRing } from "../../../algebra/polynomial.js";
import type { Control } from "../../../system/control.js";
import { formsOf } from "../forms.js";
import { type Question, Role } from "../question.js";
import { type Leak, replay } from "../witness.js";
import type { Clue } from "./clues.js";
import { combinationIn, describe } from "./combination.js";
import type { Expansions } from "./expansions.js";
import { abbreviatedExpansionsOf, exactExpansionsOf, shallowExpansionsOf } from "./extents.js";
import { followsFromGiven, isAffinelySafe } from "./flat.js";
import { Rows } from "./rows.js";
import type { Run } from "./runs.js";
import { Search } from "./search.js";

/** For one coalition, in steps of polynomial arithmetic. */
const budgets = {
  search: 12_000_000,
  quickSearch: 2_000_000,
  deepResults: 3_000_000,
  eachVariable: 200,
  furtherSecrets: 400_000,
  combination: 3_000_000,
};

const mostFurtherClues = 24;

/** A leak may be completed a little after the first message that cannot be simulated. */
const commandsAfterFocus = 256;

export interface Refutation extends Leak {
  readonly isLinear: boolean;
}

export interface Attempt {
  readonly leak?: Refutation;
  /** Linear algebra shows that there is none. */
  readonly isSafe?: boolean;
  /** Without a leak: the seen variables that no pad accounts for. If the view leaks, these alone do. */
  readonly suspects?: readonly Variable[];
}

function secretsIn({ ring, question }: Rows, { polynomial }: Pick<Clue, "polynomial">): Variable[] {
  return [...ring.indeterminatesOf(polynomial)].filter(
    (symbol) => question.roles[symbol] === Role.HonestSecret,
  );
}

/** Those that other clues are shown to leak, as far as a small budget goes. */
function furtherSecrets(
  rows: Rows,
  search: Search,
  first: Run,
  clues: readonly Clue[],
  named: Variable[],
): Variable[] {
  const found = new Set(named);
  rows.ring.budget.attempt(() => {
    for (const clue of clues.slice(0, mostFurtherClues)) {
      if (secretsIn(rows, clue).every((secret) => found.has(secret))) continue;
      const second = search.follow(first, clue)?.runs[1];
      for (const secret of second ? secretsIn(rows, clue) : [])
        if (first.memory[secret] !== second!.memory[secret]) found.add(secret);
    }
  }, budgets.furtherSecrets);
  return [...found];
}

/** Looks for a leak in the view up to the command `last`. If the rows are linear and there is one, it finds it. */
export function refuteWith(
  question: Question,
  expansions: Expansions,
  last: number,
  steps: number,
  budget = new Budget(Infinity, expansions.control),
): Attempt {
  const ring = new PolynomialRing(question.protocol.field, budget);
  let rows: Rows | undefined;
  const outcome = ring.budget.attempt(() => {
    const search = new Search((rows = new Rows(question, expansions, ring, last)));
    if (isAffinelySafe(rows)) return "safe";
    const isLinear = rows.areLinear();
    return !isLinear && followsFromGiven(rows) ? "safe" : { search, isLinear, found: search.find() };
  }, steps);
  if (outcome === "safe") return { isSafe: true };
  if (!rows || !outcome?.found)
    return { suspects: rows?.isWhole && !expansions.extent.longest ? rows.seen : undefined };

  const { search, isLinear, found } = outcome;
  const finding = search.shrink(found);
  const combination = ring.budget.attempt(() => combinationIn(rows!, finding), budgets.combination);
  const differing = question.secrets.filter(
    (secret) => finding.runs[0].memory[secret] !== finding.runs[1].memory[secret],
  );
  const named = [...differing, ...(combination ? secretsIn(rows, { polynomial: combination.secret }) : [])];
  const { equations, unsolved } = found.clues;
  const left = [
    ...equations.map(({ polynomial }) => polynomial),
    ...finding.view.map((seen) => rows!.of(seen)),
  ];
  const isLeftLinear =
    combination !== undefined && unsolved.length === 0 && left.every((row) => rows!.isLinear(row));
  const secrets = isLinear
    ? [...named, ...equations.flatMap((clue) => secretsIn(rows!, clue))]
    : furtherSecrets(rows, search, found.runs[0], equations, named);
  const [first, second] = finding.runs.map(({ inputs }, at) => ({
    inputs,
    probability: finding.probabilities[at],
  }));
  const leak = replay(question, finding.view, [first, second], secrets);
  return {
    leak: {
      ...leak,
      combination: combination && describe(rows, combination),
      isLinear: isLinear || isLeftLinear,
      isComplete: isLinear && rows.isWhole,
    },
  };
}

/** Quick attempts to which more steps would add nothing. */
const exhaustive = new WeakMap<Question, Attempt>();

/**
 * A replayed witness, if one is found. Where the protocol is too deep to write out, it looks only as far as the command
 * `focus`, at which a proof stopped.
 */
export function refute(question: Question, control: Control, focus = Infinity): Attempt {
  if (exhaustive.has(question)) return exhaustive.get(question)!;
  const { protocol, given, secrets } = question;
  const { computed } = formsOf(protocol, control);
  const exact = exactExpansionsOf(protocol, control);
  const hasResults = [...given, ...secrets].some((variable) => computed.has(variable));
  const ample = budgets.search + budgets.eachVariable * protocol.variables.count;
  if (exact.isComplete) return refuteWith(question, exact, Infinity, ample);
  // To keep a deep output while a secret changes is mostly hopeless, so it gets little time.
  const steps = hasResults ? budgets.deepResults : ample;
  const last = focus + commandsAfterFocus;
  const abbreviated = abbreviatedExpansionsOf(protocol, hasResults ? Infinity : last, !hasResults, control);
  const attempt = refuteWith(question, abbreviated, last, steps);
  return attempt.leak || attempt.isSafe ? attempt : refuteWith(question, exact, last, steps / 4);
}

/** The same for a protocol that is neither long nor deep, at about the cost of a few walks. */
export function refuteQuickly(question: Question, control: Control): Refutation | undefined {
  const exact = shallowExpansionsOf(question.protocol, control);
  if (!exact) return undefined;
  const budget = new Budget(Infinity, control);
  const attempt = refuteWith(question, exact, Infinity, budgets.quickSearch, budget);
  if (budget.spent < budgets.quickSearch / 4) exhaustive.set(question, attempt);
  return attempt.leak;
}
