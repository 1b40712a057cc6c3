// The comments at the top of a file that say how to read it.
import { type Diagnostic, InputError, error, refuse, warning } from "../../language/text/diagnostics.js";
import { type Field, parseField } from "../../language/overture/field.js";
import { limits } from "../../language/text/limits.js";
import { Source, type Span } from "../../language/text/source.js";

const currentFormat = 1;

/** An order, and perhaps a remark that punctuation sets off: `2 or 3` and `1,000,003` are neither. */
const fieldPattern =
  /^(bv|\d[\da-fx\s^*+−-]*?)((?:\s*(?:[([#;]|\/\/|--|[,.:–—](?!\s*\d))|\s+-\s+(?=\p{L})).*)?$/iu;

export interface Header {
  readonly field: Field | undefined;
  /** The libraries whose definitions were copied into the file. */
  readonly libraries: readonly string[];
  /** The file with these comments blanked out, so that its lines keep their numbers. */
  readonly body: Source;
  /** It has the line that marks a codebase's file. */
  readonly isOurs: boolean;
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
    const [, word, value] = /^\/\/+\s*(prelude-codebase|field|libraries)\s*[:=](.*)/i.exec(line[1]) ?? [];
    const key = word?.toLowerCase();
    if (key === undefined || directives.has(key)) continue;
    // Prose about the field must not hide the line that states it.
    if (key === "field" && !directives.has("prelude-codebase") && !fieldPattern.test(value.trim())) continue;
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

function checkFormat({ value, span }: Directive): void {
  if (value === String(currentFormat)) return;
  refuse(
    "unknown-format",
    `This codebase has format ${value}, and this version reads format ${currentFormat}.`,
    {
      span,
      hint: "Open it with a newer version of prelude-kernel.",
    },
  );
}

/** Comments that look as if they set a field, and are not the reason why it is `field`. */
export function fieldCommentWarnings(source: Source, field: Field, hint: string): Diagnostic[] {
  const comments = [...source.text.matchAll(/^([ \t]*)\/\/+[ \t]*field[ \t]*[:=](.*)/gim)];
  return comments
    .filter(([, , value]) => /\d/.test(value))
    .slice(0, limits.errors)
    .filter(([, , value]) => !statesField(value.trim(), field))
    .map(({ 0: line, 1: indent, index }) =>
      warning("other-field", `This comment does not set the field, which is ${field.label}.`, {
        span: { source, start: index + indent.length, end: index + line.length },
        hint,
      }),
    );
}

function statesField(value: string, { order }: Field): boolean {
  try {
    return parseField(fieldPattern.exec(value)?.[1] ?? value).order === order;
  } catch (thrown) {
    if (thrown instanceof InputError) return false;
    throw thrown;
  }
}

export function readHeader(source: Source): Header {
  const directives = directivesIn(source);
  const marker = directives.get("prelude-codebase");
  if (marker) checkFormat(marker);
  const written = directives.get("field");
  const [, order, remark = ""] = fieldPattern.exec(written?.value ?? "") ?? [];
  // In a file that we did not write, this may be anybody's prose.
  if (!marker) directives.delete("libraries");
  let text = source.text;
  for (const [key, { span }] of [...directives].reverse()) {
    const comment = key === "field" ? remark.replace(/^[\s/#,;:.–—-]+/, "") : "";
    text = text.slice(0, span.start) + (comment && `// ${comment}`) + text.slice(span.end);
  }
  return {
    field: written && fieldOf({ ...written, value: order ?? written.value }),
    libraries:
      directives
        .get("libraries")
        ?.value.split(/[\s,]+/)
        .filter(Boolean) ?? [],
    body: directives.size > 0 ? new Source(source.name, text) : source,
    isOurs: marker !== undefined,
  };
}

/** In a file that we wrote, later comments may have come from anywhere, and the header is plain to see. */
export function headerWarnings({ body, isOurs }: Header, field: Field): Diagnostic[] {
  const hint = "Before any code, write // field: 7, or // field: 7 (a remark).";
  return isOurs ? [] : fieldCommentWarnings(body, field, hint);
}

export function writeHeader(field: Field, libraries: readonly string[]): string {
  const lines = [`// prelude-codebase: ${currentFormat}`, `// field: ${field.label}`];
  if (libraries.length > 0) lines.push(`// libraries: ${libraries.join(", ")}`);
  return lines.join("\n");
}
