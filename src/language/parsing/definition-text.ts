// Each definition as source that stands alone, so that a codebase can be kept as plain text.
import type { Span } from "../text/source.js";
import { quote } from "../overture/variables.js";
import type { Item } from "./grammar.js";

export interface Piece {
  readonly item: Item;
  /** The comments and blank lines since the last item. */
  readonly lead: string;
  /** A comment on its last line. */
  readonly trail: string;
}

/** The items that make up one definition. */
export interface Pieces {
  precondition?: Piece;
  code: Piece[];
  postcondition?: Piece;
  ideal?: Piece;
}

/** Headings are left out. `rest` is what follows the last piece. */
export function piecesOf(items: readonly Item[], text: string): { pieces: Piece[]; rest: string } {
  const pieces: Piece[] = [];
  const trailing = /[^\S\n]*\/\/[^\n]*/y;
  let [position, lead] = [0, ""];
  const gap = (end?: number): string =>
    text.slice(position, end).replace(/\/\/[^\n]*|;/g, (found) => (found === ";" ? "" : found));
  for (const item of items) {
    lead += gap(item.start);
    position = item.end;
    if (item.kind === "heading") continue;
    trailing.lastIndex = item.end;
    const trail = trailing.exec(text)?.[0] ?? "";
    pieces.push({ item, lead, trail });
    [position, lead] = [item.end + trail.length, ""];
  }
  return { pieces, rest: lead + gap() };
}

/** Comment lines, each with its line end. */
function commentsOf({ lead }: Piece): string {
  return lead.trimStart().replace(/[^\S\n]+$/, "");
}

/** `bareNames` are in source order. */
function codeOf({ item: { source, start, end } }: Piece, bareNames: readonly Span[]): string {
  let [code, position] = ["", start];
  for (const word of bareNames) {
    if (word.start < start || word.end > end) continue;
    code += source.text.slice(position, word.start) + quote(source.text.slice(word.start, word.end));
    position = word.end;
  }
  return code + source.text.slice(position, end);
}

export function definitionText(name: string, pieces: Pieces, bareNames: readonly Span[]): string {
  const { precondition, code } = pieces;
  const after = [pieces.postcondition, pieces.ideal]
    .filter((piece) => piece !== undefined)
    .sort((left, right) => left.item.start - right.item.start);
  // A precondition goes first, lest the next function in a file take it. The opening comments stay on top.
  const first = precondition && precondition.item.start < code[0].item.start ? precondition : code[0];
  const write = (piece: Piece, joined = false): string => {
    const text = codeOf(piece, bareNames);
    const semicolon = joined && !text.endsWith(";") ? ";" : "";
    return (piece === first ? "" : commentsOf(piece)) + text + semicolon + piece.trail;
  };
  const { item } = code[0];
  const body = code.map((piece, index) => write(piece, index < code.length - 1)).join("\n");
  const needsHeading = item.kind === "function" && !item.body && !item.parameters.some(({ type }) => type);
  const lines = [
    needsHeading && "cmdfunctions:",
    precondition && write(precondition),
    item.kind !== "instructions" ? body : `${name}() {\n${body.replace(/^(?=.)/gm, "  ")}\n}`,
    ...after.map((piece) => write(piece)),
  ];
  return commentsOf(first) + lines.filter(Boolean).join("\n");
}
