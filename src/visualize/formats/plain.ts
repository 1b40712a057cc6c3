import { columnsOf, printableLines } from "../characters.js";
import { type Block, type Table, type Text, hasHeader, muted, strong, visibleRows } from "../document.js";
import { type Hue, hues, symbols } from "../palette.js";
import { type Span, fitted, spansOf, wrapped } from "./spans.js";

export interface PlainOptions {
  /** Lines break at this column. Without it, they never do. */
  width?: number;
  /** Use a terminal's colours. */
  color?: boolean;
}

const ansi: Record<Hue, number> = { green: 32, red: 31, amber: 33, blue: 34, grey: 2 };
const barColumns = 20;
const narrowestColumn = 16;
const gutter = "  ";

function characters({ text, tone, bar }: Span): string {
  if (bar === undefined) return tone ? `${symbols[tone]} ${text}` : text;
  const eighths = bar > 0 ? Math.max(1, Math.round(bar * barColumns * 8)) : 0;
  return "█".repeat(eighths >> 3) + ["", ..."▏▎▍▌▋▊▉"][eighths & 7];
}

const spanWidth = (span: Span): number => columnsOf(characters(span));
const lineWidth = (line: readonly Span[]): number => line.reduce((sum, span) => sum + spanWidth(span), 0);
const widest = (widths: readonly number[]): number => widths.reduce((a, b) => Math.max(a, b), 0);

class PlainWriter {
  constructor(private readonly options: PlainOptions) {}

  /** A blank line goes between blocks, but not between short lines that belong together. */
  blocks(blocks: readonly Block[], width: number): string[] {
    let previous: Block | undefined;
    return blocks.flatMap((block) => {
      const lines = this.block(block, width);
      if (lines.length === 0) return [];
      const follows = previous?.kind === "heading" || previous?.kind === "paragraph";
      const isLine = (each?: Block): boolean => each?.kind === "fold" && each.inText === "summary";
      const close =
        !previous ||
        (follows && ["paragraph", "list", "listing"].includes(block.kind)) ||
        (isLine(previous) && isLine(block));
      previous = block;
      return close ? lines : ["", ...lines];
    });
  }

  private block(block: Block, width: number): string[] {
    switch (block.kind) {
      case "heading":
        return this.text(strong(block.text), width);
      case "paragraph":
        return this.text(block.text, width);
      case "list":
        return block.items.flatMap((item) =>
          this.text(item, width - 4).map((line, index) => (index === 0 ? "  - " : "    ") + line),
        );
      case "listing":
        return printableLines(block.text).map((line) => `  ${line}`);
      case "detail": {
        const rule = this.paint("│", ansi[hues[block.tone]]);
        return this.blocks(block.blocks, width - 2).map((line) => `${rule} ${line}`);
      }
      case "beside":
        return this.blocks(block.blocks, width);
      case "table":
        return this.table(block, width);
      case "figure":
        return this.blocks(block.fallback, width);
      case "fold":
        if (block.inText !== "all") {
          return block.inText === "summary" ? this.text(block.summary, width) : [];
        }
        return [
          ...this.text(block.summary, width),
          ...this.blocks(block.blocks, width - 2).map((line) => `  ${line}`),
        ];
    }
  }

  private table(table: Table, width: number): string[] {
    const { rows, rest } = visibleRows(table);
    const header = hasHeader(table) ? [table.columns.map(({ title }) => strong(title))] : [];
    const cells = [...header, ...rows].map((row) => table.columns.map((_, index) => spansOf(row[index])));
    const natural = table.columns.map((_, index) => widest(cells.map((row) => lineWidth(row[index]))));
    const limits = fitted(natural, width - gutter.length * (natural.length - 1), narrowestColumn);
    const broken = cells.map((row) => row.map((cell, index) => wrapped(cell, limits[index], spanWidth)));
    const widths = natural.map((_, index) => widest(broken.flatMap((row) => row[index].map(lineWidth))));
    const lines = broken.map((row) =>
      Array.from({ length: widest(row.map((cell) => cell.length)) }, (_, at) =>
        row
          .map((cell, index) => {
            const padding = " ".repeat(widths[index] - lineWidth(cell[at] ?? []));
            const text = this.line(cell[at] ?? []);
            return table.columns[index].align === "right" ? padding + text : text + padding;
          })
          .join(gutter),
      ),
    );
    const rule = widths.map((size, index) => (lineWidth(cells[0]?.[index] ?? []) ? "─" : " ").repeat(size));
    if (header.length > 0) lines[0].push(this.paint(rule.join(gutter).trimEnd(), ansi.grey));
    return [...this.text(table.caption, width), ...lines.flat(), ...this.text(muted(rest), width)];
  }

  private text(text: Text, width: number): string[] {
    const spans = spansOf(text);
    // With no box around it, a leading badge would read as a part of the sentence.
    if (spans[0]?.tone && spans[1]?.text === " ") spans[1].text = ": ";
    return spans.length > 0 ? wrapped(spans, width, spanWidth).map((line) => this.line(line)) : [];
  }

  private line(spans: readonly Span[]): string {
    const styleOf = (span: Span): number | undefined =>
      span.tone ? ansi[hues[span.tone]] : span.strong ? 1 : span.muted ? ansi.grey : undefined;
    return spans.map((span) => this.paint(characters(span), styleOf(span))).join("");
  }

  private paint(text: string, style: number | undefined): string {
    return this.options.color && style ? `\x1b[${style}m${text}\x1b[0m` : text;
  }
}

export function plainText(blocks: readonly Block[], options: PlainOptions = {}): string {
  return new PlainWriter(options)
    .blocks(blocks, options.width || Infinity)
    .map((line) => line.trimEnd())
    .join("\n");
}
