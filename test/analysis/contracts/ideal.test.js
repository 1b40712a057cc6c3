import { test } from "uvu";
import * as assert from "uvu/assert";
import { ContractVerifier } from "../../../dist/analysis/contracts/verifier.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { unattended } from "../../../dist/system/control.js";
import { autoSolver, verifyText } from "../../support/contracts.js";
import { compileText } from "../../support/programs.js";

const large = "2^61-1";
const [coin, other] = ['r["c"]@trusted', 'r["d"]@trusted'];

async function statusOf(text, { field = large, entry } = {}) {
  const program = compileText(text, field);
  return new ContractVerifier(autoSolver).verifyEntry(program, entryProtocol(program, entry), unattended);
}

async function idealOf(body, ideal, { pre = "T", field } = {}) {
  return (await statusOf(`pre: { ${pre} } main() { ${body} } ideal: { ${ideal} }`, { field })).ideal;
}

test("an ideal without coins is an entailment", async () => {
  const body = 'm["x"]@2 := s["x"]@1; out@2 := (m["x"] * s["y"])@2';
  assert.is((await idealOf(body, 'out@2 := s["y"]@2 * s["x"]@1')).verdict, "holds");
  const { verdict, failure, claim } = await idealOf(body, 'out@2 := s["y"]@2');
  assert.equal([verdict, claim, failure.conjunct], ["fails", 'out@2 := s["y"]@2', 'out@2 == s["y"]@2']);
});

test("a fresh sharing matches however its pads are placed", async () => {
  const body = 'm["a"]@2 := r["a"]@1; out@1 := (s["x"] - 3 * r["a"])@1; out@2 := (3 * m["a"])@2';
  const { verdict, method } = await idealOf(body, `out@1 := ${coin}; out@2 := s["x"]@1 - ${coin}`);
  assert.equal([verdict, method], ["holds", "change-of-variables"]);
  const wrong = await idealOf(body, `out@1 := ${coin}; out@2 := s["x"]@1 + ${coin}`);
  assert.is(wrong.verdict, "fails");
  assert.match(wrong.failure.conjunct, "out@2 ==");
});

test("coins in a product are matched, by the outputs or by values of the protocol", async () => {
  const triple = 'out["c"]@1 := (r["a"] * r["b"])@1; out["a"]@1 := r["b"]@1; out["b"]@1 := r["a"]@1';
  const ideal = `out["c"]@1 := ${coin} * ${other}; out["a"]@1 := ${coin}; out["b"]@1 := ${other}`;
  assert.is((await idealOf(triple, ideal)).verdict, "holds");
  const blinded = `out@1 := ${coin} * s["x"]@1`;
  assert.is((await idealOf('out@1 := (s["x"] * (r["a"] + r["b"]))@1', blinded)).verdict, "holds");
  assert.is((await idealOf('out@1 := (s["x"] * (r["a"] * r["a"]))@1', blinded)).verdict, "fails");
});

test("outputs that are less random than the ideal's fail in a large field", async () => {
  const cases = [
    ['out@1 := s["x"]@1', "T"],
    ['out@1 := (r["a"] * r["a"])@1', "T"],
    ['out@1 := (r["a"] * s["x"])@1', "T"],
    ['out@1 := (r["a"] * (s["x"] - 77) + s["x"])@1', "T"],
    ['out@1 := r["a"]@1', 'NOT r["a"]@1 == 0'],
    ['out@1 := r["a"]@1', 'r["a"]@1 * r["a"]@1 == r["a"]@1'],
  ];
  for (const [body, pre] of cases) {
    const { verdict, discrepancy } = await idealOf(body, `out@1 := ${coin}`, { pre });
    assert.equal([verdict, discrepancy?.real, discrepancy?.ideal], ["fails", "0", "more than 0"], body);
  }
  const twice = 'out["a"]@1 := r["a"]@1; out["b"]@1 := (r["a"] + s["x"])@1';
  assert.is((await idealOf(twice, `out["a"]@1 := ${coin}; out["b"]@1 := ${other}`)).verdict, "fails");
});

test("outputs that are more random than the ideal's fail in a large field", async () => {
  const { verdict, discrepancy } = await idealOf('out@1 := r["a"]@1', `out@1 := ${coin} * ${coin}`);
  assert.equal([verdict, discrepancy.real, discrepancy.ideal], ["fails", "more than 0", "0"]);
});

test("a product of two uniform values is 0 too often, in every field", async () => {
  const discrepancyIn = async (field) =>
    (await idealOf('out@1 := (r["a"] * r["b"])@1', `out@1 := ${coin}`, { field })).discrepancy;
  assert.equal(await discrepancyIn(5), { inputs: {}, event: "out@1 == 0", real: "9/25", ideal: "1/5" });
  const fair = `1/${2n ** 61n - 1n}`;
  assert.equal(await discrepancyIn(large), {
    inputs: {},
    event: "out@1 == 0",
    real: `more than ${fair}`,
    ideal: fair,
  });
});

test("counting proves what no change of variables does", async () => {
  const cube = 'out@1 := (r["a"] * r["a"] * r["a"])@1';
  const { verdict, method } = await idealOf(cube, `out@1 := ${coin}`, { field: 5 });
  assert.equal([verdict, method], ["holds", "enumeration"]);
  assert.is((await idealOf(cube, `out@1 := ${coin}`, { field: 7 })).verdict, "fails");
  assert.match((await idealOf(cube, `out@1 := ${coin}`, { field: "2^64-59" })).reason, "too many runs");
});

test("an input that the ideal reads is no pad, nor is one that the precondition ties to it", async () => {
  const body = 'out["a"]@1 := m["a"]@1; out["b"]@1 := m["b"]@1';
  const reading = `out["a"]@1 := ${coin}; out["b"]@1 := m["b"]@1`;
  assert.is((await idealOf(body, reading)).verdict, "holds");
  assert.is((await idealOf(body, reading, { pre: 'm["a"]@1 + m["b"]@1 == m["c"]@2' })).verdict, "fails");
  const both = `out["a"]@1 := ${coin} + 0 * m["a"]@1; out["b"]@1 := m["b"]@1`;
  assert.is((await idealOf(body, both)).verdict, "fails");
});

test("neither an argument, nor what an assumed function or an assert constrains, is a pad", async () => {
  const verdictOf = async (text) => (await verifyText(`${text} ideal: { out@1 := ${coin} }`)).f.verdict;
  assert.is(await verdictOf("f(e) { out@1 := e@1 }"), "fails");
  assert.is(await verdictOf('f(e) { out@1 := (e + r["a"])@1 }'), "holds");
  assert.is(await verdictOf('f() { assert(r["a"] = 0)@1; out@1 := r["a"]@1 }'), "unproved");
  assert.is(await verdictOf('f() { assert(s["a"] = 0)@1; out@1 := r["a"]@1 }'), "holds");
  assert.is(
    await verdictOf('g(x: string) post: { m[x]@1 == 0 } f() { g("a"); out@1 := m["a"]@1 }'),
    "unproved",
  );
});

test("an entry point's ideal is decided on its own arguments", async () => {
  const text = `f(a, b) { out@1 := (r[a] - r[b])@1 } ideal: { out@1 := ${coin} }`;
  assert.is((await statusOf(text, { entry: 'f("a", "b")' })).ideal.verdict, "holds");
  assert.is((await statusOf(text, { entry: 'f("a", "a")' })).ideal.verdict, "fails");
});

test("a false ideal fails its function, and blocks neither callers nor the older properties", async () => {
  const text = "f() { out@1 := 0 } ideal: { out@1 := 1 } main() { f() }";
  const { f, main } = await verifyText(text);
  assert.equal([f.verdict, main.verdict], ["fails", "holds"]);
  const { blocker, ideal } = await statusOf(text, { entry: "f" });
  assert.equal([blocker, ideal.verdict], [undefined, "fails"]);
});

test.run();
