import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Interrupted } from "../../dist/system/control.js";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const defining = (...names) =>
  `%%prelude\n${names.map((name) => `${name}() { m["${name}"]@1 := 1 }`).join("\n")}`;

test("loose instructions become main, or the name given", async ({ run, functions }) => {
  await run("%%prelude\nout@1 := 1");
  await run("%%prelude other\nout@1 := 0");
  assert.equal(await functions(), ["main", "other"]);
});

test("a verdict of fails is a result", async ({ run, functions }) => {
  const { displays } = await run('%%prelude\nout@1 := s["x"]@1\npost: { out@1 == 0 }');
  assert.is(displays[0].metadata.prelude.verdict, "fails");
  assert.equal(await functions(), ["main"]);
});

test("each magic of a cell has its own display", async ({ run }) => {
  const { displays } = await run(`%field 7\n${defining("f")}\n${defining("g")}\n%run f\n%type g`, {
    id: "a",
  });
  assert.equal(
    displays.map(({ metadata }) => metadata.prelude.kind),
    ["settings", "change", "change", "run", "signature"],
  );
});

test("an edited cell drops what it no longer defines", async ({ run, functions }) => {
  await run(defining("f", "g"), { id: "a" });
  await run(defining("h"), { id: "b" });
  assert.match((await run(defining("f"), { id: "a" })).text, /\bg\b/);
  assert.equal(await functions(), ["f", "h"]);
  await run("%field", { id: "a" });
  assert.equal(await functions(), ["h"]);
});

test("a cell with two sources keeps both when it runs again", async ({ run, functions }) => {
  for (let time = 0; time < 2; time++) await run(`${defining("f")}\n${defining("g")}`, { id: "a" });
  assert.equal((await functions()).sort(), ["f", "g"]);
});

test("a function that moved to another cell stays", async ({ run, functions }) => {
  await run(defining("f", "g"), { id: "a" });
  await run(defining("g"), { id: "b" });
  await run(defining("f"), { id: "a" });
  assert.equal(await functions(), ["f", "g"]);
});

test("a deleted cell takes its functions along, and the next cell says so", async ({ run, functions }) => {
  await run(defining("f"), { id: "a" });
  await run(defining("g"), { id: "b" });
  assert.match((await run("%field", { id: "c", deletedCells: ["a"] })).text, /deleted.*\bf\b/);
  assert.equal(await functions(), ["g"]);
});

test("a cell with an error changes nothing, in its earlier lines too", async ({
  run,
  refusal,
  functions,
  session,
}) => {
  await run(`%codebase kept.prelude\n${defining("f")}`, { id: "a" });
  const kept = readFileSync("kept.prelude", "utf8");
  for (const last of ["%run missing", "%type g --expect fails"]) {
    await refusal(`%field 7\n%solver --modular\n${defining("g")}\n${last}`, { id: "a" });
    assert.equal(await functions(), ["f"]);
    assert.equal([session.global.settings.field, session.global.settings.modular], ["2", false]);
    assert.is(readFileSync("kept.prelude", "utf8"), kept);
  }
});

test("an interrupt undoes the cell, and inspection and the next cell work", async ({
  run,
  attempt,
  functions,
  session,
}) => {
  await run(defining("f"));
  let published = false;
  const control = {
    progress() {},
    checkpoint() {
      if (published) throw new Interrupted();
    },
  };
  const thrown = await attempt(`${defining("g")}\n%run g`, {
    control,
    publish: () => (published = true),
  }).catch((thrown) => thrown);
  assert.instance(thrown, Interrupted);
  assert.match((await session.inspect("%run f", 6)).data["text/plain"], "nothing to prove");
  await run("%run f");
  assert.equal(await functions(), ["f"]);
});

const weak = `%%prelude
set() { m["a"]@1 := 1 }
post: { T }
main() { set(); out@1 := m["a"]@1 }
post: { out@1 == 1 }`;

test("%solver lasts, and its switches can be turned off", async ({ run, session }) => {
  await run(weak);
  await run("%solver --modular --timeout 5 --expect unproved");
  await run("%type main --expect unproved\n%solver --no-modular --expect holds");
  assert.is(session.global.settings.timeout, 5);
});

test("solving options on another magic are for it alone", async ({ run, session }) => {
  await run(weak.replace("%%prelude", "%%prelude --modular --expect unproved --expect main=unproved"));
  await run("%verify out@1 == 1 --modular --expect unproved\n%verify out@1 == 1 --expect holds");
  await run("%type main --expect holds");
  assert.is(session.global.settings.modular, false);
});

test("%forget takes several names", async ({ run, functions }) => {
  await run(`${defining("f", "g", "h")}\n%forget f, h`);
  assert.equal(await functions(), ["g"]);
});

test("provenance follows the settings", async ({ run, session }) => {
  await run("%field 2^31-1");
  const { field, solver, version } = session.provenance();
  assert.equal([field, solver], ["2^31-1", "auto"]);
  assert.match(version, /^\d+\.\d+/);
});

test.run();
