// Definitions that come from outside the notebook. They belong to no cell, and importing again replaces them all.
import { refuse } from "../../language/text/diagnostics.js";
import type { Field } from "../../language/overture/field.js";
import { Source } from "../../language/text/source.js";
import { readTextFile } from "../../language/text/text-files.js";
import type { Control } from "../../system/control.js";
import { readText } from "../options/arguments.js";
import { type Codebase, entryOf } from "../codebase/codebase.js";
import { type Edit, define, sameOrigin } from "../codebase/edits.js";
import type { BristolOptions, Circuit } from "../options/requests.js";
import { type Imported, parseSource } from "./sources.js";

export function importInto(codebase: Codebase, { definitions, origin, warnings }: Imported): Edit {
  const entries = definitions.map((definition) => entryOf(definition, origin));
  const edit = define(codebase, entries, (entry) => sameOrigin(entry.origin, origin));
  return { ...edit, warnings: [...warnings, ...edit.warnings] };
}

function circuitSource(circuit: Circuit): Source {
  if (typeof circuit === "string") return new Source(circuit, readTextFile(circuit));
  const text = readText(circuit?.text, "A circuit's path, or its text,");
  return new Source(readText(circuit.name ?? "circuit", "A circuit's name"), text);
}

/** The circuit goes through Prelude source, as if the user had typed it. */
export async function readCircuit(
  circuit: Circuit,
  field: Field,
  options: BristolOptions,
  control: Control,
): Promise<Imported> {
  if (!field.isBinary) {
    refuse("unsuited-field", `A Boolean circuit needs the field 2, and the field is ${field.label}.`, {
      hint: "Set the field to 2 first.",
    });
  }
  const { bristolToPrelude } = await import("../../language/bristol/gmw.js");
  const source = circuitSource(circuit);
  const equals = options.equals === undefined ? undefined : circuitSource(options.equals);
  const generated = new Source(`${source.name} as Prelude`, bristolToPrelude(source, { ...options, equals }));
  control.checkpoint();
  return { ...parseSource(generated, control), origin: { kind: "circuit", name: source.name } };
}
