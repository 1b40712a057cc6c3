import type { Variable } from "../../../language/overture/variables.js";
import { type Question, Role } from "../question.js";
import { type Leak, replay } from "../witness.js";
import { type Combination, combinationOf, describe } from "./combination.js";
import type { Residue } from "./elimination.js";
import { Mention } from "./mentions.js";
import type { Row, Rows } from "./rows.js";
import { Search } from "./search.js";

/** Rows tried for a witness and then for more secrets, and the steps of polynomial arithmetic for each of these jobs. */
const tries = { rows: 3, furtherRows: 24, steps: 30_000_000, furtherSteps: 300_000, rearranging: 6_000_000 };

export interface Refutation extends Leak {
  /** Whether the rows were linear. */
  readonly isLinear: boolean;
}

/** The seen rows, those most likely to show a leak first: with secrets alone, then with secrets; the shortest first. */
function suspectsIn(rows: Rows): Row[] {
  const rank = ({ terms }: Row): number => {
    const found = rows.mentions.inAll(terms.keys());
    return found & Mention.Secret ? (found & Mention.Random ? 1 : 0) : 2;
  };
  return [...rows.remaining]
    .filter(({ isGiven }) => !isGiven)
    .map((row) => ({ row, rank: rank(row) }))
    .sort((a, b) => a.rank - b.rank || a.row.terms.size - b.row.terms.size)
    .map(({ row }) => row);
}

/** The honest secrets that these rows have outside names. */
function secretsIn({ roles }: Question, { mentions }: Rows, rows: readonly Row[]): Variable[] {
  const { monomials } = mentions.expanded.ring;
  return rows
    .flatMap(({ terms }) => [...terms.keys()].flatMap((monomial) => monomials.indeterminatesOf(monomial)))
    .filter((inside) => roles[inside] === Role.HonestSecret);
}

/** Those that other rows are shown to leak, as far as a small budget goes. */
function furtherSecrets(question: Question, rows: Rows, named: readonly Variable[]): Variable[] {
  const { expanded } = rows.mentions;
  const found = new Set(named);
  expanded.ring.budget.attempt(() => {
    for (const row of suspectsIn(rows).slice(0, tries.furtherRows)) {
      if (secretsIn(question, rows, [row]).every((secret) => found.has(secret))) continue;
      const finding = new Search(question, expanded).find(combinationOf(rows, row));
      if (!finding) continue;
      const [first, second] = finding.cases.map(({ inputs }) => inputs);
      for (const secret of question.secrets) if (first.get(secret) !== second.get(secret)) found.add(secret);
    }
  }, tries.furtherSteps);
  return [...found].sort((a, b) => a - b);
}

/** It leaves only the rows without random values, if it can. */
function combinationsToTry(rows: Rows): Combination[] {
  const first = (count: number): Combination[] =>
    suspectsIn(rows)
      .slice(0, count)
      .map((row) => combinationOf(rows, row));
  const asTheyAre = first(tries.rows);
  if (!(rows.mentionedBy("seen") & Mention.Random)) return asTheyAre;
  const deterministic = rows.mentions.expanded.ring.budget.attempt(() => {
    rows.keepDeterministic();
    return first(1);
  }, tries.rearranging);
  return [...(deterministic ?? []), ...asTheyAre];
}

/** Turns what elimination could not remove into a replayed witness. For linear rows it always can. It uses the rows up. */
export function refute(question: Question, { rows }: Residue): Refutation | undefined {
  const { mentions } = rows;
  const { expanded } = mentions;
  const isLinear = rows.areLinear();
  // Then the seen rows are just what the coalition learns beyond its outputs.
  const isComplete = isLinear && (rows.mentionedBy("seen") | rows.mentionedBy("given")) === Mention.Secret;
  const inRows = isComplete ? secretsIn(question, rows, suspectsIn(rows)) : [];
  const found = expanded.ring.budget.attempt(() => {
    for (const combination of combinationsToTry(rows)) {
      const finding = new Search(question, expanded).find(combination);
      if (finding) return { ...finding, combination };
    }
    return undefined;
  }, tries.steps);
  if (!found) return undefined;
  const combination = describe(question, expanded, found.combination);
  const inCombination = combination ? expanded.ring.indeterminatesOf(found.combination.value) : [];
  const leak = replay(question, found.view, found.cases, [...inRows, ...inCombination]);
  const secrets = isComplete ? leak.secrets : furtherSecrets(question, rows, leak.secrets);
  return { ...leak, secrets, combination, isLinear, isComplete };
}
