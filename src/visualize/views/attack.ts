// An attack on `malicious`: its chart, its argument, and the options that replay it.
import type { Gain, MaliciousAttack, SecretCases } from "../../analysis/attacks/results.js";
import type { Valuation } from "../../analysis/verdict.js";
import { cut } from "../characters.js";
import {
  type Blocks,
  type Table,
  type Text,
  code,
  figure,
  fold,
  listing,
  muted,
  paragraph,
  strong,
  table,
} from "../document.js";
import { wordsOf } from "../formats/spans.js";
import { counted, grouped } from "../numbers.js";
import { attackChart, changeText, checkReasons } from "./attack-chart.js";
import { chance } from "./chances.js";
import { aside, clientsName, equations, names, series, snippet } from "./phrases.js";

const mostInTable = 8;
const [longestInTitle, longestEvent] = [60, 1_200];
/** In characters: longer options are folded, and then left to the JSON. */
const [longOptions, longestOptions] = [600, 40_000];

/** Events are source text, or words for an abort. */
const eventText = (event: string): Text => (event.startsWith("the ") ? event : snippet(event, 200));

/** Code that is too long for a column's title is set out above the table. */
function chanceOf(event: string, { isOfOutputs = false } = {}): { lead?: Blocks; title: Text } {
  const plain = event.replace(/^NOT ([^ ]+) == (\d+)$/, "$1 != $2");
  const fits = plain.startsWith("the ") || plain.length <= longestInTitle;
  const lead = !fits && listing(cut(plain, longestEvent));
  if (isOfOutputs)
    return { lead, title: ["The chance of delivered outputs with ", fits ? eventText(plain) : "this"] };
  return { lead, title: ["The chance that ", fits ? eventText(plain) : "this is true"] };
}

/** Those in which the cases differ. A case leaves out secrets that are 0. */
function tellingSecrets(cases: readonly { secrets: Valuation }[]): string[] {
  const all = new Set(cases.flatMap(({ secrets }) => Object.keys(secrets)));
  return [...all].filter((name) => new Set(cases.map(({ secrets }) => secrets[name] ?? "0")).size > 1);
}

function deedOf(gain: Gain): Text {
  switch (gain.kind) {
    case "wrong-output":
      return "have a wrong output accepted";
    case "forced-output":
      return ["force ", snippet(gain.target, 60)];
    case "leak":
      return ["learn about ", names(tellingSecrets(gain.cases), 2), ", beyond what the ideal tells"];
    case "too-much":
      return ["learn ", names(gain.learns, 2), ", which is more than the ideal tells"];
  }
}

export function attackSentence(
  { gain, advantage }: MaliciousAttack,
  corrupt: readonly number[],
  field: string,
): Text {
  return [
    `${clientsName(corrupt)} can `,
    deedOf(gain),
    ", with advantage ",
    strong(chance(advantage, field)),
  ];
}

const given = (values: Valuation): Text => Object.keys(values).length > 0 && equations(values);

function casesText({ count, listed, varying }: SecretCases): Text {
  const fixed = listed.total === 1 && given(listed.items[0]);
  if (count === "1") return fixed && ["With ", fixed, ":"];
  if (listed.total <= 1) return ["For uniform ", names(varying), fixed && [", with ", fixed], ":"];
  const subject = [...new Set([...varying, ...listed.items.flatMap(Object.keys)])];
  return [`For ${grouped(BigInt(count))} equally likely values of `, names(subject), ":"];
}

function worlds(
  setting: Text,
  { lead, title }: ReturnType<typeof chanceOf>,
  real: Text,
  ideal: Text,
): Blocks {
  return [
    setting ? paragraph(setting) : undefined,
    lead,
    table(
      [{ title }, { title: "", align: "right" }],
      [
        ["under this attack", strong(real)],
        ["in the ideal, whatever the coalition puts in", strong(ideal)],
      ],
    ),
  ];
}

function argument(gain: Gain, field: string): Blocks {
  const odds = (fraction: string): Text => chance(fraction, field);
  switch (gain.kind) {
    case "wrong-output": {
      const secrets = given(gain.secrets);
      return worlds(
        secrets && ["With ", secrets, ":"],
        chanceOf(gain.event, { isOfOutputs: true }),
        odds(gain.probability),
        "0",
      );
    }
    case "forced-output":
      return worlds(
        casesText(gain.secrets),
        chanceOf(gain.target, { isOfOutputs: true }),
        odds(gain.probability),
        ["at most ", odds(gain.ideal)],
      );
    case "too-much":
      return [
        paragraph(
          "It reads ",
          names(gain.learns),
          " from ",
          series(gain.tells.slice(0, 4).map(eventText), 4, gain.tells.length),
          ".",
        ),
        worlds(casesText(gain.secrets), chanceOf("the guess is right"), odds(gain.probability), [
          "at most ",
          odds(gain.ideal),
        ]),
      ];
    case "leak": {
      const { lead, title } = chanceOf(gain.event);
      const telling = tellingSecrets(gain.cases);
      const rows = gain.cases.map(({ secrets, probability }) => [
        equations(Object.fromEntries(telling.map((name) => [name, secrets[name] ?? "0"]))),
        strong(odds(probability)),
      ]);
      return [
        paragraph(
          "The ideal answers alike in these cases, whatever the coalition puts in. What it sees tells them apart:",
        ),
        lead,
        table(["Honest secrets", { title, align: "right" }], rows),
      ];
    }
  }
}

/** The chart in words. */
function attackTable({ changes, checks }: MaliciousAttack, unaffected: number): Table {
  const rows = [
    ...changes.items.map((change) => ({
      index: change.index,
      cells: [snippet(`${change.variable} := ${change.sends}`, 240), ["Changed: ", changeText(change), "."]],
    })),
    ...checks.items
      .filter(({ why }) => why !== "unaffected")
      .map(({ index, command, why }) => ({
        index,
        cells: [snippet(command, 160), checkReasons[why]],
      })),
  ].sort((a, b) => a.index - b.index);
  return table(
    [{ title: "Step", align: "right" }, "Command", "In the attack"],
    rows.map(({ index, cells }) => [muted(String(index + 1)), ...cells]),
    { limit: mostInTable, total: changes.total + checks.total - unaffected },
  );
}

/** A magic takes these quotes off too, unless the word has an apostrophe. */
const quoted = (word: string): string =>
  /^[\w,.=@+-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function replay(lead: Text, options: readonly string[], isMain: boolean): Blocks {
  const line = options.map(quoted).join(" ");
  if (line.length > longestOptions)
    return aside("The options that replay it are too long to show. The JSON has them.");
  const lines = [
    listing(line),
    options.some((word) => word.includes("'")) && [
      aside("That is for a shell. In a notebook:"),
      listing(options.join(" ")),
    ],
  ];
  return !isMain || line.length > longOptions ? fold(lead, lines) : [paragraph(lead), lines];
}

export function attackBlocks(attack: MaliciousAttack, corrupt: readonly number[], field: string): Blocks {
  const { changes, checks, gain, inputs, options, otherOptions } = attack;
  const chart = attackChart(attack, corrupt, field);
  const unaffected = checks.items.filter(({ why }) => why === "unaffected").length;
  const words = changes.total + checks.total > unaffected && attackTable(attack, unaffected);
  const alt = `The attack as a message chart: ${wordsOf(attackSentence(attack, corrupt, field))}.`;
  const own = given(inputs);
  return [
    paragraph(
      changes.total === 0
        ? "The coalition follows the protocol"
        : `The coalition changes ${counted(changes.total, "value")}`,
      changes.total > 0 && checks.total === 0 ? ". No honest client checks anything after that." : ".",
      unaffected > 0 &&
        ` ${counted(unaffected, "later check reads", "later checks read")} nothing that differs from an honest run.`,
      own && [" Its own inputs are ", own, "."],
    ),
    chart ? figure(chart, alt, words) : words,
    argument(gain, field),
    replay(
      ["To replay it, add these options to ", code("%run"), " or ", code("prelude run"), ":"],
      options,
      true,
    ),
    otherOptions && replay("The same adversary, against the second case", otherOptions, false),
  ];
}
