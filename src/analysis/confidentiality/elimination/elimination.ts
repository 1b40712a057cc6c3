import type { Variable } from "../../../language/overture/variables.js";
import type { Question } from "../question.js";
import type { Expanded } from "./expansions.js";
import { Mention, Mentions } from "./mentions.js";
import { type Reach, withoutRedundancy } from "./redundancy.js";
import { Rows } from "./rows.js";
import { withStandIns } from "./stand-ins.js";

/** For one pass and one coalition, in steps of polynomial arithmetic. */
const budgets = { pass: 20_000_000, eachVariable: 100, widerReach: 1_000_000 };

/** What elimination leaves. The property holds exactly if it holds of these rows. */
export interface Residue {
  readonly isSafe: boolean;
  readonly rows: Rows;
  /** The seen variables that went into the rows. If the view leaks, these alone do. */
  readonly view: readonly Variable[];
}

/** Given the coalition's inputs, what is seen must be independent of the secrets and of what is given about them. */
function isSafe(rows: Rows): boolean {
  const [seen, given] = [rows.mentionedBy("seen"), rows.mentionedBy("given")];
  if (seen & Mention.Secret) return false;
  return !(seen & Mention.Random) || !(given & Mention.Random) || !(given & Mention.Secret);
}

function reduce(question: Question, mentions: Mentions, received: readonly Variable[]): Residue {
  const { expanded } = mentions;
  const rows = new Rows(mentions);
  function add(variable: Variable, isGiven: boolean): void {
    rows.add({ variable, polynomial: expanded.of(variable) ?? expanded.ring.budget.giveUp() }, isGiven);
  }
  for (const variable of received) add(variable, false);
  for (const variable of question.given) add(variable, true);
  for (const polynomial of expanded.conditions) rows.add({ polynomial }, true);
  rows.eliminateFree();
  if (!isSafe(rows)) {
    rows.openNames();
    rows.eliminateFree();
  }
  if (!isSafe(rows)) rows.cancelSecrets();
  if (isSafe(rows)) return { isSafe: true, rows, view: [] };
  const seenRows = [...rows.remaining].filter(({ isGiven }) => !isGiven);
  const used = rows.derivations.variablesIn(seenRows.map(({ derivation }) => derivation));
  const view = received.filter((variable) => used.has(variable));
  return { isSafe: false, rows, view };
}

/** Undefined if the rows are too large. */
export function eliminate(question: Question, expanded: Expanded): Residue | undefined {
  const { budget } = expanded.ring;
  const mentions = new Mentions(expanded, question);
  const steps = budgets.pass + budgets.eachVariable * question.protocol.variables.count;
  const kept = (reach: Reach, limit: number): Variable[] | undefined =>
    budget.attempt(() => withoutRedundancy(question, mentions, reach), limit);
  const residueOf = (received: readonly Variable[]): Residue | undefined =>
    budget.attempt(() => reduce(question, mentions, received), steps);

  const received = kept("outputs", steps) ?? question.received;
  const residue = residueOf(received);
  if (residue?.isSafe) return residue;
  const simpler = withStandIns(question, expanded, kept("all", budgets.widerReach) ?? received);
  const isSame =
    simpler.length === received.length && simpler.every((variable, at) => variable === received[at]);
  const second = isSame ? undefined : residueOf(simpler);
  // Linear rows say best which messages leak as they are received.
  return second && (second.isSafe || !residue?.rows.areLinear()) ? second : residue;
}
