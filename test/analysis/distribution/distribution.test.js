import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  measureDistribution,
  measureIndependence,
} from "../../../dist/analysis/distribution/distribution.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { unattended } from "../../../dist/system/control.js";
import { refusalOf } from "../../support/diagnostics.js";
import { compileText } from "../../support/programs.js";

const p = 2n ** 31n - 1n;

function measure(text, field, of, request = {}) {
  const program = compileText(text, field);
  return measureDistribution(program, entryProtocol(program), { of: [of], ...request }, unattended);
}

const table = ({ rows }) =>
  rows.map(
    ({ values, probability }) => `${Object.values(values).map((value) => value ?? "⊥")}: ${probability}`,
  );

const product = "out@1 := (s[x] * s[y])@1";
const sharing = "m[a]@2 := (s[x] - r[k])@1; m[b]@3 := r[k]@1";
const opening = `pre: { m[mac]@2 == m[key]@1 + m[delta]@1 * m[share]@2 }
  m[got]@1 := m[share]@2; m[tag]@1 := m[mac]@2; assert(m[tag] = m[key] + m[delta] * m[got])@1; out@1 := m[got]@1`;
const forgery = { corrupt: [2], tamper: ["m[got]@1 = m[share] + 1"] };

test("a marginal has exact fractions and its entropy in bits", () => {
  const report = measure(product, 2, "out@1");
  assert.equal(table(report), ["0: 3/4", "1: 1/4"]);
  assert.is(report.entropy, 0.811278124459);
  assert.equal(report.enumerated, { runs: 4, inputs: ['s["x"]@1', 's["y"]@1'] });
});

test("each row is conditional on its given variables", () => {
  const report = measure(product, 2, "out@1", { given: ["s[x]@1"] });
  assert.equal(table(report), ["0,0: 1", "0,1: 1/2", "1,1: 1/2"]);
  assert.equal(report.conditional, { independent: false, mutualInformation: 0.311278124459, entropy: 0.5 });
});

test("a given value is an event, with its own probability", () => {
  const report = measure(product, 3, "s[x]@1", { given: ["out@1 = 0"] });
  assert.equal(table(report), ["0: 3/5", "1: 1/5", "2: 1/5"]);
  assert.equal(report.event, { values: { "out@1": "0" }, probability: "5/9" });
});

test("an impossible event is an error that names it", () => {
  const { code, message } = refusalOf(() =>
    measure(product, 2, "s[y]@1", { given: ["out@1 = 1, s[x]@1 = 0"] }),
  );
  assert.is(code, "impossible-event");
  assert.match(message, 'no run has out@1 = 1 and s["x"]@1 = 0');
  assert.is(
    refusalOf(() => measure(product, 2, "out@1", { given: ["s[x]@1 = 0, s[x]@1 = 1"] })).code,
    "impossible-event",
  );
});

test("each share is independent of the secret, and both together give it away", () => {
  assert.ok(measure(sharing, p, "s[x]@1", { given: ["m[a]@2"] }).conditional.independent);
  const both = measure(sharing, p, "s[x]@1", { given: ["m[a]@2, m[b]@3"] });
  assert.equal(both.conditional, { independent: false, mutualInformation: 30.9999999993, entropy: 0 });
  assert.equal([both.method, both.rows, both.rowCount], ["linear-algebra", [], String(p * p)]);
  assert.equal(both.description, [
    {
      unassigned: [],
      free: ['m["a"]@2', 'm["b"]@3'],
      determined: [{ variable: 's["x"]@1', expression: 'm["a"]@2 + m["b"]@3' }],
      except: [],
      outcomes: String(p * p),
      probability: "1",
      approximate: 1,
      each: "1",
    },
  ]);
});

test("independence can be lost by conditioning", () => {
  const program = compileText(sharing, 5);
  const ask = (given) =>
    measureIndependence(
      program,
      entryProtocol(program),
      { left: ["m[a]@2"], right: ["m[b]@3"], given },
      unattended,
    );
  assert.equal(
    [ask([]).independent, ask(["s[x]@1"]).independent, ask(["s[x]@1 = 3"]).independent],
    [true, false, false],
  );
});

test("a product under a pad, or with one factor given, is linear", () => {
  assert.is(measure("out@1 := (s[x] * s[y] + r[k])@1", p, "out@1, s[x]@1, s[y]@1").among.independent, true);
  assert.equal(table(measure(product, p, "s[y]@1", { given: ["s[x]@1 = 2, out@1 = 10"] })), ["5: 1"]);
});

test("a long linear protocol is still linear", () => {
  const links = Array.from({ length: 4_000 }, (_, n) => `m[v${n + 1}]@1 := (s[x${n}] - 3 * m[v${n}])@1`);
  const text = `m[v0]@1 := r[k]@1; ${links.join(";")}; out@1 := (m[v4000] + 5)@1`;
  const [{ determined }] = measure(text, p, "m[v4000]@1, out@1").description;
  assert.equal(determined, [{ variable: "out@1", expression: '5 + m["v4000"]@1' }]);
});

test("an equation between secrets is no obstacle to linear algebra", () => {
  const report = measure("pre: { s[x]@1 + s[y]@2 == 9 } out@1 := s[x]@1", p, "out@1", {
    given: ["s[y]@2 = 4"],
  });
  assert.equal([table(report), report.event.probability], [["5: 1"], `1/${p}`]);
});

test("inputs that the precondition limits to a few values are enumerated in any field", () => {
  const text = "pre: { s[x]@1 * s[x]@1 == 4 AND (s[y]@1 == 0 OR s[y]@1 == 3) } out@1 := (s[x] * s[y] + 6)@1";
  for (const field of [101, p, "2^255-19"]) {
    const report = measure(text, field, "out@1");
    assert.equal([table(report), report.enumerated.runs], [["0: 1/4", "6: 1/2", "12: 1/4"], 4]);
  }
});

for (const order of [2n, 7n, p, 2n ** 255n - 19n, 2n ** 1279n - 1n]) {
  test(`a forged share passes with probability exactly 1/p, for p of ${order.toString(2).length} bits`, () => {
    const report = measure(opening, order, "out@1", { ...forgery, given: ["m[share]@2 = 0"] });
    assert.equal(table(report), [`1: 1/${order}`, `⊥: ${order - 1n}/${order}`]);
    assert.is(report.abortProbability, `${order - 1n}/${order}`);
    assert.ok(Number.isFinite(report.entropy));
  });
}

test("a dependence too faint for a double is still found", () => {
  const report = measure(opening, "2^1279-1", "out@1", { ...forgery, given: ["m[delta]@1"] });
  assert.equal([report.conditional.independent, report.conditional.mutualInformation], [false, 0]);
  assert.equal(
    report.description.map(({ unassigned, except }) => [unassigned, except]),
    [
      [[], []],
      [["out@1"], ['m["delta"]@1 == 0']],
    ],
  );
});

test("a corrupt client's assertions are skipped", () => {
  const text = "m[a]@2 := s[x]@1; assert(m[a] = 0)@2; out@1 := 1@1";
  assert.equal(table(measure(text, 2, "out@1")), ["1: 1/2", "⊥: 1/2"]);
  assert.equal(table(measure(text, 2, "out@1", { corrupt: [2] })), ["1: 1"]);
});

test("past the budget it refuses, with the size and how to shrink it", () => {
  const { code, message, hint } = refusalOf(() => measure(product, p, "out@1"));
  assert.is(code, "too-many-runs");
  assert.match(
    message,
    /about 2\^62 runs, and the budget allows 2\^\d+\. It depends on 2 inputs \(s\["x"\]@1, s\["y"\]@1\)/,
  );
  assert.match(hint, /--field 1999` on the command line\), fix 2 of the inputs with --given/);
});

test("a long table keeps its first rows, and says how many there are", () => {
  const report = measure(product, 11, "out@1, s[x]@1", { limit: 3 });
  assert.equal([table(report), report.rowCount], [["0,0: 1/11", "0,1: 1/121", "0,2: 1/121"], "111"]);
});

for (const [code, text, of, request] of [
  ["no-runs", "pre: { r[k]@1 * r[k]@1 == 2 } out@1 := s[x]@1", "out@1"],
  ["assumed-function", 'f(x: string) main() { f("a"); out@1 := s["x"]@1 }', "out@1"],
  ["given-and-asked", product, "out@1", { given: ["out@1"] }],
  ["unknown-variable", product, "out@2"],
  ["no-variables", product, "", { of: [] }],
]) {
  test(`refusal: ${code}`, () => assert.is(refusalOf(() => measure(text, 3, of, request)).code, code));
}

test.run();
