import { printableLines } from "../characters.js";
import { type Block, type Table, type Text, visibleRows } from "../document.js";
import { symbols } from "../palette.js";
import { type Span, spansOf } from "./spans.js";

const rules = { left: ":--", center: ":-:", right: "--:" };

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

/** Jupyter looks for mathematics before it reads backslashes, so what could start it goes as a character reference. */
function escaped(text: string): string {
  return text.replace(/[$\\&<>[\]`*_|~#]/g, (mark) =>
    "`*_|~#".includes(mark) ? `\\${mark}` : `&#${mark.charCodeAt(0)};`,
  );
}

function spanMarkdown({ text, code, strong, tone }: Span, inTable: boolean): string {
  if (text.trim() === "") return text;
  if (code) {
    const [fence, padding] = [fenceFor(text, 1), /^[` ]|[` ]$/.test(text) ? " " : ""];
    return fence + padding + (inTable ? text.replaceAll("|", "\\|") : text) + padding + fence;
  }
  if (tone) return `${symbols[tone]} **${escaped(text)}**`;
  // Emphasis counts only if it starts and ends at a word.
  const [, before, words, after] = (strong && text.match(/^(.*?)([\p{L}\d](?:.*[\p{L}\d])?)(.*)$/u)) || [];
  return words ? `${escaped(before)}**${escaped(words)}**${escaped(after)}` : escaped(text);
}

function textMarkdown(text: Text, inTable = false): string {
  return spansOf(text)
    .map((span) => spanMarkdown(span, inTable))
    .join("");
}

function tableMarkdown(table: Table): string[] {
  const { rows, rest } = visibleRows(table);
  const row = (cells: readonly Text[]): string =>
    `| ${table.columns.map((_, index) => textMarkdown(cells[index], true)).join(" | ")} |`;
  const lines = [
    row(table.columns.map(({ title }) => title)),
    `| ${table.columns.map(({ align = "left" }) => rules[align]).join(" | ")} |`,
    ...rows.map(row),
  ];
  return [textMarkdown(table.caption), lines.join("\n"), textMarkdown(rest)];
}

function blockMarkdown(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return [`#### ${textMarkdown(block.text)}`];
    case "paragraph":
      return [textMarkdown(block.text)];
    case "list":
      return [block.items.map((item) => `- ${textMarkdown(item)}`).join("\n")];
    case "listing":
      return [[fenceFor(block.text, 3), ...printableLines(block.text), fenceFor(block.text, 3)].join("\n")];
    case "table":
      return tableMarkdown(block);
    case "figure":
      return block.fallback.flatMap(blockMarkdown);
    case "fold":
      if (block.inText === "nothing") return [];
      return [
        textMarkdown(block.summary),
        ...(block.inText === "all" ? block.blocks.flatMap(blockMarkdown) : []),
      ];
    default:
      return block.blocks.flatMap(blockMarkdown);
  }
}

export function markdown(blocks: readonly Block[]): string {
  return blocks.flatMap(blockMarkdown).filter(Boolean).join("\n\n");
}
