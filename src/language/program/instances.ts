import { instancesUnder } from "../expansion/template.js";
import type { Protocol } from "../overture/protocol.js";
import type { Program } from "./program.js";

const known = new WeakMap<Program["functions"], Map<string, Protocol[]>>();

/** A function whose shape depends on its arguments, for each of their values with which the program calls it. */
export function instancesOf({ functions }: Pick<Program, "functions">, name: string): Protocol[] {
  let byName = known.get(functions);
  if (!byName) {
    known.set(functions, (byName = new Map()));
    for (const { protocol } of instancesUnder(
      [...functions.values()].flatMap(({ template }) => template ?? []),
    )) {
      if (!byName.has(protocol.name)) byName.set(protocol.name, []);
      byName.get(protocol.name)!.push(protocol);
    }
  }
  return byName.get(name) ?? [];
}
