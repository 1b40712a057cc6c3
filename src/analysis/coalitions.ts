import { refuse } from "../language/text/diagnostics.js";
import { formatCount } from "../language/text/limits.js";
import type { Client } from "../language/overture/variables.js";

/** Corrupt clients, in ascending order. */
export type Coalition = readonly Client[];

export interface CoalitionChoice {
  /** This coalition alone. */
  corrupt?: readonly Client[];
  /** Only coalitions of at most this many clients. */
  threshold?: number;
}

/** Every coalition of 16 clients, or those of up to 9 among 17. */
const mostCoalitions = 100_000;

/** Checks a user's coalition against the protocol's clients, and sorts it. Throws `InputError`. */
export function chosenCoalition(clients: readonly Client[], corrupt: readonly Client[]): Client[] {
  const coalition = [...new Set(corrupt)].sort((a, b) => a - b);
  const hint = clients.length > 0 ? `The protocol's clients are ${clients.join(", ")}.` : undefined;
  if (coalition.length === 0) refuse("empty-coalition", "A coalition needs at least one client.", { hint });
  for (const client of coalition) {
    if (!clients.includes(client))
      refuse("unknown-client", `The protocol has no client ${client}.`, { hint });
  }
  if (coalition.length === clients.length) {
    refuse("no-honest-client", "A coalition must leave at least one client honest.", { hint });
  }
  return coalition;
}

/** The largest size up to which the coalitions of `count` clients are few enough. */
function largestThreshold(count: number): number {
  let [total, ofSize] = [0, 1];
  for (let size = 1; size < count; size++) {
    ofSize = (ofSize * (count - size + 1)) / size;
    total += ofSize;
    if (total > mostCoalitions) return size - 1;
  }
  return count;
}

/**
 * The coalitions to check: by default every non-empty proper subset of `clients` (ascending), smallest first. With fewer
 * than two clients there is none. Throws `InputError`.
 */
export function coalitionsOf(clients: readonly Client[], choice: CoalitionChoice = {}): Client[][] {
  const { corrupt, threshold = clients.length } = choice;
  if (choice.threshold !== undefined && !(Number.isInteger(threshold) && threshold >= 1)) {
    refuse("bad-threshold", `The threshold must be a whole number from 1, not ${threshold}.`);
  }
  if (corrupt) {
    const coalition = chosenCoalition(clients, corrupt);
    if (coalition.length > threshold) {
      refuse(
        "bad-threshold",
        `The coalition has ${coalition.length} clients, but the threshold is ${threshold}.`,
        {
          hint: "Give either --corrupt or --threshold.",
        },
      );
    }
    return [coalition];
  }
  const largest = Math.min(threshold, clients.length - 1);
  const affordable = largestThreshold(clients.length);
  if (largest > affordable) {
    const limit = affordable > 0 ? `Limit their size with --threshold ${affordable}, or name` : "Name";
    refuse(
      "too-many-coalitions",
      `${clients.length} clients make more than ${formatCount(mostCoalitions)} coalitions.`,
      {
        hint: `${limit} one with --corrupt.`,
      },
    );
  }
  const bySize: Client[][][] = [[[]]];
  for (let size = 1; size <= largest; size++) {
    bySize.push(
      bySize[size - 1].flatMap((smaller) =>
        clients
          .filter((client) => size === 1 || client > smaller[size - 2])
          .map((client) => [...smaller, client]),
      ),
    );
  }
  return bySize.slice(1).flat();
}
