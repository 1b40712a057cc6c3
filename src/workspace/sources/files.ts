// Source files as one program, for the command line. Unlike a codebase it is complete: no function may wait for another.
import { resolve } from "node:path";
import { type Diagnostic, InputError, refuse } from "../../language/text/diagnostics.js";
import { type Field, binaryField, parseField } from "../../language/overture/field.js";
import { checkConstants } from "../../language/program/constants.js";
import { type Program, compile } from "../../language/program/program.js";
import type { Control } from "../../system/control.js";
import { emptyCodebase } from "../codebase/codebase.js";
import type { Header } from "./header.js";
import { replacementWarning } from "../codebase/edits.js";
import { onlyAddsComments } from "../codebase/comments.js";
import { libraryCopiesIn } from "../codebase/text.js";
import { readOverrides } from "../options/overrides.js";
import { importInto } from "./imports.js";
import { type Parsed, onlyWarnings, parseFile, readImport, readSourceFile } from "./sources.js";

export interface FileOptions {
  field?: string;
  import?: readonly string[];
  const?: readonly string[];
}

/** Reports the errors of all the items together. */
function mapAll<Item, Value>(items: readonly Item[], read: (item: Item) => Value): Value[] {
  const errors: Diagnostic[] = [];
  const values = items.flatMap((item) => {
    try {
      return [read(item)];
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      errors.push(...thrown.diagnostics);
      return [];
    }
  });
  onlyWarnings(errors);
  return values;
}

function statedField(headers: readonly Header[]): Field {
  const [first, ...others] = headers.filter(({ field }) => field);
  const other = others.find(({ field }) => field!.order !== first.field!.order);
  if (!other) return first?.field ?? binaryField;
  const [one, two] = [first, other].map(({ body, field }) => `${body.name} states the field ${field!.label}`);
  refuse("field-conflict", `${one}, and ${two}.`, { hint: "Choose with --field." });
}

/** One file's loose `m[n]` may mean another's constant, which is known only once that is parsed. */
function parseTogether(headers: readonly Header[], field: Field, control: Control): Parsed[] {
  const parsed = mapAll(headers, (header) => parseFile(header, field, control));
  const constants = parsed.flatMap(({ definitions }) => definitions.filter(({ isConstant }) => isConstant));
  const names = constants.map(({ name }) => name);
  return headers.map((header, index) =>
    constants.every(({ span }) => span.source === header.body)
      ? parsed[index]
      : parseFile(header, field, control, names),
  );
}

/** Throws `InputError`. The program's `diagnostics` are all the warnings. */
export function compileFiles(
  paths: readonly string[],
  options: FileOptions,
  control: Control,
): { program: Program; imported: ReadonlySet<string> } {
  const chosen = options.field === undefined ? undefined : parseField(options.field);
  const constants = readOverrides(options.const);
  const distinct = [...new Map(paths.map((path) => [resolve(path), path])).values()];
  const headers = mapAll(distinct, readSourceFile);
  const field = chosen ?? statedField(headers);
  const parsed = parseTogether(headers, field, control);
  const own = parsed.flatMap(({ definitions }) => definitions);
  let warnings = parsed.flatMap(({ warnings }) => warnings);

  let imports = emptyCodebase(field);
  for (const name of options.import ?? []) {
    const edit = importInto(imports, readImport(name, field, control));
    imports = edit.codebase;
    warnings = [...warnings, ...edit.warnings];
  }
  const remaining = new Map(imports.entries);
  for (const definition of own) {
    const replaced = remaining.get(definition.name);
    if (replaced && !onlyAddsComments(definition.text, replaced.text)) {
      warnings.push(replacementWarning(definition, replaced.origin));
    }
    remaining.delete(definition.name);
  }

  const copies = headers.flatMap((header, index) =>
    libraryCopiesIn(parsed[index].definitions, header.libraries, field),
  );
  const imported = new Set([...remaining.keys(), ...copies]);
  const definitions = [...remaining.values()].map(({ definition }) => definition).concat(own);
  const program = compile(definitions, field, {
    constants,
    imported,
    control,
  });
  if (program.functions.size > 0) checkConstants(program, constants);
  return {
    program: { ...program, diagnostics: onlyWarnings([...warnings, ...program.diagnostics]) },
    imported,
  };
}
