import { test } from "uvu";
import * as assert from "uvu/assert";
import { runProtocol } from "../../../dist/analysis/runs/run.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { unattended } from "../../../dist/system/control.js";
import { refusalOf } from "../../support/diagnostics.js";
import { compileText } from "../../support/programs.js";

function run(text, request, field = 101) {
  const program = compileText(text, field);
  return runProtocol(program, entryProtocol(program), request, unattended);
}

const transfer = "m[a]@2 := OT(s[c]@2, s[x], s[y])@1; out@2 := m[a]@2";
const received = (choice, corrupt, ...tamper) =>
  run(transfer, { set: [`s[c]@2 = ${choice}, s[x]@1 = 10, s[y]@1 = 20`], corrupt, tamper }).memory["out@2"];

test("a changed row arrives only when it is chosen", () => {
  const both = (...tamper) => [0, 1].map((choice) => received(choice, [1], ...tamper));
  assert.equal(both("m[a]@2.row1 = s[x] + 1"), ["11", "20"]);
  assert.equal(both("m[a]@2.row2 = 0"), ["10", "0"]);
  assert.equal(both("m[a]@2.row1 = s[y]", "m[a]@2.row2 = s[x]"), ["20", "10"]);
});

test("a changed choice takes one row, and never a mix of both", () => {
  assert.is(received(0, [2], "m[a]@2.choice = 1 - s[c]"), "20");
  assert.is(received(1, [2], "m[a]@2.choice = 0"), "10");
  assert.is(received(0, [2], "m[a]@2.choice = 2"), "20");
  assert.is(received(1, [2], "m[a]@2.choice = s[c] + 1"), "20");
});

test("OT4 has two choices and four rows, and the report names them", () => {
  const text = "m[a]@2 := OT4(s[c], s[d], { row1 = 1; row2 = 2; row3 = 3; row4 = 4 }, 2, 1)";
  const set = ["s[c]@2 = 0, s[d]@2 = 1"];
  const chosen = run(text, { set, corrupt: [2], tamper: ["m[a]@2.choice1 = 1"] });
  assert.equal([chosen.memory['m["a"]@2'], chosen.adversary.tamper], ["4", ['m["a"]@2.choice1=1']]);
  const offered = run(text, { set, corrupt: [1], tamper: ["m[a]@2.row2 = 9"] });
  assert.equal([offered.memory['m["a"]@2'], offered.adversary.tamper], ["9", ['m["a"]@2.row2=9']]);
});

test("a replacement may read what the coalition has sent", () => {
  const text = "m[a]@1 := s[x]@2; m[b]@1 := s[y]@2";
  const { memory } = run(text, { corrupt: [2], tamper: ["m[a]@1 = 7", "m[b]@1 = 2 * m[a]@1"] });
  assert.is(memory['m["b"]@1'], "14");
});

const tossing = `main() { m["a"]@trusted := r["a"]@2; p["a"] := m["a"]@trusted; m["b"]@1 := 0@2; out@1 := p["a"]@1 }
  ideal: { out@1 := r["coin"]@trusted }`;

test("a run has the trusted client's values, and no coin of the ideal", () => {
  const { memory } = run(tossing, { corrupt: [2], tamper: ["m[a]@trusted = 3"] });
  assert.equal([memory["out@1"], Object.keys(memory).filter((name) => name.includes("coin"))], ["3", []]);
});

for (const [text, corrupt, tamper, message] of [
  [transfer, [1], ["m[a]@2.choice = 1"], 'Client 2 makes m["a"]@2.choice, and it is not corrupt'],
  [transfer, [2], ["m[a]@2.row1 = 1"], 'Client 1 offers m["a"]@2.row1, and it is not corrupt'],
  [transfer, [1], ["m[a]@2.row3 = 1"], "has no row3"],
  [transfer, [1], ["m[a]@2.row1 = s[c]@2"], "client 2 holds it"],
  [transfer, [2], ["m[a]@2.choice = s[x]@1"], "client 1 holds it"],
  [transfer, [1], ["m[a]@2.row1 = 1", "m[a]@2 = 1"], "replaced twice"],
  [transfer, [2], ["out@2.row1 = 1"], "is not the result of an OT"],
  [`${transfer}; m[b]@2 := 0@1`, [1], ["m[b]@2 = m[a]@2"], "client 2 holds it"],
  [tossing, [2], ["p[a] = 1"], "Client trusted computes"],
]) {
  test(`refusal: ${tamper}`, () => {
    const refusal = refusalOf(() => run(text, { corrupt, tamper }));
    assert.is(refusal.code, "bad-tampering");
    assert.match(refusal.message, message);
  });
}

test("an ideal's coin can be neither set nor read", () => {
  assert.throws(() => run(tossing, { set: ["r[coin]@trusted = 1"] }));
  assert.throws(() => run(tossing, { corrupt: [2], tamper: ["m[b]@1 = r[coin]@trusted"] }));
});

test.run();
