// Large Boolean circuits, in Bristol Fashion.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bristolToPrelude } from "../../dist/language/bristol/gmw.js";
import { Source } from "../../dist/language/text/source.js";
import { Random } from "../../dist/system/random.js";
import { counted } from "../rows.js";

/** Where a file is missing, a random circuit of the same size takes its place. */
export const circuitSizes = {
  aes_128: { gates: 36_663, inputs: [128, 128], outputs: 128 },
  sha256: { gates: 135_073, inputs: [512, 256], outputs: 256 },
};

/** One gate in six is an AND, as in both real circuits. Each reads a recent wire and any other. */
export function randomCircuit({ gates, inputs, outputs }) {
  const random = new Random(gates);
  const first = inputs[0] + inputs[1];
  const lines = Array.from({ length: gates }, (_, gate) => {
    const wire = first + gate;
    const [recent, any] = [wire - 1 - (random.word() % 64), random.word() % wire];
    return `2 1 ${recent} ${any} ${wire} ${random.word() % 6 === 0 ? "AND" : "XOR"}`;
  });
  return `${gates} ${first + gates}\n2 ${inputs.join(" ")}\n1 ${outputs}\n\n${lines.join("\n")}\n`;
}

export function booleanCircuit(runner, name, folder) {
  const file = folder === undefined ? undefined : join(folder, `${name}.txt`);
  if (file && existsSync(file)) return { label: name, text: readFileSync(file, "utf8") };
  const size = circuitSizes[name];
  const gates = Math.max(size.outputs, runner.scaled(size.gates));
  return {
    label: `${counted(gates)} random gates in place of ${name}`,
    text: randomCircuit({ ...size, gates }),
  };
}

export const underGmw = (circuit) => bristolToPrelude(new Source("circuit", circuit), {});
