import { clientName, trustedClient } from "../../language/overture/variables.js";
import type { ExpandedCommand, ExpansionResult } from "../../workspace/results.js";
import { cut } from "../characters.js";
import { type View, exhibiting, figure, fold, listing, paragraph, strong, table } from "../document.js";
import { counted, grouped } from "../numbers.js";
import { aside, names, setting, snippet } from "./phrases.js";
import { protocolChart, trafficMap } from "./sequence.js";

const shortListing = 24;
/** For the whole listing, in characters. */
const listingRoom = 80_000;

const nouns: Record<ExpandedCommand["kind"], string> = {
  message: "message",
  transfer: "oblivious transfer",
  reveal: "reveal",
  local: "local step",
  assert: "assertion",
  hint: "hint",
  assume: "assumed contract",
  output: "output",
};

function numbered({ items, total }: ExpansionResult["commands"]): string {
  const digits = String(items.length).length;
  const lines: string[] = [];
  for (let used = 0; lines.length < items.length && used < listingRoom; used += lines.at(-1)!.length) {
    lines.push(`${String(lines.length + 1).padStart(digits)}  ${cut(items[lines.length].text, 600)}`);
  }
  if (total > lines.length) lines.push(`… and ${counted(total - lines.length, "more command")}`);
  return lines.join("\n");
}

export function expansionView(result: ExpansionResult): View {
  const { clients, commands, inputs, totals, traffic } = result;
  const ordinary = clients.filter((client) => client !== trustedClient);
  const size = `${counted(commands.total, "command")} among ${counted(ordinary.length, "client")}`;
  const title = [strong(size, clients.includes(trustedClient) && " and the trusted one"), setting(result)];
  const kinds = (Object.keys(nouns) as ExpandedCommand["kind"][]).filter((kind) => totals[kind] > 0);
  const counts = kinds.map((kind) => counted(totals[kind], nouns[kind])).join(", ");
  const drawing = commands.total > 0 ? (protocolChart(result) ?? trafficMap(result)) : undefined;
  const right = (name: string): { title: string; align: "right" } => ({ title: name, align: "right" });
  const trafficTable = table(
    ["From", "To", "Messages", "Transfers"].map(right),
    traffic.map(({ from, to, messages, transfers }) => [
      ...[from, to].map(clientName),
      ...[messages, transfers].map(grouped),
    ]),
    { limit: 30 },
  );
  const rows = commands.items.map(({ kind, text, from, to }, index) => [
    String(index + 1),
    nouns[kind],
    ...[from, to].map((client) => (client === undefined ? "" : clientName(client))),
    snippet(text, 2_000),
  ]);
  const overture = listing(numbered(commands));
  return exhibiting(
    {
      title,
      drawing,
      table: table([right("#"), "Kind", right("From"), right("To"), "Command"], rows, {
        total: commands.total,
      }),
    },
    paragraph(title),
    counts !== "" &&
      aside(counts, ".", inputs.total > 0 && [" Inputs: ", names(inputs.items, 8, inputs.total), "."]),
    commands.total > 0 &&
      (commands.total > shortListing ? fold("The Overture protocol", overture) : overture),
    drawing
      ? figure(
          drawing,
          `Who sends what to whom in ${result.protocol}: ${counts}.`,
          traffic.length > 0 && trafficTable,
        )
      : traffic.length > 0 && trafficTable,
  );
}
