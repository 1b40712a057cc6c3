// The ways in which a protocol is walked, cheapest first. A proof in any of them stands.
import type { Protocol } from "../../language/overture/protocol.js";
import { Op } from "../../language/overture/terms.js";
import { preprocessingOf } from "../preprocessing/preprocessing.js";
import { Stuck } from "./proof.js";
import { outlineOf } from "./values/outline.js";
import type { Manner } from "./values/setting.js";

/** Everything is multiplied out. Its formulas read best, and it misses least. */
export const exact: Manner = { steps: { fixed: 600_000, eachCommand: 0 } };

/** Products get names, and all linear relations between them are kept. */
export const fine: Manner = {
  naming: { longestSum: 48, mostPads: 64, largestProduct: 20_000, keepsKeys: true },
  steps: { fixed: 12_000_000, eachCommand: 2_000 },
};

/** Sums get names too, and large products are not multiplied out. It is enough where fresh pads mask what is sent. */
export const coarse: Manner = {
  naming: { longestSum: 3, mostPads: 48, largestProduct: 2, keepsKeys: false },
  usesHints: true,
  steps: { fixed: 4_000_000, eachCommand: 1_000 },
};

/** The same, and what is far from any message or output is not even evaluated. */
export const skeletal: Manner = { ...coarse, isSkeletal: true };

/** For trials: names even for the smallest terms. */
export const alwaysNaming: readonly Manner[] = [
  skeletal,
  { ...fine, naming: { longestSum: 1, mostPads: 4, largestProduct: 3, keepsKeys: true }, usesHints: true },
  fine,
  { ...fine, splitsCases: true },
];

const mostCommandsToMultiplyOut = 200;

export function isSmall({ commands }: Protocol): boolean {
  return commands.length <= mostCommandsToMultiplyOut;
}

/** Case splits can only help where some value is a bit or not 0, or is tested for 0. */
function hasCases(protocol: Protocol): boolean {
  const { field, terms } = protocol;
  if (field.order <= 3n || preprocessingOf(protocol).groups.length > 0) return true;
  for (let term = 0; term < terms.count; term++) if (terms.op(term) === Op.Inverse) return true;
  return false;
}

/** The obstacle that came later, since the other was avoidable. */
export function later(first: Stuck | undefined, second: Stuck): Stuck {
  const progressOf = ({ obstacle }: Stuck): number =>
    obstacle.kind === "too-large" ? -2 : (obstacle.at?.index ?? -1);
  return first && progressOf(first) >= progressOf(second) ? first : second;
}

/**
 * Tries the manners in order, and after those the most exact one that did not run out of steps, with case splits.
 */
export function inSomeManner<Result>(
  protocol: Protocol,
  named: readonly Manner[],
  walk: (manner: Manner) => Result | Stuck,
  only?: readonly Manner[],
): Result | Stuck {
  let worst: Stuck | undefined;
  let finished: Manner | undefined;
  function* manners(): Iterable<Manner> {
    if (only) return yield* only;
    for (const manner of isSmall(protocol) ? [exact, ...named] : [...named, exact]) {
      // Names add nothing to a walk that has multiplied everything out, but hints may.
      if (
        finished !== exact ||
        (manner.usesHints && !manner.isSkeletal && outlineOf(protocol).hints.size > 0)
      )
        yield manner;
    }
    if (finished && hasCases(protocol))
      yield { ...finished, splitsCases: true, steps: { ...finished.steps, fixed: 4_000_000 } };
  }
  for (const manner of manners()) {
    const result = walk(manner);
    if (!(result instanceof Stuck) || result.isFinal) return result;
    if (result.obstacle.kind !== "too-large" && finished !== exact) finished = manner;
    if (!manner.isSkeletal || only) worst = later(worst, result);
  }
  return worst!;
}
