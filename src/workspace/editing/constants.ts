// A constant is an entry of the codebase, as a function is. Its override is a setting.
import { checkConstants } from "../../language/program/constants.js";
import type { Program } from "../../language/program/program.js";
import { textOf } from "../../language/text/source.js";
import { type Codebase, type Entry, isImported } from "../codebase/codebase.js";
import type { Overrides } from "../options/overrides.js";
import type { ConstantSummary } from "../results.js";

/** Only the user's own constants turn a loose `m[n]` into a number. */
export function ownConstants({ entries }: Codebase, isLeaving: (entry: Entry) => boolean): string[] {
  return [...entries.values()]
    .filter((entry) => entry.definition.isConstant && !isImported(entry) && !isLeaving(entry))
    .map(({ definition }) => definition.name);
}

/** Refuses a new override of what is no constant. An old one may outlast its constant. */
export function checkOverrides(program: Program, next: Overrides, old: Overrides): void {
  checkConstants(program, new Map([...next].filter(([name, value]) => old.get(name) !== value)));
}

/** Of those among the names that are constants. */
export function constantSummaries(
  { codebase, program, overrides }: { codebase: Codebase; program: Program; overrides: Overrides },
  names: Iterable<string> = codebase.entries.keys(),
): ConstantSummary[] {
  return [...names].flatMap((name) => {
    const { definition, origin } = codebase.entries.get(name)!;
    if (!definition.isConstant) return [];
    const { constant } = program.functions.get(name)!;
    return {
      name,
      ...(constant && { value: String(constant.value) }),
      declared: textOf(definition.body![0]),
      overridden: overrides.has(name),
      origin: { ...origin },
    };
  });
}
