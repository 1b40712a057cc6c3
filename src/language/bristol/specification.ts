// The claims that a circuit computes a given function of its inputs, or agrees with another.
import { refuse } from "../text/diagnostics.js";
import { type Circuit, sum } from "./circuit.js";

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

const widths = (list: readonly number[]): string => list.slice(0, 8).join(", ") || "none";

/** The names of the output bits, in the order of their wires. */
export function outputNames({ outputWidths }: Circuit): string[] {
  return outputWidths.flatMap((width, value) =>
    Array.from({ length: width }, (_, bit) => outputName(value, bit)),
  );
}

/** The format does not say which half of a product comes first. The low one is where 1 · 1 puts its 1. */
function hasHighHalfFirst({ inputWidths, outputWidths, wires, gates }: Circuit): boolean {
  if (outputWidths.length !== 2) return false;
  const values = new Uint8Array(wires);
  values[0] = values[inputWidths[0]] = 1;
  for (const { kind, inputs, output } of gates) {
    const [a, b] = inputs.map((wire) => values[wire]);
    values[output] = { XOR: a ^ b, AND: a & b, INV: 1 - a, EQW: a, EQ: inputs[0] }[kind];
  }
  return values[wires - sum(outputWidths)] === 0 && values[wires - outputWidths[1]] === 1;
}

function checkShape({ inputWidths, outputWidths }: Circuit, spec: SpecName): void {
  const inputs = spec === "neg" || spec === "zero" ? 1 : 2;
  const hasWidths =
    ![...inputWidths, ...outputWidths].includes(0) && (spec !== "zero" || outputWidths[0] === 1);
  const hasOutputs = outputWidths.length === 1 || (spec === "mul" && outputWidths.length === 2);
  if (hasWidths && inputWidths.length === inputs && hasOutputs) return;
  const needed = `${inputs === 1 ? "one input" : "two inputs"} and one output${spec === "zero" ? " bit" : spec === "mul" ? ", or two that are the halves of the product" : ""}`;
  refuse("bad-specification", `The specification ${spec} is for a circuit with ${needed}.`, {
    hint: `This one has the input widths ${widths(inputWidths)} and the output widths ${widths(outputWidths)}.`,
  });
}

/** Inputs are cut, or padded with zeros, to the output's width, so an adder may keep its carry. */
export function specificationOf(circuit: Circuit, spec: SpecName): string {
  checkShape(circuit, spec);
  const { inputWidths, outputWidths } = circuit;
  const width = spec === "zero" ? inputWidths[0] : sum(outputWidths);
  const names = outputNames(circuit);
  const bits = hasHighHalfFirst(circuit)
    ? [...names.slice(outputWidths[0]), ...names.slice(0, outputWidths[0])]
    : names;
  const input = (value: number): string =>
    vector(width, (bit) =>
      bit < inputWidths[value] ? `s[${inputName(value, bit)}]@${ownerOf(value)}` : "0",
    );
  const output = (client: number): string => vector(bits.length, (bit) => `out[${bits[bit]}]@${client}`);
  const zero = vector(width, () => "0");
  const claim =
    spec === "zero"
      ? `(${output(1)} == |1| IFF\n    ${input(0)} ==\n    ${zero})`
      : spec === "neg"
        ? `${output(1)} ==\n  BVSub(\n    ${zero},\n    ${input(0)})`
        : `${output(1)} ==\n  ${operators[spec]}(\n    ${input(0)},\n    ${input(1)})`;
  return `${claim}\n  AND\n    ${output(2)} ==\n    ${output(1)}`;
}

/** That each output bit is the other circuit's, whose wires `nameOf` names. The two may group their outputs differently. */
export function agreementOf(circuit: Circuit, other: Circuit, nameOf: (wire: number) => string): string {
  const names = outputNames(circuit);
  if (
    String(circuit.inputWidths) !== String(other.inputWidths) ||
    names.length !== sum(other.outputWidths) ||
    names.length === 0
  ) {
    const shape = ({ inputWidths, outputWidths }: Circuit): string =>
      `the input widths ${widths(inputWidths)} and the output widths ${widths(outputWidths)}`;
    refuse(
      "bad-specification",
      "Circuits to compare need the same input widths, and as many output bits, at least one.",
      {
        hint: `The first has ${shape(circuit)}. The second has ${shape(other)}.`,
      },
    );
  }
  const output = (client: number): string => vector(names.length, (bit) => `out[${names[bit]}]@${client}`);
  const expected = vector(names.length, (bit) => `circuit_wire(${nameOf(other.wires - names.length + bit)})`);
  return `${output(1)} ==\n    ${expected}\n  AND\n    ${output(2)} ==\n    ${output(1)}`;
}
