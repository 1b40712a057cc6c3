import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkIntegrity } from "../../../dist/analysis/integrity/integrity.js";
import { integritySignature } from "../../../dist/analysis/integrity/signature.js";
import { runProtocol } from "../../../dist/analysis/runs/run.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { binaryField } from "../../../dist/language/overture/field.js";
import { loadLibrary } from "../../../dist/language/text/library.js";
import { unattended } from "../../../dist/system/control.js";
import { compileText, protocolOf } from "../../support/programs.js";

function labelled(text, corrupt, { field = 7, entry = {}, limit } = {}) {
  return checkIntegrity(protocolOf(text, { field }), [corrupt], entry, { limit }, unattended)[0];
}

const ids = ({ items }) => items.map(({ id }) => id);
const relay = "m[a]@2 := s[x]@1; m[b]@3 := (m[a] + s[y])@2; out@3 := m[b]@3";

test("a value is High only if honest clients computed it from High values", () => {
  const labels = (corrupt) =>
    labelled(relay, corrupt)
      .nodes.items.map(({ label }) => label)
      .join(" ");
  assert.equal([[1], [2], [3]].map(labels), ["low low low", "high low low", "high high low"]);
  assert.equal(
    [[1], [2], [3]].map((corrupt) => labelled(relay, corrupt).verdict),
    ["unproved", "unproved", "holds"],
  );
});

test("the path leads from the corrupt message to the Low output", () => {
  const { path, reason, totals } = labelled(relay, [1]);
  assert.equal(
    path.items.map(({ id, role }) => [id, role]),
    [
      ['m["a"]@2', "source"],
      ['m["b"]@3', undefined],
      ["out@3", "sink"],
    ],
  );
  assert.is(reason, 'The honest output out@3 is Low: it is computed from m["b"]@3.');
  assert.equal(totals, { high: 0, low: 3 });
});

test("the path is a shortest one", () => {
  const text = "m[a]@1 := s[x]@2; m[b]@1 := m[a]@1; m[c]@1 := s[y]@2; out@1 := (m[b] + m[c])@1";
  assert.equal(ids(labelled(text, [2]).path), ['m["c"]@1', "out@1"]);
});

test("a Low value may stay among honest clients, but not go to the coalition or be revealed", () => {
  const violated = (command) => ids(labelled(`m[a]@1 := s[x]@2; out@3 := 0@3; ${command}`, [2]).violations);
  assert.equal(violated("m[b]@3 := m[a]@1"), []);
  assert.equal(violated("m[b]@2 := m[a]@1"), ['m["b"]@2']);
  assert.equal(violated("p[b] := m[a]@1"), ['p["b"]']);
});

test("preprocessed messages and reveals are High for honest clients", () => {
  assert.is(labelled("out@1 := (m[a] + p[b])@1; out@2 := m[a]@2", [2]).verdict, "holds");
});

test("an OT result is Low if either client is corrupt", () => {
  const text = "m[a]@1 := OT(s[c]@1, s[x], s[y])@2; out@1 := m[a]@1; out@3 := 0@3";
  const violated = (corrupt) => ids(labelled(text, corrupt, { field: 2 }).violations);
  assert.equal([[1], [2], [3]].map(violated), [['m["a"]@1'], ["out@1"], []]);
});

test("an honest assertion may not read a Low value", () => {
  const text = (client) => `m[a]@1 := 0@2; m[a]@2 := 0@2; assert(m[a] * r[k] = 0)@${client}; out@1 := r[k]@1`;
  assert.match(labelled(text(1), [2]).reason, "can choose when it aborts");
  assert.is(labelled(text(2), [2]).verdict, "holds");
});

test("a hint does not change labels", () => {
  assert.is(labelled("m[a]@1 := 0@2; m[a]@1 as 0; out@1 := m[a]@1", [2]).verdict, "unproved");
});

test("nothing holds of an entry point whose obligations do not", () => {
  const { verdict, reason } = labelled(relay, [3], { entry: { blocker: "It is vacuous." } });
  assert.equal([verdict, reason], ["unproved", "It is vacuous."]);
});

test("an attack can be run again from its options", () => {
  const program = compileText(
    'm[b]@1 := s[x]@2; m["it\'s"]@1 := s[x]@2; out@1 := (m["it\'s"] - m[b] + s[y])@1',
    101,
  );
  const protocol = entryProtocol(program);
  const [{ attack }] = checkIntegrity(protocol, [[2]], {}, {}, unattended);
  assert.is(attack.options, `--seed 0 --corrupt 2 --tamper 'm["it'\\''s"]@1=s["x"]@2 + 1'`);
  const { aborted, outputs, memory } = runProtocol(program, protocol, attack, unattended);
  assert.equal([aborted, outputs.items], [false, attack.changed.items]);
  assert.equal(attack.inputs, { 's["x"]@2': memory['s["x"]@2'], 's["y"]@1': memory['s["y"]@1'] });
});

test("sending another input is no attack", () => {
  const { verdict, attack } = labelled("m[a]@1 := s[x]@2; out@1 := (m[a] * s[y])@1", [2], {
    field: "2^61-1",
  });
  assert.equal([verdict, attack], ["unproved", undefined]);
});

test("an output that no input of the coalition has a part in may not change at all, even a random one", () => {
  const opened = (precondition) =>
    labelled(`pre: { ${precondition} } m[b]@1 := m[b]@2; out@1 := (m[a] + m[b])@1`, [2], { field: "2^61-1" })
      .attack;
  assert.equal([opened("T").tamper, opened("T").successes], [['m["b"]@1=m["b"]@2 + 1'], 12]);
  assert.is(opened("m[a]@1 + m[b]@2 == s[x]@2"), undefined);
});

test("a report lists the preprocessed inputs that it takes as uniform", () => {
  const text = "pre: { m[a]@2 == m[a]@1 + m[b]@1 } out@1 := (m[a] + m[b])@1";
  assert.equal(labelled(text, [2]).uniformInputs, { items: ['m["a"]@1', 'm["b"]@1'], total: 2 });
});

test("trusted is honest, and goes by its name", () => {
  const { reason } = labelled("m[a]@trusted := s[x]@2; p[a] := m[a]@trusted; out@1 := 0@1", [2]);
  assert.match(reason, "which honest client trusted sends");
  assert.is(labelled("p[a] := r[a]@trusted; out@1 := p[a]@1; out@2 := p[a]@2", [2]).verdict, "holds");
});

test("taint that cancels gives no attack, and so no claim of one", () => {
  const { verdict, attack } = labelled("m[a]@1 := s[x]@2; out@1 := (m[a] - m[a])@1", [2]);
  assert.equal([verdict, attack], ["unproved", undefined]);
});

test("a large graph keeps both ends of its path, within the limit", () => {
  const links = Array.from({ length: 20_000 }, (_, n) => `m[v${n + 1}]@1 := (m[v${n}] + 1)@1`);
  const { path, nodes, attack } = labelled(`m[v0]@1 := 0@2; ${links.join(";")}; out@1 := m[v20000]@1`, [2], {
    limit: 40,
  });
  assert.equal(
    [ids(path)[0], ids(path).at(-1), path.total, path.gapAfter],
    ['m["v0"]@1', "out@1", 20_002, 12],
  );
  assert.equal([nodes.items.length, nodes.total, attack.changed.total], [40, 20_002, 1]);
  assert.ok(ids(path).every((id) => ids(nodes).includes(id)));
});

test("a product under the BDOZ library has integrity against either client", () => {
  const text = `${loadLibrary("bdoz", binaryField).text}
    pre: { bdoz_input("x", 1) AND bdoz_input("y", 2) AND bdoz_triple("z") }
    main() { bdoz_multiply("z", "x", "y"); bdoz_output("z") }`;
  for (const corrupt of [[1], [2]]) {
    const { verdict, forgery, nodes } = labelled(text, corrupt, { field: "2^31-1" });
    assert.equal([verdict, forgery.checks], ["holds", 3]);
    assert.equal(
      nodes.items.flatMap(({ checkedBy }) => checkedBy ?? []),
      nodes.items.filter(({ role }) => role === "check").map(({ id }) => id),
    );
  }
});

test("Δ has an entry for each assignment, and one for each MAC check, in the function's own names", () => {
  const text = `open(x, i, j) {
    m[x]@i := m[x]@j; m["t"]@i := (m["t"] + r[x])@j; assert(m["t"] = m["k"] + m["d"] * m[x])@i; assert(m[x] = 0)@i;
    m["o"]@i := OT(m[x]@i, p[x], s[x])@j }`;
  const { protocol } = compileText(text).functions.get("open");
  assert.equal(integritySignature(protocol, 10).items, [
    { variable: "m[x]@i", client: "j", reads: ["m[x]@j"], checked: false },
    { variable: 'm["t"]@i', client: "j", reads: ['m["t"]@j'], checked: false },
    { variable: "m[x]@i", client: "i", reads: [], checked: true },
    { variable: 'm["o"]@i', client: "j, i", reads: ["m[x]@i", "p[x]"], checked: false },
  ]);
  assert.equal([integritySignature(protocol, 1).items.length, integritySignature(protocol, 1).total], [1, 4]);
});

test.run();
