// Confidentiality of large protocols, as whole processes: circuits under GMW, and BGW.
import { bgw } from "../../test/support/bgw.js";
import { duration, figures, timeProcess } from "../measure.js";
import { booleanCircuit, circuitSizes, randomCircuit, underGmw } from "../protocols/boolean.js";
import { allHold, growthRow, outcome } from "../rows.js";

const targets = { timesPlain: 50, megabytes: 2048, bgwMs: 10_000 };

/** With the figures that the authors of GAuV publish, which are not measured here. */
const bgwSizes = [
  { parties: 5, threshold: 1, gates: 50, coalitions: 5, published: "726 s" },
  { parties: 9, threshold: 4, gates: 10, coalitions: 255, published: "1,065 s" },
];

/** The baseline: reads a Bristol Fashion file, and evaluates it once. */
const plainEvaluation = `
const [header, inputs, outputs, ...gates] = require("node:fs").readFileSync(process.argv[1], "utf8")
  .split("\\n").map((line) => line.trim()).filter(Boolean).map((line) => line.split(" "));
const bits = (widths) => widths.slice(1).reduce((sum, width) => sum + Number(width), 0);
const wires = new Uint8Array(Number(header[1])).fill(1, 0, bits(inputs));
for (const gate of gates) {
  const kind = gate.at(-1), a = wires[Number(gate[2])], b = wires[Number(gate[3])];
  wires[Number(gate.at(-2))] = kind === "XOR" ? a ^ b : kind === "AND" ? a & b : kind === "INV" ? 1 - a : a;
}
console.log(wires.subarray(-bits(outputs)).join(""));`;

function checkGmw(runner, circuit) {
  return runner.check(runner.write(underGmw(circuit)), ["--property", "gradual-release,passive"]);
}

function checkBgw(runner, size) {
  const options = ["--field", "2^31-1", "--property", "passive", "--threshold", String(size.threshold)];
  return runner.check(runner.write(bgw(size)), options);
}

function circuitRow(runner, name, circuits) {
  const { label, text } = booleanCircuit(runner, name, circuits);
  const plain = timeProcess(["--input-type=commonjs", "--eval", plainEvaluation, runner.write(text)], {
    runs: 7,
  });
  const ours = checkGmw(runner, text);
  const ratio = ours.ms / plain.ms;
  return {
    work: `${label} under GMW: both properties, both coalitions`,
    measured: `${outcome(ours)} (${ratio.toFixed(0)}×)`,
    baseline: `reading and evaluating it: ${figures(plain)}`,
    target: `at most ${targets.timesPlain}×, under 2 GB`,
    met:
      allHold(ours, 4) &&
      plain.status === 0 &&
      ratio <= targets.timesPlain &&
      ours.megabytes < targets.megabytes,
  };
}

function bgwRow(runner, size) {
  const gates = runner.scaled(size.gates);
  const ours = checkBgw(runner, { ...size, gates });
  return {
    work: `BGW, ${size.parties} parties, threshold ${size.threshold}, a chain of ${gates} gates: passive, ${size.coalitions} coalitions`,
    measured: outcome(ours),
    baseline: `GAuV, ${size.gates} gates: ${size.published} (published, not measured here)`,
    target: duration(targets.bgwMs),
    met: allHold(ours, size.coalitions) && ours.ms <= targets.bgwMs,
  };
}

function gatesGrowthRow(name, gates, verdicts, measure) {
  const [small, large] = [gates, 10 * gates].map((count) => ({ count, checked: measure(count) }));
  return growthRow(name, "gates", small, large, verdicts);
}

export function* run({ circuits, runner }) {
  for (const name of Object.keys(circuitSizes)) yield circuitRow(runner, name, circuits);
  for (const size of bgwSizes) yield bgwRow(runner, size);
  const { sha256 } = circuitSizes;
  yield gatesGrowthRow(
    "a random circuit under GMW",
    Math.max(sha256.outputs, runner.scaled(15_000)),
    4,
    (gates) => checkGmw(runner, randomCircuit({ ...sha256, gates })),
  );
  yield gatesGrowthRow("a chain under BGW, 5 parties, threshold 1", runner.scaled(200), 5, (gates) =>
    checkBgw(runner, { ...bgwSizes[0], gates }),
  );
}
