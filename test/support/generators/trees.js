// The protocols of the trials: random ones, and small real ones with a few mutations.
import { idealFailuresOf } from "../oracle/ideal.js";
import { readTree } from "../oracle/read.js";
import { Runs, TooLarge } from "../oracle/runs.js";
import { coalitionsOf, isWellFormed } from "../oracle/tree.js";
import { corners } from "./corners.js";
import { denseTree } from "./dense-trees.js";
import { Dice } from "./dice.js";
import { addHint, declareIdeal, mutate } from "./mutations.js";
import { pad } from "./padding.js";
import { randomTree } from "./random-trees.js";
import { activeProtocols, passiveProtocols } from "./small-protocols.js";

const mostRuns = 4096;

/** Undefined if the language would refuse the tree, or its runs are too many. */
export function runsOf(tree, most = mostRuns) {
  try {
    if (!tree || !isWellFormed(tree) || coalitionsOf(tree).length === 0) return undefined;
    const runs = new Runs(tree, most);
    return Object.assign(runs, { meetsIdeal: idealFailuresOf(runs).length === 0 });
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function cornerOf(dice) {
  const [origin, [fields, text]] = dice.pick(Object.entries(corners));
  return { origin, tree: readTree(text, dice.pick(fields)), mutations: dice.pick([0, 1, 1, 2, 3]) };
}

function startOf(dice, cheats) {
  if (dice.chance(0.65)) {
    const field = dice.pick(cheats ? [2, 3, 3, 3, 5, 5, 7] : [2, 2, 3, 3, 3, 5]);
    const [origin, make] = dice.pick(Object.entries({ random: randomTree, dense: denseTree }));
    const tree = make(dice, { field, room: field === 7 ? 2401 : 750, cheats });
    return { origin, tree, mutations: dice.pick([0, 0, 0, 1]) };
  }
  const family = dice.chance(cheats ? 0.85 : 0.15) ? activeProtocols : passiveProtocols;
  const [origin, [fields, text]] = dice.pick(Object.entries(family));
  return { origin, tree: readTree(text, dice.pick(fields)), mutations: dice.pick([1, 1, 1, 2, 2, 3, 4]) };
}

/**
 * The runs of the protocol with this seed; its tree is `runs.tree`. `cheats` suits it to `malicious`. `ideals`, `hints`
 * and `padding` are the chances of adding each. `flawed` is that of keeping a change after which an obligation fails.
 * `origins` matches the names of the protocols to start from, `random` or `dense`. With `isAimed` it starts from
 * the corners instead.
 */
export function generate(
  seed,
  {
    cheats = false,
    ideals = 0.25,
    hints = 0.05,
    padding = 0,
    flawed = 0.1,
    origins = /./,
    isAimed = false,
  } = {},
) {
  const dice = new Dice(seed);
  const isKept = (runs) => runs && ((!runs.blocker && runs.meetsIdeal) || dice.chance(flawed));
  for (;;) {
    const { origin, tree, mutations } = isAimed ? cornerOf(dice) : startOf(dice, cheats);
    let runs = (isAimed || origins.test(origin)) && runsOf(tree);
    if (!isKept(runs)) continue;
    const changes = Array(mutations).fill(mutate);
    if (!tree.ideal && dice.chance(ideals)) changes.splice(dice.below(mutations + 1), 0, declareIdeal);
    if (dice.chance(hints)) changes.push(addHint);
    if (dice.chance(padding)) changes.push(...Array(dice.pick([1, 1, 2])).fill(pad));
    for (const change of changes) {
      for (let tries = 0; tries < 4; tries++) {
        const changed = runsOf(change(dice, runs.tree));
        if (!isKept(changed)) continue;
        runs = changed;
        break;
      }
    }
    return Object.assign(runs, { origin });
  }
}
