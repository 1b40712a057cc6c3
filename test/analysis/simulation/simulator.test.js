import { test } from "uvu";
import * as assert from "uvu/assert";
import { examineMalicious } from "../../../dist/analysis/simulation/malicious/report.js";
import { simulatorOf } from "../../../dist/analysis/simulation/simulator.js";
import { unattended } from "../../../dist/system/control.js";
import { chainOf } from "../../support/arithmetic-chains.js";
import { protocolOf } from "../../support/programs.js";
import { large, walkMalicious, walkSecrecy } from "./support.js";

const rowsOf = ({ rows }) => rows.items.map(({ variable, pad, formula }) => [variable, formula ?? pad]);

test("a row is uniform by its pad, or a formula in what the simulator has", () => {
  const source = `m["a"]@2 := (s["x"] + r["k"])@1; m["b"]@2 := (s["x"] + 3 * r["k"])@1;
    m["c"]@2 := (r["i"] * r["j"])@1; out@2 := (3 * m["a"] - m["b"])@2`;
  const simulator = simulatorOf(walkSecrecy(source).proof, 10);
  assert.equal(rowsOf(simulator), [
    ['m["a"]@2', 'r["k"]@1'],
    ['m["b"]@2', '3 * m["a"]@2 - out@2'],
    ['m["c"]@2', 'r["i"]@1 * r["j"]@1'],
  ]);
  assert.equal(simulator.draws.items.toSorted(), ['r["i"]@1', 'r["j"]@1']);
  assert.equal(simulator.totals, { uniform: 1, computed: 2 });
});

test("a coefficient that is a small fraction reads as one", () => {
  const { proof } = walkSecrecy(`m["a"]@2 := s["x"]@1; out@2 := (2 * m["a"])@2`);
  assert.equal(rowsOf(simulatorOf(proof, 10)), [['m["a"]@2', "out@2 / 2"]]);
});

test("a random output takes the place of a draw", () => {
  const source = `p["a"] := r["a"]@1; out@1 := p["a"]@1; out@2 := (p["a"] + 1)@2`;
  assert.equal(rowsOf(simulatorOf(walkSecrecy(source).proof, 10)), [['p["a"]', "out@2 - 1"]]);
});

test("a long one is cut, and its names are explained", () => {
  const { proof } = walkMalicious(chainOf("bdoz", 20));
  const { rows, abbreviations, checks } = simulatorOf(proof, 400);
  assert.is(checks.total, 41);
  const used = rows.items.flatMap(({ formula = "" }) => formula.match(/\bt\d+\b/g) ?? []);
  const explained = new Set(abbreviations.items.map(({ name }) => name));
  assert.ok(used.length > 0 && used.every((name) => explained.has(name)));
  assert.is(simulatorOf(proof, 5).rows.items.length, 5);
});

const tagged = `pre: { m["t"]@2 == m["k"]@1 + m["d"]@1 * m["y"]@2 AND m["y"]@1 + m["y"]@2 == s["y"]@1 }
  main() {
    m["z"]@1 := s["z"]@2; m["got"]@1 := m["y"]@2; m["t"]@1 := m["t"]@2;
    assert(m["t"] = m["k"] + m["d"] * m["got"])@1; out@1 := (m["z"] * (m["got"] + m["y"]))@1
  }`;

test("against a cheat, it says what it extracts, and what each check forces at what cost", () => {
  const { extraction, checks } = simulatorOf(walkMalicious(tagged, { field: 7 }).proof, 10);
  assert.equal(extraction.items, [{ input: 's["z"]@2', formula: 's["z"]@2 + error(m["z"]@1)' }]);
  assert.equal(
    [checks.items[0].forces.toSorted(), checks.items[0].cost],
    [['error(m["got"]@1) == 0', 'error(m["t"]@1) == 0'], "1/7"],
  );
});

function reportOn(source, field, status = {}) {
  return examineMalicious(protocolOf(source, { field }), [2], status, unattended).report;
}

test("an error above 2^-30 gets a warning", () => {
  assert.equal(
    [7, large].map((field) => reportOn(tagged, field).warnings.length),
    [1, 0],
  );
});

test("nothing holds under a blocker, or with an ideal that is not proved", () => {
  for (const status of [
    { blocker: "It is vacuous." },
    { ideal: { verdict: "unproved" } },
    { ideal: { verdict: "fails" } },
  ])
    assert.is(reportOn(tagged, large, status).verdict, "unproved");
});

test.run();
