// Confidentiality of large protocols, as whole processes: circuits under GMW, and BGW.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bristolToPrelude } from "../../dist/language/bristol/gmw.js";
import { Source } from "../../dist/language/text/source.js";
import { Random } from "../../dist/system/random.js";
import { bgw } from "../../test/support/bgw.js";
import { bin, duration, timeProcess } from "../measure.js";

const targets = { timesPlain: 50, megabytes: 2048, bgwMs: 10_000, growth: 12 };

/** Where a file is missing, a random circuit of the same size takes its place. */
const circuitSizes = {
  aes_128: { gates: 36_663, inputs: [128, 128], outputs: 128 },
  sha256: { gates: 135_073, inputs: [512, 256], outputs: 256 },
};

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

/** One gate in six is an AND, as in both real circuits. Each reads a recent wire and any other. */
function randomCircuit({ gates, inputs, outputs }) {
  const random = new Random(gates);
  const first = inputs[0] + inputs[1];
  const lines = Array.from({ length: gates }, (_, gate) => {
    const wire = first + gate;
    const [recent, any] = [wire - 1 - (random.word() % 64), random.word() % wire];
    return `2 1 ${recent} ${any} ${wire} ${random.word() % 6 === 0 ? "AND" : "XOR"}`;
  });
  return `${gates} ${first + gates}\n2 ${inputs.join(" ")}\n1 ${outputs}\n\n${lines.join("\n")}\n`;
}

const figures = ({ ms, megabytes }) => `${duration(ms)}, ${Math.round(megabytes)} MB`;

class Bench {
  folder = mkdtempSync(join(tmpdir(), "prelude-bench-"));

  write(name, text) {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  /** `prelude check`, contracts included. It must prove the property this many times, and never by enumeration. */
  check(source, options, expected) {
    const result = timeProcess([bin, "check", this.write("protocol.prelude", source), ...options, "--json"]);
    const { properties = [] } = JSON.parse(result.stdout);
    const proved = properties.filter(
      ({ verdict, method }) => verdict === "holds" && method !== "enumeration",
    );
    if (result.status !== 0 || proved.length !== expected)
      throw new Error(`Not all proved: ${options.join(" ")}`);
    return result;
  }

  gmw(circuit) {
    const source = bristolToPrelude(new Source("circuit", circuit), {});
    return this.check(source, ["--property", "gradual-release,passive"], 4);
  }

  bgw(size) {
    const options = ["--field", "2^31-1", "--property", "passive", "--threshold", String(size.threshold)];
    return this.check(bgw(size), options, size.coalitions);
  }

  circuitRow(name, circuits) {
    const isReal = circuits !== undefined && existsSync(join(circuits, `${name}.txt`));
    const text = isReal
      ? readFileSync(join(circuits, `${name}.txt`), "utf8")
      : randomCircuit(circuitSizes[name]);
    const plain = timeProcess(
      ["--input-type=commonjs", "--eval", plainEvaluation, this.write("circuit.txt", text)],
      { runs: 7 },
    );
    if (plain.status !== 0) throw new Error(`The plain evaluation of ${name} failed.`);
    const ours = this.gmw(text);
    const ratio = ours.ms / plain.ms;
    return {
      work: `${isReal ? name : `a random circuit the size of ${name}`} under GMW: both properties, both coalitions`,
      measured: `${figures(ours)} (${ratio.toFixed(0)}×)`,
      baseline: `reading and evaluating it: ${figures(plain)}`,
      target: `at most ${targets.timesPlain}×, under 2 GB`,
      met: ratio <= targets.timesPlain && ours.megabytes < targets.megabytes,
    };
  }

  bgwRow(size) {
    const ours = this.bgw(size);
    return {
      work: `BGW, ${size.parties} parties, threshold ${size.threshold}, ${size.gates} gates: passive, ${size.coalitions} coalitions`,
      measured: figures(ours),
      baseline: `GAuV: ${size.published} (published, not measured here)`,
      target: duration(targets.bgwMs),
      met: ours.ms <= targets.bgwMs,
    };
  }
}

function growthRow(name, gates, measure) {
  const [small, large] = [measure(gates), measure(10 * gates)];
  const [time, memory] = [large.ms / small.ms, large.megabytes / small.megabytes];
  return {
    work: `${name}: ${(10 * gates).toLocaleString("en")} gates`,
    measured: `${figures(large)} (${time.toFixed(1)}× the time, ${memory.toFixed(1)}× the memory)`,
    baseline: `${gates.toLocaleString("en")} gates: ${figures(small)}`,
    target: `at most ${targets.growth}× each`,
    met: Math.max(time, memory) <= targets.growth,
  };
}

export async function run({ circuits } = {}) {
  const bench = new Bench();
  try {
    return [
      ...Object.keys(circuitSizes).map((name) => bench.circuitRow(name, circuits)),
      ...bgwSizes.map((size) => bench.bgwRow(size)),
      growthRow("a random circuit under GMW", 15_000, (gates) =>
        bench.gmw(randomCircuit({ ...circuitSizes.sha256, gates })),
      ),
      growthRow("BGW, 5 parties, threshold 1", 200, (gates) => bench.bgw({ ...bgwSizes[0], gates })),
    ];
  } finally {
    rmSync(bench.folder, { recursive: true });
  }
}
