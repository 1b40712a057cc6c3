// The postcondition that a circuit computes a given function of its inputs.
import { refuse } from "../text/diagnostics.js";
import type { Circuit } from "./circuit.js";

export const specNames = ["add", "sub", "mul", "neg", "zero"] as const;

export type SpecName = (typeof specNames)[number];

export const inputName = (value: number, bit: number): string => `"in${value}_${bit}"`;
export const outputName = (value: number, bit: number): string => `"out${value}_${bit}"`;
export const ownerOf = (value: number): number => (value % 2) + 1;

const operators = { add: "BVAdd", sub: "BVSub", mul: "BVMult" };
const bitsPerLine = 6;

function vector(width: number, bitAt: (bit: number) => string): string {
  const separator = (index: number): string => (index === 0 ? "" : index % bitsPerLine ? ", " : ",\n     ");
  const bits = Array.from({ length: width }, (_, index) => separator(index) + bitAt(width - 1 - index));
  return `|${bits.join("")}|`;
}

function checkShape({ inputWidths, outputWidths }: Circuit, spec: SpecName): void {
  const inputs = spec === "neg" || spec === "zero" ? 1 : 2;
  const hasWidths =
    ![...inputWidths, ...outputWidths].includes(0) && (spec !== "zero" || outputWidths[0] === 1);
  if (hasWidths && inputWidths.length === inputs && outputWidths.length === 1) return;
  const needed = `${inputs === 1 ? "one input" : "two inputs"} and one output${spec === "zero" ? " bit" : ""}`;
  const widths = (list: readonly number[]): string => list.slice(0, 8).join(", ") || "none";
  refuse("bad-specification", `The specification ${spec} is for a circuit with ${needed}.`, {
    hint: `This one has the input widths ${widths(inputWidths)} and the output widths ${widths(outputWidths)}.`,
  });
}

/** Inputs are cut, or padded with zeros, to the output's width, so an adder may keep its carry. */
export function specificationOf(circuit: Circuit, spec: SpecName): string {
  checkShape(circuit, spec);
  const { inputWidths, outputWidths } = circuit;
  const width = spec === "zero" ? inputWidths[0] : outputWidths[0];
  const input = (value: number): string =>
    vector(width, (bit) =>
      bit < inputWidths[value] ? `s[${inputName(value, bit)}]@${ownerOf(value)}` : "0",
    );
  const output = (client: number): string =>
    vector(outputWidths[0], (bit) => `out[${outputName(0, bit)}]@${client}`);
  const zero = vector(width, () => "0");
  const claim =
    spec === "zero"
      ? `(${output(1)} == |1| IFF\n    ${input(0)} ==\n    ${zero})`
      : spec === "neg"
        ? `${output(1)} ==\n  BVSub(\n    ${zero},\n    ${input(0)})`
        : `${output(1)} ==\n  ${operators[spec]}(\n    ${input(0)},\n    ${input(1)})`;
  return `post: {\n    ${claim}\n  AND\n    ${output(2)} ==\n    ${output(1)}\n}\n`;
}
