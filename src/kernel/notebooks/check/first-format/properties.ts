// The verdicts of security properties, in the words of format 1.
import { overall, probabilityFact, propertyFact } from "../../../../magics/facts/names.js";
import { type Fact, example, value, verdict } from "../../../../magics/facts/sheet.js";
import { badge, cellsOf, equationsIn, leftOut, matching, tablesIn, variable, worstIn } from "./lines.js";

const property = /^(gradual-release|passive|integrity)$/;
const coalition = /^(?:Corrupt )?\{([\d, ]+)\}$/;
const size = /^(\d+) clients?$/;
const sentence = RegExp(
  `^${badge} (Gradual release|gradual-release|passive|[Ii]ntegrity): .*?\\bclients? (?:(\\d+)|\\{([\\d, ]+)\\})`,
);

const clientsIn = (list: string): number[] => list.split(",").map(Number);
const sizeFact = (name: string, clients: number): string => `${name} against coalitions of ${clients}`;

/** The worst verdict for each size of coalition, which is all that a large matrix showed unfolded. */
function summaryFacts(facts: readonly Fact[]): Fact[] {
  const verdicts = new Map<string, string>();
  for (const { name, value: word } of facts) {
    const [, subject, clients] = /^(\S+) against \{(.*)\}$/.exec(name) ?? [];
    if (subject === undefined) continue;
    const summary = sizeFact(subject, clientsIn(clients).length);
    verdicts.set(summary, worstIn(`${verdicts.get(summary) ?? ""} ${word}`));
  }
  return [...verdicts].map(([name, word]) => verdict(name, word));
}

/** A matrix has its properties along either side. */
function nameOfCell(...titles: string[]): string | undefined {
  const name = titles.find((title) => property.test(title));
  const other = titles.find((title) => title !== name) ?? "";
  const [clients, count] = [coalition.exec(other)?.[1], size.exec(other)?.[1]];
  if (name === undefined) return undefined;
  return clients ? propertyFact(name, clientsIn(clients)) : count && sizeFact(name, Number(count));
}

function matrixFacts(lines: readonly string[]): Fact[] {
  const isRow = ([title]: string[]): boolean => [property, coalition, size].some((kind) => kind.test(title));
  return tablesIn(lines, ([corner]) => corner === "Property" || corner === "Corrupt", isRow).flatMap(
    ({ header, rows }) =>
      rows.flatMap((cells) =>
        cells.flatMap((cell, column) => {
          const word = RegExp(`^${badge}`).exec(cell)?.[1];
          const name = word && nameOfCell(cells[0], header[column] ?? "");
          return name ? [verdict(name, word)] : [];
        }),
      ),
  );
}

/** A witness's sentence may be broken over several lines. */
function witnessFacts(lines: readonly string[]): Fact[] {
  const isRow = (cells: string[]): boolean => cells.length === 2 && /^[\d/^]+$/.test(cells[1]);
  return tablesIn(lines, ([title]) => title === "Honest secrets", isRow).flatMap(({ rows, at }) => {
    const start = lines.slice(0, at).findLastIndex((line) => line.startsWith("The chance of seeing "));
    const [seen, fixed = ""] = lines.slice(start, at).join(" ").split(" depends on the secrets");
    return rows.map(([secrets, probability]) =>
      example(probabilityFact(sideOf(seen), sideOf(`${fixed} ${secrets}`)), probability),
    );
  });
}

const sideOf = (text: string): string[] => [
  ...equationsIn(text),
  ...(/ and [\d,]+ more/.test(text) ? [leftOut] : []),
];

/** For each stored witness that was cut short: the one probability, if there is just one, that fits what it shows. */
function abridgedFacts(stored: readonly Fact[], fresh: readonly Fact[]): Fact[] {
  const fits = (short: string, whole = ""): boolean =>
    short.includes(leftOut)
      ? equationsIn(short).every((each) => equationsIn(whole).includes(each))
      : short === whole;
  return stored.flatMap(({ name }) => {
    if (!name.includes(leftOut)) return [];
    const fitting = fresh.filter((fact) =>
      name.split(" | ").every((side, index) => fits(side, fact.name.split(" | ")[index])),
    );
    return fitting.length === 1 ? [example(name, fitting[0].value)] : [];
  });
}

/** Fresh facts in the shorter forms in which format 1 showed some. */
export function asFirstFormat(stored: readonly Fact[], fresh: readonly Fact[]): Fact[] {
  return [...fresh, ...summaryFacts(fresh), ...abridgedFacts(stored, fresh)];
}

/** Each verdict's sentence, and the labels below one of integrity. */
function chapterFacts(lines: readonly string[]): Fact[] {
  let subject: string | undefined;
  return lines.flatMap((line) => {
    if (RegExp(`^${badge}`).test(line)) {
      const [, word, title, client, clients] = sentence.exec(line) ?? [];
      subject = word && propertyFact(title.toLowerCase().replace(" ", "-"), clientsIn(client ?? clients));
      return subject ? [verdict(subject, word)] : [];
    }
    const [name, , label = ""] = cellsOf(line);
    const level = /^[✓!] (High|Low)/.exec(label)?.[1].toLowerCase();
    const isLabel = subject && level && RegExp(`^${variable}$`).test(name);
    return isLabel ? [example(`${subject}: label of ${name}`, level)] : [];
  });
}

export function propertyFacts(lines: readonly string[]): Fact[] {
  return [
    ...matching(lines, RegExp(`^${badge} \\d+ propert\\w+ against [\\d,]+ \\w+: ([^(]*)`), (word, tally) => [
      verdict(overall, word),
      verdict(overall, worstIn(tally)),
    ]),
    ...matching(lines, RegExp(`^${badge} The entry point's own contract`), (word) =>
      verdict("entry point", word),
    ),
    ...matching(lines, /passes a MAC check with probability (\d+(?:\/\d+)?)/, (bound) =>
      value("forgery", bound),
    ),
    ...matrixFacts(lines),
    ...chapterFacts(lines),
    ...witnessFacts(lines),
  ];
}
