// What defining, importing and forgetting do to a codebase. Nothing here compiles, verifies or writes.
import { type Diagnostic, refuse, warning } from "../../language/text/diagnostics.js";
import { textOf } from "../../language/text/source.js";
import { didYouMean } from "../../language/text/suggest.js";
import type { Definition } from "../../language/parsing/syntax.js";
import { type Codebase, type Entry, isImported, stacked, updated, versionsOf } from "./codebase.js";
import { captionOf, onlyAddsComments, sameCode } from "./comments.js";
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
  return warning(
    "replaces-stored",
    `This replaces a different ${definition.name} in the codebase's file, whose history keeps it.`,
    {
      span: definition.span,
      hint: old.text.length <= longestQuotedText ? `The file had:\n${old.text}` : undefined,
    },
  );
}

/** A cell that runs again replaces its own text. Without cell ids that cannot be told, but a lost `main` is worth a word. */
function otherCellWarnings(old: Entry, entry: Entry): Diagnostic[] {
  const { name, span } = entry.definition;
  const isLoose = textOf(span) !== name;
  const isOtherCell = entry.cell === undefined ? isLoose && old.run !== entry.run : old.cell !== entry.cell;
  if (old.run === undefined || !isOtherCell || sameCode(old.text, entry.text)) return [];
  const subject = isLoose
    ? `These instructions become ${name}, and replace`
    : `This definition of ${name} replaces`;
  const hint = isLoose ? "To keep both, name them: %%prelude NAME." : undefined;
  return [warning("replaces-definition", `${subject} the one from ${old.run}.`, { span, hint })];
}

/** What stays beneath a new entry. Only a cell's definition is ever dropped, so only that hides the user's others. */
function hiddenBy(entry: Entry, old: Entry): Entry[] {
  if (isImported(entry)) return [];
  return versionsOf({ ...old, changedOutside: false }).filter(
    (version) => isImported(version) || (entry.cell !== undefined && version.cell !== entry.cell),
  );
}

/** The entry that takes the place of `old`. Comments that were added in the file are kept where they can be. */
function successor(old: Entry, entry: Entry, warnings: Diagnostic[]): Entry {
  const earlier = hiddenBy(entry, old);
  if (old.stored ? onlyAddsComments(old.text, entry.text) : old.text === entry.text) {
    const stored = old.text !== entry.text;
    return { ...entry, earlier, text: old.text, stored, changedOutside: stored && old.changedOutside };
  }

  protectOutsideChange(old);
  const replaced = (earlier.find(isImported) ?? old).origin;
  const isFromFile = old.stored && !isImported(old);
  if (isFromFile) warnings.push(storedTextWarning(old, entry));
  else if (!sameOrigin(replaced, entry.origin)) warnings.push(replacementWarning(entry.definition, replaced));
  else warnings.push(...otherCellWarnings(old, entry));
  const caption = isFromFile && !captionOf(entry.text) ? captionOf(old.text) : "";
  return { ...entry, earlier, text: caption + entry.text, stored: caption !== "" };
}

function returnWarnings(dropped: Entry, back: Entry): Diagnostic[] {
  const { name } = back.definition;
  const isSame = sameCode(dropped.text, back.text);
  if (isSame && back.cell !== undefined) return [];
  const source = isImported(back)
    ? describe(back.origin)
    : `the one from ${back.run ?? "the codebase's file"}`;
  const message = isSame ? `${name} stays: it is also ${source}.` : `${name} is again ${source}.`;
  return [warning("earlier-definition", message, { hint: `%forget ${name} removes it.` })];
}

/** Drops the versions that `isDropped` picks. Where one hid another, that comes back. */
export function drop(codebase: Codebase, isDropped: (entry: Entry) => boolean): Edit {
  const updates = new Map<string, Entry | undefined>();
  const warnings: Diagnostic[] = [];
  for (const [name, entry] of codebase.entries) {
    const versions = versionsOf(entry);
    const left = versions.filter((version) => version.changedOutside || !isDropped(version));
    if (left.length === versions.length) continue;
    updates.set(name, stacked(left));
    if (left.length > 0 && left[0] !== versions[0]) warnings.push(...returnWarnings(entry, left[0]));
  }
  return { codebase: updates.size > 0 ? updated(codebase, updates) : codebase, given: [], warnings };
}

/** Adds the entries, and drops the others that `isLeftOver` picks: what the same cell or file gave last time. */
export function define(
  codebase: Codebase,
  entries: readonly Entry[],
  isLeftOver: (entry: Entry) => boolean = () => false,
): Edit {
  const updates = new Map<string, Entry>();
  const warnings: Diagnostic[] = [];
  for (const entry of entries) {
    const { name } = entry.definition;
    const old = codebase.entries.get(name);
    if (
      old &&
      !isImported(old) &&
      entry.origin.kind === "library" &&
      !onlyAddsComments(old.text, entry.text)
    ) {
      const hint = `To use the library's, run %forget ${name} and import it again.`;
      warnings.push(replacementWarning(old.definition, entry.origin, hint));
      updates.set(name, stacked([...versionsOf(old).filter((version) => !isImported(version)), entry])!);
    } else updates.set(name, old ? successor(old, entry, warnings) : entry);
  }
  const dropped = drop(codebase, (entry) => !updates.has(entry.definition.name) && isLeftOver(entry));
  return {
    codebase: updated(dropped.codebase, updates),
    given: [...updates.keys()],
    warnings: [...warnings, ...dropped.warnings],
  };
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
