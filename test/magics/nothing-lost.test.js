import * as fs from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const version = (number, name = "f") => `${name}() { out@1 := ${number} }`;
const cell = (...sources) => `%%prelude\n${sources.join("\n")}`;
const read = (name = "kept.prelude") => (fs.existsSync(name) ? fs.readFileSync(name, "utf8") : "");
const sourceOf = async ({ session }, name = "f") => (await session.global.signature(name)).source;
const original = `// prelude-codebase: 1\n// field: 7\n\n// By hand.\n${version(1)}\n\n${version(1, "g")}\n`;

async function opened({ run }) {
  fs.writeFileSync("kept.prelude", original);
  await run("%codebase kept.prelude", { id: "open" });
}

for (const override of [version(2), `// By hand.\n${version(1)}`]) {
  test("the file is as it was once the cell that overrode its function is deleted, or drops it", async (notebook) => {
    const { run } = notebook;
    await opened(notebook);
    await run(cell(override), { id: "a" });
    assert.match(read(), override);
    assert.match(
      (await run("%run f --expect out@1=1", { id: "b", deletedCells: ["a"] })).text,
      "the codebase's file",
    );
    assert.is(read(), original);
    await run(cell(override), { id: "c" });
    await run(cell(version(3)), { id: "c" });
    await run("%field", { id: "c" });
    assert.is(read(), original);
  });
}

test("other cells' definitions come back in turn, but not a deleted one's", async (notebook) => {
  for (const number of [1, 2, 3, 4]) await notebook.run(cell(version(number)), { id: `cell ${number}` });
  const { text } = await notebook.run("%field", { deletedCells: ["cell 4"] });
  assert.match(text, "f is again the one from In [3]");
  await notebook.run("%field", { deletedCells: ["cell 2"] });
  assert.is(await sourceOf(notebook), version(3));
  await notebook.run("%field", { deletedCells: ["cell 3"] });
  assert.is(await sourceOf(notebook), version(1));
});

test("deleting either copy of a cell keeps its functions", async ({ run, functions }) => {
  for (const [kept, deleted] of ["ab", "dc"]) {
    for (const id of [kept, deleted].sort()) await run(cell(version(1, kept)), { id });
    await run("%field", { deletedCells: [deleted] });
  }
  assert.equal(await functions(), ["a", "d"]);
});

test("a cell that is pasted back outlasts the report that Run All repeats", async ({ run }) => {
  const cells = ["%field 7", cell(version(1)), "%run f", "%run f"];
  for (const deletedCells of [[], ["cell 1"]]) {
    for (const [index, code] of cells.entries()) await run(code, { id: `cell ${index}`, deletedCells });
  }
  await run("%run f --expect out@1=1");
});

test("a cell that is reported as deleted takes no function out of the file", async (notebook) => {
  await opened(notebook);
  await notebook.run(cell(version(2, "h")), { id: "a" });
  const before = read();
  assert.match((await notebook.run("%run h", { deletedCells: ["a"] })).text, "stays in kept.prelude: h");
  assert.is(read(), before);
});

test("what is forgotten or replaced goes to the history, once", async (notebook) => {
  const { run } = notebook;
  await opened(notebook);
  await run("%import additive\n%forget additive");
  assert.not.ok(fs.existsSync("kept.prelude.history"));
  assert.match((await run("%forget f")).text, "kept.prelude.history: f");
  for (const number of [2, 1, 2, 1]) await run(cell(version(number, "g")));
  const blocks = read("kept.prelude.history").trim().split("\n\n");
  assert.equal(
    blocks.filter((block) => !block.startsWith("// ----")),
    [`// By hand.\n${version(1)}`, version(1, "g"), version(2, "g")],
  );
});

test("nothing is taken out of the file while its history cannot be written", async (notebook) => {
  await opened(notebook);
  fs.mkdirSync("kept.prelude.history");
  assert.is((await notebook.refusal("%forget f")).code, "cannot-write");
  assert.is(read(), original);
});

test("whatever the cells do, all code that was ever in the file is in it or in its history", async ({
  attempt,
}) => {
  const id = fc.constantFrom("a", "b", "c", undefined);
  const source = fc
    .tuple(fc.nat(3), fc.constantFrom("f", "g", "h"))
    .map(([number, name]) => version(number, name));
  const code = fc.oneof(
    source.map((text) => cell(text)),
    source.map((text) => `${cell(text)}\n%run missing`),
    fc.constantFrom(
      "%forget f",
      "%field",
      "%reset",
      "%codebase kept.prelude",
      "%codebase kept.prelude --prefer session",
    ),
  );
  const steps = fc.array(fc.record({ code, id, deletedCells: fc.subarray(["a", "b", "c"]) }), {
    maxLength: 10,
  });
  const property = fc.asyncProperty(steps, async (cells) => {
    await attempt("%reset");
    fs.rmSync("kept.prelude.history", { force: true });
    await opened({ run: attempt });
    const seen = new Set(original.match(/^\w\(.*/gm));
    for (const { code, ...more } of cells) {
      await attempt(code, more);
      for (const line of read().match(/^\w\(.*/gm) ?? []) seen.add(line);
      for (const line of seen) assert.match(read() + read("kept.prelude.history"), line);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a second cell that replaces a function says so, and the same cell does not", async ({ run }) => {
  await run(cell("out@1 := 0", version(0)), { id: "a" });
  assert.not.match((await run(cell("out@1 := 1", version(0)), { id: "a" })).text, "replace");
  assert.match(
    (await run(cell("out@1 := 0"), { id: "b" })).text,
    "become main, and replace the one from In [2]",
  );
  assert.match(
    (await run(cell(version(1)), { id: "c" })).text,
    "This definition of f replaces the one from In [2]",
  );
  assert.match((await run(cell("out@2 := 0"))).text, "become main, and replace the one from In [3]");
});

test("%reset forgets functions, settings and the file, which stays as it is", async (notebook) => {
  const { run, refusal, functions, session } = notebook;
  const { settings } = session.global;
  await opened(notebook);
  await run("%solver --modular --timeout 3");
  await refusal("%reset\n%run f");
  assert.equal(await functions(), ["f", "g"]);
  await run("%reset");
  assert.equal([await functions(), session.global.settings], [[], settings]);
  assert.is((await refusal("%export last.json")).code, "cannot-export");
  await run(cell(version(2)));
  assert.is(read(), original);
  assert.is((await refusal("%reset f")).underlined, "f");
});

test("read-only cells see their own changes, and write nothing", async ({ run, script }) => {
  const readOnly = true;
  fs.writeFileSync("kept.prelude", original);
  await run(`%codebase kept.prelude\n${cell(version(2))}\n%forget g\n%export a.json`, { readOnly });
  await run("%reset\n%codebase kept.prelude\n%run f --expect out@1=2\n%codebase new.prelude", { readOnly });
  await script(async (prelude) => prelude.export(await prelude.run("f"), "b.json"), { readOnly });
  assert.equal([fs.readdirSync("."), read()], [["kept.prelude"], original]);
});

test("a read-only cell that made the file starts without it again", async ({ run, functions, session }) => {
  fs.writeFileSync("kept.prelude", original);
  await run("%codebase kept.prelude", { readOnly: true, createdFile: true });
  assert.equal([await functions(), session.global.settings.field, read()], [[], "2", original]);
});

test.run();
