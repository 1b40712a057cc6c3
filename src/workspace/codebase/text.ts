// A codebase as plain Prelude source, and back.
import { type Diagnostic, InputError, warning } from "../../language/text/diagnostics.js";
import type { Field } from "../../language/overture/field.js";
import type { Definition } from "../../language/parsing/syntax.js";
import { loadLibrary } from "../../language/text/library.js";
import type { Source } from "../../language/text/source.js";
import { type Control, unattended } from "../../system/control.js";
import { type Codebase, type Entry, entryOf, librariesIn } from "./codebase.js";
import { onlyAddsComments, paragraphsOf } from "./comments.js";
import { headerWarnings, readHeader, writeHeader } from "../sources/header.js";
import { layoutOf } from "./layout.js";
import { parseSource } from "../sources/sources.js";

export function writeCodebase(codebase: Codebase): string {
  const blocks = codebase.layout.map((block) =>
    "comment" in block ? block.comment : codebase.entries.get(block.function)!.text,
  );
  return `${[writeHeader(codebase.field, librariesIn(codebase)), ...blocks].join("\n\n")}\n`;
}

function libraryEntries(names: readonly string[], field: Field, warnings: Diagnostic[]): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const name of names) {
    try {
      for (const definition of parseSource(loadLibrary(name, field), unattended).definitions) {
        entries.set(definition.name, entryOf(definition, { kind: "library", name }));
      }
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      const message = `The functions copied from the library ${name} now count as your own.`;
      warnings.push(warning("library-unavailable", `${thrown.diagnostics[0].message} ${message}`));
    }
  }
  return entries;
}

/** The names of those among a file's definitions that it copied from these libraries, unchanged. */
export function libraryCopiesIn(
  definitions: readonly Definition[],
  libraries: readonly string[],
  field: Field,
): string[] {
  const originals = libraryEntries(libraries, field, []);
  return definitions
    .filter(({ name, text }) => originals.has(name) && onlyAddsComments(text, originals.get(name)!.text))
    .map(({ name }) => name);
}

/** Throws `InputError` if the source does not parse. One that states no field gets `usualField`. */
export function readCodebase(
  source: Source,
  usualField: Field,
  control: Control,
): { codebase: Codebase; warnings: Diagnostic[]; statesField: boolean } {
  const header = readHeader(source);
  const { body, field: stated, libraries } = header;
  const field = stated ?? usualField;
  const { definitions, warnings } = parseSource(body, control);
  warnings.push(...headerWarnings(header, field));
  const imported = libraryEntries(libraries, field, warnings);
  const read = definitions.map((definition) => entryOf(definition, { kind: "user" }));
  const layout =
    read.length > 0
      ? read.flatMap(({ definition, surroundings }) => layoutOf(definition.name, surroundings))
      : paragraphsOf(body.text).map((comment) => ({ comment }));

  const entries = new Map<string, Entry>();
  for (const entry of read) {
    const original = imported.get(entry.definition.name);
    const provenance =
      original && onlyAddsComments(entry.text, original.text)
        ? { origin: original.origin }
        : { earlier: original && [original] };
    // The comments around it belong to the file, and outlast it.
    const surroundings = { above: [], below: [] };
    entries.set(entry.definition.name, { ...entry, ...provenance, surroundings, stored: true });
  }
  return { codebase: { field, entries, layout }, warnings, statesField: stated !== undefined };
}
