// LaTeX that needs only booktabs, and compiles with any engine and font encoding.
import { cut, printableLines } from "../characters.js";
import { type Block, type Table, type Text, type Tone, hasHeader, visibleRows } from "../document.js";
import { type Span, fitted, spansOf } from "./spans.js";

/** A tabular cannot break across pages, so a long table becomes several of at most this many lines. */
const linesPerPage = 44;
const mostRows = 1_000;
/** How many characters of \small typewriter type a line has room for, and how many go between two columns. */
const [lineLength, columnGap] = [88, 2.6];
const barLength = 12;
/** In a cell, which cannot break across pages. */
const longestSpan = 600;

const marks: Record<Tone, string> = {
  holds: "$\\surd$",
  fails: "$\\times$",
  unproved: "?",
  assumed: "$\\diamond$",
  warning: "!",
  note: "$\\bullet$",
  uniform: "$\\gets$",
  computed: "$=$",
};

const commands: Record<string, string> = {
  "…": "\\ldots{}",
  "⊥": "$\\bot$",
  Γ: "$\\Gamma$",
  Δ: "$\\Delta$",
  Π: "$\\Pi$",
  "·": "$\\cdot$",
  "−": "$-$",
  "≈": "$\\approx$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "→": "$\\to$",
};

const roman: Record<string, string> = {
  "#": "\\#",
  $: "\\$",
  "%": "\\%",
  "&": "\\&",
  _: "\\_",
  "{": "\\{",
  "}": "\\}",
  "[": "{[}",
  "*": "{*}",
  "-": "{-}",
};

/** The accented letters that every font encoding has. */
const accented = /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/;

function characterLatex(character: string, isCode: boolean): string {
  if (commands[character]) return commands[character];
  const point = character.codePointAt(0)!;
  if (point > 126)
    return accented.test(character)
      ? character
      : `{[}U+${point.toString(16).toUpperCase().padStart(4, "0")}]`;
  if (!isCode && roman[character]) return roman[character];
  // The typewriter font has every ASCII character in its place.
  if (/[#$%&_{}\\^~<>|"`]/.test(character)) return isCode ? `{\\char${point}}` : `\\texttt{\\char${point}}`;
  return isCode && character === "-" ? "{-}" : character;
}

function spanLatex({ text, code = false, strong, raised, tone, bar }: Span, longest: number): string {
  if (raised)
    return `$^{${[...text.slice(1)].map((character) => characterLatex(character, false)).join("")}}$`;
  if (bar !== undefined) return `\\rule{${(bar * 5).toFixed(2)}em}{1.2ex}`;
  const characters = [...cut(text, longest)].map((character) => characterLatex(character, code));
  // Lets a long name or number break.
  const isLong = /\S{20}/.test(text);
  const latex = characters
    .map((each, index) =>
      each.includes("U+") || (isLong && index % 8 === 7) ? `${each}\\allowbreak{}` : each,
    )
    .join("");
  if (tone) return `${marks[tone]}~${tone === "fails" ? `\\textbf{${latex}}` : latex}`;
  if (code) return `\\texttt{${latex}}`;
  return strong ? `\\textbf{${latex}}` : latex;
}

const textLatex = (text: Text, longest = Infinity): string =>
  spansOf(text)
    .map((span) => spanLatex(span, longest))
    .join("");

const printedLength = (text: string): number =>
  [...text].reduce(
    (sum, character) => sum + (characterLatex(character, true).includes("U+") ? "[U+0000]".length : 1),
    0,
  );

function lengthOf(text: Text): number {
  const length = ({ text, code, tone, bar }: Span): number =>
    bar !== undefined
      ? barLength
      : Math.min(printedLength(text), longestSpan) * (code ? 1 : 0.95) + (tone ? 3 : 0);
  return spansOf(text).reduce((sum, span) => sum + length(span), 0);
}

function tabulars(table: Table): string[] {
  const { columns } = table;
  const { rows, rest } = visibleRows(table, mostRows);
  const titles = columns.map(({ title }) => title);
  const natural = columns.map((_, index) =>
    Math.max(...[titles, ...rows].map((row) => lengthOf(row[index]))),
  );
  const widths = fitted(natural, lineLength - columnGap * (columns.length - 1), 10);
  const isWrapped = (index: number): boolean => widths[index] < natural[index];
  const layout = columns.map(({ align = "left" }, index) =>
    isWrapped(index) ? `p{${(widths[index] / lineLength).toFixed(3)}\\linewidth}` : align[0],
  );
  const line = (row: readonly Text[]): string => {
    const cells = columns.map(
      (_, index) => (isWrapped(index) ? "\\raggedright " : "") + textLatex(row[index], longestSpan),
    );
    return `${cells.join(" & ")} ${isWrapped(columns.length - 1) ? "\\tabularnewline" : "\\\\"}`;
  };
  const pages: string[][] = [[]];
  let used = 0;
  for (const row of rows) {
    const height = Math.max(
      1,
      ...widths.map((width, index) =>
        isWrapped(index) ? Math.ceil((1.15 * lengthOf(row[index])) / width) : 1,
      ),
    );
    if (used > 0 && used + height > linesPerPage) [used, pages[pages.length]] = [0, []];
    pages.at(-1)!.push(line(row));
    used += height;
  }
  if (rest) pages.at(-1)!.push(`\\multicolumn{${columns.length}}{@{}l}{${textLatex(rest)}} \\\\`);
  const head = hasHeader(table) ? [line(titles), "\\midrule"] : [];
  return pages.map((body) =>
    [
      `\\noindent\\begin{tabular}{@{}${layout.join("")}@{}}`,
      "\\toprule",
      ...head,
      ...body,
      "\\bottomrule",
      "\\end{tabular}",
    ].join("\n"),
  );
}

/** Code cannot be hyphenated, so justified lines would run into the margin. */
const ragged = (latex: string): string => `\\noindent{\\raggedright ${latex}\\par}`;

/** Folds are open, and a figure is its words. */
function blockLatex(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return [`\\medskip${ragged(`\\bfseries ${textLatex(block.text)}`)}\\nopagebreak`];
    case "paragraph":
      return [ragged(textLatex(block.text))];
    case "list":
      return block.items.map((item) => ragged(`\\leftskip=1.5em ${textLatex(item)}`));
    case "listing":
      return printableLines(block.text).map((line) =>
        ragged(`\\leftskip=1.5em ${textLatex({ kind: "code", text: line })}`),
      );
    case "table":
      return tabulars(block);
    case "figure":
      return block.fallback.flatMap(blockLatex);
    case "fold":
      return [ragged(textLatex(block.summary)), ...block.blocks.flatMap(blockLatex)];
    default:
      return block.blocks.flatMap(blockLatex);
  }
}

/** A whole document that can also be `\input`, when it is the blocks alone. */
export function latex(title: Text, blocks: readonly Block[]): string {
  return String.raw`% Compile this file, or \input it in a document that uses the package booktabs.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\preludeend{}
\else
  \documentclass{article}
  \usepackage{booktabs}
  \setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
  \def\preludeend{\end{document}}
  \begin{document}
  ${ragged(textLatex(title))}\medskip
\fi
{\small
${blocks.flatMap(blockLatex).join("\n\n\\medskip\n")}\par}
\preludeend
`;
}
