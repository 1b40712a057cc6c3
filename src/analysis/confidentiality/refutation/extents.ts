// How far a protocol is written out. Each way is kept for the next coalition.
import type { Protocol } from "../../../language/overture/protocol.js";
import type { Control } from "../../../system/control.js";
import { Expansions, type Extent } from "./expansions.js";

/** In steps of polynomial arithmetic, each about one term. */
const budgets = {
  shallow: 1_000_000,
  oneShallow: 20_000,
  exact: 24_000_000,
  oneExact: 2_000_000,
  abbreviated: 6_000_000,
  eachCommand: 120,
  one: 400_000,
};

/** How many times its even share of the budget one value may take. */
const largeValues = 200;

const mostShallowCommands = 20_000;

/** Prefixes end at a multiple of this, so that coalitions can share one. */
const commandsInAStretch = 4_096;

const caches = {
  shallow: new WeakMap<Protocol, Expansions | undefined>(),
  exact: new WeakMap<Protocol, Expansions>(),
  abbreviated: new WeakMap<Protocol, Expansions>(),
};

function cached(protocol: Protocol, extent: Extent, control: Control): Expansions {
  const cache = extent.longest ? caches.abbreviated : caches.exact;
  const known = cache.get(protocol);
  if (known?.extent.end === extent.end && known.extent.steps === extent.steps)
    return Object.assign(known, { control });
  cache.set(protocol, new Expansions(protocol, extent, control));
  return cache.get(protocol)!;
}

/** In full, if that takes little. */
export function shallowExpansionsOf(protocol: Protocol, control: Control): Expansions | undefined {
  if (!caches.shallow.has(protocol) && protocol.commands.length <= mostShallowCommands) {
    const extent = { end: Infinity, steps: budgets.shallow, stepsForOne: budgets.oneShallow };
    const expansions = new Expansions(protocol, extent, control);
    caches.shallow.set(protocol, expansions.isComplete ? expansions : undefined);
  }
  const known = caches.shallow.get(protocol);
  return known && Object.assign(known, { control });
}

/** In full, as far as the budget goes. */
export function exactExpansionsOf(protocol: Protocol, control: Control): Expansions {
  const shallow = shallowExpansionsOf(protocol, control);
  if (shallow) return shallow;
  // A long protocol cannot afford many large values, so it gives up on the first.
  const stepsForOne = Math.min(budgets.oneExact, (largeValues * budgets.exact) / protocol.commands.length);
  const extent = { end: Infinity, steps: budgets.exact, stepsForOne };
  return cached(protocol, extent, control);
}

/** Of the commands up to `last` at least. Only a `thorough` search gets a budget that grows with their number;
 * any other does not start on what it cannot finish. */
export function abbreviatedExpansionsOf(
  protocol: Protocol,
  last: number,
  thorough: boolean,
  control: Control,
): Expansions {
  const end = Math.min(
    protocol.commands.length,
    Math.ceil((last + 1) / commandsInAStretch) * commandsInAStretch,
  );
  const needed = budgets.eachCommand * end;
  const steps = thorough
    ? budgets.abbreviated + needed
    : needed <= 2 * budgets.abbreviated
      ? budgets.abbreviated
      : 0;
  // Both shares of a bit have the same random part, so in F_2 its name cancels, and it can come early.
  const longest = { plain: 8, random: protocol.field.isBinary ? 12 : 256 };
  return cached(protocol, { longest, end, steps, stepsForOne: budgets.one }, control);
}
