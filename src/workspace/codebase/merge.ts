// Bringing together what a file holds and what the workspace holds.
import { refuse } from "../../language/text/diagnostics.js";
import { type Codebase, type Entry, updated, versionsOf } from "./codebase.js";
import { onlyAddsComments } from "./comments.js";
import type { CodebaseOptions } from "../options/requests.js";

const mostNamesShown = 8;

export function listNames(names: readonly string[]): string {
  const rest = names.length - mostNamesShown;
  return names.slice(0, mostNamesShown).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** Where both have the same code, the workspace's entry stays, with its cell and its verdict, and takes the file's text. */
function reconciled(stored: Entry, own: Entry | undefined): Entry | undefined {
  if (!own || !onlyAddsComments(stored.text, own.text)) return undefined;
  const readFromFile = own.definition.span.source.name === stored.definition.span.source.name;
  const definition = readFromFile ? stored.definition : own.definition;
  return { ...own, definition, text: stored.text, stored: own.stored || stored.text !== own.text };
}

/** The file's definitions and field, and after them what only the workspace has. */
export function merge(file: Codebase, own: Codebase, path: string, { prefer }: CodebaseOptions): Codebase {
  const entries = new Map(file.entries);
  const updates = new Map<string, Entry>();
  const conflicts: string[] = [];
  for (const [name, entry] of own.entries) {
    const stored = file.entries.get(name);
    const agreed = stored && reconciled(stored, entry);
    if (agreed) entries.set(name, agreed);
    else if (!stored) updates.set(name, entry);
    else if (prefer === "session")
      updates.set(name, { ...entry, earlier: [...(entry.earlier ?? []), ...versionsOf(stored)] });
    else if (!prefer) conflicts.push(name);
  }
  if (conflicts.length > 0) {
    refuse("codebase-conflict", `${path} and this session define ${listNames(conflicts)} differently.`, {
      hint: "Choose with --prefer file or --prefer session, or name another file. Nothing was changed.",
    });
  }
  return updated({ ...file, entries }, updates);
}

/** The file as someone else has changed it. All that the workspace holds was in it before, so the file has the last word. */
export function takeIn(file: Codebase, own: Codebase): { codebase: Codebase; changes: string[] } {
  const entries = new Map<string, Entry>();
  const changes = file.field.order === own.field.order ? [] : [`the field is now ${file.field.label}`];
  for (const [name, stored] of file.entries) {
    const mine = own.entries.get(name);
    const entry = reconciled(stored, mine) ?? stored;
    if (stored.text !== mine?.text) changes.push(`${name} ${mine ? "changed" : "added"}`);
    entries.set(name, stored.text === mine?.text ? entry : { ...entry, changedOutside: true });
  }
  for (const name of own.entries.keys()) if (!entries.has(name)) changes.push(`${name} removed`);
  return { codebase: { ...file, entries }, changes };
}

/** Once the user has opened the file again, its changes may be replaced like any other definition. */
export function acknowledge(codebase: Codebase): Codebase {
  const entries = [...codebase.entries].map(
    ([name, entry]) => [name, { ...entry, changedOutside: false }] as const,
  );
  return { ...codebase, entries: new Map(entries) };
}
