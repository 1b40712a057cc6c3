// An integrity verdict in words: what is Low, how it got so, and an attack if there is one.
import type { IntegrityNode, IntegrityReport } from "../../analysis/integrity/results.js";
import type { Attack } from "../../analysis/runs/results.js";
import {
  type Blocks,
  type Table,
  type Text,
  badge,
  listing,
  muted,
  paragraph,
  raised,
  strong,
  table,
} from "../document.js";
import { counted, grouped, rounded } from "../numbers.js";
import { aside, clientsName, placeText, reasonText, snippet } from "./phrases.js";

/** An assertion has no variable to name it, so it goes by its number in the Overture listing. */
export function nodeName(id: string): string {
  return id.replace(/^assert#(\d+)$/, (_, index: string) => `assert (step ${Number(index) + 1})`);
}

export const labelBadge = (label: IntegrityNode["label"]): Text =>
  label === "high" ? badge("holds", "High") : badge("warning", "Low");

export function taintSentence({ verdict, corrupt, violations, forgery }: IntegrityReport): Text {
  const who = clientsName(corrupt);
  if (verdict === "holds")
    return `${who} cannot sway an honest result${forgery ? " without forging a MAC" : ""}`;
  const [first] = violations.items;
  if (!first) return `nothing is proved about ${who}`;
  const target = first.kind === "assert" ? `the assertion at ${placeText(first)}` : snippet(first.id, 80);
  return [`${who} may sway `, target, violations.total > 1 && ` and ${grouped(violations.total - 1)} more`];
}

export function forgeryText({ bound, bits }: NonNullable<IntegrityReport["forgery"]>): Text {
  return [
    "A forger passes a MAC check with probability ",
    strong(bound),
    bits >= 8 && [" (about 2", raised(`-${rounded(bits)}`), ")"],
    ".",
  ];
}

export function taintPathTable({ items, total, gapAfter }: NonNullable<IntegrityReport["path"]>): Table {
  const rows = items.map((node, index): Text[] => [
    snippet(node.command ?? node.id, 100),
    index === 0 ? "chosen by the coalition" : index === items.length - 1 ? "must be High, but is Low" : "Low",
  ]);
  if (gapAfter !== undefined)
    rows.splice(gapAfter, 0, ["…", muted(counted(total - items.length, "more step"))]);
  return table(["Path", ""], rows);
}

function attackBlocks({ options, changed, successes, trials }: Attack): Blocks {
  const rows = changed.items.map(({ variable, value, honestValue }) => [
    snippet(variable, 80),
    honestValue,
    strong(value),
  ]);
  const columns = [
    "Output",
    { title: "Honest run", align: "right" },
    { title: "Tampered run", align: "right" },
  ] as const;
  return [
    paragraph(
      `This tampered run gets through with no abort (on ${successes} of ${counted(trials, "seed")} tried):`,
    ),
    listing(options),
    table(columns, rows, { limit: 6, total: changed.total }),
  ];
}

/** Why integrity is unproved, but for the path. */
export function taintEvidence({ reason, checks, attack }: IntegrityReport): Blocks {
  const rejected = checks.items.filter((check) => !check.accepted);
  return [
    reason !== undefined && paragraph(reasonText(reason)),
    rejected
      .slice(0, 3)
      .filter((check) => check.reason !== undefined && !reason?.includes(check.reason))
      .map((check) =>
        paragraph(
          `The assertion at ${placeText(check)} is no accepted MAC check. `,
          reasonText(check.reason!),
        ),
      ),
    rejected.length > 3 && aside("Other assertions are not accepted either."),
    attack && attackBlocks(attack),
  ];
}

export function taintExplanation(report: IntegrityReport): Blocks {
  return [taintEvidence(report), report.path && taintPathTable(report.path)];
}
