import { Budget } from "../../algebra/budget.js";
import { assumedIn } from "../../language/overture/protocol.js";
import type { Arena } from "./arena.js";
import { Census } from "./checking/census.js";
import { Checker, type Finding } from "./checking/checker.js";
import type { Quest } from "./quest.js";
import { searchSymbolically } from "./symbolic/search.js";
import { searchTree } from "./tree/search.js";

/** Steps, for one coalition. */
const usualBudget = 4_000_000;
/** One walk takes at least about this many steps for each command and variable. */
const stepsForEach = 40;

/** Searches propose, and the checker decides. Finding nothing proves nothing. */
export function searchAttack(arena: Arena, quest: Quest): Finding | undefined {
  const { protocol, control } = arena;
  const steps = quest.share * usualBudget;
  const size = protocol.commands.length + protocol.variables.count;
  if (size * stepsForEach > steps || assumedIn(protocol).length > 0) return undefined;
  const census = Census.of(arena, quest.share);
  const checker = new Checker(arena, census, new Budget(steps, control));
  const { finding, isWhole } = (census && searchTree(arena, census, checker, quest)) ?? {};
  return finding ?? (isWhole ? undefined : searchSymbolically(arena, checker, quest));
}
