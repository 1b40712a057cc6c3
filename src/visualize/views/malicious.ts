// A verdict of `malicious` in words.
import type { MaliciousReport } from "../../analysis/simulation/results.js";
import { type Blocks, type Text, paragraph } from "../document.js";
import { attackBlocks, attackSentence } from "./attack.js";
import { errorText } from "./chances.js";
import { obstacleBlocks } from "./obstacles.js";
import { clientsName, reasonText } from "./phrases.js";

export function maliciousSentence(
  { verdict, corrupt, error = "0", attack }: MaliciousReport,
  field: string,
): Text {
  const who = clientsName(corrupt);
  if (attack) return attackSentence(attack, corrupt, field);
  if (verdict !== "holds") return `nothing is proved about ${who}`;
  return [
    `whatever ${who} ${corrupt.length === 1 ? "does" : "do"} can be simulated, with `,
    error === "0" ? "no error" : ["error at most ", errorText(error, field)],
  ];
}

export function maliciousExplanation(
  { corrupt, attack, obstacle, reason, advice }: MaliciousReport,
  field: string,
): Blocks {
  if (attack) return attackBlocks(attack, corrupt, field);
  return [
    obstacle
      ? obstacleBlocks(obstacle, reason, { isMalicious: true })
      : reason !== undefined && paragraph(reasonText(reason)),
    advice !== undefined && paragraph(reasonText(advice)),
  ];
}
