import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { codesOf, folderWith, namesOf, other, refusal, verdictsOf } from "./support.js";

/** In F_2 it holds for odd n. */
const parity = 'parity() { out@1 := (sum i in 1..n { s["x"] })@1 }\npost: { out@1 == s["x"]@1 }';
const valuesOf = ({ constants }) => Object.fromEntries(constants.map(({ name, value }) => [name, value]));

async function defined(source, settings) {
  const workspace = new Workspace(settings);
  await workspace.define(source);
  return workspace;
}

test("a constant is listed apart from the functions, and a change verifies only its users", async () => {
  const workspace = await defined(`const n = 2\n${parity}\n${other}`);
  const first = await workspace.define("const t = 1\nconst n = 2 * t + 1");
  assert.equal([first.functions, verdictsOf(first.dependents)], [[], { parity: "holds" }]);
  assert.equal(first.constants[1], {
    name: "n",
    value: "3",
    declared: "2 * t + 1",
    overridden: false,
    origin: { kind: "user" },
  });
  assert.equal(verdictsOf((await workspace.define("const n = 4")).dependents), { parity: "fails" });
  const listing = await workspace.codebase();
  assert.equal([namesOf(listing.functions), valuesOf(listing)], [["parity", "other"], { n: "4", t: "1" }]);
  const forgotten = await workspace.forget("n");
  assert.equal([forgotten.removed, verdictsOf(forgotten.dependents)], [["n"], { parity: "unproved" }]);
  assert.equal(verdictsOf((await workspace.define("const n = 1")).dependents), { parity: "holds" });
});

test("an override verifies what depends on it, outlasts a declaration, and can be ended", async () => {
  const workspace = await defined(`const t = 1\nconst n = t + 2\n${parity}\n${other}`);
  const result = await workspace.configure({ constants: { t: 2 } });
  assert.equal([verdictsOf(result.functions), valuesOf(result)], [{ parity: "fails" }, { t: "2", n: "4" }]);
  assert.equal(workspace.settings.constants, { t: "2" });
  assert.equal(valuesOf(await workspace.define("const t = 3")), { t: "2" });
  assert.is((await workspace.configure({ timeout: 5 })).verdict, "fails");
  assert.is((await workspace.configure({ constants: {} })).verdict, "holds");
  assert.not.ok("constants" in workspace.settings);
});

test("a new workspace may override what is declared later", async () => {
  const workspace = await defined(`const n = 3\n${parity}`, { constants: { n: 2n } });
  assert.is((await workspace.codebase()).verdict, "fails");
});

test("a bad override changes nothing", async () => {
  const workspace = await defined(`const size = 3\nf() { for i in 1..size { m[i]@1 := 0 } }`);
  assert.is(
    (await refusal(workspace.configure({ constants: { siez: 1 } }), "unknown-constant")).hint,
    "Did you mean size?",
  );
  await refusal(workspace.configure({ constants: { f: 1 } }), "unknown-constant");
  await refusal(workspace.configure({ constants: "size=1 size=2" }), "repeated-option");
  await refusal(workspace.configure({ constants: "size=10^12" }), "too-large");
  await refusal(workspace.signature("size"), "wrong-kind");
  assert.is((await workspace.expand("f")).commands.total, 3);
});

test("a loose name means the user's constant, but never an imported one", async () => {
  const path = join(folderWith({ "a.prelude": "const k = 5" }), "a.prelude");
  const workspace = await defined("const n = 4");
  assert.equal(valuesOf(await workspace.import(path)), { k: "5" });
  await workspace.define("m[n]@1 := 0; m[k]@1 := k");
  assert.equal(
    (await workspace.expand()).commands.items.map(({ target }) => target),
    ['m["4"]@1', 'm["k"]@1'],
  );
  assert.equal((await workspace.forget(path)).removed, ["k"]);
});

test("constants and ideals are kept in the file, and overrides are not", async () => {
  const path = join(folderWith(), "kept.prelude");
  const ideal = 'm[n]@2 := s["x"]@1;\nout@2 := m[n]@2\nideal: { out@2 := s["x"]@1 + n }';
  const workspace = await defined(`// Parties.\nconst n = 2 // even\n${parity}`);
  await workspace.codebase(path);
  await workspace.define(ideal);
  const describe = (listing) => [valuesOf(listing), verdictsOf(listing.functions)];
  const before = describe(await workspace.codebase());
  const text = readFileSync(path, "utf8");
  assert.match(text, /\/\/ Parties.\nconst n = 2 \/\/ even\n[^]*ideal: \{/);
  await workspace.configure({ constants: { n: 5 } });
  assert.is(readFileSync(path, "utf8"), text);
  assert.equal(describe(await new Workspace().codebase(path)), before);

  await workspace.configure({ constants: {} });
  writeFileSync(path, text.replace("n = 2", "n = 7"));
  const changed = await workspace.codebase();
  assert.equal(
    [codesOf(changed), valuesOf(changed), verdictsOf(changed.functions).parity],
    [["changed-outside"], { n: "7" }, "holds"],
  );
  await refusal((await defined("const n = 1")).codebase(path), "codebase-conflict");
});

test("an expansion tells each execution of a loop, and its turns", async () => {
  const source = 'row(x) { for j in 1..2 { m[x ++ j]@1 := 0 } }\nfor i in 1..2 { row("r" ++ i) }; out@1 := 0';
  const { items } = (await (await defined(source)).expand()).commands;
  assert.equal(
    items.map(({ turns }) => turns?.map(({ loop, turn }) => `${loop}: ${turn}`).join(", ")),
    ["0: i = 1, 1: j = 1", "0: i = 1, 1: j = 2", "0: i = 2, 2: j = 1", "0: i = 2, 2: j = 2", undefined],
  );
});

test("a new call of a function whose shape depends on it verifies that function again", async () => {
  const workspace = await defined(parity.replace("parity()", "parity(n)"));
  assert.equal(verdictsOf((await workspace.define("parity(3)")).dependents), { parity: "holds" });
  assert.equal(verdictsOf((await workspace.define("parity(2)")).dependents), { parity: "fails" });
  await workspace.define("odd() { parity(5) }\neven() { parity(4) }");
  await workspace.forget("main");
  assert.is((await workspace.signature("parity")).function.signature.instance, "n = 4");
  assert.match((await workspace.smt("parity")).scripts.items[0].text, "parity for n = ");
});

test("an imported function of that kind has no verdict until it is called", async () => {
  const source = parity.replace("parity()", "parity(n)");
  const workspace = new Workspace();
  const imported = await workspace.import(join(folderWith({ "a.prelude": source }), "a.prelude"));
  assert.equal(
    [imported.verdict, namesOf(imported.functions), (await workspace.check()).verdict],
    ["holds", ["parity"], "holds"],
  );
  assert.is((await workspace.signature("parity")).function.report.verdict, "unproved");
  assert.equal(verdictsOf((await workspace.define("parity(2)")).dependents), { parity: "fails" });
  assert.is((await new Workspace().define(source)).verdict, "unproved");
});

test.run();
