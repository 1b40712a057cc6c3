// The oracles themselves, on protocols whose answers can be worked out on paper.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { activeProtocols, passiveProtocols } from "../support/generators/small-protocols.js";
import { generate, runsOf } from "../support/generators/trees.js";
import { exactAdvantage, tolerance } from "../support/oracle/advantage.js";
import { sourceOf } from "../support/oracle/print.js";
import { readTree } from "../support/oracle/read.js";
import { isIndependent, setsOf } from "../support/oracle/secrecy.js";

const runsFor = (text, field) => runsOf(readTree(text, field));

function isSecure(text, property, corrupt, view) {
  const runs = runsFor(text, 3);
  return isIndependent(runs, setsOf(runs, { property, corrupt, view }));
}

test("the three properties and the two views differ where they should", () => {
  const shownCoin = "m[c]@2 := r[c]@1; out@1 := r[c]@1";
  assert.equal([isSecure(shownCoin, "passive", [2]), isSecure(shownCoin, "semi-honest", [2])], [true, false]);
  const sentOutput = "m[x]@2 := s[x]@1; out@2 := m[x]@2";
  assert.equal(
    [isSecure(sentOutput, "passive", [2]), isSecure(sentOutput, "gradual-release", [2])],
    [true, false],
  );
  const ownPad = "m[k]@1 := r[k]@2; m[c]@2 := (s[x] + m[k])@1";
  assert.equal(
    ["paper", "full"].map((view) => isSecure(ownPad, "passive", [2], view)),
    [true, false],
  );
});

test("a declared leak is given, and a share that the ideal reads is no pad", () => {
  const leaking = (leak) => `m[t]@2 := (s[a] + s[b])@1 ideal: { p[l] := ${leak} }`;
  assert.ok(isSecure(leaking("s[a]@1 + s[b]@1"), "semi-honest", [2]));
  assert.not(isSecure(leaking("s[a]@1 - s[b]@1"), "semi-honest", [2]));
  assert.not(isSecure("m[y]@2 := m[x]@1; out@1 := 0 ideal: { out@1 := 0 * m[x]@1 }", "semi-honest", [2]));
});

test("an ideal is met in distribution", () => {
  const coin = (value) => runsFor(`p[x] := 0@2; out@1 := (${value})@1 ideal: { out@1 := r[c]@trusted }`, 3);
  assert.equal([coin("r[a] + r[b]").meetsIdeal, coin("r[a] * r[b]").meetsIdeal], [true, false]);
});

test("every small real protocol meets its obligations", () => {
  for (const [name, [fields, text]] of [passiveProtocols, activeProtocols].flatMap(Object.entries)) {
    const { blocker, meetsIdeal } = runsFor(text, fields[0]);
    assert.equal([blocker, meetsIdeal], [undefined, true], name);
  }
});

const sum = "p[x] := s[x]@1; p[y] := s[y]@2; out@1 := (p[x] + p[y])@1; out@2 := (p[x] + p[y])@2";
const advantages = [
  ["a forged MAC passes once in p", activeProtocols.mac[1], 5, [2], 1 / 5],
  ["two keys multiply", activeProtocols.keyedZero[1], 3, [2], 1 / 9],
  ["a shared MAC with commitments", activeProtocols.sharedMac[1], 3, [2], 1 / 3],
  ["a committed coin", activeProtocols.coin[1], 3, [2], 0],
  ["a committed sum", activeProtocols.committedSum[1], 3, [2], 0],
  ["the first word of a sum", sum, 3, [1], 0],
  ["the last word of a sum", sum, 3, [2], 2 / 3],
  ["the last word of a coin", sum.replaceAll("s[", "r["), 5, [2], 4 / 5],
  ["a secret in the clear", "m[x]@2 := s[x]@1", 5, [2], 4 / 5],
  ["an abort that tests a secret", "m[e]@1 := 0@2; assert(m[e] * s[x] = 0)@1", 3, [2], 1 / 2],
  ["the place of an abort", "m[e]@1 := 0@2; assert(m[e] * s[x] = 0)@1; assert(m[e] = 0)@1", 3, [2], 1 / 2],
  ["the simulator picks its input", "m[x]@2 := s[x]@1; out@2 := (m[x] * s[y])@2", 3, [2], 0],
  [
    "an input that is no bit",
    "pre: { s[y]@2 * s[y]@2 == s[y]@2 } m[y]@1 := s[y]@2; out@1 := m[y]@1",
    3,
    [2],
    1,
  ],
  ["an output before the abort", "m[e]@1 := 0@2; out@1 := m[e]@1; assert(m[e] = 0)@1", 3, [2], 1],
  ["an output after it", "m[e]@1 := 0@2; assert(m[e] = 0)@1; out@1 := m[e]@1", 3, [2], 0],
  ["a spoilt row", "m[z]@2 := OT(s[c]@2, 0, 1)@1; assert(m[z] = s[c])@2", 2, [1], 1 / 2],
  ["a free choice", "m[z]@2 := OT(0@2, 0, s[x])@1", 3, [2], 2 / 3],
  ["any rows are some input", activeProtocols.transfer[1], 3, [1], 0],
  ["a public input", "m[e]@1 := 0@2; out@1 := (p[x] + m[e])@1 ideal: { out@1 := p[x] }", 3, [2], 1],
  ["a declared leak", activeProtocols.leakyCheck[1], 3, [2], 0],
];
for (const [name, text, field, corrupt, expected] of advantages) {
  test(`the exact advantage: ${name}`, () => {
    const found = exactAdvantage(runsFor(text, field), corrupt);
    assert.ok(Math.abs(found - expected) < tolerance, `${found}`);
  });
}

test("a printed tree reads back as itself", () => {
  for (let seed = 1; seed <= 100; seed++) {
    const { tree } = generate(seed);
    const text = sourceOf(tree);
    if (!text.includes("OT")) assert.is(sourceOf(readTree(text, tree.field)), text);
  }
});

test.run();
