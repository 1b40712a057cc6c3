// The values of runs and the probabilities of distributions, in the words of format 1.
import { fourDigits, probabilityFact } from "../../../../magics/facts/names.js";
import { type Fact, example, value } from "../../../../magics/facts/sheet.js";
import { equationsIn, matching, tablesIn, variable } from "./lines.js";

const fraction = String.raw`\d+(?:/\d+)?`;
const decimal = String.raw`\d[\d.]*(?:e-?\d+)?`;
const isValue = (cell = ""): boolean => /^(\d+|⊥)$/.test(cell);

/** A row of inputs or outputs, or a numbered command. */
const valueRow = RegExp(`^(?:\\d+ {2,})?(${variable})(?: := .*?)? {2,}(\\d+|⊥)(?: {2,}(.*))?$`);

export function runFacts(lines: readonly string[]): Fact[] {
  return [
    ...matching(lines, /^[•!] (finished|aborted)\b([^(]*)/, (outcome, outputs) => [
      value("aborted", outcome === "aborted"),
      ...equationsIn(outputs).map((equation) => {
        const at = equation.lastIndexOf(" = ");
        return value(equation.slice(0, at), equation.slice(at + " = ".length));
      }),
    ]),
    ...matching(lines, /This run (meets|does not meet) the postcondition/, (verb) =>
      value("meets the postcondition", verb === "meets"),
    ),
    // Examples, since a long run keeps only some values by name.
    ...matching(lines, valueRow, (name, number, note = "") => [
      example(name, number),
      ...matching([note], /(\d+|⊥) in the honest run/, (honest) =>
        example(`${name} in the honest run`, honest),
      ),
    ]),
  ];
}

/** The decimal beside a fraction is a claim of its own only if the two disagree. */
function agrees(probability: string, shown: string): boolean {
  const [top, bottom = 1] = probability.split("/").map(Number);
  const isComputable = Number.isFinite(top) && Number.isFinite(bottom);
  return !isComputable || Math.abs(Number(shown.replace("≈", "")) - top / bottom) <= (top / bottom) * 1e-3;
}

function rowFacts(lines: readonly string[]): Fact[] {
  const isHeader = (cells: string[]): boolean => cells.slice(-2).join() === "Probability,Decimal";
  return tablesIn(lines, isHeader, ([first]) => isValue(first)).flatMap(({ header, rows }) => {
    const titles = header.slice(0, -2);
    // A title that was cut or broken names no variable.
    if (!titles.every((title) => RegExp(`^(given )?${variable}$`).test(title))) return [];
    return rows.flatMap((cells) => {
      if (cells.length !== header.length) return [];
      const equations = titles.map((title, column) => `${title} = ${cells[column]}`);
      const given = equations.filter((each) => each.startsWith("given "));
      const name = probabilityFact(
        equations.filter((each) => !given.includes(each)),
        given.map((each) => each.slice("given ".length)),
      );
      const [probability, shown] = cells.slice(-2);
      return [value(name, probability), ...(agrees(probability, shown) ? [] : [value(name, shown)])];
    });
  });
}

function caseFacts(lines: readonly string[]): Fact[] {
  const start = lines.findIndex((line) => /^Outcomes +Count +Each +Together/.test(line));
  const row = RegExp(` {2,}([\\d,]+|about \\S+) {2,}(${fraction}|varies) {2,}(${fraction})$`);
  let number = 0;
  return matching(start < 0 ? [] : lines.slice(start), row, (count, each, together) => [
    value(`P(case ${++number})`, together),
    ...(each === "varies" ? [] : [value(`P(an outcome of case ${number})`, each)]),
    ...(count.startsWith("about") ? [] : [value(`case ${number}: outcomes`, count.replaceAll(",", ""))]),
  ]);
}

/** With `given` variables the first line is about them. Any other is about the variables themselves. */
function dependenceFacts(lines: readonly string[], kind: string): Fact[] {
  let isAmong = kind === "distribution" && !lines.some((line) => /^Entropy .* given /.test(line));
  return matching(lines, /^[✓!] (independent|dependent)\b(.*)/, (word, rest) => {
    const between = isAmong ? " among the variables" : "";
    isAmong = true;
    return [
      value(`independent${between}`, word === "independent"),
      ...matching([rest], RegExp(`(?:information|correlation) (${decimal}) bit`), (bits) =>
        value(`mutual information${between}`, fourDigits(Number(bits))),
      ),
    ];
  });
}

export function distributionFacts(lines: readonly string[], kind: string): Fact[] {
  const bits = (name: string) => (text: string) => value(name, fourDigits(Number(text)));
  return [
    ...matching(lines, RegExp(`has probability (${fraction})\\.$`), (text) => value("P(event)", text)),
    ...matching(lines, RegExp(`leaves ⊥ with probability (${fraction})\\.$`), (text) =>
      value("P(abort)", text),
    ),
    ...matching(lines, RegExp(`^Entropy (${decimal}) bit`), bits("entropy")),
    ...matching(lines, RegExp(`^Entropy .*, and (${decimal}) bits? given`), bits("conditional entropy")),
    ...dependenceFacts(lines, kind),
    ...rowFacts(lines),
    ...caseFacts(lines),
  ];
}
