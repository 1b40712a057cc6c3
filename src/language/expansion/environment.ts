import type { Value } from "./values.js";

export type Environment = Map<string, Value>;

/** Before these names are bound for a while. It gives what puts their meanings back. */
export function hide(environment: Environment, names: readonly string[]): () => void {
  const hidden = names.map((name) => environment.get(name));
  return () =>
    names.forEach((name, index) => {
      if (hidden[index] === undefined) environment.delete(name);
      else environment.set(name, hidden[index]);
    });
}
