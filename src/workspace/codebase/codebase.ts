import type { Field } from "../../language/overture/field.js";
import type { Definition } from "../../language/parsing/syntax.js";
import { splitComments } from "./comments.js";
import { type Layout, type Replacement, type Surroundings, rearrange } from "./layout.js";
import type { Origin } from "../results.js";

export interface Entry {
  readonly definition: Definition;
  readonly origin: Origin;
  /** What the codebase's file holds for it. */
  readonly text: string;
  /** The comments that came with it, and stand alone. */
  readonly surroundings: Surroundings;
  /** The id of the cell that defined it. Imports belong to no cell. */
  readonly cell?: string;
  /** What errors call the run of a cell that defined it. */
  readonly run?: string;
  /** The definitions that it hides, latest first: other cells', the file's, an import's. They come back in turn. */
  readonly earlier?: readonly Entry[];
  /** `text` was read from the codebase's file, so it may hold work that is in no cell. */
  readonly stored?: boolean;
  /** Someone else changed it in the file, and the user has not opened the file since. */
  readonly changedOutside?: boolean;
}

/** Never changed in place: a change that fails or is interrupted is simply not adopted. */
export interface Codebase {
  readonly field: Field;
  /** In the order of `layout`. */
  readonly entries: ReadonlyMap<string, Entry>;
  readonly layout: Layout;
}

export function emptyCodebase(field: Field): Codebase {
  return { field, entries: new Map(), layout: [] };
}

export function entryOf(definition: Definition, origin: Origin): Entry {
  const { text, ...surroundings } = splitComments(definition.text);
  return { definition, origin, text, surroundings };
}

/** The entry and those that it hides, each alone. */
export function versionsOf({ earlier = [], ...latest }: Entry): Entry[] {
  return [latest, ...earlier];
}

/** The first version, hiding the others. */
export function stacked([latest, ...earlier]: readonly Entry[]): Entry | undefined {
  return latest && { ...latest, earlier };
}

export const isImported = ({ origin }: Entry): boolean => origin.kind !== "user";

/** The new entry for each name; `undefined` removes it. */
export type Updates = ReadonlyMap<string, Entry | undefined>;

export function updated(codebase: Codebase, updates: Updates): Codebase {
  const entries = new Map(codebase.entries);
  const replacements = new Map<string, Replacement>();
  for (const [name, entry] of updates) {
    replacements.set(name, { before: entries.get(name)?.surroundings, after: entry?.surroundings });
    if (entry) entries.set(name, entry);
    else entries.delete(name);
  }
  return { field: codebase.field, entries, layout: rearrange(codebase.layout, replacements) };
}

/** The libraries from which something is left, in order. */
export function librariesIn({ entries }: Codebase): string[] {
  const names = new Set<string>();
  for (const entry of entries.values()) {
    const { origin } = entry.earlier?.find(isImported) ?? entry;
    if (origin.kind === "library") names.add(origin.name);
  }
  return [...names];
}
