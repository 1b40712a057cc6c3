// What all message sequence charts share.
import type { BoxLook, LineLook } from "../figures/drawing.js";

export const mostClients = 10;
export const mostEvents = 64;

export const lines = {
  message: { meaning: "message", stroke: "ink" },
  transfer: { meaning: "oblivious transfer", stroke: "blue", weight: "double" },
  reveal: { meaning: "reveal, to all", stroke: "green", dash: "dashed", end: "dot" },
  tampered: { meaning: "tampered with", stroke: "red", weight: "thick" },
} satisfies Record<string, LineLook>;

export const boxes = {
  local: { meaning: "local step", stroke: "rule", fill: "paper" },
  output: { meaning: "output", stroke: "ink", fill: "greyTint", bold: true },
  assert: { meaning: "assertion", stroke: "blue", fill: "blueTint", icon: "shield" },
  passed: { meaning: "assertion passed", stroke: "green", fill: "greenTint", icon: "holds" },
  failed: { meaning: "abort", stroke: "red", fill: "redTint", icon: "fails", bold: true },
  tampered: { meaning: "changed locally", stroke: "red", fill: "redTint", icon: "bolt" },
} satisfies Record<string, BoxLook>;
