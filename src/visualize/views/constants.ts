import type { ConstantSummary } from "../../workspace/results.js";
import { type Table, type Text, code, joined, muted, strong, table } from "../document.js";
import { grouped } from "../numbers.js";
import { snippet } from "./phrases.js";

const mostInLine = 8;

function remark({ value, declared, overridden }: ConstantSummary): Text {
  if (overridden) return ["overrides ", snippet(declared, 60)];
  if (value === undefined) return ["waits for a constant in ", snippet(declared, 60)];
  return declared !== value && ["from ", snippet(declared, 60)];
}

export function constantTable(constants: readonly ConstantSummary[]): Table {
  const rows = constants.map((constant) => [
    code(constant.name),
    strong(snippet(constant.value ?? "?", 60)),
    muted(remark(constant)),
  ]);
  return table(["Constant", { title: "Value", align: "right" }, ""], rows, { limit: 64 });
}

/** `n = 7 (overrides 5), t = 3 (from n - 4)`. */
export function constantsText(constants: readonly ConstantSummary[]): Text {
  const shown = constants.slice(0, mostInLine).map((constant) => {
    const note = remark(constant);
    return [snippet(`${constant.name} = ${constant.value ?? "?"}`, 80), note && muted(" (", note, ")")];
  });
  return [
    joined(shown),
    constants.length > mostInLine && ` and ${grouped(constants.length - mostInLine)} more`,
  ];
}
