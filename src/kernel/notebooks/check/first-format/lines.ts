// The three texts of an output of format 1, each brought to plain lines. That release's writers will never change.
import type { Display } from "../../../../magics/session.js";

const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"' };

function unescaped(text: string): string {
  return text.replace(/&(?:#(\d{1,5})|(amp|lt|gt|quot));/g, (_, code?: string, name?: string) =>
    name ? entities[name] : String.fromCharCode(Number(code)),
  );
}

function fromHtml(html: string): string {
  const broken = html.replace(/<\/t[dh]>/g, "  ").replace(/<\/(tr|div|summary|li|pre)>/g, "\n");
  return unescaped(broken.replace(/<[^<>]*>/g, ""));
}

function fromMarkdown(markdown: string): string {
  const spaced = markdown.replace(/^\|.*$/gm, (row) => row.replace(/(?<!\\)\|/g, "  "));
  return unescaped(spaced.replace(/\*\*|`|^\s*(:?-+:?\s+)+$/gm, "").replace(/\\(.)/g, "$1"));
}

/** The lines of each text that is there, without rules and indentation. Two or more spaces part a table's columns. */
export function renditionsOf(data: Display["data"], comparable: unknown): string[][] {
  const texts = [
    typeof comparable === "string" ? comparable : "",
    data["text/plain"] ?? "",
    fromHtml(data["text/html"] ?? ""),
    fromMarkdown(data["text/markdown"] ?? ""),
  ];
  return texts.map((text) =>
    text
      .split("\n")
      .map((line) => line.replace(/^[│\s]+|[─█▏▎▍▌▋▊▉]/g, "").trim())
      .filter((line) => line !== ""),
  );
}

export const cellsOf = (line: string): string[] => line.split(/ {2,}/);

/** The rows below each line that `isHeader`, for as long as they are `isRow`. */
export function tablesIn(
  lines: readonly string[],
  isHeader: (cells: string[]) => boolean,
  isRow: (cells: string[]) => boolean,
): { header: string[]; rows: string[][]; at: number }[] {
  const split = lines.map(cellsOf);
  return split.flatMap((header, at) => {
    if (!isHeader(header)) return [];
    let end = at + 1;
    while (end < split.length && isRow(split[end])) end++;
    return [{ header, rows: split.slice(at + 1, end), at }];
  });
}

/** What `read` makes of each line that matches. */
export function matching<Item>(
  lines: readonly string[],
  pattern: RegExp,
  read: (...groups: string[]) => Item | Item[],
): Item[] {
  return lines.flatMap((line) => {
    const match = pattern.exec(line);
    return match ? read(...match.slice(1)) : [];
  });
}

/** A badge. It captures the word. */
export const badge = String.raw`[✓✗?◇] (holds|fails|unproved|assumed)\b:?`;
/** A variable as it is printed. */
export const variable = String.raw`(?:[msrp]|out)(?:\["(?:[^"\\]|\\.)*"\])?(?:@\d+)?`;

/** Stands for the equations that a long list left out. */
export const leftOut = "…";

/** The equations `x = 1` in a text. */
export function equationsIn(text: string): string[] {
  return text.match(RegExp(`${variable} = (\\d+|⊥)`, "g")) ?? [];
}

/** The worst verdict in `1 fails, 2 hold` or `all hold`. */
export function worstIn(text: string): string {
  return /\bfails?\b/.test(text) ? "fails" : /\bunproved\b/.test(text) ? "unproved" : "holds";
}
