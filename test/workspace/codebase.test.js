import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { hostOf } from "../../dist/workspace/workspace.js";
import {
  codesOf,
  folderWith,
  namesOf,
  other,
  refusal,
  relay,
  send,
  verdictsOf,
  wrongSend,
} from "./support.js";

async function workspaceWith(...sources) {
  const workspace = new Workspace({ field: 7 });
  for (const source of sources) await workspace.define(source);
  return workspace;
}

const verdicts = async (workspace) => verdictsOf((await workspace.codebase()).functions);

test("a definition gets its verdict and signature, and later ones can call it", async () => {
  const workspace = await workspaceWith(send);
  const { functions, verdict, field } = await workspace.define(relay);
  assert.equal([verdict, field, verdictsOf(functions)], ["holds", "7", { relay: "holds" }]);
  assert.equal(functions[0].callees, ["send"]);
  assert.equal(functions[0].signature.postcondition.items, ["m[x]@3 == s[x]@1"]);
});

test("redefining verifies the function and its dependents, and nothing else", async () => {
  const workspace = await workspaceWith(send, relay, `top() { relay("a") }`, other);
  const untouched = hostOf(workspace).reportOf("other");
  const { functions, dependents, verdict } = await workspace.define(wrongSend);
  assert.equal([verdict, verdictsOf(functions)], ["fails", { send: "fails" }]);
  assert.equal(namesOf(dependents), ["relay", "top"]);
  assert.not.ok(dependents.some(({ report }) => report.verdict === "holds"));
  assert.is(hostOf(workspace).reportOf("other"), untouched);
  assert.equal(verdictsOf((await workspace.define(send)).dependents), { relay: "holds", top: "holds" });
});

test("a function depends on the constraint functions in its contract", async () => {
  const workspace = await workspaceWith(`claim() { out@1 == 1 }`, `f() { out@1 := 1 } post: { claim() }`);
  assert.equal(verdictsOf((await workspace.define(`claim() { out@1 == 2 }`)).dependents), { f: "fails" });
});

test("source with an error changes nothing, not even its good functions", async () => {
  const workspace = await workspaceWith(send, relay);
  const before = await workspace.codebase();
  await refusal(workspace.define(`${wrongSend}\nf() { out@1 := }`), "syntax");
  await refusal(workspace.define(`${wrongSend}\nf() { out@1 := 1; out@1 := 2 }`), "assigned-twice");
  await refusal(workspace.define(`${wrongSend}\n${send}`), "defined-twice");
  await refusal(workspace.define(`send(x) { relay(x) }`), "recursion");
  assert.equal(await workspace.codebase(), before);
});

test("a function waits for one that is not defined yet, or was forgotten", async () => {
  const workspace = await workspaceWith();
  const [waiting] = (await workspace.define(relay)).functions;
  assert.equal([waiting.report.verdict, waiting.waitsFor], ["unproved", ["send"]]);
  await refusal(workspace.run(`relay("a")`), "unknown-function");
  assert.equal((await workspace.define(other)).dependents, []);
  assert.equal(verdictsOf((await workspace.define(send)).dependents), { relay: "holds" });
  const { removed, dependents } = await workspace.forget("send");
  assert.equal([removed, verdictsOf(dependents)], [["send"], { relay: "unproved" }]);
});

test("a function can gain a parameter, and its callers are unproved until they follow", async () => {
  const workspace = await workspaceWith(send, relay, `top() { relay("a") }`);
  const changed = await workspace.define(`send(x, i) { m[x]@i := s[x]@1 }`);
  assert.equal(codesOf(changed), ["broken-function"]);
  assert.equal(verdictsOf(changed.dependents), { relay: "unproved", top: "unproved" });
  assert.match(changed.dependents[1].report.reason, "it rests on relay, which has an error: send takes 2");
  await refusal(workspace.security("top"), "wrong-arity");
  assert.equal(codesOf(await workspace.define(other)), []);
  await workspace.define(relay.replace("send(x)", "send(x, 2)"));
  assert.equal(await verdicts(workspace), { send: "holds", relay: "holds", top: "holds", other: "holds" });
});

test("loose instructions become main, or the name given", async () => {
  const workspace = await workspaceWith(`out@1 := 1`);
  await workspace.define(`out@1 := 2`, { name: "second" });
  assert.equal(await verdicts(workspace), { main: "holds", second: "holds" });
  for (const name of ["two words", "let", "", "f() { out@1 := 0 } g"]) {
    await refusal(workspace.define(`out@1 := 1`, { name }), "bad-name");
  }
});

test("verdicts follow the field, and a bad one changes nothing", async () => {
  const workspace = await workspaceWith(`out@1 := (s["x"] * s["x"])@1 post: { out@1 == s["x"]@1 }`);
  assert.equal(await verdicts(workspace), { main: "fails" });
  const { settings, functions } = await workspace.configure({ field: 2n });
  assert.equal([settings.field, verdictsOf(functions)], ["2", { main: "holds" }]);
  await refusal(workspace.configure({ field: 9, modular: true }), "field-not-prime");
  assert.equal(workspace.settings, settings);
  assert.equal((await workspace.configure({ field: "bv" })).functions, []);
});

test("verdicts follow the solver's settings", async () => {
  const workspace = await workspaceWith(`send(x) { m[x]@2 := s[x]@1 } post: { T }`, relay);
  assert.is((await verdicts(workspace)).relay, "holds");
  assert.is(verdictsOf((await workspace.configure({ modular: true })).functions).relay, "unproved");
});

test("a library's functions can be called, replaced with a warning, and forgotten together", async () => {
  const workspace = new Workspace();
  const { functions, verdict } = await workspace.import("gmw");
  assert.is(verdict, "holds");
  assert.ok(functions.every(({ origin }) => origin.kind === "library" && origin.name === "gmw"));
  assert.equal(codesOf(await workspace.import("gmw")), []);

  const { name } = functions.at(-1);
  assert.ok(codesOf(await workspace.define(`${name}() { out@1 := 1 }`)).includes("replaces-import"));
  assert.ok(codesOf(await workspace.import("gmw")).includes("replaces-import"));
  assert.equal((await workspace.signature(name)).function.origin, { kind: "user" });
  await workspace.forget("gmw");
  assert.equal(namesOf((await workspace.codebase()).functions), [name]);
});

test("a library is refused in a field that it does not suit, and pointed out when the field changes", async () => {
  const workspace = new Workspace();
  await workspace.import("gmw");
  assert.ok(codesOf(await workspace.configure({ field: 7 })).includes("other-field"));
  await refusal(workspace.import("ygc"), "unsuited-field");
});

test("importing a file again drops what it no longer defines", async () => {
  const path = join(folderWith({ "a.prelude": `// field: 3\n${send}\n${other}` }), "a.prelude");
  const workspace = await workspaceWith(relay);
  const first = await workspace.import(path);
  assert.equal([codesOf(first), verdictsOf(first.dependents)], [["other-field"], { relay: "holds" }]);
  writeFileSync(path, send);
  assert.equal((await workspace.import(path)).removed, ["other"]);
});

test("a mistyped library, function or option gets a suggestion", async () => {
  const workspace = await workspaceWith(send);
  assert.is((await refusal(workspace.import("shamri"), "unknown-library")).hint, "Did you mean shamir?");
  assert.is((await refusal(workspace.forget("sned"), "unknown-function")).hint, "Did you mean send?");
  assert.is(
    (await refusal(workspace.run("send", { seeed: 1 }), "unknown-option")).hint,
    "Did you mean seed?",
  );
});

test("calls that are not awaited run in order, and a refused one holds up no other", async () => {
  const workspace = await workspaceWith();
  const results = await Promise.allSettled([send, "(", relay].map((source) => workspace.define(source)));
  assert.equal(
    results.map(({ value }) => value?.verdict),
    ["holds", undefined, "holds"],
  );
});

test("altering a result alters no verdict", async () => {
  const workspace = await workspaceWith();
  (await workspace.define(wrongSend)).functions[0].report.verdict = "holds";
  assert.equal(await verdicts(workspace), { send: "fails" });
});

test.run();
