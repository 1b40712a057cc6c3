// Finds a cell's magics and their options. Values are Prelude, full of quotes and spaces, so there is no shell quoting:
// a value runs up to the next option. Nothing here throws, since completion reads half-typed cells.
import type { Source, Span } from "../language/text/source.js";

/** A part of a magic's line. Its text has blanks for comments and line breaks, so its offsets are the span's. */
export interface Piece extends Span {
  readonly text: string;
}

export interface WrittenOption {
  readonly flag: Piece;
  /** All that follows, up to the next option. It may be empty. */
  readonly value: Piece;
}

export interface Statement extends Span {
  /** With its `%` or `%%`. */
  readonly name: Piece;
  /** What comes before the first option. It may be empty. */
  readonly operand: Piece;
  readonly options: readonly WrittenOption[];
  /** The lines below a `%%` magic. */
  readonly body?: Span;
}

export interface SplitCell {
  readonly statements: Statement[];
  /** Lines that belong to no magic. */
  readonly strays: Span[];
}

const stringPattern = String.raw`["“](?:[^"”\\\n]|\\.)*["”]?`;
const stringOrComment = new RegExp(String.raw`${stringPattern}|(?<=^|\s)(//.*|\\\s*$)`, "g");
const stringOrFlag = new RegExp(
  String.raw`${stringPattern}|(?<=\s)((?:--|[–—]-?)(?:[a-zA-Z][\w-]*)?|-[a-z]{2,}(?:-[a-z]+)*)(?:=|(?=\s|$))`,
  "g",
);

const isSkipped = (line: string): boolean => /^\s*(?:\/\/|#|$)/.test(line);
/** Within Prelude, a line may also start with the `%` of a remainder. */
const isMagic = (line: string): boolean => /^\s*%%?\p{L}/u.test(line);
/** Elsewhere any `%` is meant as a magic, perhaps half typed. */
const startsWithPercent = (line: string): boolean => /^\s*%/.test(line);

export function startsWithMagic(code: string): boolean {
  for (const [line] of code.matchAll(/^.+$/gm)) if (!isSkipped(line)) return startsWithPercent(line);
  return false;
}

/** The part of a piece between two of its offsets, without the blanks around it. */
export function partOf(piece: Piece, from: number, to: number = piece.text.length): Piece {
  const untrimmed = piece.text.slice(from, to);
  const text = untrimmed.trim();
  const start = piece.start + from + (text ? untrimmed.indexOf(text) : 0);
  return { source: piece.source, start, end: start + text.length, text };
}

function blankComments(line: string): string {
  if (isSkipped(line)) return " ".repeat(line.length);
  return line.replace(stringOrComment, (whole, comment) => (comment ? " ".repeat(whole.length) : whole));
}

function splitStatement(line: Piece, body: Span | undefined): Statement {
  const nameEnd = /^\s*%+[\p{L}\p{N}_-]*/u.exec(line.text)![0].length;
  const flags = [...line.text.matchAll(stringOrFlag)].filter((match) => match[1] && match.index >= nameEnd);
  const options = flags.map(({ 0: whole, 1: flag, index }, position) => ({
    flag: partOf(line, index, index + flag.length),
    value: partOf(line, index + whole.length, flags[position + 1]?.index),
  }));
  const { source, start, end } = line;
  const operand = partOf(line, nameEnd, flags[0]?.index);
  return { source, start, end, name: partOf(line, 0, nameEnd), operand, options, body };
}

/** A line magic goes on over the lines below it that are indented, or that follow a `\`. */
function continues(above: string, line: string): boolean {
  return !isMagic(line) && (/^\s+\S/.test(line) || /\s\\\s*$/.test(above));
}

export function splitCell(source: Source): SplitCell {
  const lines = source.text.split("\n");
  const starts = [0];
  for (const line of lines) starts.push(starts.at(-1)! + line.length + 1);
  const spanOf = (from: number, to: number): Span => ({
    source,
    start: Math.min(starts[from], source.text.length),
    end: starts[to] - 1,
  });

  const cell: SplitCell = { statements: [], strays: [] };
  for (let row = 0; row < lines.length;) {
    const first = row++;
    if (!startsWithPercent(lines[first])) {
      if (!isSkipped(lines[first])) cell.strays.push(spanOf(first, row));
      continue;
    }
    const hasBody = /^\s*%%/.test(lines[first]);
    while (!hasBody && row < lines.length && continues(lines[row - 1], lines[row])) row++;
    const line = { ...spanOf(first, row), text: lines.slice(first, row).map(blankComments).join(" ") };
    while (hasBody && row < lines.length && !isMagic(lines[row])) row++;
    cell.statements.push(splitStatement(line, hasBody ? spanOf(first + 1, row) : undefined));
  }
  return cell;
}

/** A value without the quotes that a shell would have needed around it. */
export function unquoted(piece: Piece): Piece {
  const isQuoted = /^(?:'[^']*'|"[^"]*"|‘[^’]*’|“[^”]*”)$/.test(piece.text);
  return isQuoted ? partOf(piece, 1, piece.text.length - 1) : piece;
}

const stringOrTurnstile = new RegExp(String.raw`${stringPattern}|(\|=(?!=)|⊨)`, "g");

/** `CALL |= CONSTRAINT`. An equation with no `|=` is a constraint, and anything else a call. */
export function splitEntailment(text: string): { call: string; constraint: string } {
  const turnstile = [...text.matchAll(stringOrTurnstile)].find((match) => match[1]);
  if (!turnstile) return /==|≡/.test(text) ? { call: "", constraint: text } : { call: text, constraint: "" };
  const { index, 0: sign } = turnstile;
  return { call: text.slice(0, index).trim(), constraint: text.slice(index + sign.length).trim() };
}
