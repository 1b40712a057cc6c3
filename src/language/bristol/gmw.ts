// A Boolean circuit as ordinary Prelude source: two clients evaluate it under GMW.
import type { Source } from "../text/source.js";
import { type Gate, readCircuit, sum } from "./circuit.js";
import {
  type SpecName,
  agreementOf,
  inputName,
  outputNames,
  ownerOf,
  specificationOf,
} from "./specification.js";

export { type SpecName, specNames } from "./specification.js";

// The prefix keeps these apart from the functions of a codebase into which the circuit is loaded.
const gateFunctions = `// field: 2
// A Boolean circuit under GMW. Clients 1 and 2 each hold a share of every wire.

circuit_wire(w) { m[w]@1 + m[w]@2 }

// Client i shares its secret x with client j.
circuit_input(z, x, i, j) { m[z]@i := r[z]@i; m[z]@j := (s[x] + r[z])@i }
post: { m[z]@i + m[z]@j == s[x]@i }

circuit_constant(z, c) { m[z]@1 := c@1; m[z]@2 := 0 }
post: { circuit_wire(z) == c@1 }

circuit_copy(z, x) { m[z]@1 := m[x]@1; m[z]@2 := m[x]@2 }
post: { circuit_wire(z) == circuit_wire(x) }

circuit_not(z, x) { m[z]@1 := (~m[x])@1; m[z]@2 := m[x]@2 }
post: { circuit_wire(z) == ~circuit_wire(x) }

circuit_xor(z, x, y) { m[z]@1 := (m[x] + m[y])@1; m[z]@2 := (m[x] + m[y])@2 }
post: { circuit_wire(z) == circuit_wire(x) + circuit_wire(y) }

// Client 1 offers the masked product for each pair of shares that client 2 may hold.
circuit_and(z, x, y) {
  m[z]@1 := r[z]@1;
  m[z]@2 := OT4(m[x], m[y], {
    row1 = m[x] * m[y] + r[z];
    row2 = m[x] * ~m[y] + r[z];
    row3 = ~m[x] * m[y] + r[z];
    row4 = ~m[x] * ~m[y] + r[z]
  }, 2, 1)
}
post: { circuit_wire(z) == circuit_wire(x) * circuit_wire(y) }

circuit_output(z, x) {
  p[z ++ "_from1"] := m[x]@1;
  p[z ++ "_from2"] := m[x]@2;
  out[z]@1 := (p[z ++ "_from1"] + p[z ++ "_from2"])@1;
  out[z]@2 := (p[z ++ "_from1"] + p[z ++ "_from2"])@2
}
post: { out[z]@1 == circuit_wire(x) AND out[z]@2 == circuit_wire(x) }
`;

const functionOfGate = { XOR: "xor", AND: "and", INV: "not", EQW: "copy", EQ: "constant" };

const wireName = (wire: number): string => `"w${wire}"`;

function callOf({ kind, inputs, output }: Gate, nameOf: (wire: number) => string): string {
  const operands = kind === "EQ" ? inputs[0] : inputs.map(nameOf).join(", ");
  return `circuit_${functionOfGate[kind]}(${nameOf(output)}, ${operands})`;
}

/** Input value k belongs to client k mod 2 + 1, and both clients get every output. Throws `InputError`. */
export function bristolToPrelude(
  source: Source,
  { spec, equals }: { spec?: SpecName; equals?: Source } = {},
): string {
  const circuit = readCircuit(source);
  const claims = spec ? [specificationOf(circuit, spec)] : [];
  const calls: string[] = [];
  let wire = 0;
  circuit.inputWidths.forEach((width, value) => {
    const clients = `${ownerOf(value)}, ${ownerOf(value + 1)}`;
    for (let bit = 0; bit < width; bit++) {
      calls.push(`circuit_input(${wireName(wire++)}, ${inputName(value, bit)}, ${clients})`);
    }
  });
  for (const gate of circuit.gates) calls.push(callOf(gate, wireName));
  wire = circuit.wires - sum(circuit.outputWidths);
  for (const name of outputNames(circuit)) calls.push(`circuit_output(${name}, ${wireName(wire++)})`);
  if (equals) {
    // The other circuit runs on the same shared inputs, and its outputs are never opened.
    const other = readCircuit(equals);
    const inputBits = sum(other.inputWidths);
    const otherName = (index: number): string => (index < inputBits ? wireName(index) : `"other${index}"`);
    claims.push(agreementOf(circuit, other, otherName));
    for (const gate of other.gates) calls.push(callOf(gate, otherName));
  }
  const postcondition = claims.length > 0 ? `post: {\n    ${claims.join("\n  AND\n    ")}\n}\n` : "";
  return `${gateFunctions}\nmain() {\n  ${calls.join(";\n  ")}\n}\n${postcondition}`;
}
