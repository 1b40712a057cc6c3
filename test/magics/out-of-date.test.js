import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const masked = "hide(x) { m[x]@2 := (s[x] + r[x])@1 }";
const clear = "hide(x) { m[x]@2 := s[x]@1 }";
const spare = "spare() { out@1 := 1 }";
const cell = (...sources) => `%%prelude\n${sources.join("\n")}`;

/** Cell `a` defines `hide` and `spare`, `b` calls `hide`, and `c` shows a result. */
async function page({ run }) {
  await run(cell(masked, spare), { id: "a" });
  const [caller] = (await run(cell('hide("x")'), { id: "b" })).displays;
  const [leakage] = (await run("%leakage --expect holds", { id: "c" })).displays;
  return { caller, leakage };
}

test("editing a cell marks what rested on it, at any depth, and editing it back takes the mark off", async (notebook) => {
  const { run, markOf } = notebook;
  const { caller, leakage } = await page(notebook);
  const [unrelated] = (await run("%run spare", { id: "d" })).displays;
  await run(cell(clear, spare), { id: "a" });
  for (const display of [caller, leakage]) assert.match(markOf(display), "earlier version of hide");
  assert.is(markOf(unrelated), undefined);
  await run(cell(masked, spare), { id: "a" });
  assert.equal([caller, leakage].map(markOf), [undefined, undefined]);
});

test("a comment, a new layout or another function marks nothing", async (notebook) => {
  await page(notebook);
  await notebook.run(cell("// Padded.", masked.replace("{ ", "{\n  "), "new() { out@1 := 0 }"), { id: "a" });
  assert.equal(notebook.updates, []);
});

test("Run All marks nothing, though later cells replace what earlier ones defined", async ({
  run,
  updates,
}) => {
  const cells = [
    cell(masked),
    cell('hide("x")'),
    "%leakage",
    "%field 7",
    cell(clear),
    "%leakage",
    "%forget hide",
  ];
  for (const first of [[], [], ["%reset"], ["%reset"]]) {
    for (const code of first) await run(code, { id: "first" });
    for (const [index, code] of cells.entries()) await run(code, { id: `cell ${index}` });
  }
  assert.equal(updates, []);
});

test("deleting a cell marks what rested on it, until it is pasted back", async (notebook) => {
  const { run, markOf } = notebook;
  const { leakage } = await page(notebook);
  await run("%field", { id: "d", deletedCells: ["a"] });
  assert.match(markOf(leakage), /hide.*deleted/);
  await run(cell(masked, spare), { id: "pasted" });
  assert.is(markOf(leakage), undefined);
});

test("deleting one of two copies marks nothing", async (notebook) => {
  await notebook.run(cell(masked), { id: "original" });
  await page(notebook);
  await notebook.run("%leakage --expect holds", { id: "d", deletedCells: ["a"] });
  assert.equal(notebook.updates, []);
});

test("results rest on the cells that set the field and import", async ({ run, markOf }) => {
  await run("%field 5", { id: "field" });
  await run("%import additive", { id: "import" });
  const [listing] = (await run("%codebase", { id: "list" })).displays;
  await run("%field 7", { id: "field" });
  assert.match(markOf(listing), "the field");
  await run("%field 5", { id: "field" });
  assert.is(markOf(listing), undefined);
  await run("%import shamir", { id: "import" });
  assert.match(markOf(listing), "earlier version");
});

test("a script's definitions and results are followed too", async ({ script, session, markOf }) => {
  const defining = (source) => script((prelude) => void prelude.define(source), { id: "a" });
  await defining(masked);
  let last;
  const { displays } = await script(
    async (prelude) => {
      await prelude.display(await prelude.leakage("hide"));
      last = await prelude.run("hide");
    },
    { id: "b" },
  );
  const value = await session.displayOf(last);
  await defining(clear);
  for (const display of [displays[0], value]) assert.match(markOf(display), "hide");
});

for (const [what, mistake] of Object.entries({
  call: "%run hdie",
  magic: "%rnu hide",
  option: "%run --sed 1",
})) {
  for (const id of ["a", "new", undefined]) {
    test(`a mistyped ${what} in cell ${id} takes the cell back, and every later result says so`, async (notebook) => {
      const { run, attempt, markOf } = notebook;
      await page(notebook);
      const { displays, errors } = await attempt(`${cell(clear, spare)}\n${mistake}`, { id });
      assert.equal([errors.length, errors[1].code], [2, "cell-undone"]);
      assert.match(errors[1].message, /its changes to hide\.$/);
      for (const display of displays) assert.match(markOf(display), "took its changes back");
      assert.match((await run("%leakage --expect holds")).text, /In \[4\] ended in an error.*hide/);
      assert.not.match((await run("%run spare")).text, "ended in an error");
      await run(cell(clear, spare), { id });
      assert.not.match((await run("%leakage --expect fails")).text, "ended in an error");
    });
  }
}

test("an error in a cell that changes nothing is only that error", async (notebook) => {
  await page(notebook);
  const { errors } = await notebook.attempt(`${cell(masked, spare)}\n%rnu`, { id: "a" });
  assert.equal([errors.length, notebook.updates], [1, []]);
  assert.not.match((await notebook.run("%leakage")).text, "ended in an error");
});

test("an edit that does not parse marks old results, and warns in new ones until the cell is mended", async (notebook) => {
  const { run, attempt, markOf } = notebook;
  const { leakage } = await page(notebook);
  for (let time = 0; time < 2; time++) {
    await attempt(cell("hide(x) { m[x]@2 := }", spare), { id: "a" });
    assert.match(markOf(leakage), "hide");
    assert.match((await run("%leakage")).text, "ended in an error");
  }
  await run(cell(masked, spare), { id: "a" });
  assert.is(markOf(leakage), undefined);
  assert.not.match((await run("%leakage")).text, "ended in an error");
});

test.run();
