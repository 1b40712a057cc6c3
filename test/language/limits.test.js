import { execFileSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseField } from "../../dist/language/overture/field.js";
import { refusalOf } from "../support/diagnostics.js";

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

const compiler = `import { readFileSync } from "node:fs";
  import { tryCompiling } from ${JSON.stringify(import.meta.resolve("../support/programs.js"))};
  process.stdout.write(tryCompiling(readFileSync(0, "utf8")).diagnostics[0]?.code ?? "accepted");`;

function outcomeIn1GB(input) {
  const flags = ["--max-old-space-size=1024", "--input-type=module", "--eval", compiler];
  return execFileSync(process.execPath, flags, { input, encoding: "utf8" });
}

const brackets = (depth) => `out@1 := ${"(".repeat(depth)}1${")".repeat(depth)}`;
const doublingCalls = (depth) =>
  `${lines(depth, (n) => `f${n}(x) { f${n + 1}(x ++ "a"); f${n + 1}(x ++ "b") }`)} f${depth}(x) { m[x]@1 := 1 }`;
const doublingValues = (depth) =>
  `${lines(depth, (n) => `f${n}(x) { f${n + 1}(x) + f${n + 1}(~x) }`)} f${depth}(x) { x }`;
const doublingName = (times) => `let a = "x" in ${"let a = a ++ a in ".repeat(times)} m[a]@1 := 1`;
const doublingVector = (times) =>
  `out@1 := 1 post: { let a = |1| in ${"let a = BVConcat(a, a) in ".repeat(times)} a == a }`;
const callChain = (depth) => `${lines(depth, (n) => `f${n}() { f${n + 1}() }`)} f${depth}() { out@1 := 1 }`;
const clients = (count) => lines(count, (n) => `out@${n} := 1;`);
const functions = (count) => lines(count, (n) => `f${n}() { 1 }`);

for (const [program, within, beyond, code] of [
  [brackets, 190, 200_000, "too-deep"],
  [doublingCalls, 10, 60, "too-large"],
  [doublingValues, 10, 60, "too-large"],
  [doublingName, 9, 60, "name-too-long"],
  [doublingVector, 10, 60, "vector-width"],
  [callChain, 400, 600, "too-deep"],
  [clients, 1_000, 1_001, "too-large"],
  [functions, 2_000, 20_001, "too-large"],
]) {
  test(`${program.name}: ${within} is accepted, and ${beyond} is refused`, () => {
    assert.is(outcomeIn1GB(program(within)), "accepted");
    assert.is(outcomeIn1GB(program(beyond)), code);
  });
}

test("a term may be as deep as a program is long, and exponential when written out", () => {
  assert.is(
    outcomeIn1GB(`let a = s["x"] in ${"let a = a * a + 1 in ".repeat(20_000)} out@1 := a@1`),
    "accepted",
  );
});

test("a huge field is refused before it is computed", () => {
  assert.is(parseField("2^521-1").order, 2n ** 521n - 1n);
  assert.is(refusalOf(() => parseField("2^99999999-1")).code, "field-too-large");
});

test.run();
