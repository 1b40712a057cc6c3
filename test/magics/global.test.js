import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const source = 'm["x"]@2 := (s["x"] + r["x"])@1';

test("scripts and magics share one codebase", async ({ run, script }) => {
  await script((prelude) => prelude.define(source, { name: "hide" }));
  await run("%field 5\n%leakage hide --expect holds");
  await script(async (prelude) => {
    const { rows } = await prelude.distribution("hide", { of: 'm["x"]@2' });
    assert.equal(new Set(rows.map(({ probability }) => probability)), new Set(["1/5"]));
  });
});

test("a result is displayed as its magic displays it, in order, awaited or not", async ({
  run,
  script,
  session,
}) => {
  const { displays } = await run(`%%prelude\n${source}\n%leakage --corrupt 2\n%run`);
  const contentOf = ({ data, metadata }) => ({ data, metadata });
  const scripted = await script(async (prelude) => {
    const results = [await prelude.leakage("main", { corrupt: [2] }), await prelude.run()];
    for (const result of results) prelude.display(result);
    assert.equal(contentOf(await session.displayOf(results[1])), contentOf(displays[2]));
  });
  assert.equal(scripted.displays.map(contentOf), displays.slice(1).map(contentOf));
});

test("other values are left to the kernel", async ({ session }) => {
  for (const value of [undefined, null, 3, "<svg/>", [], { kind: "run" }]) {
    assert.is(await session.displayOf(value), undefined);
  }
});

test("a user's drawing is shown, and exported", async ({ run, script }) => {
  const { displays } = await script(async (prelude) => {
    const svg = await prelude.svg(40, 20);
    svg.append("circle").attr("r", 7);
    await prelude.display(svg, "One circle");
    await prelude.export(svg, "direct.svg");
  });
  assert.match(displays[0].data["text/html"], 'alt="One circle"');
  assert.ok(displays[0].data["image/png"]);
  await run("%export last.svg");
  for (const file of ["direct.svg", "last.svg"]) assert.match(readFileSync(file, "utf8"), '<circle r="7"');
});

test("a missing await is pointed out", async ({ script }) => {
  await script((prelude) => assert.throws(() => prelude.display(prelude.codebase()), /await/));
});

test("an edited script drops what it no longer defines, unless it throws", async ({ script, functions }) => {
  await script((prelude) => prelude.define(source, { name: "old" }), { id: "a" });
  await script(() => Promise.reject(new Error("half way")), { id: "a" }).catch(() => {});
  assert.equal(await functions(), ["old"]);
  await script((prelude) => prelude.define(source, { name: "renamed" }), { id: "a" });
  assert.equal(await functions(), ["renamed"]);
});

test.run();
