// The search for small protocols in small fields: for each argument, the best of all adaptive strategies.
import type { Arena } from "../arena.js";
import type { Census } from "../checking/census.js";
import type { Finding } from "../checking/checker.js";
import type { Setting } from "../checking/claims.js";
import type { Propose, Quest } from "../quest.js";
import type { Symbols } from "../symbols.js";
import { bestChanges } from "./formulas.js";
import { FoldedTree } from "./folded-tree.js";
import { GameTree } from "./game-tree.js";
import { type Objective, Objectives } from "./objectives.js";
import { Odds } from "./odds.js";

/** Runs times the ways to send. */
const mostPlays = 200_000;
const largestField = 64n;
const tolerance = 1e-9;
/** Of the kinds, the first to reach this is the one reported. */
const ample = 0.5 - tolerance;

interface Rated {
  readonly objective: Objective;
  readonly advantage: number;
}

function searchWith(
  arena: Arena,
  census: Census,
  symbols: Symbols,
  quest: Quest,
  propose: Propose,
  own: Setting,
): Finding | undefined {
  const { budget } = symbols;
  // It may send anything, so its tape adds nothing.
  const inputs = new Map([...own, ...arena.tape.map((input) => [input, 0n] as const)]);
  const cases = census.casesWith(own).filter((secrets) => census.idealOn(own, secrets));
  if (cases.length === 0) return undefined;
  const worlds = cases.map((secrets) => census.worldsOf(inputs, secrets));
  const order = Number(arena.protocol.field.order);
  const plays = arena.sites.reduce(
    (count, { part }) => count * (part?.of === "choices" ? 2 : order),
    worlds.flat().length,
  );
  if (plays > quest.share * mostPlays) budget.giveUp();
  const tree = new GameTree(arena, worlds, budget);
  const odds = new Odds(
    arena,
    tree.endings,
    cases.map((secrets) => census.idealOn(own, secrets)!),
    budget,
  );
  const objectives = new Objectives(arena, odds, cases);
  const folded = new FoldedTree(tree.root);
  const establish = ({ objective }: Rated): Finding | undefined => {
    folded.valueOf(objective.score);
    const changes = bestChanges(arena, symbols, tree.root, (node) => folded.lastValueOf(node));
    return propose(objective.claim({ inputs, changes }));
  };
  const lesser: Rated[] = [];
  for (const kind of quest.kinds) {
    let best: Rated | undefined;
    const rate = (): void => {
      for (const objective of objectives.of(kind)) {
        if (1 - objective.ideal < (best?.advantage ?? 0) + tolerance) continue;
        budget.spend(8 + folded.size);
        const advantage = folded.valueOf(objective.score) - objective.ideal;
        if (advantage > (best?.advantage ?? 0) + tolerance) best = { objective, advantage };
      }
    };
    budget.attempt(rate, budget.remaining / 2);
    const finding = best && best.advantage > ample ? establish(best) : undefined;
    if (finding) return finding;
    if (best && best.advantage <= ample) lesser.push(best);
  }
  for (const rated of lesser.sort((first, second) => second.advantage - first.advantage)) {
    const finding = establish(rated);
    if (finding) return finding;
  }
  return undefined;
}

/** `isWhole` says that the tree was small enough to be built. */
export function searchTree(
  arena: Arena,
  census: Census,
  symbols: Symbols,
  quest: Quest,
  propose: Propose,
): { finding?: Finding; isWhole: boolean } {
  const { terms, precondition } = arena.protocol;
  const { budget } = symbols;
  if (arena.protocol.field.order > largestField) return { isWhole: false };
  // Its real inputs matter only where they are public, or the precondition ties something to them.
  const dealt = precondition ? terms.variablesIn(precondition.formula) : [];
  const keyOf = (own: Setting): string =>
    arena.own
      .map((input) => (dealt.includes(input) || arena.publicPart(own).has(input)) && own.get(input))
      .join();
  const choices = census.ownChoices.filter(
    (own, index, all) => all.findIndex((other) => keyOf(other) === keyOf(own)) === index,
  );
  for (const own of choices.slice(0, 9)) {
    const result = budget.attempt(
      () => ({ finding: searchWith(arena, census, symbols, quest, propose, own) }),
      budget.remaining * 0.7,
    );
    if (!result) return { isWhole: false };
    if (result.finding) return { finding: result.finding, isWhole: true };
  }
  return { isWhole: true };
}
