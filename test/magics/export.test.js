import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const measured = '%%prelude\nout@1 := (s["x"] * s["y"])@1\n%distribution --of out@1';

test("one result goes out in all five formats", async ({ run }) => {
  await run(measured);
  await run('%export a.svg\n%export a.PNG\n%help\n%export a.tex\n%export "a b.csv"\n%export a.json');
  assert.match(readFileSync("a.svg", "utf8"), "<svg");
  assert.is(readFileSync("a.PNG", "latin1").slice(1, 4), "PNG");
  assert.match(readFileSync("a.tex", "utf8"), "\\toprule");
  assert.match(readFileSync("a b.csv", "utf8"), "3/4");
  assert.is(JSON.parse(readFileSync("a.json", "utf8")).rows[0].probability, "3/4");
  assert.is(readdirSync(".").length, 5);
});

test("what cannot be written is refused, and leaves no file", async ({ run, refusal }) => {
  assert.match((await refusal("%export a.svg")).message, "no result");
  await run(measured);
  mkdirSync("folder.svg");
  assert.match((await refusal("%export a.svgz")).hint, ".svg");
  assert.match((await refusal("%export missing/a.svg")).message, "folder does not exist");
  assert.match((await refusal("%export folder.svg")).message, "is a folder");
  assert.equal(readdirSync("."), ["folder.svg"]);
});

test("--bare leaves out the verdict, and a PDF is one", async ({ run, script }) => {
  await run(
    '%%prelude\nm["x"]@2 := s["x"]@1\n%leakage\n%export full.svg\n%export bare.svg --bare\n%export a.pdf',
  );
  await script(async (prelude) => prelude.export(await prelude.leakage(), "same.svg", { bare: true }));
  const [full, bare, same] = ["full", "bare", "same"].map((name) => readFileSync(`${name}.svg`, "utf8"));
  assert.equal([full.includes("fails"), bare.includes("fails"), same], [true, false, bare]);
  assert.match(readFileSync("a.pdf", "latin1"), /^%PDF-/);
});

test("exporting a result of a cell that was taken back says so", async ({ run, attempt }) => {
  await attempt("%%prelude\nout@1 := 1\n%run\n%run missing");
  assert.match((await run("%export a.json")).text, "no longer has");
});

test.run();
