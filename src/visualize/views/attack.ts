// An attack on `malicious`: its chart, its argument, and the options that replay it.
import type { Gain, MaliciousAttack, SecretCases } from "../../analysis/attacks/results.js";
import type { Valuation } from "../../analysis/verdict.js";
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
import { attackChart, changeText, checkReasons, deviation } from "./attack-chart.js";
import { chance } from "./chances.js";
import { aside, clientsName, equations, names, series, snippet } from "./phrases.js";

const mostInTable = 8;
/** In characters: longer options are folded, and then left to the JSON. */
const [longOptions, longestOptions] = [600, 40_000];

/** Events are source text, or words for an abort. */
const eventText = (event: string): Text => (/^[a-z ]+$/i.test(event) ? event : snippet(event, 200));

export function attackSentence(
  { gain, advantage }: MaliciousAttack,
  corrupt: readonly number[],
  field: string,
): Text {
  const deeds: Record<Gain["kind"], Text> = {
    "wrong-output": "have a wrong output accepted",
    leak: "learn what the outputs do not tell",
    "forced-output": "force the outputs",
    "too-much": gain.kind === "too-much" && [
      "learn ",
      names(gain.learns, 2),
      ", which is more than the ideal tells",
    ],
  };
  return [
    `${clientsName(corrupt)} can `,
    deeds[gain.kind],
    ", with advantage ",
    strong(chance(advantage, field)),
  ];
}

const given = (values: Valuation): Text => Object.keys(values).length > 0 && equations(values);

function casesText({ count, listed, varying }: SecretCases): Text {
  const isSingle = count === "1";
  const fixed = listed.total === 1 && given(listed.items[0]);
  if (isSingle) return fixed && ["With ", fixed, ":"];
  const subject = [...new Set([...varying, ...(listed.total > 1 ? listed.items.flatMap(Object.keys) : [])])];
  return [
    `Over ${grouped(BigInt(count))} equally likely values of `,
    names(subject),
    fixed && [", with ", fixed],
    ":",
  ];
}

function worlds(lead: Text, event: Text, real: Text, ideal: Text): Blocks {
  return [
    lead ? paragraph(lead) : undefined,
    table(
      [{ title: ["The chance that ", event] }, { title: "", align: "right" }],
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
      const wrong = gain.outputs.map(({ variable, value, honestValue }) => [
        snippet(variable, 80),
        ` is ${deviation(value, honestValue, field)}`,
      ]);
      return worlds(
        (secrets || wrong.length > 0) && [
          secrets && ["With ", secrets, wrong.length > 0 && ", "],
          series(wrong, 3),
          ".",
        ],
        [eventText(gain.event), " is delivered"],
        odds(gain.probability),
        "0",
      );
    }
    case "forced-output":
      return worlds(
        casesText(gain.secrets),
        [eventText(gain.target), " is delivered"],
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
        worlds(casesText(gain.secrets), "its guess is right", odds(gain.probability), [
          "at most ",
          odds(gain.ideal),
        ]),
      ];
    case "leak":
      return [
        paragraph(
          "The ideal answers alike in these cases, whatever the coalition puts in. Its view does not:",
        ),
        table(
          ["Honest secrets", { title: ["The chance that ", eventText(gain.event)], align: "right" }],
          gain.cases.map(({ secrets }, index) => [
            differing(
              gain.cases.map((each) => each.secrets),
              secrets,
            ),
            strong(odds(gain.cases[index].probability)),
          ]),
        ),
      ];
  }
}

/** A case leaves out secrets that are 0. */
function differing(cases: readonly Valuation[], own: Valuation): Text {
  const secrets = [...new Set(cases.flatMap(Object.keys))];
  const telling = secrets.filter((name) => new Set(cases.map((each) => each[name] ?? "0")).size > 1);
  return equations(Object.fromEntries(telling.map((name) => [name, own[name] ?? "0"])));
}

/** The chart in words. */
function attackTable({ changes, checks }: MaliciousAttack): Table {
  const rows = [
    ...changes.items.map((change) => ({
      index: change.index,
      cells: [snippet(`${change.variable} := ${change.sends}`, 240), ["Changed, ", changeText(change), "."]],
    })),
    ...checks.items.map(({ index, command, why }) => ({
      index,
      cells: [snippet(command, 160), checkReasons[why]],
    })),
  ].sort((a, b) => a.index - b.index);
  return table(
    [{ title: "Step", align: "right" }, "Command", "In the attack"],
    rows.map(({ index, cells }) => [muted(String(index + 1)), ...cells]),
    { limit: mostInTable, total: changes.total + checks.total },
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
  const words = changes.total + checks.total > 0 && attackTable(attack);
  const alt = `The attack as a message chart: ${wordsOf(attackSentence(attack, corrupt, field))}.`;
  const own = given(inputs);
  return [
    paragraph(
      changes.total === 0
        ? "The coalition follows the protocol"
        : `The coalition changes ${counted(changes.total, "value")}`,
      own && [", on its inputs ", own],
      changes.total > 0 && checks.total === 0 ? ". No honest client checks anything after that." : ".",
    ),
    chart ? figure(chart, alt, words) : words,
    argument(gain, field),
    replay(
      ["To replay it, add these options to ", code("%run"), " or ", code("prelude run"), ":"],
      options,
      true,
    ),
    otherOptions && replay("The same adversary, against the second case:", otherOptions, false),
  ];
}
