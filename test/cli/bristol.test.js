import { test } from "uvu";
import * as assert from "uvu/assert";
import { adder, adderKinds, multiplier, multiplierWrongAt } from "../support/circuits.js";
import { prelude } from "./support.js";

async function verdictOf(options, files) {
  const { stdout } = await prelude(`bristol a ${options}`, files);
  const { json } = await prelude("check a.prelude --json", { "a.prelude": stdout });
  return json.functions.find(({ name }) => name === "main").verdict;
}

/** The product of two 2-bit numbers, with these wires as its outputs. Its bits are 4, 8, 10 and 11. */
function product(outputs, wires) {
  const gates = [
    "0 2 4 AND",
    "0 3 5 AND",
    "1 2 6 AND",
    "1 3 7 AND",
    "5 6 8 XOR",
    "5 6 9 AND",
    "7 9 10 XOR",
    "7 9 11 AND",
  ];
  const copies = wires.map((wire, bit) => `1 1 ${wire} ${12 + bit} EQW`);
  return ["12 16", "2 2 2", outputs, ...gates.map((gate) => `2 1 ${gate}`), ...copies].join("\n");
}

test("a full product may be one output, or two halves in either order", async () => {
  for (const [outputs, wires, verdict] of [
    ["1 4", [4, 8, 10, 11], "holds"],
    ["2 2 2", [4, 8, 10, 11], "holds"],
    ["2 2 2", [10, 11, 4, 8], "holds"],
    ["2 2 2", [4, 8, 7, 11], "fails"],
  ])
    assert.is(await verdictOf("--spec mul", { a: product(outputs, wires) }), verdict);
});

test("--equals holds of two adders, and fails of circuits that differ at one input", async () => {
  assert.is(
    await verdictOf("--equals b --spec add", { a: adder(8), b: adder(8, adderKinds.at(-1)) }),
    "holds",
  );
  assert.is(await verdictOf("--equals b", { a: multiplier(4), b: multiplierWrongAt(4, 11n, 6n) }), "fails");
});

test("circuits of different shapes are refused", async () => {
  const { status, stderr } = await prelude("bristol a --equals b", { a: adder(2), b: adder(3) });
  assert.is(status, 2);
  assert.match(stderr, /same input widths[^]*2, 2[^]*3, 3/);
});

test.run();
