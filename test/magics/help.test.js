import { copyFileSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { libraryNames } from "../../dist/language/text/library.js";
import { helpOf } from "../../dist/magics/help-of.js";
import { magics } from "../../dist/magics/registry.js";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

for (const magic of magics) {
  test(`the example of ${magic.name} works in a new notebook`, async ({ run }) => {
    copyFileSync(new URL("../../notebooks/adder4.txt", import.meta.url), "adder4.txt");
    const { text } = await run(`%help ${magic.name}`);
    assert.match(text, magic.example.split("\n").at(-1).slice(0, 40));
    assert.match(magic.example, magic.name);
    assert.ok((await run(magic.example)).displays.length > 0);
  });
}

test("the index lists every magic", async ({ run }) => {
  const { text } = await run("%help");
  for (const { name } of magics) assert.match(text, name);
});

test("there are four ways to ask about one magic", async ({ run }) => {
  const { text } = await run("%help run");
  assert.match(text, "--tamper VAR=EXPR");
  for (const code of ["%help %run", "%run?", "%run --help"]) assert.is((await run(code)).text, text);
});

test("the help of %import names every library", async ({ run }) => {
  const { text } = await run("%help import");
  for (const name of libraryNames()) assert.match(text, name);
});

test("the manual has every magic and option", () => {
  const manual = readFileSync(new URL("../../docs/magics.md", import.meta.url), "utf8");
  for (const { name, options } of magics.map(helpOf)) {
    for (const word of [name, ...options.map(({ usage }) => usage.split(" ")[0])]) assert.match(manual, word);
  }
});

test.run();
