// What defining, importing and forgetting do to a codebase. Nothing here compiles, verifies or writes.
import { type Diagnostic, refuse, warning } from "../../language/text/diagnostics.js";
import { didYouMean } from "../../language/text/suggest.js";
import type { Definition } from "../../language/parsing/syntax.js";
import { type Codebase, type Entry, updated } from "./codebase.js";
import { captionOf, onlyAddsComments } from "./comments.js";
import type { Origin } from "../results.js";

export interface Edit {
  readonly codebase: Codebase;
  /** The functions that the user gave, in order. */
  readonly given: readonly string[];
  readonly warnings: readonly Diagnostic[];
}

function describe(origin: Origin): string {
  if (origin.kind === "user") return "your own";
  return `the one from ${origin.kind === "file" ? "" : `the ${origin.kind} `}${origin.name}`;
}

export function sameOrigin(left: Origin, right: Origin): boolean {
  return left.kind === right.kind && describe(left) === describe(right);
}

export function replacementWarning(definition: Definition, replaced: Origin, hint?: string): Diagnostic {
  const message = `This definition of ${definition.name} replaces ${describe(replaced)}.`;
  const details = { span: definition.span, hint };
  return replaced.kind === "user"
    ? warning("replaces-definition", message, details)
    : warning("replaces-import", message, details);
}

function protectOutsideChange({ changedOutside, definition: { name } }: Entry): void {
  if (!changedOutside) return;
  refuse(
    "changed-outside",
    `${name} was changed in the codebase's file, and this would overwrite that change.`,
    {
      hint: `%type ${name} shows the file's version. To replace it all the same, run %codebase FILE again first.`,
    },
  );
}

const longestQuotedText = 2_000;

function storedTextWarning(old: Entry, { definition }: Entry): Diagnostic {
  return warning("replaces-stored", `This replaces a different ${definition.name} in the codebase's file.`, {
    span: definition.span,
    hint: old.text.length <= longestQuotedText ? `The file had:\n${old.text}` : undefined,
  });
}

/** The entry that takes the place of `old`. Comments that were added in the file are kept where they can be. */
function successor(old: Entry, entry: Entry, warnings: Diagnostic[]): Entry {
  const sameCode = old.stored ? onlyAddsComments(old.text, entry.text) : old.text === entry.text;
  const imported = old.origin.kind === "user" ? old.hides : old;
  const hides = entry.origin.kind === "user" ? imported : undefined;
  if (sameCode) {
    const stored = old.text !== entry.text;
    return { ...entry, hides, text: old.text, stored, changedOutside: stored && old.changedOutside };
  }

  protectOutsideChange(old);
  const replaced = (hides ?? old).origin;
  if (old.stored && old.origin.kind === "user") warnings.push(storedTextWarning(old, entry));
  else if (!sameOrigin(replaced, entry.origin)) warnings.push(replacementWarning(entry.definition, replaced));
  const keepsCaption = old.stored && old.origin.kind === "user" && !captionOf(entry.text);
  const caption = keepsCaption ? captionOf(old.text) : "";
  return { ...entry, hides, text: caption + entry.text, stored: caption !== "" };
}

/** Adds the entries, and drops the others that `isLeftOver` picks: what the same cell or file gave last time. */
export function define(
  codebase: Codebase,
  entries: readonly Entry[],
  isLeftOver: (entry: Entry) => boolean = () => false,
): Edit {
  const updates = new Map<string, Entry | undefined>();
  const warnings: Diagnostic[] = [];
  for (const entry of entries) {
    const { name } = entry.definition;
    const old = codebase.entries.get(name);
    if (
      old?.origin.kind === "user" &&
      entry.origin.kind === "library" &&
      !onlyAddsComments(old.text, entry.text)
    ) {
      const hint = `To use the library's, run %forget ${name} and import it again.`;
      warnings.push(replacementWarning(old.definition, entry.origin, hint));
      updates.set(name, { ...old, hides: entry });
    } else updates.set(name, old ? successor(old, entry, warnings) : entry);
  }
  const given = [...updates.keys()];
  for (const [name, entry] of codebase.entries) {
    if (!updates.has(name) && isLeftOver(entry) && !entry.changedOutside) updates.set(name, entry.hides);
  }
  return { codebase: updated(codebase, updates), given, warnings };
}

export function entryNamed(codebase: Codebase, name: string): Entry {
  return (
    codebase.entries.get(name) ??
    refuse("unknown-function", `There is no function ${name}.`, {
      hint: didYouMean(name, codebase.entries.keys()),
    })
  );
}

/** A function's name, or failing that the name of something imported, which stands for all that came from it. */
function entriesMeant(codebase: Codebase, name: string): Entry[] {
  const imported = [...codebase.entries.values()].filter(
    ({ origin }) => "name" in origin && origin.name === name,
  );
  return imported.length === 0 || codebase.entries.has(name) ? [entryNamed(codebase, name)] : imported;
}

export function forget(codebase: Codebase, names: readonly string[]): Edit {
  const entries = names.flatMap((name) => entriesMeant(codebase, name));
  entries.forEach(protectOutsideChange);
  const updates = new Map(entries.map(({ definition }) => [definition.name, undefined]));
  return { codebase: updated(codebase, updates), given: [], warnings: [] };
}
