import { test } from "uvu";
import * as assert from "uvu/assert";
import { findAttack } from "../../../dist/analysis/attacks/attack.js";
import { Interrupted } from "../../../dist/system/control.js";
import { protocolOf } from "../../support/programs.js";
import { flaws } from "./flaws.js";
import { attackOn, large, order, rerun } from "./support.js";

const attackOnFlaw = (name) => attackOn(flaws[name][2], flaws[name][0]);
const sent = ({ changes }) => changes.items.map(({ variable, sends }) => `${variable}=${sends}`);

test("a report says what was changed, from what, and which checks it got past", () => {
  const attack = attackOnFlaw("the parts of a check are not committed");
  assert.equal(sent(attack), ['p["d_2"]=m["x"]@2 - m["a"]@2 + 1', 'p["all_2"]=-p["all_1"]']);
  assert.equal(
    attack.changes.items.map(({ uses }) => uses),
    [[], ['p["all_1"]']],
  );
  assert.equal(
    attack.checks.items.map(({ client, why }) => [client, why]),
    [
      [1, "cancels"],
      [1, "cancels"],
    ],
  );
  assert.equal([attack.advantage, attack.gain.event], [`${order - 1n}/${order}`, "NOT out@1 == 0"]);
  const [{ variable, value, honestValue }] = attack.gain.outputs;
  assert.equal([rerun(attack.program, attack.options).memory[variable], honestValue], [value, "0"]);
});

test("the two runs of a leak differ in its event, and only in the honest secrets", () => {
  const attack = attackOnFlaw("a spoilt row shows the choice");
  const [first, second] = [attack.options, attack.otherOptions].map((words) => rerun(attack.program, words));
  assert.equal([first.aborted, second.aborted, first.adversary], [false, true, second.adversary]);
  assert.equal(
    attack.gain.cases.map(({ probability }) => probability),
    ["1", "0"],
  );
  assert.equal(
    attack.checks.items.map(({ why }) => why),
    ["tells"],
  );
});

test("a check that aborts after the gain comes too late", () => {
  const { checks } = attackOnFlaw("the result is opened before the check");
  assert.equal(
    checks.items.map(({ why }) => why),
    ["too-late"],
  );
});

test("a secret that varies is left to the seed, and the output is forced on each", () => {
  const attack = attackOnFlaw("the last word in a product");
  assert.equal([attack.gain.secrets.varying, attack.gain.secrets.count], [['s["x"]@1'], String(order)]);
  for (const seed of ["1", "2", "3"])
    assert.is(rerun(attack.program, [...attack.options, "--seed", seed]).memory["out@1"], "1");
});

test("in a small field the best adaptive strategy is written as a formula of the view", () => {
  const text =
    "p[a] := r[a]@1; p[b] := r[b]@1; m[c]@1 := r[c]@2; out@1 := (p[a] * p[b] * p[b] + p[a] + m[c])@1";
  const attack = attackOn(text, [2], 3);
  assert.equal([attack.kind, attack.advantage], ["forced-output", "2/3"]);
  const outputs = ["0", "1", "2", "3", "4", "5"].map(
    (seed) => rerun(attack.program, ["--seed", seed, ...attack.options]).memory["out@1"],
  );
  assert.is(new Set(outputs).size, 1);
});

test("in a small field a leak's event is an equation where it can be", () => {
  const { gain } = attackOn("m[a]@2 := r[k]@1; m[b]@2 := (s[x] + r[k])@1", [2], 3);
  assert.is(gain.event, '2 * m["a"]@2 + m["b"]@2 == 0');
});

test("a protocol that is too large to list in a small field is attacked all the same", () => {
  const pads = Array.from({ length: 40 }, (_, n) => `r[k${n}]`).join(" + ");
  const text = `m[k]@3 := (${pads})@1; m[c]@2 := (s[x] + ${pads})@1; m[c]@3 := m[c]@2; out@3 := (m[c] - m[k])@3`;
  for (const field of [2, 7]) assert.is(attackOn(text, [2], field).advantage, "1");
});

test("another input is no attack, in a large field or a small one", () => {
  const text = "m[y]@1 := s[y]@2; m[z]@2 := (s[x] * m[y])@1; out@1 := (s[x] + m[y])@1; out@2 := m[z]@2";
  for (const field of [2, 3, large]) assert.is(attackOn(text, [2], field), undefined);
});

test("with constants for secrets, a deep circuit is still attacked", () => {
  const rounds = Array.from({ length: 40 }, (_, n) => `m[v${n + 1}]@1 := (m[v${n}] * m[v${n}] + s[k])@1`);
  const text = `m[v0]@1 := s[x]@1; ${rounds.join(";")}; m[e]@1 := 0@2; out@1 := (m[v40] + m[e])@1`;
  assert.is(attackOn(text, [2]).kind, "wrong-output");
});

test("products of shares stay short, so a cheat in the last of many is found", () => {
  const each = (line) => [1, 2, 3].map(line).join("; ");
  const square = (n) =>
    each((i) => each((j) => `m[v${n}_${i}]@${j} := (m[v${n - 1}] * m[v${n - 1}] + ${j} * r[v${n}])@${i}`)) +
    `; ${each((j) => `m[v${n}]@${j} := (3 * m[v${n}_1] - 3 * m[v${n}_2] + m[v${n}_3])@${j}`)}`;
  const rounds = Array.from({ length: 12 }, (_, n) => square(n + 1)).join("; ");
  const text = `${each((j) => `m[v0]@${j} := (s[x] + ${j} * r[x])@1`)}; ${rounds}; m[y]@1 := m[v12]@2; out@1 := (2 * m[v12] - m[y])@1`;
  assert.is(attackOn(text, [3]).kind, "wrong-output");
});

test("a protocol that reaches a function without a body has no attack", () => {
  assert.is(attackOn('f(x: string) main() { f("a"); m[x]@2 := s[x]@1 }', [2]), undefined);
});

test("a search can be interrupted", () => {
  const protocol = protocolOf("m[x]@2 := s[x]@1", { field: large });
  const control = {
    checkpoint() {
      throw new Interrupted();
    },
  };
  assert.throws(
    () => findAttack(protocol, [2], control),
    (error) => error instanceof Interrupted,
  );
});

test.run();
