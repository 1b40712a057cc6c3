// The workspace gets a magic's operand and options as separate texts. Its errors are moved to where those are in the cell.
import { type Diagnostic, InputError, error } from "../language/text/diagnostics.js";
import { type Span, placeOf } from "../language/text/source.js";
import { type Piece, type Statement, partOf } from "./splitter.js";

/** What the language calls the texts that it reads from options and arguments. */
const fragmentName = /^(?:--[a-z-]+|call|constraint|variables|values|replacement)$/;

/** The option that an error is about, where the error has no place and its message does not say. */
const flagsByCode = new Map([
  ["unknown-client", "--corrupt"],
  ["empty-coalition", "--corrupt"],
  ["no-honest-client", "--corrupt"],
  ["bad-threshold", "--threshold"],
  ["bad-tampering", "--tamper"],
  ["bad-setting", "--set"],
  ["no-runs", "--set"],
  ["impossible-event", "--given"],
  ["given-and-asked", "--given"],
]);

const longestMessage = 400;

/** A message may quote all that was written, and that may be a paste of any size. */
function shortened(message: string): string {
  if (message.length <= longestMessage) return message;
  return `${message.slice(0, longestMessage / 2)}…${message.slice(-longestMessage / 2)}`;
}

function moved(diagnostic: Diagnostic, span: Span): Diagnostic {
  const { code, message, severity } = diagnostic;
  return { ...diagnostic, ...error(code, shortened(message), { span }), severity };
}

/** The span of an excerpt's underlined part, if the excerpt is of this piece. */
function findIn(piece: Piece, { text, start, length }: NonNullable<Diagnostic["excerpt"]>): Span | undefined {
  const points = [...text];
  const before = points.slice(0, start).join("").replace(/^…/, "");
  const marked = points.slice(start, start + length).join("");
  const found = piece.text.replace(/\p{Cc}/gu, " ").indexOf(text.replace(/^…|…$/g, ""));
  if (found < 0) return undefined;
  const from = piece.start + found + before.length;
  return { source: piece.source, start: from, end: Math.min(piece.end, from + marked.length) };
}

/** Of the several names that an operand lists, the one that the message says is unknown. */
function unknownNameIn(operand: Piece, message: string): Span | undefined {
  const [, name] = /^There is no (?:function|constant) (.+)\.$/.exec(message) ?? [];
  const word = [...operand.text.matchAll(/[^\s,=]+/g)].find(([text]) => text === name);
  return word && partOf(operand, word.index, word.index + name.length);
}

/** The option that an error is about, or else the operand, or else the magic. */
function subjectOf({ code, message, file }: Diagnostic, { name, operand, options }: Statement): Span {
  const flags = [file, flagsByCode.get(code)];
  const named = options.filter(({ flag }) => flags.includes(flag.text) || message.includes(flag.text));
  if (named.length === 0) return operand.text ? (unknownNameIn(operand, message) ?? operand) : name;
  const [{ flag, value }] = named;
  // Which of several is at fault is not known.
  return named.length === 1 && value.text ? value : { ...flag, end: named.at(-1)!.value.end };
}

function placeInStatement(diagnostic: Diagnostic, statement: Statement): Diagnostic {
  const { file, line, excerpt } = diagnostic;
  const subject = subjectOf(diagnostic, statement);
  const calls = diagnostic.calls?.map((call) =>
    fragmentName.test(call.file) ? { ...call, ...placeOf(statement.operand) } : call,
  );
  const withCalls = calls ? { ...diagnostic, calls } : diagnostic;
  if (line === undefined) return moved(withCalls, subject);
  if (!excerpt || !fragmentName.test(file ?? "")) return withCalls;
  const namesakes = statement.options.filter(({ flag }) => flag.text === file);
  const values = (namesakes.length > 0 ? namesakes : statement.options).map(({ value }) => value);
  const pieces = namesakes.length > 0 ? values : [statement.operand, ...values];
  return moved(withCalls, pieces.map((piece) => findIn(piece, excerpt)).find(Boolean) ?? subject);
}

function relocated(thrown: unknown, move: (diagnostic: Diagnostic) => Diagnostic): unknown {
  return thrown instanceof InputError ? new InputError(thrown.diagnostics.map(move)) : thrown;
}

/** Gives each error its place in the statement, unless it has one in a cell or a file. */
export function throwIn(statement: Statement, thrown: unknown): never {
  throw relocated(thrown, (diagnostic) => placeInStatement(diagnostic, statement));
}

/** Puts each error in the piece that was being read. */
export function throwAt(piece: Piece, thrown: unknown): never {
  throw relocated(thrown, (found) => moved(found, (found.excerpt && findIn(piece, found.excerpt)) ?? piece));
}

export function placedAt<Value>(piece: Piece, read: () => Value): Value {
  try {
    return read();
  } catch (thrown) {
    throwAt(piece, thrown);
  }
}
