// What a view says, whatever the format. Every string in it is plain text: only the renderers in formats/ escape.
import type { Drawing } from "./figures/drawing.js";
import type { Column, Inline, Table, Text, Tone } from "./inline.js";
import { counted } from "./numbers.js";

export type { Column, Inline, Table, Text, Tone } from "./inline.js";

export interface Figure {
  kind: "figure";
  drawing: Drawing;
  /** One sentence that says what the picture shows. */
  alt: string;
  /** What stands in its place where there are no pictures. */
  fallback: readonly Block[];
}

export interface Fold {
  kind: "fold";
  summary: Text;
  blocks: readonly Block[];
  /** What is left of it in a format that cannot fold. */
  inText: "all" | "summary" | "nothing";
  open?: boolean;
}

export type Block =
  | { kind: "heading" | "paragraph"; text: Text }
  | { kind: "list"; items: readonly Text[] }
  | { kind: "listing"; text: string }
  /** Explains the line above it, and is set off by a rule in its tone. */
  | { kind: "detail"; tone: Tone; blocks: readonly Block[] }
  /** Side by side where there is room, and else one below the other. */
  | { kind: "beside"; blocks: readonly Block[] }
  | Table
  | Figure
  | Fold;

export type Blocks = Block | false | undefined | readonly Blocks[];

/** What stands for a view where there is room for one thing only: in a file, or in a PDF. */
export interface Exhibit {
  title: Text;
  table?: Table;
  /** For CSV, where `table` is only a summary. */
  wholeTable?(): Table;
  /** Without one, a picture shows the table. */
  drawing?: Drawing;
  /** What LaTeX has in place of the table alone. */
  article?: readonly Block[];
}

export interface View {
  kind: "view";
  blocks: readonly Block[];
  exhibit?: Exhibit;
}

function flatten<Item>(nested: unknown): Item[] {
  return [nested].flat(Infinity).filter(Boolean) as Item[];
}

export const inlinesOf = (text: Text): Inline[] => flatten(text);
export const blocksOf = (blocks: Blocks): Block[] => flatten(blocks);

export const code = (text: string): Inline => ({ kind: "code", text });
export const strong = (...text: Text[]): Inline => ({ kind: "strong", text });
export const muted = (...text: Text[]): Inline => ({ kind: "muted", text });
export const badge = (tone: Tone, word: string = tone): Inline => ({ kind: "badge", tone, word });
export const raised = (text: string): Inline => ({ kind: "raised", text });
export const bar = (fraction: number): Inline => ({ kind: "bar", fraction });

export function joined(parts: readonly Text[], separator = ", "): Text {
  return parts.map((part, index) => (index > 0 ? [separator, part] : part));
}

/** A sentence in which `backticks` mark code. */
export function prose(sentence: string): Text {
  return sentence.split(/`([^`]+)`/).map((part, index) => (index % 2 ? code(part) : part));
}

export const view = (...blocks: Blocks[]): View => ({ kind: "view", blocks: blocksOf(blocks) });
export const exhibiting = (exhibit: Exhibit, ...blocks: Blocks[]): View => ({ ...view(blocks), exhibit });
export const heading = (...text: Text[]): Block => ({ kind: "heading", text });
export const paragraph = (...text: Text[]): Block => ({ kind: "paragraph", text });
export const list = (items: readonly Text[]): Block => ({ kind: "list", items });
export const beside = (...blocks: Blocks[]): Block => ({ kind: "beside", blocks: blocksOf(blocks) });
export const listing = (text: string): Block => ({ kind: "listing", text });

/** A line that starts with a badge: `notice("warning", "…")`. */
export const notice = (tone: Tone, ...text: Text[]): Block => paragraph(badge(tone), " ", text);

export function detail(tone: Tone, ...contents: Blocks[]): Block | undefined {
  const blocks = blocksOf(contents);
  return blocks.length > 0 ? { kind: "detail", tone, blocks } : undefined;
}

export function table(
  columns: readonly (string | Column)[],
  rows: Table["rows"],
  options: Pick<Table, "caption" | "limit" | "total"> = {},
): Table {
  const titled = columns.map((column) => (typeof column === "string" ? { title: column } : column));
  return { kind: "table", columns: titled, rows, ...options };
}

/** The rows to show, and a line that says how many are left out. */
export function visibleRows(table: Table, limit = table.limit): { rows: Table["rows"]; rest?: string } {
  const rows = table.rows.slice(0, limit);
  const hidden = BigInt(table.total ?? table.rows.length) - BigInt(rows.length);
  return hidden > 0n ? { rows, rest: `… and ${counted(hidden, "more row")}` } : { rows };
}

export const hasHeader = (table: Table): boolean =>
  table.columns.some(({ title }) => inlinesOf(title).length > 0);

export function figure(drawing: Drawing, alt: string, ...fallback: Blocks[]): Figure {
  return { kind: "figure", drawing, alt, fallback: blocksOf(fallback) };
}

export function fold(summary: Text, ...blocks: Blocks[]): Fold {
  return { kind: "fold", summary, blocks: blocksOf(blocks), inText: "all" };
}

export function minorFold(summary: Text, ...blocks: Blocks[]): Fold {
  return { ...fold(summary, blocks), inText: "nothing" };
}

/** Every block, folded ones too, in reading order. A figure counts as one. */
export function* descendants(blocks: readonly Block[]): Generator<Block> {
  for (const block of blocks) {
    yield block;
    if ("blocks" in block) yield* descendants(block.blocks);
  }
}
