import { InputError, hasErrors } from "../../dist/language/text/diagnostics.js";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { parseField } from "../../dist/language/overture/field.js";
import { parse } from "../../dist/language/parsing/parse.js";
import { compile } from "../../dist/language/program/program.js";
import { Source } from "../../dist/language/text/source.js";

/** The program, with the parser's diagnostics before the compiler's. */
export function tryCompiling(text, field = 2) {
  const parsed = parse(new Source("test.prelude", text));
  const program = compile(parsed.definitions, parseField(String(field)));
  return { ...program, diagnostics: [...parsed.diagnostics, ...program.diagnostics] };
}

export function compileText(text, field = 2) {
  const program = tryCompiling(text, field);
  if (hasErrors(program.diagnostics)) throw new InputError(program.diagnostics);
  return program;
}

export function protocolOf(text, { field = 2, entry = "main" } = {}) {
  return entryProtocol(compileText(text, field), entry);
}
