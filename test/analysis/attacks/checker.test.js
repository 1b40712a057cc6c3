// Each side condition of the checker, with a claim that it grants and one, nearly the same, that it must refuse.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Budget } from "../../../dist/algebra/budget.js";
import { Arena } from "../../../dist/analysis/attacks/arena.js";
import { Census } from "../../../dist/analysis/attacks/checking/census.js";
import { Checker } from "../../../dist/analysis/attacks/checking/checker.js";
import { settingsOf } from "../../../dist/analysis/runs/inputs.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import {
  parseConstraint,
  parseReplacement,
  parseVariables,
} from "../../../dist/language/program/fragments.js";
import { unattended } from "../../../dist/system/control.js";
import { compileText } from "../../support/programs.js";
import { Trial } from "../../support/trials/trial.js";
import { claims } from "./claims.js";
import { large, order, quoted } from "./support.js";

/** The advantage that client 2 is granted. The claim's parts are source text; with `cases` it is a counted one. */
function granted(text, claim, field = large) {
  const program = compileText(quoted(text), field);
  const protocol = entryProtocol(program);
  const { terms } = protocol;
  const setting = (list) => settingsOf(protocol, list ? [list] : []);
  const formula = (source) => source && parseConstraint(program, protocol, source);
  const guesses = (claim.guesses ?? []).map(formula);
  const arena = new Arena(protocol, [2], unattended);
  const budget = new Budget(1_000_000, unattended);
  const finding = new Checker(arena, Census.of(arena), budget).check({
    method: claim.cases ? "counted" : "symbolic",
    kind: claim.kind,
    changes: (claim.tamper ?? []).map((change) => parseReplacement(program, protocol, change)),
    inputs: setting(claim.inputs),
    secrets: setting(claim.secrets),
    others: setting(claim.others),
    cases: claim.cases?.map(setting),
    law: formula(claim.law),
    target: formula(claim.target),
    event: { equation: formula(claim.event) },
    guesses: new Map(guesses.map((guess) => [terms.variableOf(terms.left(guess)), terms.right(guess)])),
    outputs: claim.outputs ? parseVariables(protocol, claim.outputs) : [],
  });
  return finding && String(finding.argument.advantage);
}

const nearlyOne = `${order - 1n}/${order}`;

test("an output is wrong only if no input gives it", () => {
  const text = "m[y]@1 := s[y]@2; m[e]@1 := 0@2; out@1 := (s[x] * m[y] + m[e])@1";
  const claim = { kind: "wrong-output", tamper: ["m[e]@1 = 1"], inputs: "s[y]@2 = 0" };
  const at = (x) => [
    granted(text, { ...claim, secrets: `s[x]@1 = ${x}`, law: "out@1 == 0" }),
    granted(text, { ...claim, cases: [`s[x]@1 = ${x}`], target: "out@1 == 1" }, 3),
  ];
  assert.equal(
    [at(0), at(1)],
    [
      ["1", "1"],
      [undefined, undefined],
    ],
  );
});

test("an output counts only if it is delivered", () => {
  const claim = { kind: "wrong-output", tamper: ["m[e]@1 = 1"], law: "out@1 == 0" };
  const [check, output] = ["assert(m[e] = 0)@1", "out@1 := m[e]@1"];
  assert.is(granted(`m[e]@1 := 0@2; ${output}; ${check}`, claim), "1");
  assert.is(granted(`m[e]@1 := 0@2; ${check}; ${output}`, claim), undefined);
});

test("a strategy reads only what the coalition has seen by then", () => {
  const claim = { kind: "forced-output", tamper: ["m[b]@1 = -p[a]"], target: "out@1 == 0" };
  const [first, second] = ["p[a] := r[a]@1", "m[b]@1 := r[b]@2"];
  assert.is(granted(`${first}; ${second}; out@1 := (p[a] + m[b])@1`, claim), nearlyOne);
  assert.is(granted(`${second}; ${first}; out@1 := (p[a] + m[b])@1`, claim), undefined);
});

test("the coalition picks its tape, and not what it is dealt", () => {
  const text = (mask) => `m[k]@1 := ${mask}@2; out@1 := m[k]@1`;
  const claim = (mask) => ({ kind: "forced-output", inputs: `${mask}@2 = 0`, target: "out@1 == 0" });
  assert.is(granted(text("r[k]"), claim("r[k]")), nearlyOne);
  assert.is(granted(text("m[k]"), claim("m[k]")), undefined);
  assert.is(granted(`pre: { r[k]@2 == r[k]@1 } ${text("r[k]")}`, claim("r[k]")), undefined);
});

test("an output is forced only beyond what the best input does", () => {
  const text = (operator) => `p[x] := s[x]@1; m[y]@1 := s[y]@2; out@1 := (p[x] ${operator} m[y])@1`;
  const claim = { kind: "forced-output", inputs: "s[y]@2 = 0", target: "out@1 == 0" };
  assert.is(granted(text("+"), { ...claim, tamper: ["m[y]@1 = -p[x]"] }), nearlyOne);
  assert.is(granted(text("*"), claim), undefined);
  assert.is(granted(text("+"), { ...claim, secrets: "s[x]@1 = 0" }), undefined);
});

const leak = { kind: "leak", secrets: "s[x]@1 = 0", others: "s[x]@1 = 1", event: "m[x]@2 == 0" };
const countedLeak = { kind: "leak", cases: [leak.secrets, leak.others] };

test("a leak needs answers that are alike on every input, not only on the real one", () => {
  const text = (output) => `m[x]@2 := s[x]@1; out@2 := (${output})@2`;
  const both = (output) =>
    [leak, countedLeak].map((claim) => granted(text(output), { ...claim, inputs: "s[y]@2 = 0" }, 3));
  assert.equal(
    [both("s[y]"), both("s[y] * m[x]")],
    [
      ["1/2", "1/2"],
      [undefined, undefined],
    ],
  );
});

test("random answers are compared in distribution", () => {
  const text = (output) => `m[x]@2 := s[x]@1; m[z]@2 := (${output})@1; out@2 := m[z]@2`;
  assert.is(granted(text("s[x] + r[k]"), leak), "1/2");
  assert.is(granted(text("s[x] * r[k]"), leak), undefined);
  assert.is(granted(`pre: { r[k]@1 * (r[k]@1 - 1) == 0 } ${text("s[x] + r[k]")}`, leak), undefined);
});

test("an answer that the precondition ties to a secret tells of it", () => {
  const text = "m[x]@2 := s[x]@1; m[z]@2 := r[k]@1; out@2 := m[z]@2";
  assert.is(granted(`pre: { NOT r[k]@1 == 0 } ${text}`, leak), "1/2");
  assert.is(granted(`pre: { NOT r[k]@1 == s[x]@1 } ${text}`, leak), undefined);
});

test("a declared leak is an answer, and so is an abort of honest runs", () => {
  const body = "main() { m[x]@2 := s[x]@1; out@2 := 0@2 }";
  assert.is(granted(`${body} ideal: { out@2 := 0 }`, leak), "1/2");
  assert.is(granted(`${body} ideal: { out@2 := 0; p[all] := s[x]@1 }`, leak), undefined);
  assert.is(granted("m[x]@2 := s[x]@1; assert(s[x] = 0)@1; out@2 := 0@2", leak), undefined);
  assert.is(granted("m[x]@2 := s[x]@1; assert(s[x] = 0)@1; out@2 := 0@2", countedLeak, 3), undefined);
});

test("a leak's event is in the view, and both its cases meet the precondition", () => {
  const text = "m[x]@2 := s[x]@1; m[x]@3 := s[x]@1";
  assert.is(granted(text, leak), "1/2");
  assert.is(granted(text, { ...leak, event: "m[x]@3 == 0" }), undefined);
  assert.is(granted(`pre: { NOT s[x]@1 == 1 } ${text}`, leak), undefined);
  assert.is(granted(`pre: { NOT s[x]@1 == 1 } ${text}`, countedLeak, 3), undefined);
});

test("it is too much only if there is more to tell than the answers can hold", () => {
  const text = (second) =>
    `m[a]@2 := s[a]@1; m[b]@2 := s[b]@1; out[u]@2 := (m[a] + m[b])@2; out[v]@2 := (${second})@2`;
  const claim = { kind: "too-much", guesses: ["s[a]@1 == m[a]@2", "s[b]@1 == m[b]@2"] };
  assert.is(granted(text("2 * (m[a] + m[b])"), claim), nearlyOne);
  assert.is(granted(text("iszero(m[a])"), claim), `${order - 2n}/${order}`);
  assert.is(granted(text("m[a] * m[b]"), claim), undefined);
  assert.is(granted(text("0"), { ...claim, guesses: ["s[a]@1 == s[a]@1", claim.guesses[1]] }), undefined);
});

test("a secret that varies is not tied to the coalition's input", () => {
  const text = "m[x]@2 := s[x]@1; out@2 := s[y]@2";
  const claim = { kind: "too-much", inputs: "s[y]@2 = 1", guesses: ["s[x]@1 == m[x]@2"] };
  assert.is(granted(text, claim), nearlyOne);
  assert.is(granted(`pre: { s[x]@1 == s[y]@2 } ${text}`, claim), undefined);
});

test("an honest output is foreseen only if the coalition's own does not give it", () => {
  const text = (own) => `p[k] := r[k]@1; out@1 := p[k]@1; out@2 := ${own}@2`;
  const both = (own) => [
    granted(text(own), { kind: "too-much", guesses: ["out@1 == p[k]"] }, 3),
    granted(text(own), { kind: "too-much", cases: [""], outputs: "out@1" }, 3),
  ];
  assert.equal(
    [both("0"), both("p[k]")],
    [
      ["2/3", "2/3"],
      [undefined, undefined],
    ],
  );
});

test("no attack makes an OT give a mix of its rows", () => {
  const text = (choice) =>
    `m[e]@1 := 0@2; m[c]@2 := m[e]@1; m[x]@2 := OT(${choice}@2, s[x], 0)@1; m[y]@2 := (m[e] * s[x])@1`;
  const claim = { ...leak, tamper: ["m[e]@1 = 2"] };
  for (const each of [claim, { ...countedLeak, tamper: claim.tamper }]) {
    assert.is(granted(text("0"), each, 5), "1/2");
    assert.is(granted(text("m[c]"), each, 5), undefined);
  }
});

test("a lucky guess is no attack, in any field", () => {
  const text = "m[e]@1 := 0@2; m[f]@1 := 0@2; assert(m[f] = r[d] * m[e])@1; out@1 := m[e]@1";
  const claim = { kind: "wrong-output", tamper: ["m[e]@1 = 1"], law: "out@1 == 0", target: "out@1 == 1" };
  for (const field of [2, 3, large]) assert.is(granted(text, claim, field), undefined);
  for (const field of [2, 3]) assert.is(granted(text, { ...claim, cases: [""] }, field), undefined);
  assert.is(granted(`pre: { r[d]@1 == 0 OR r[d]@1 == 1 } ${text}`, claim), "1/2");
});

test("dividing by a value that may be 0 costs that chance", () => {
  const text = "p[k] := r[k]@1; m[e]@1 := 0@2; m[f]@1 := 0@2; assert(m[e] = p[k] * m[f])@1; out@1 := m[e]@1";
  const claim = { kind: "wrong-output", tamper: ["m[e]@1 = 1", "m[f]@1 = inverse(p[k])"], law: "out@1 == 0" };
  assert.is(granted(text, claim), nearlyOne);
  assert.is(granted(text, claim, 7), "6/7");
  assert.is(granted(`pre: { r[k]@1 == 0 OR r[k]@1 == 5 } ${text}`, claim), "1/2");
});

test("no claim, random or searched for, is granted more than the exact advantage", async () => {
  const trial = await Trial.of(claims, 25);
  assert.is(await trial.faultText(), "");
  for (const method of ["random symbolic claims", "random counted claims", "symbolic search"])
    assert.ok(trial.count({ method, verdict: "fails" }) >= 3, method);
});

test.run();
