// From texts, files and libraries to definitions.
import { existsSync } from "node:fs";
import {
  type Diagnostic,
  InputError,
  error,
  hasErrors,
  refuse,
  warning,
} from "../../language/text/diagnostics.js";
import type { Field } from "../../language/overture/field.js";
import { libraryNames, loadLibrary } from "../../language/text/library.js";
import { parse } from "../../language/parsing/parse.js";
import { Source } from "../../language/text/source.js";
import { didYouMean } from "../../language/text/suggest.js";
import type { Definition } from "../../language/parsing/syntax.js";
import { readTextFile } from "../../language/text/text-files.js";
import type { Control } from "../../system/control.js";
import { type Header, headerWarnings, readHeader } from "./header.js";
import type { Origin } from "../results.js";

export interface Parsed {
  definitions: Definition[];
  warnings: Diagnostic[];
}

/** Throws the diagnostics if one is an error. Otherwise they are warnings, and it gives them back. */
export function onlyWarnings(diagnostics: Diagnostic[]): Diagnostic[] {
  if (hasErrors(diagnostics)) throw new InputError(diagnostics);
  return diagnostics;
}

/** A codebase holds one definition for each name, so the compiler would never see the second. */
function duplicatesIn(definitions: readonly Definition[]): Diagnostic[] {
  const first = new Map<string, Definition>();
  return definitions.flatMap((definition) => {
    const { name, span, isConstant } = definition;
    const earlier = first.get(name)?.span;
    if (!earlier) {
      first.set(name, definition);
      return [];
    }
    const hint = `The first is at line ${earlier.source.position(earlier.start).line}.`;
    return [
      error("defined-twice", `The ${isConstant ? "constant" : "function"} ${name} is defined twice.`, {
        span,
        hint,
      }),
    ];
  });
}

export function parseSource(
  source: Source,
  control: Control,
  looseName?: string,
  constants?: Iterable<string>,
): Parsed {
  const { definitions, diagnostics } = parse(source, looseName, control, constants);
  return { definitions, warnings: onlyWarnings([...diagnostics, ...duplicatesIn(definitions)]) };
}

export function readSourceFile(path: string): Header {
  return readHeader(new Source(path, readTextFile(path)));
}

export interface Imported extends Parsed {
  origin: Origin;
}

/** Verdicts depend on the field, so it is pointed out when a file is read in another than its own. */
export function parseFile(
  header: Header,
  field: Field,
  control: Control,
  constants?: Iterable<string>,
): Parsed {
  const { body, field: stated } = header;
  const parsed = parseSource(body, control, undefined, constants);
  parsed.warnings.push(...headerWarnings(header, field));
  if (stated && stated.order !== field.order) {
    const message = `${body.name} states the field ${stated.label}, and is read in the field ${field.label}.`;
    parsed.warnings.push(warning("other-field", message));
  }
  return parsed;
}

/** A name means a library if there is one, and otherwise a file. */
export function readImport(name: string, field: Field, control: Control): Imported {
  const libraries = libraryNames();
  if (libraries.includes(name))
    return { ...parseSource(loadLibrary(name, field), control), origin: { kind: "library", name } };
  if (!/[./\\]/.test(name) && !existsSync(name)) {
    refuse("unknown-library", `There is no library or file named ${name}.`, {
      hint: didYouMean(name, libraries) ?? `The libraries are ${libraries.join(", ")}.`,
    });
  }
  return { ...parseFile(readSourceFile(name), field, control), origin: { kind: "file", name } };
}

/** The name of the function that loose instructions become is written into the codebase's file, so it must read back. */
export function checkFunctionName(name: string): void {
  if (parse(new Source("name", `${name}() { out@1 := 0 }`)).definitions[0]?.name === name) return;
  refuse("bad-name", `"${name}" cannot be a function's name.`, {
    hint: "Use letters, digits and _, start with a letter, and avoid keywords.",
  });
}
