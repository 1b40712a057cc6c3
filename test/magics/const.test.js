import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const source = "%%prelude\nconst n = 2\nconst t = 1\nout@n := (n + t)@n";

test("%const adds to earlier overrides, until --reset or %reset", async ({ run, session }) => {
  await run(`%field 101\n${source}\n%const n=5 t = 2^3\n%run --expect out@n=13`);
  await run("%const t=-1\n%run --expect out@5=4");
  assert.match((await run("%const")).text, "2 constants");
  await run("%const --reset t=7\n%run --expect out@2=9\n%reset");
  assert.is(session.global.settings.constants, undefined);
});

test("a mistake in %const has its place, and its cell changes nothing", async ({ run, refusal, session }) => {
  await run(source);
  const { line, underlined } = await refusal("%const n=3\n%const t=2 k=1");
  assert.equal([line, underlined], [2, "k"]);
  assert.is((await refusal("%forget n, gone t")).underlined, "gone");
  assert.is((await refusal("%const n=3, t=1/2")).line, 1);
  assert.match((await refusal("%run --const n=3")).hint, "%const");
  assert.is(session.global.settings.constants, undefined);
});

test("results rest on the cells that declare and override a constant", async ({ run, markOf }) => {
  await run("%%prelude\nconst n = 2\nconst t = 1", { id: "declare" });
  await run("%%prelude\nout@1 := n", { id: "use" });
  await run("%const n=3", { id: "n" });
  await run("%const t=3", { id: "t" });
  const [result] = (await run("%run", { id: "run" })).displays;
  await run("%const t=4", { id: "t" });
  assert.is(markOf(result), undefined);
  await run("%const n=4", { id: "n" });
  assert.match(markOf(result), "the value of n");
  await run("%%prelude\nconst t = 1", { id: "declare" });
  assert.match(markOf(result), "version of n");
});

test("constants are completed and inspected", async ({ run, session }) => {
  await run(`${source}\n%const n=9`);
  assert.equal(
    (await session.complete("%const n=1 ", 11)).matches.map(({ text }) => text),
    ["n", "t"],
  );
  assert.match((await session.inspect("%const n", 8)).data["text/plain"], "const n = 9");
});

test.run();
