import { test } from "uvu";
import * as assert from "uvu/assert";
import * as api from "../../dist/index.js";
import { namesOf, refusal, relay, send, sum } from "./support.js";

const workspace = new api.Workspace({ field: 3 });
const mixed = `mixed() {
  m["own"]@1 := s["x"]@1; send("y"); p["w"] := r["k"]@2;
  m["t"]@2 := OT(0@2, s["x"], s["y"])@1; assert(0 = 0)@2; m["own"]@1 as s["x"]@1; out@2 := m["t"]@2
}`;

test.before(() => workspace.define([send, relay, mixed, `twice(e) { e + e }`, sum].join("\n")));

test("the package exports the workspace and its error, and nothing else", () => {
  assert.equal(Object.keys(api), ["InputError", "Workspace"]);
});

test("signature gives the type and the source", async () => {
  const { function: relayed, source } = await workspace.signature("relay", { limit: 1 });
  assert.equal(
    [source, relayed.signature.confidentiality.items.length, relayed.signature.confidentiality.total],
    [relay, 1, 2],
  );
  const { function: twice } = await workspace.signature("twice");
  assert.equal([twice.kind, twice.report, twice.signature], ["value", undefined, undefined]);
});

test("expand tells the kinds of command apart, and its totals cover what the limit cuts", async () => {
  const { commands } = await workspace.expand("mixed");
  assert.equal(
    commands.items.map(({ kind }) => kind),
    ["local", "message", "reveal", "transfer", "assert", "hint", "output"],
  );
  const sent = {
    kind: "message",
    text: 'm["y"]@2 := s["y"]@1',
    target: 'm["y"]@2',
    from: 1,
    to: 2,
    function: "send",
    call: { id: 0, text: "send" },
  };
  assert.equal(commands.items[1], sent);
  const cut = await workspace.expand("mixed", { limit: 1 });
  assert.equal([cut.commands.items.length, cut.commands.total, cut.totals.output], [1, 7, 1]);
  assert.equal(
    [cut.traffic, cut.reveals],
    [[{ from: 1, to: 2, messages: 1, transfers: 1 }], [{ from: 2, count: 1 }]],
  );
});

test("smt gives a script for each obligation, with users' names in comments only", async () => {
  const [script] = (await workspace.smt("relay")).scripts.items;
  assert.equal([script.kind, script.claim], ["post", "m[x]@3 == s[x]@1"]);
  assert.ok(Object.values(script.legend).includes("s[x]@1"));
  assert.match(script.text, "(check-sat)");
  assert.not.match(script.text.replace(/^;.*/gm, ""), "s[x]");
  await refusal(workspace.smt("twice"), "wrong-kind");
});

test("verify decides one claim", async () => {
  const claims = [`m["a"]@3 + m["a"]@2 == twice(s["a"]@1)`, `m["a"]@3 == 0`];
  const [right, wrong] = await Promise.all(claims.map((claim) => workspace.verify(`relay("a")`, claim)));
  assert.equal([right.verdict, wrong.verdict], ["holds", "fails"]);
});

test("run takes its inputs as an object or as text", async () => {
  for (const set of [{ 's["x"]@1': 1, 's["y"]@2': 1n }, `s["x"]@1 = 1, s["y"]@2 = 1`]) {
    assert.is((await workspace.run("main", { set })).memory["out@2"], "2");
  }
});

test("the masked secret is independent of the secret until the pad is given", async () => {
  const groups = { left: 'm["x"]@2', right: 's["x"]@1' };
  assert.is((await workspace.independence("main", groups)).independent, true);
  assert.is((await workspace.independence("main", { ...groups, given: 'p["j"]' })).independent, false);
});

test("security covers every property and coalition, and its verdict is the worst", async () => {
  const { verdict, properties, clients } = await workspace.security(`relay("a")`, { threshold: 1 });
  assert.equal([verdict, clients, properties.length], ["fails", [1, 2, 3], 9]);
  assert.equal([...new Set(namesOf(properties))], ["gradual-release", "passive", "integrity"]);
  await refusal(workspace.security("main", { corrupt: [5] }), "unknown-client");
});

test("leakage and integrity give each coalition's picture", async () => {
  const leakage = await workspace.leakage(`send("a")`, { corrupt: [2] });
  assert.equal([leakage.verdict, leakage.coalitions[0].leaks.items], ["fails", ['s["a"]@1']]);
  const integrity = await workspace.integrity();
  assert.equal(
    [integrity.verdict, integrity.coalitions.map(({ verdict }) => verdict)],
    ["unproved", ["unproved", "holds"]],
  );
});

test("a circuit becomes main, in the field 2 only", async () => {
  const circuit = { text: "1 3\n2 1 1\n1 1\n\n2 1 0 1 2 AND\n" };
  const binary = new api.Workspace();
  assert.is((await binary.bristol(circuit, { spec: "mul" })).verdict, "holds");
  assert.is((await binary.bristol(circuit, { spec: "add" })).verdict, "fails");
  await refusal(workspace.bristol(circuit), "unsuited-field");
});

test("every result is plain data", async () => {
  const questions = ["codebase", "expand", "smt", "run", "leakage", "integrity", "security", "check"];
  const results = await Promise.all([
    ...questions.map((question) => workspace[question]()),
    workspace.signature("relay"),
    workspace.verify("main", "out@2 == 0"),
    workspace.distribution("main", { of: "out@2" }),
  ]);
  for (const result of results) {
    JSON.stringify(result, (key, value) => {
      const isPlain =
        typeof value !== "object" || value === null || [Object, Array].includes(value.constructor);
      assert.ok(isPlain && typeof value !== "function" && !Number.isNaN(value), `${result.kind}.${key}`);
      return value;
    });
    assert.is(result.field, "3");
  }
});

test.run();
