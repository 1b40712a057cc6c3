import { Budget } from "../../algebra/budget.js";
import { type Protocol, assumedIn } from "../../language/overture/protocol.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { Tampering } from "../runs/changes.js";
import { Arena } from "./arena.js";
import { Census } from "./checking/census.js";
import { Checker, type Finding } from "./checking/checker.js";
import type { Focus, Propose, Quest } from "./quest.js";
import type { Gains } from "./symbolic/gains.js";
import { searchSymbolically } from "./symbolic/search.js";
import { searchTree } from "./tree/search.js";
import { plainer, plainerChanges } from "./wording.js";

/** Steps for one coalition: for a game tree, and for the symbolic search, where they grow with the protocol. */
const budgets = { tree: 4_000_000, least: 800_000, forEach: 1_000, most: 5_000_000 };
/** One walk takes at least about this many steps for each command and variable. */
const stepsForEach = 40;

/** 0 if no search is worth starting. */
export function stepsFor(protocol: Protocol, { share }: Focus): number {
  const size = protocol.commands.length + protocol.variables.count;
  const steps = share * Math.min(budgets.most, budgets.least + budgets.forEach * size);
  return size * stepsForEach > steps || assumedIn(protocol).length > 0 ? 0 : steps;
}

/** Searches propose, and the checker decides. Finding nothing proves nothing. */
export function searchAttack(
  protocol: Protocol,
  corrupt: Coalition,
  control: Control,
  quest: Quest,
): Finding | undefined {
  const steps = stepsFor(protocol, quest);
  if (steps === 0) return undefined;
  const arena = new Arena(protocol, corrupt, control);
  const census = Census.of(arena, quest.share);
  const budget = new Budget(Infinity, control);
  const checker = new Checker(arena, census, budget);
  const { symbols } = checker.ideal;
  const propose: Propose = (claim) => {
    const finding = checker.check(plainer(arena, symbols, claim));
    return finding && quest.accepts(finding) ? finding : undefined;
  };
  const played =
    census &&
    budget.attempt(() => searchTree(arena, census, symbols, quest, propose), quest.share * budgets.tree);
  if (played?.isWhole) return played.finding;
  return budget.attempt(
    () => searchSymbolically(arena, checker.ideal, quest, (gains) => gains.establish(quest.kinds, propose)),
    steps,
  );
}

/** An adversary that gets past every check, and that the caller accepts. Nothing is claimed of what it gains. */
export function searchUncaught(
  protocol: Protocol,
  corrupt: Coalition,
  control: Control,
  focus: Focus,
  accepts: (tampering: Tampering) => boolean,
): Tampering | undefined {
  const steps = stepsFor(protocol, focus);
  if (steps === 0) return undefined;
  const arena = new Arena(protocol, corrupt, control);
  const budget = new Budget(steps, control);
  const checker = new Checker(arena, undefined, budget);
  const judge = ({ changes, firstFailure }: Gains): { tampering: Tampering } | undefined => {
    if (changes.length === 0 || firstFailure < Infinity) return undefined;
    const tampering = checker.asPrinted(plainerChanges(arena, checker.ideal.symbols, changes));
    return tampering && accepts(tampering) ? { tampering } : undefined;
  };
  return budget.attempt(() => searchSymbolically(arena, checker.ideal, focus, judge))?.tampering;
}
