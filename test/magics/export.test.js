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

test.run();
