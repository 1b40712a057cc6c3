// The comments at the top of a file that say how to read it.
import { InputError, error, refuse } from "../../language/text/diagnostics.js";
import { type Field, parseField } from "../../language/overture/field.js";
import { Source, type Span } from "../../language/text/source.js";

const currentFormat = 1;

export interface Header {
  readonly field: Field | undefined;
  /** The libraries whose definitions were copied into the file. */
  readonly libraries: readonly string[];
  /** The file with these comments blanked out, so that its lines keep their numbers. */
  readonly body: Source;
}

interface Directive {
  value: string;
  span: Span;
}

/** The first `// KEY: VALUE` for each key, among the comments before any code. */
function directivesIn(source: Source): Map<string, Directive> {
  const directives = new Map<string, Directive>();
  for (const line of source.text.matchAll(/\s*(\/\/.*)/gy)) {
    // The header that we write ends at a blank line, and the user's comments follow it.
    if (directives.has("field") && directives.has("prelude-codebase") && /\n\s*\n/.test(line[0])) break;
    const [, key, value] = /^\/\/\s*(prelude-codebase|field|libraries):(.*)/.exec(line[1]) ?? [];
    if (key === undefined || directives.has(key)) continue;
    const end = line.index + line[0].length;
    directives.set(key, { value: value.trim(), span: { source, start: end - line[1].length, end } });
  }
  return directives;
}

function fieldOf({ value, span }: Directive): Field {
  try {
    return parseField(value);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const [{ code, message, hint }] = thrown.diagnostics;
    throw new InputError([error(code, message, { span, hint })]);
  }
}

export function readHeader(source: Source): Header {
  const directives = directivesIn(source);
  const marker = directives.get("prelude-codebase");
  if (marker && marker.value !== String(currentFormat)) {
    refuse(
      "unknown-format",
      `This codebase has format ${marker.value}, and this version reads format ${currentFormat}.`,
      {
        span: marker.span,
        hint: "Open it with a newer version of prelude-kernel.",
      },
    );
  }
  if (!marker) {
    // In a file that we did not write, these may be anybody's prose.
    directives.delete("libraries");
    if (!/^(bv|\d[\da-fx\s^*+−-]*)$/i.test(directives.get("field")?.value ?? "")) directives.delete("field");
  }
  const field = directives.get("field");
  let text = source.text;
  for (const { span } of [...directives.values()].reverse())
    text = text.slice(0, span.start) + text.slice(span.end);
  return {
    field: field && fieldOf(field),
    libraries:
      directives
        .get("libraries")
        ?.value.split(/[\s,]+/)
        .filter(Boolean) ?? [],
    body: directives.size > 0 ? new Source(source.name, text) : source,
  };
}

export function writeHeader(field: Field, libraries: readonly string[]): string {
  const lines = [`// prelude-codebase: ${currentFormat}`, `// field: ${field.label}`];
  if (libraries.length > 0) lines.push(`// libraries: ${libraries.join(", ")}`);
  return lines.join("\n");
}
