import { test } from "uvu";
import * as assert from "uvu/assert";
import { runProtocol } from "../../../dist/analysis/runs/run.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { unattended } from "../../../dist/system/control.js";
import { refusalOf } from "../../support/diagnostics.js";
import { compileText } from "../../support/programs.js";

function run(text, request = {}, field = "2^31-1") {
  const program = compileText(text, field);
  return runProtocol(program, entryProtocol(program), request, unattended);
}

const opening = `pre: { m[mac]@2 == m[key]@1 + m[delta]@1 * m[share]@2 }
p[early] := r[k]@1;
m[got]@1 := m[share]@2;
m[tag]@1 := m[mac]@2;
assert(m[tag] = m[key] + m[delta] * m[got])@1;
m[back]@2 := m[got]@1;
assert(m[back] = m[share])@2;
out@1 := m[got]@1
post: { out@1 == m[share]@2 }`;
const set = ["m[share]@2 = 5, m[delta]@1 = 3", "m[key]@1 = 10"];

test("set inputs are kept, and defined ones follow from them", () => {
  const { memory, aborted, meetsPostcondition, inputs } = run(opening, { set });
  assert.equal(
    [memory['m["mac"]@2'], memory["out@1"], aborted, meetsPostcondition],
    ["25", "5", false, true],
  );
  assert.equal(
    inputs.items.map(({ origin }) => origin),
    ["set", "set", "set", "drawn", "drawn"],
  );
});

test("setting a defined input makes the others fit it", () => {
  const { memory } = run(opening, { set: ["m[mac]@2 = 25, m[key]@1 = 10, m[share]@2 = 5"] });
  assert.is(memory['m["delta"]@1'], "3");
});

test("a seed gives the same run each time, and setting one input leaves the others as they were", () => {
  assert.equal(run(opening, { seed: 4 }), run(opening, { seed: 4 }));
  const tape = (request) => run(opening, request).memory['r["k"]@1'];
  assert.is.not(tape({ seed: 4 }), tape({ seed: 5 }));
  assert.is(tape({ seed: 4 }), tape({ seed: 4, set }));
});

test("values are reduced, and exact in a large field", () => {
  assert.is(run("out@1 := (s[x] * s[x])@1", { set: ["s[x]@1 = -3"] }, "2^255-19").memory["out@1"], "9");
});

test("after an abort, what was assigned stays and the rest is ⊥", () => {
  const report = run(opening, { set, corrupt: [2], tamper: ["m[got]@1 = m[share] + 1"] });
  assert.equal([report.aborted, report.memory['m["got"]@1'], report.memory["out@1"]], [true, "6", null]);
  assert.equal(
    [report.abort.line, report.abort.client, report.abort.left, report.abort.right],
    [5, 1, "25", "28"],
  );
  assert.equal(
    report.steps.items.map(({ status }) => status).join(" "),
    "assigned tampered assigned failed unreached unreached unreached",
  );
  assert.equal(report.outputs.items, [{ variable: "out@1", value: null, honestValue: "5" }]);
  assert.equal(report.adversary, { corrupt: [2], tamper: ['m["got"]@1=m["share"]@2 + 1'] });
  assert.is(report.meetsPostcondition, undefined);
});

test("a forger who guesses the key gets through, and its own assertion is skipped", () => {
  const report = run(opening, {
    set,
    corrupt: [2],
    tamper: ["m[got]@1 = m[share] + 1", "m[tag]@1 = m[mac] + 3"],
  });
  assert.equal([report.aborted, report.memory["out@1"], report.meetsPostcondition], [false, "6", false]);
  assert.is(report.steps.items[5].status, "skipped");
});

test("a replacement may read earlier reveals, and any member of the coalition", () => {
  const text = "p[w] := s[x]@1; m[a]@1 := s[y]@2; out@3 := s[z]@3";
  const request = { set: ["s[x]@1 = 2, s[z]@3 = 5"], corrupt: [2, 3], tamper: ["m[a]@1 = p[w] * s[z]@3"] };
  assert.is(run(text, request).memory['m["a"]@1'], "10");
});

test("a long run keeps its start, the tampering and its end", () => {
  const text = Array.from({ length: 100 }, (_, n) => `m[v${n}]@1 := ${n}@2`).join(";");
  const { steps, memory } = run(text, { limit: 6, corrupt: [2], tamper: ["m[v50]@1 = 0"] });
  assert.equal([steps.items.map(({ index }) => index), steps.total], [[0, 1, 50, 97, 98, 99], 100]);
  assert.is(Object.keys(memory).length, 100);
});

const tampering = (...tamper) => ({ corrupt: [2], tamper });

for (const [request, code, message] of [
  [tampering("m[got]@1 = m[delta]@1"), "bad-tampering", "client 1 holds it, and is honest"],
  [tampering("m[got]@1 = m[back]"), "bad-tampering", 'it is assigned after m["got"]@1'],
  [tampering("m[got]@1 = m[got]@1 + 1"), "bad-tampering", "has no value yet"],
  [tampering("out@1 = 0"), "bad-tampering", "Client 1 computes out@1, and it is not corrupt"],
  [tampering("m[share]@2 = 0"), "bad-tampering", "is an input"],
  [tampering("m[got]@1 = 0", "m[got]@1 = 1"), "bad-tampering", "replaced twice"],
  [{ tamper: ["m[got]@1 = 0"] }, "bad-tampering", "Only a corrupt client"],
  [{ corrupt: [3] }, "unknown-client", "no client 3"],
  [{ set: ["out@1 = 1"] }, "bad-setting", "is not an input"],
  [{ set: ["r[k]@1"] }, "bad-setting", "needs a value"],
  [{ set: ["r[k]@1 = 1, r[k]@1 = 2"] }, "bad-setting", "both 1 and 2"],
  [
    { set: [...set, "m[mac]@2 = 0"] },
    "no-runs",
    "No inputs with the values that are set meet the precondition",
  ],
  [{ seed: 1.5 }, "bad-seed", "whole number"],
]) {
  test(`refusal: ${message}`, () => {
    const refusal = refusalOf(() => run(opening, request));
    assert.is(refusal.code, code);
    assert.match(refusal.message, message);
  });
}

test("the sender of an OT cannot read the receiver's choice", () => {
  const text = "m[a]@1 := OT(s[c]@1, s[x], s[y])@2";
  assert.is(run(text, { set: ["s[y]@2 = 1"], ...tampering("m[a]@1 = s[y]") }, 2).memory['m["a"]@1'], "1");
  assert.is(refusalOf(() => run(text, tampering("m[a]@1 = s[c]@1"), 2)).code, "bad-tampering");
});

test("a protocol that reaches a function without a body cannot be run", () => {
  assert.is(refusalOf(() => run('f(x: string) main() { f("a") }')).code, "assumed-function");
});

test.run();
