// From a cell's text to the magics that it runs. All of a cell is read before any of it runs.
import { homedir } from "node:os";
import { type Diagnostic, InputError, error, refuse } from "../language/text/diagnostics.js";
import { limits } from "../language/text/limits.js";
import type { Source } from "../language/text/source.js";
import type { Shown } from "../visualize/view.js";
import { type Option, type Options, flagOf, parseOptions } from "../workspace/options/option-parser.js";
import { findMagic, refuseUnknownMagic } from "./lookup.js";
import { type Expectation, type Magic, type Request, optionsOf, takesVariables } from "./magic.js";
import { placedAt } from "./placing.js";
import { type Piece, type Statement, type WrittenOption, partOf, splitCell, unquoted } from "./splitter.js";

export interface Invocation extends Request<Options> {
  readonly magic: Magic;
  /** About its options. */
  readonly warnings: Diagnostic[];
  readonly expectations: { written: Piece; check: Expectation<Shown> }[];
}

const mostOptions = 1000;

/** The command line's options that a notebook has in another form. */
const elsewhere = new Map([
  ["--field", "Set the field first, with %field P."],
  ["--field-size", "Set the field first, with %field P."],
  ["--const", "Give it its value first, with %const NAME=N."],
  ["--entry", "Write the call straight after the magic."],
  ["--import", "Load it first, with %import NAME."],
  ["--json", "%export FILE.json writes the last result as JSON."],
]);

/** Forgives a single hyphen, and the dash that a word processor makes of two. */
const spelled = ({ flag }: WrittenOption): string => flag.text.replace(/^[-–—]+/, "--");

export function declarationOf(declared: Options, written: WrittenOption): Option | undefined {
  return Object.entries(declared).find(([key]) => flagOf(key) === spelled(written))?.[1];
}

/** Where an option's value ends and something else begins, as in `--corrupt 1, 2 main`. */
function endOfValue(option: Option | undefined, { text }: Piece): number {
  if (!option || takesVariables(option.placeholder)) return text.length;
  if (!option.placeholder) return 0;
  const [, value, next] = /^([^\s,=]+(?:\s*[,=]\s*[^\s,=]+)*)\s+([^\s\d,=][^\s,]*)/.exec(text) ?? [];
  return value && !option.choices?.includes(next) && next !== "s" ? value.length : text.length;
}

/** The operand may follow the options, as on a command line. */
export function withOperandFirst(statement: Statement, declared: Options): Statement {
  if (statement.operand.text) return statement;
  for (const written of statement.options) {
    const { flag, value } = written;
    const end = endOfValue(declarationOf(declared, written), value);
    if (end === value.text.length || statement.source.text[flag.end] === "=") continue;
    const shortened = { flag, value: partOf(value, 0, end) };
    const options = statement.options.map((option) => (option === written ? shortened : option));
    return { ...statement, operand: partOf(value, end), options };
  }
  return statement;
}

function wordOf(written: WrittenOption): string {
  return written.value.text ? `${spelled(written)}=${unquoted(written.value).text}` : spelled(written);
}

function readOptions(
  magic: Magic,
  written: readonly WrittenOption[],
): Pick<Invocation, "options" | "warnings"> {
  const declared = optionsOf(magic);
  // Each beside its first namesake alone, so that an error is known to be about it.
  for (const option of written) {
    const { flag, value } = option;
    const known = declarationOf(declared, option);
    const hint = elsewhere.get(flag.text);
    if (spelled(option) === "--")
      refuse("unknown-option", "An option's name must follow --.", { span: flag });
    if (!known && hint)
      refuse("unknown-option", `${magic.name} has no option ${flag.text}.`, { span: flag, hint });
    const first = written.find((other) => spelled(other) === spelled(option))!;
    placedAt(known && value.text ? value : flag, () => parseOptions(declared, [first, option].map(wordOf)));
  }
  const warnings: Diagnostic[] = [];
  const { options } = parseOptions(declared, written.map(wordOf), warnings);
  return {
    options: Object.fromEntries(Object.entries(options).filter(([key]) => key !== "expect")),
    warnings,
  };
}

function readOperand({ name, operand }: Magic, statement: Statement): string | undefined {
  const { text } = unquoted(statement.operand);
  if (text && !operand.usage) {
    refuse("extra-operand", `${name} has no use for "${text}".`, { span: statement.operand });
  }
  if (!text && operand.usage && !operand.usage.endsWith("]")) {
    refuse("missing-operand", `${name} needs more: ${name} ${operand.usage}.`, {
      span: statement.name,
      hint: `%help ${name} has an example.`,
    });
  }
  const isPath = operand.kind === "file" || operand.kind === "import";
  if (isPath && text.includes("\0")) {
    refuse("unexpected-character", "A file's name cannot hold U+0000.", { span: statement.operand });
  }
  return (isPath ? expandHome(text) : text) || undefined;
}

export function expandHome(path: string): string {
  return path.replace(/^~(?=[/\\])/, () => homedir());
}

function magicOf(magics: readonly Magic[], { name }: Statement): Magic {
  const magic = findMagic(magics, name.text) ?? refuseUnknownMagic(magics, name.text, name);
  if (magic.name === name.text) return magic;
  refuse("unknown-magic", `There is no magic ${name.text.slice(0, 80)}.`, {
    span: name,
    hint: `Did you mean ${magic.name}?`,
  });
}

function asksForHelp({ operand, options }: Statement): boolean {
  return /^(?:\?\??|-h)$/.test(operand.text) || options.some(({ flag }) => flag.text === "--help");
}

function readStatement(magics: readonly Magic[], written: Statement): Invocation {
  if (asksForHelp(written) && findMagic(magics, written.name.text)) {
    const magic = findMagic(magics, "help")!;
    return {
      magic,
      statement: written,
      operand: written.name.text,
      options: {},
      warnings: [],
      expectations: [],
    };
  }
  const magic = magicOf(magics, written);
  if (written.options.length > mostOptions) {
    refuse("too-large", `A magic takes at most ${mostOptions} options.`, {
      span: written.options[mostOptions].flag,
      hint: "One option may list several variables, with commas between them.",
    });
  }
  const statement = withOperandFirst(written, optionsOf(magic));
  const { options, warnings } = readOptions(magic, statement.options);
  const expectations = statement.options
    .filter((option) => spelled(option) === "--expect")
    .map(({ value }) => unquoted(value))
    .map((value) => ({ written: value, check: placedAt(value, () => magic.expectations!.read(value)) }));
  return { magic, statement, operand: readOperand(magic, statement), options, warnings, expectations };
}

/** Throws `InputError`, with every mistake that can be seen without running anything. */
export function readCell(magics: readonly Magic[], source: Source): Invocation[] {
  const { statements, strays } = splitCell(source);
  const errors: Diagnostic[] = [];
  const invocations: Invocation[] = [];
  for (const statement of statements) {
    try {
      invocations.push(readStatement(magics, statement));
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
      if (errors.push(...thrown.diagnostics) >= limits.errors) break;
    }
  }
  // Below `%prelude`, every line is a stray, and the first error says why.
  if (strays.length > 0 && errors.length === 0) {
    const hint =
      "Prelude goes below a line %%prelude, and TypeScript in a cell of its own. To continue a magic, indent the line.";
    errors.push(error("stray-line", "This line belongs to no magic.", { span: strays[0], hint }));
  }
  if (errors.length > 0) throw new InputError(errors);
  return invocations;
}
