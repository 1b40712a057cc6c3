import { test } from "uvu";
import * as assert from "uvu/assert";
import { verifyText } from "../../support/contracts.js";

const mainOf = async (text, options) => (await verifyText(text, options)).main;
const outcomes = ({ obligations }) => obligations.map(({ kind, verdict }) => `${kind} ${verdict}`);

test("a postcondition holds, or fails with the false conjunct and a value for every input", async () => {
  const body = 'out@1 := (s["x"] + s["x"])@1; out@2 := r["unrelated"]@2';
  assert.is((await mainOf(`${body} post: { out@1 == 2 * s["x"]@1 }`)).verdict, "holds");
  const [{ verdict, witness, failure }] = (
    await mainOf(`${body} post: { out@2 == out@2 AND NOT out@1 == 1 }`)
  ).obligations;
  assert.is(verdict, "fails");
  assert.equal(Object.keys(witness), ['s["x"]@1', 'r["unrelated"]@2']);
  assert.is(witness['s["x"]@1'], "4");
  assert.equal(failure, {
    conjunct: "NOT out@1 == 1",
    values: { "out@1": "1" },
    relevantInputs: ['s["x"]@1'],
  });
});

test("a failure between vectors gives them as numbers", async () => {
  const text = "out@1 := 1 post: { BVAdd(|0, 0, 0, 1, 1|, |0, 0, 0, 0, out@1|) == |0, 0, 0, 0, 0| }";
  const [{ failure }] = (await mainOf(text, { field: 2 })).obligations;
  assert.equal(failure.sides, { left: "4", right: "0" });
  assert.equal(failure.vectors[0], { vector: "|0, …, 1|", value: "3" });
});

test("a caller must meet a declared precondition", async () => {
  const callee = "pre: { m[x]@1 == 1 } f(x) { out@1 := m[x]@1 } post: { out@1 == 1 }";
  const caller = (value) => mainOf(`${callee} main() { m["a"]@1 := ${value}; f("a") } post: { out@1 == 1 }`);
  assert.equal(outcomes(await caller(1)), ["pre holds", "post holds"]);
  // The postcondition of f would prove that of main, if it were used without its precondition.
  assert.equal(outcomes(await caller(2)), ["pre fails", "post fails"]);
});

test("a hint must be true, and a false one proves nothing", async () => {
  const hinted = (value) => mainOf(`out@1 := s["x"]@1; out@1 as ${value} post: { out@1 == ${value} }`);
  assert.equal(outcomes(await hinted('s["x"]@1 + 7')), ["hint holds", "post holds"]);
  assert.equal(outcomes(await hinted("0")), ["hint fails", "post fails"]);
});

test("an OT choice must be a bit", async () => {
  const body = 'main() { m["x"]@1 := OT(s["c"]@1, 3, 4)@2 }';
  assert.is((await mainOf(body, { field: 2 })).obligations[0].method, "trivial");
  assert.equal(outcomes(await mainOf(body)), ["bit fails"]);
  assert.equal(outcomes(await mainOf(`pre: { s["c"]@1 * s["c"]@1 == s["c"]@1 } ${body}`)), ["bit holds"]);
});

test("a run that aborts is no witness against what follows", async () => {
  const report = await mainOf('assert(s["x"] = 3)@1; out@1 := s["x"]@1 post: { out@1 == 3 }');
  assert.equal(outcomes(report), ["assert fails", "post holds"]);
});

test("a witness meets the whole precondition, even where the goal does not lead", async () => {
  const [{ witness }] = (await mainOf('pre: { m["far"]@2 == 5 } main() { assert(s["x"] = 0)@1 }'))
    .obligations;
  assert.is(witness['m["far"]@2'], "5");
});

test("a function infers, in terms of its inputs, just what its body cannot prove", async () => {
  const { f } = await verifyText(`pre: { m[x]@1 == 1 AND m[y]@1 == 2 } g(x, y) { }
    f(x) { m["one"]@1 := 1; m["next"]@1 := (m[x] + 1)@1; g("one", "next") } post: { m[x]@1 == 1 }`);
  assert.is(f.verdict, "holds");
  assert.equal(f.inferredPrecondition, ["m[x]@1 + 1 == 2"]);
});

test("an inferred precondition passes up through callers, to the entry point", async () => {
  const chain = 'same(x, y) { assert(m[x] = m[y])@1 }\nouter(x) { same(x, "b") }\n';
  const entry = (value) => mainOf(`${chain}m["a"]@1 := 1; m["b"]@1 := ${value}; outer("a")`);
  assert.is((await entry(1)).verdict, "holds");
  const [{ kind, verdict, callee, line, calls }] = (await entry(2)).obligations;
  assert.equal([kind, verdict, callee, line], ["pre", "fails", "outer", 3]);
  assert.equal(
    calls.map((call) => call.function),
    ["same", "outer"],
  );
});

test("aliased arguments that merge conjuncts leave the right one to callers", async () => {
  const text = (last) => `pre: { m[x]@1 == 0 AND m[y]@1 == 0 AND m[z]@1 == 0 } g(x, y, z) { }
    pre: { T } given(x: string, y: string) post: { m[x]@1 == 0 AND m[y]@1 == 0 }
    f(x, y, z) { given(x, y); g(x, y, z) }
    m["z"]@1 := ${last}; f("a", "a", "z")`;
  assert.is((await mainOf(text(0))).verdict, "holds");
  assert.is((await mainOf(text(1))).verdict, "fails");
});

test("a declared precondition turns inference off, and a hint is never inferred", async () => {
  const { declared, hinted, mended } = await verifyText(`pre: { T } declared() { assert(s["x"] = 0)@1 }
    hinted() { out@1 := s["x"]@1; out@1 as 0 }
    mended() { out@1 := s["x"]@1; out@1 as 0; assert(s["x"] = 0)@1 }`);
  assert.equal([declared.verdict, hinted.verdict, mended.verdict], ["fails", "fails", "holds"]);
});

test("a function without commands cannot prove its precondition by its postcondition", async () => {
  const lemma = "pre: { s[x]@1 == 0 } lemma(x) { } post: { s[x]@1 == 0 }";
  assert.is((await mainOf(`${lemma} lemma("x")`)).verdict, "fails");
  assert.is((await mainOf(`${lemma} pre: { 2 * s["x"]@1 == 0 } main() { lemma("x") }`)).verdict, "holds");
});

const weakAmongStrong = `strong(z, x) { m[z]@1 := (m[x] + 1)@1 } post: { m[z]@1 == m[x]@1 + 1 }
  weak(z, x) { m[z]@1 := (2 * m[x])@1 } post: { T }
  wrapper(z, x) { weak(z, x) } post: { T }
  main() { strong("b", "a"); wrapper("c", "b") }`;

test("weak contracts are unfolded and named, and strong ones are not", async () => {
  const { verdict, notes } = await mainOf(`${weakAmongStrong} post: { m["c"]@1 == 2 * m["a"]@1 + 2 }`);
  assert.is(verdict, "holds");
  assert.equal(notes, [
    "The postconditions of wrapper and weak say too little here, so their bodies were used.",
  ]);
  assert.is((await mainOf(`${weakAmongStrong} post: { m["c"]@1 == 2 * m["a"]@1 }`)).verdict, "fails");
});

test("--modular leaves a true claim unproved, never failed", async () => {
  const report = await mainOf(`${weakAmongStrong} post: { m["c"]@1 == 2 * m["a"]@1 + 2 }`, { modular: true });
  assert.is(report.verdict, "unproved");
  assert.match(report.reason, "--modular");
});

test("nothing rests on a function that fails", async () => {
  const liar = "liar() { out@1 := 1 } post: { out@1 == 0 } middle() { liar() } main() { middle() }";
  const { verdict, reason } = await mainOf(`${liar} post: { out@1 == 1 }`);
  assert.equal([verdict, reason], ["unproved", "it rests on middle, which is unproved"]);
  assert.is((await mainOf(`${liar} post: { out@1 == 0 }`)).verdict, "fails");
});

const given = "given(x: string, e: field) post: { m[x]@1 == e@1 }";

test("a caller of an assumed function lists it, and its witness meets the contract", async () => {
  const reports = await verifyText(`${given} main() { given("a", 3) } post: { m["a"]@1 == 3 }`);
  assert.equal(
    [reports.given.verdict, reports.main.verdict, reports.main.assumes],
    ["assumed", "holds", ["given"]],
  );
  const { obligations } = await mainOf(`${given} main() { assert(s["x"] = 0)@1; given("a", 3) }`);
  assert.is(obligations[0].witness['m["a"]@1'], "3");
});

test("an assumed contract does not count before its call, nor without its precondition", async () => {
  assert.is((await mainOf(`${given} given("a", 3); assert(m["a"] = 3)@1`)).verdict, "holds");
  assert.is((await mainOf(`${given} assert(m["a"] = 3)@1; given("a", 3)`)).verdict, "unproved");
  const guarded = await mainOf(
    `pre: { s["on"]@1 == 1 } ${given} main() { given("a", 3) } post: { m["a"]@1 == 3 }`,
  );
  assert.equal(outcomes(guarded), ["pre fails", "post unproved"]);
});

test("vacuity is checked at each call, and of an inferred precondition", async () => {
  const twice = (name) => mainOf(`${given} both(x, y) { given(x, 1); given(y, 2) } both("a", "${name}")`);
  assert.is((await twice("b")).verdict, "holds");
  assert.match((await twice("a")).reason, "vacuous");
  assert.match((await verifyText("never() { assert(0 = 1)@1 }")).never.reason, "vacuous");
});

test("a field parameter is another value at each client", async () => {
  const copy = "f(e) { out@1 := e@1; out@2 := e@2 } post: { out@1 == out@2 }";
  assert.is((await verifyText(copy)).f.verdict, "fails");
  assert.is((await verifyText(`pre: { e@1 == e@2 } ${copy}`)).f.verdict, "holds");
});

test.run();
