// Loops beside their written-out source, and one source for many clients.
import { duration, figures } from "../measure.js";
import { field, shapes } from "../protocols/circuit.js";
import { DeepCircuit, coalitionsOf } from "../protocols/depth.js";
import { bgw, bgwLibrary } from "../protocols/schemes.js";
import { counted, outcome } from "../rows.js";

const turns = 100_000;
const manyClients = { clients: 9, products: 10, targetMs: 5000 };

/** A turn's command, given its name and that of the turn before. */
const bodies = {
  "a command": (now, before) => `m[${now}]@1 := (m[${before}] * s["x"] + r[${now}])@1`,
  "a call": (now, before) => `step(${now}, ${before})`,
};

function loopRow(runner, label, body) {
  const count = runner.scaled(turns);
  const program = (commands) => `// field: ${field}
step(now, before) { ${bodies["a command"]("now", "before")} }
main() {\nm["w0"]@1 := 0;\n${commands};\nout@1 := m["w${count}"]@1\n}\n`;
  const unrolled = Array.from({ length: count }, (_, turn) => body(`"w${turn + 1}"`, `"w${turn}"`));
  const [loop, written] = [
    `for k in 1..${count} { ${body('"w" ++ k', '"w" ++ k - 1')} }`,
    unrolled.join(";\n"),
  ].map((commands) => runner.check(runner.write(program(commands))));
  return {
    work: `\`prelude check\` of a loop of ${counted(count)} turns, each ${label}`,
    measured: outcome(loop),
    baseline: `written out: ${figures(written)}`,
    target: "no slower, no more memory",
    met:
      [loop, written].every(({ verdict }) => verdict === "holds") &&
      loop.ms <= written.ms &&
      loop.megabytes <= written.megabytes,
  };
}

function manyClientsRow(runner, scheme, shape) {
  const products = runner.scaled(manyClients.products);
  const circuit = new DeepCircuit(runner, { scheme, property: "semi-honest", shape, products });
  return {
    work: `${circuit.label}: ${products} products, \`semi-honest\` for ${coalitionsOf(scheme)} coalitions`,
    measured: outcome(circuit.checked),
    baseline: circuit.baseline,
    target: `holds in ${duration(manyClients.targetMs)}`,
    met: circuit.holds && circuit.checked.ms <= manyClients.targetMs,
  };
}

export function* run({ runner }) {
  for (const [label, body] of Object.entries(bodies)) yield loopRow(runner, label, body);
  for (const shape of shapes) yield manyClientsRow(runner, bgw(manyClients.clients), shape);
  yield manyClientsRow(runner, bgwLibrary(manyClients.clients), "random");
}
