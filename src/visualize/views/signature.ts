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
import { counted, grouped } from "../numbers.js";
import { functionNotes, functionTable, functionsHeadline, groundsText } from "./functions.js";
import { obligationProblems, obligationTable } from "./obligations.js";
import { setting, snippet } from "./phrases.js";

const longSignature = 48;
/** Of each part, where a signature is shown in brief. */
export const briefLines = 6;

function lines<Item>(
  { items, total }: Excerpt<Item>,
  limit: number,
  write: (item: Item) => Text,
  none: string,
): Text[] {
  const shown = items.slice(0, limit).map(write);
  if (total > shown.length) return [...shown, muted(`… and ${grouped(total - shown.length)} more`)];
  return shown.length > 0 ? shown : [code(none)];
}

function integrityEntry({ variable, client, reads, checked }: Signature["integrity"]["items"][number]): Text {
  const entry = snippet(`${variable} : (${client}, {${reads.join(", ")}})`);
  return [entry, checked && [" ", badge("holds", "MAC checked")]];
}

/** `Π parameters . {precondition} Γ, R · Δ {postcondition}`, a part at a time, with at most `limit` lines of each. */
export function signatureTable(signature: Signature, limit = Infinity): Table {
  const { parameters, precondition, confidentiality, pads, integrity, postcondition } = signature;
  const typed = parameters.map(({ name, type }) => `${name}: ${type}`).join(", ");
  const padList = [
    ...pads.items.slice(0, limit),
    ...(pads.total > Math.min(limit, pads.items.length) ? ["…"] : []),
  ].join(", ");
  const conjuncts = (excerpt: Excerpt<string>): Text[] => lines(excerpt, limit, (text) => snippet(text), "T");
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
      lines(confidentiality, limit, (row) => snippet(`${row.variable} : ${row.type}`), "{}"),
    ],
    [
      "R",
      "pads used",
      [[snippet(`{${padList}}`), pads.total > briefLines && muted(` ${grouped(pads.total)} in all`)]],
    ],
    ["Δ", "provenance", lines(integrity, limit, integrityEntry, "{}")],
    ["post", postcondition.inferred ? "the body's effect" : "ensures", conjuncts(postcondition)],
  ];
  return table(
    ["", "", ""],
    parts.flatMap(([symbol, meaning, entries]) =>
      entries.map((entry, index) =>
        index === 0 ? [strong(symbol), muted(meaning), entry] : ["", "", entry],
      ),
    ),
  );
}

export function signatureView(result: SignatureResult): View {
  const { report, signature } = result.function;
  const title = [functionsHeadline([result.function]), setting(result)];
  const parts = signature && signatureTable(signature);
  const isLong = parts !== undefined && parts.rows.length > longSignature;
  const source = listing(result.source);
  return exhibiting(
    { title, table: parts ?? functionTable([result.function]) },
    paragraph(title),
    report && [paragraph(groundsText(report)), obligationProblems([report]), functionNotes([report])],
    isLong ? [signatureTable(signature!, briefLines), fold("More of the signature", parts)] : parts,
    report &&
      report.obligations.length > 0 &&
      minorFold(counted(report.obligations.length, "obligation"), obligationTable(report)),
    parts ? fold("Source", source) : source,
  );
}
