import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "./support.js";

const large = "2^61-1";
const decide = (text, options) => check(text, { property: "semi-honest", field: large, ...options });

const shownCoin = `m[c]@2 := r[c]@1; out@1 := (r[c] + 1)@1`;

test("a view that gives an honest client's random output away is passive, but not semi-honest", () => {
  assert.is(check(shownCoin, { property: "passive" }).verdict, "holds");
  const { verdict, leaks, combination, path, witness } = decide(shownCoin);
  assert.equal([verdict, leaks], ["fails", ["out@1"]]);
  assert.equal([combination.seen, combination.equals], ['m["c"]@2', "out@1 - 1"]);
  assert.equal(
    path.map(({ via }) => via),
    ["seen", "reads", "decides"],
  );
  assert.equal(
    witness.cases.map(({ probability }) => probability),
    ["1", "0"],
  );
});

test("types prove it when the view shares no input with the honest outputs, and take no pad from them", () => {
  const types = (text) => decide(text, { method: "types" }).verdict;
  assert.is(types(`m[a]@2 := (s[x] + r[k])@1; out@1 := r[j]@1`), "holds");
  assert.is(types(`m[a]@2 := (s[x] + r[k])@1; out@1 := r[k]@1`), "unproved");
  assert.is(decide(`m[a]@2 := (s[x] + r[k])@1; out@1 := r[k]@1`).verdict, "fails");
});

test("a coin that both clients output is owed to both", () => {
  const { verdict, method } = decide(`${shownCoin}; out@2 := m[c]@2`);
  assert.equal([verdict, method], ["holds", "simulation"]);
});

test("a declared leak is given, under its own name", () => {
  const text = (leak) =>
    `main() { m["d"]@2 := (s["a"] - s["b"])@1; out@2 := 0 } ideal: { p["d"] := ${leak}; out@2 := 0 }`;
  assert.is(decide(text('3 * (s["a"]@1 - s["b"]@1)')).verdict, "holds");
  const { verdict, witness } = decide(text('s["a"]@1'));
  assert.equal([verdict, Object.keys(witness.given)], ["fails", ["out@2", 'p["d"]']]);
});

test("a leak is not confused with a reveal of the same name", () => {
  const text = `main() { p["n"] := s["a"]@1; out@2 := 0 } ideal: { p["n"] := s["b"]@1; out@2 := 0 }`;
  const { witness } = decide(text);
  assert.equal(
    [Object.keys(witness.view), Object.keys(witness.given)],
    [['p["n"]'], ["out@2", 'p["n"]@trusted']],
  );
});

test("what the ideal reads is no pad, and neither is what the precondition ties to that", () => {
  const text = (pad) => `pre: { m["tied"]@1 == 2 * m["in"]@1 AND m["free"]@1 == m["free"]@3 }
    main() { m["c"]@2 := (s["x"] + m["${pad}"])@1; out@1 := m["in"]@1 } ideal: { out@1 := m["in"]@1 }`;
  assert.equal(
    ["in", "tied", "free"].map((pad) => decide(text(pad)).verdict),
    ["fails", "fails", "holds"],
  );
  assert.equal(decide(text("free")).uniformInputs.items, ['m["free"]@3']);
});

test("a message that the ideal assigns is an output", () => {
  const text = `main() { m["z"]@2 := s["x"]@1 } ideal: { m["z"]@2 := s["x"]@1 }`;
  assert.equal([decide(text).verdict, check(text, { property: "passive" }).verdict], ["holds", "fails"]);
});

test("an ideal that fails fails it, one that is unproved leaves it so, and neither affects the other properties", () => {
  const text = `m[a]@2 := (s[x] + r[k])@1`;
  const failed = decide(text, { ideal: { verdict: "fails" } });
  assert.equal([failed.verdict, failed.method], ["fails", "ideal"]);
  assert.is(decide(text, { ideal: { verdict: "unproved" } }).verdict, "unproved");
  assert.is(decide(shownCoin, { ideal: { verdict: "unproved" } }).verdict, "fails");
  assert.is(check(text, { property: "passive", ideal: { verdict: "fails" } }).verdict, "holds");
});

test("the trusted client's tape is hidden from every coalition", () => {
  const text = `m[k]@1 := r[k]@trusted; m[a]@2 := (s[x] + m[k])@1`;
  assert.equal([decide(text).verdict, decide(`${text}; p[k] := r[k]@trusted`).verdict], ["holds", "fails"]);
});

test.run();
