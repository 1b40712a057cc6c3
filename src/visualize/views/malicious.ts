// A verdict of `malicious` in words.
import type { MaliciousReport } from "../../analysis/simulation/results.js";
import { type Blocks, type Text, listing, paragraph } from "../document.js";
import { clientsName, reasonText } from "./phrases.js";

export function maliciousSentence({ verdict, corrupt, error, attack }: MaliciousReport): Text {
  const who = clientsName(corrupt);
  if (verdict === "holds") return `whatever ${who} may send is simulated, with error ${error ?? "0"}`;
  return attack ? `an attack by ${who} has advantage ${attack.advantage}` : `nothing is proved about ${who}`;
}

export function maliciousExplanation({ attack, reason, advice }: MaliciousReport): Blocks {
  return [
    attack && listing(attack.options.join(" ")),
    reason !== undefined && paragraph(reasonText(reason)),
    advice !== undefined && paragraph(reasonText(advice)),
  ];
}
