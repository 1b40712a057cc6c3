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
const turns = (count) => `for i in 1..${count} { }`;
const nestedTurns = (count) => `for i in 1..${count} { for j in 1..${count} { for k in 1..${count} { } } }`;
const nestedLoops = (depth) => `${"for i in 1..1 { ".repeat(depth)}${"}".repeat(depth)}`;
const elseChain = (count) => `${"if 1 == 2 { } else ".repeat(count)} { }`;
const tower = (height) => `out@1 := ${"2 ^ ".repeat(height)}1`;
const factorial = (count) => `out@1 := product i in 1..${count} { i }`;
const squaredBound = (times) => `let a = 2 in ${"let a = a * a in ".repeat(times)} for i in a..a { }`;
const largeNumbers = (count) => `let a = 3 ^ 5000 in out@1 := sum i in 1..${count} { a * a % i }`;
const instances = (count) => `f(k) { if k == 0 { } }\nfor i in 1..${count} { f(i) }`;
const doublingBranches = (depth) =>
  `${lines(depth, (n) => `f${n}(x) { if 0 < 1 { f${n + 1}(x) + f${n + 1}(~x) } else { 0 } }`)} f${depth}(x) { 1 }`;

for (const [program, within, beyond, code] of [
  [brackets, 190, 200_000, "too-deep"],
  [doublingCalls, 10, 60, "too-large"],
  [doublingValues, 10, 60, "too-large"],
  [doublingName, 9, 60, "name-too-long"],
  [doublingVector, 10, 60, "vector-width"],
  [callChain, 400, 600, "too-deep"],
  [clients, 1_000, 1_001, "too-large"],
  [functions, 2_000, 20_001, "too-large"],
  [turns, 100_000, 2_000_001, "too-large"],
  [nestedTurns, 30, 100_000, "too-large"],
  [nestedLoops, 150, 100_000, "too-deep"],
  [elseChain, 150, 100_000, "too-deep"],
  [tower, 4, 7, "too-large"],
  [factorial, 1_000, 1_000_000, "too-large"],
  [squaredBound, 10, 60, "too-large"],
  [largeNumbers, 1_000, 1_000_000, "too-large"],
  [instances, 1_000, 20_001, "too-large"],
  [doublingBranches, 10, 60, "too-large"],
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

test("a loop may be as long as its unrolling may", () => {
  const command = (name) => `m["${name}" ++ i]@1 := (m["${name}" ++ i - 1] + r["${name}" ++ "_" ++ i])@1`;
  assert.is(outcomeIn1GB(`for i in 1..100000 { ${["a", "b", "c"].map(command).join(";")} }`), "accepted");
});

test("calls that give values may be nested as deeply as any", () => {
  const chain = `${lines(490, (n) => `f${n}(x) { let y = x in -(f${n + 1}(y) + 1) }`)} f490(x) { x }`;
  assert.is(outcomeIn1GB(chain), "accepted");
});

test("a constant term may be far too large as an integer", () => {
  assert.is(outcomeIn1GB(`let a = 3 in ${"let a = a * a in ".repeat(100)} out@1 := a`), "accepted");
});

test("a huge field is refused before it is computed", () => {
  assert.is(parseField("2^521-1").order, 2n ** 521n - 1n);
  assert.is(refusalOf(() => parseField("2^99999999-1")).code, "field-too-large");
});

test.run();
