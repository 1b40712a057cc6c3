import type { Signature } from "../../analysis/contracts/results.js";
import type { Excerpt } from "../../analysis/excerpt.js";
import type { SignatureResult } from "../../workspace/results.js";
import {
  type Table,
  type Text,
  type View,
  badge,
  code,
  exhibiting,
  fold,
  listing,
  minorFold,
  muted,
  paragraph,
  strong,
  table,
} from "../document.js";
import { wordsOf } from "../formats/spans.js";
import { counted, grouped } from "../numbers.js";
import { functionNotes, functionTable, functionsHeadline, groundsText } from "./functions.js";
import { obligationProblems, obligationTable } from "./obligations.js";
import { setting, snippet } from "./phrases.js";
import { type Folded, foldedRepeats } from "./repeats.js";

const longSignature = 48;
const mostPads = 12;
/** Of each part, where a signature is shown in brief. */
const briefLines = 6;
export const inBrief = { limit: briefLines, folds: true };

interface Brevity {
  /** How many lines each part may have. */
  limit?: number;
  /** Folds the turns of loops. */
  folds?: boolean;
}

function lines<Item>(
  { items, total }: Excerpt<Item>,
  { limit = Infinity, folds }: Brevity,
  write: (item: Item) => Text,
  none: string,
): Text[] {
  const all = folds ? foldedRepeats(items, (item) => wordsOf(write(item))) : items.map((item) => ({ item }));
  const kept: Folded<Item>[] = all.slice(0, limit);
  const shown = kept.map((line) =>
    "item" in line
      ? write(line.item)
      : muted(`… ${grouped(line.lines)} more like ${line.lines === line.repeats ? "this" : "these"}`),
  );
  const rest = kept.reduce((left, line) => left - ("item" in line ? 1 : line.lines), total);
  if (rest > 0) return [...shown, muted(`… and ${grouped(rest)} more`)];
  return shown.length > 0 ? shown : [code(none)];
}

function integrityEntry({ variable, client, reads, checked }: Signature["integrity"]["items"][number]): Text {
  const entry = snippet(`${variable} : (${client}, {${reads.join(", ")}})`);
  return [entry, checked && [" ", badge("holds", "MAC checked")]];
}

/** `Π parameters . {precondition} Γ, R · Δ {postcondition}`, a part at a time. */
export function signatureTable(signature: Signature, brevity: Brevity = {}): Table {
  const limit = brevity.limit ?? (brevity.folds ? mostPads : Infinity);
  const { parameters, precondition, confidentiality, pads, integrity, postcondition } = signature;
  const typed = parameters.map(({ name, type }) => `${name}: ${type}`).join(", ");
  const padList = [
    ...pads.items.slice(0, limit),
    ...(pads.total > Math.min(limit, pads.items.length) ? ["…"] : []),
  ].join(", ");
  const conjuncts = (excerpt: Excerpt<string>): Text[] =>
    lines(excerpt, brevity, (text) => snippet(text), "T");
  const parts: [symbol: string, meaning: string, lines: Text[]][] = [
    ["Π", "parameters", parameters.length > 0 ? [snippet(typed)] : []],
    [
      "pre",
      precondition.inferred && precondition.total > 0 ? "inferred" : "requires",
      conjuncts(precondition),
    ],
    [
      "Γ",
      "dependencies",
      lines(confidentiality, brevity, (row) => snippet(`${row.variable} : ${row.type}`), "{}"),
    ],
    [
      "R",
      "pads used",
      [[snippet(`{${padList}}`), pads.total > briefLines && muted(` ${grouped(pads.total)} in all`)]],
    ],
    ["Δ", "provenance", lines(integrity, brevity, integrityEntry, "{}")],
    ["post", postcondition.inferred ? "the body's effect" : "ensures", conjuncts(postcondition)],
  ];
  return table(
    ["", "", ""],
    parts.flatMap(([symbol, meaning, entries]) =>
      entries.map((entry, index) =>
        index === 0 ? [strong(symbol), muted(meaning), entry] : ["", "", entry],
      ),
    ),
    { caption: signature.instance !== undefined && muted("For ", snippet(signature.instance, 80), ":") },
  );
}

export function signatureView(result: SignatureResult): View {
  const { report, signature } = result.function;
  const title = [functionsHeadline([result.function]), setting(result)];
  const parts = signature && signatureTable(signature);
  const folded = signature && signatureTable(signature, { folds: true });
  const shown = folded && folded.rows.length > longSignature ? signatureTable(signature, inBrief) : folded;
  const source = listing(result.source);
  return exhibiting(
    { title, table: parts ?? functionTable([result.function]) },
    paragraph(title),
    report && [paragraph(groundsText(report)), obligationProblems([report]), functionNotes([report])],
    shown,
    parts && shown!.rows.length < parts.rows.length && minorFold("More of the signature", parts),
    report &&
      report.obligations.length > 0 &&
      minorFold(counted(report.obligations.length, "obligation"), obligationTable(report)),
    parts ? fold("Source", source) : source,
  );
}
