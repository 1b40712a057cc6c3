// The benchmarks' circuits are what their rows say. Nothing here is timed.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { circuitSource, field, shapes } from "../../bench/protocols/circuit.js";
import { DeepCircuit } from "../../bench/protocols/depth.js";
import { schemes } from "../../bench/protocols/schemes.js";
import { Workspace } from "../../dist/index.js";

const secrets = { 's["key"]@1': 2, 's["a"]@2': 3, 's["b"]@1': 5, 's["text"]@2': 7 };

async function outputOf(name, circuit) {
  const workspace = new Workspace({ field });
  if (name === "bdoz") await workspace.import(name);
  const { verdict } = await workspace.define(circuitSource(schemes[name], { products: 3, ...circuit }));
  const { memory } = await workspace.run("main", { set: secrets });
  await workspace.close();
  assert.is(verdict, "holds");
  return memory["out@1"] ?? memory['out["z3"]@1'];
}

test("every scheme computes the same circuit, with its flaw too", async () => {
  const expected = { rounds: String((((7 + 2) ** 2 + 2) ** 2 + 2) ** 2) };
  for (const shape of shapes) {
    expected[shape] ??= await outputOf("beaver", { shape });
    for (const name of Object.keys(schemes)) {
      assert.equal([name, await outputOf(name, { shape, flawed: 2 })], [name, expected[shape]]);
    }
  }
});

test("a row is met only with the right verdict, within its limits", () => {
  const holds = { corrupt: [1], verdict: "holds", method: "simulation" };
  const proved = { status: 0, ms: 400, megabytes: 100, verdict: "holds", properties: [holds, holds] };
  const rowsOf = (checked) => {
    const runner = {
      write: () => "",
      check: () => checked,
      run: () => ({ status: 0, ms: 100, megabytes: 50 }),
    };
    const circuit = new DeepCircuit(runner, { scheme: schemes.beaver, shape: "rounds", products: 10 });
    const limits = { timesRun: 5, gigabytes: 1 };
    return [circuit.proofRow(limits).met, circuit.flawRow(limits).met];
  };
  const stoppedAt = (subject) => {
    const result = { corrupt: [1], verdict: "unproved", obstacle: { subject } };
    return { ...proved, status: 3, verdict: "unproved", properties: [result, result] };
  };
  assert.equal(rowsOf(proved), [true, false]);
  assert.equal(rowsOf({ ...proved, ms: 501 }), [false, false]);
  assert.equal(rowsOf({ ...proved, megabytes: 1024 }), [false, false]);
  assert.equal(rowsOf({ status: null, isCutOff: true, ms: 9, megabytes: NaN, properties: [] }), [
    false,
    false,
  ]);
  assert.equal(rowsOf(stoppedAt('p["z9_d_by2"]')), [false, true]);
  assert.equal(rowsOf(stoppedAt('p["z90_d_by2"]')), [false, false]);
  const shown = (...variables) => {
    const result = { corrupt: [1], verdict: "fails", combination: { variables } };
    return { ...proved, status: 1, verdict: "fails", properties: [result, result] };
  };
  assert.equal(rowsOf(shown('p["z1_d_by2"]', 'p["z9_d_by2"]')), [false, true]);
  assert.equal(rowsOf(shown('p["z9_d_by2"]', 'p["z10_d_by2"]')), [false, false]);
});

test.run();
