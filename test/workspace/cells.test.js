import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { Source } from "../../dist/language/text/source.js";
import { Interrupted, unattended } from "../../dist/system/control.js";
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

function notebook() {
  const workspace = new Workspace();
  const host = hostOf(workspace);
  const begin = (id, more) => host.beginCell({ name: `cell ${id}`, id, control: unattended, ...more });
  async function run(id, text, more) {
    await begin(id, more);
    return host.defineCell(new Source(`cell ${id}`, text));
  }
  return { workspace, host, begin, run, names: () => [...host.program.functions.keys()] };
}

test("an edited cell replaces all that it defined", async () => {
  const { run, names } = notebook();
  await run("a", `${send}\n${other}`);
  await run("b", relay);
  const { removed, dependents } = await run("a", other);
  assert.equal([removed, verdictsOf(dependents)], [["send"], { relay: "unproved" }]);
  assert.equal(names(), ["other", "relay"]);
});

test("a function that has moved to another cell stays", async () => {
  const { run, names } = notebook();
  await run("a", `${send}\n${other}`);
  await run("b", send);
  await run("a", other);
  assert.equal(names(), ["send", "other"]);
});

test("a cell without an id drops nothing", async () => {
  const { run, names } = notebook();
  await run(undefined, send);
  await run(undefined, other);
  assert.equal(names(), ["send", "other"]);
});

test("an edited cell with an error keeps what it defined before", async () => {
  const { run, names } = notebook();
  await run("a", send);
  await refusal(run("a", "f( {"), "syntax");
  assert.equal(names(), ["send"]);
});

test("what a deleted cell defined is forgotten, and the next result says so", async () => {
  const { run, names } = notebook();
  await run("a", send);
  const result = await run("b", relay, { deletedCells: ["a", "never-run"] });
  assert.equal([codesOf(result), result.verdict, names()], [["cell-deleted"], "unproved", ["relay"]]);
});

test("an imported function comes back when the cell that replaced it drops it", async () => {
  const { workspace, host, run } = notebook();
  const { name } = (await workspace.import("gmw")).functions.at(-1);
  await run("a", `${name}() { out@1 := 1 }`);
  await run("a", other);
  assert.equal(host.originOf(name), { kind: "library", name: "gmw" });
});

test("a script's leftovers go when it ends", async () => {
  const { workspace, host, begin, names } = notebook();
  await begin("a");
  await workspace.define(send);
  await workspace.define(other);
  assert.is(await host.endCell(), undefined);
  await begin("a");
  await workspace.define(send);
  assert.equal(names(), ["send", "other"]);
  assert.equal((await host.endCell()).removed, ["other"]);
});

test("an interrupt at any point changes neither the codebase nor its file", async () => {
  const { workspace, begin, run } = notebook();
  const path = join(folderWith(), "kept.prelude");
  await run("a", `${send}\n${relay}`);
  await workspace.codebase(path);
  const before = [await workspace.codebase(), readFileSync(path, "utf8")];
  let interrupts = 0;
  for (;;) {
    let left = interrupts;
    const checkpoint = () => {
      if (left-- <= 0) throw new Interrupted();
    };
    const outcome = await run("a", wrongSend, { control: { ...unattended, checkpoint } }).catch(
      (thrown) => thrown,
    );
    if (!(outcome instanceof Interrupted)) {
      assert.is(outcome.verdict, "fails");
      break;
    }
    interrupts++;
    await begin("b");
    assert.equal([await workspace.codebase(), readFileSync(path, "utf8")], before);
  }
  assert.ok(interrupts > 2);
});

test("undoing a cell restores the definitions, the settings and the file", async () => {
  const { workspace, host, begin, run } = notebook();
  const path = join(folderWith(), "kept.prelude");
  await run("a", send);
  await workspace.codebase(path);
  const before = [await workspace.codebase(), workspace.settings, readFileSync(path, "utf8")];
  const second = join(folderWith(), "second.prelude");
  await begin("b");
  await workspace.configure({ field: 5, modular: true });
  await workspace.forget("send");
  await workspace.codebase(second);
  await host.undoCell();
  assert.equal([await workspace.codebase(), workspace.settings, readFileSync(path, "utf8")], before);
  assert.not.ok(existsSync(second));
});

test("undoing a cell leaves a change that an editor made meanwhile", async () => {
  const { workspace, host, run } = notebook();
  const path = join(folderWith(), "kept.prelude");
  await workspace.codebase(path);
  await run("a", send);
  writeFileSync(path, other);
  await host.undoCell();
  assert.is(readFileSync(path, "utf8"), other);
  assert.equal(namesOf((await workspace.codebase()).functions), ["other"]);
});

test("settings for one call leave the codebase's verdicts alone", async () => {
  const { workspace, host, run } = notebook();
  await run("a", `send(x) { m[x]@2 := s[x]@1 } post: { T }\n${relay}`);
  const modular = await host.withSettings({ modular: true }, () => workspace.signature("relay"));
  assert.equal([modular.function.report.verdict, host.reportOf("relay").verdict], ["unproved", "holds"]);
  assert.is(workspace.settings.modular, false);
});

test.run();
