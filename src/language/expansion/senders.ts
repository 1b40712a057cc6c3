// Who computes a value: the client of the `@` that is nearest its top. That `@` may be in an argument.
import type { Client } from "../overture/variables.js";
import type { Parameter } from "./parameters.js";
import type { Value } from "./values.js";

/** An `@`, or a parameter that stands outside any. `path` leads to it from the top, with a digit for each operator. */
type Candidate = { readonly path: string } & (
  { readonly client: Client } | { readonly parameter: Parameter }
);

export interface Senders {
  /** Nearest first, and then leftmost. Only the first `@` is among them. */
  readonly candidates: readonly Candidate[];
  /** A private variable stands outside any `@`, so whose it is depends on the sender. */
  readonly unlocated: boolean;
}

export function sendersOf(roots: readonly Value[]): Senders {
  const paths = new Map([...new Set(roots)].map((root) => [root, String(roots.indexOf(root))]));
  const candidates: Candidate[] = [];
  let [unlocated, located] = [false, false];
  for (const [value, path] of paths) {
    if (typeof value !== "object") continue;
    if (value.kind === "parameter") candidates.push({ path, parameter: value });
    else if (value.kind === "variable") unlocated ||= value.of !== "reveal";
    else if (value.kind === "located" && !located) {
      located = true;
      candidates.push({ path, client: value.client });
    } else if (value.kind === "operation") {
      if (value.left !== undefined && !paths.has(value.left)) paths.set(value.left, `${path}0`);
      if (value.right !== undefined && !paths.has(value.right)) paths.set(value.right, `${path}1`);
    }
  }
  return { candidates, unlocated };
}

export function namedSender({ candidates }: Senders): Client | undefined {
  return candidates.find((candidate) => "client" in candidate)?.client;
}

/** Whether an argument may yet name another sender. */
export function isOpen({ candidates }: Senders): boolean {
  return candidates.length > 0 && "parameter" in candidates[0];
}

/** Whether the value is the same term, whoever computes it. */
export function isMovable({ candidates, unlocated }: Senders): boolean {
  return !unlocated && candidates.every((candidate) => "client" in candidate || candidate.parameter.isNumber);
}

/** What `sendersOf` would give for the value with the arguments written in. */
export function substituted(
  senders: Senders,
  argumentOf: (parameter: Parameter) => Value,
  clientOf: (client: Client) => Client,
): Senders {
  let { unlocated } = senders;
  const all = senders.candidates.flatMap((outer): Candidate[] => {
    if ("client" in outer) return [{ path: outer.path, client: clientOf(outer.client) }];
    const inner = sendersOf([argumentOf(outer.parameter)]);
    unlocated ||= inner.unlocated;
    return inner.candidates.map((candidate) => ({
      ...candidate,
      path: outer.path + candidate.path.slice(1),
    }));
  });
  all.sort((left, right) => left.path.length - right.path.length || (left.path < right.path ? -1 : 1));
  const seen = new Set<Parameter | undefined>();
  const candidates = all.filter(
    (each) => seen.size < seen.add("client" in each ? undefined : each.parameter).size,
  );
  return { candidates, unlocated };
}
