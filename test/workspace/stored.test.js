import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { folderWith, other, verdictsOf } from "./support.js";

/** Written by release 0.1.0. Its functions and parameters have names that later became words of the language. */
const sample = readFileSync(new URL("samples/format-1.prelude", import.meta.url), "utf8");

test("a codebase of format 1 opens whole, and a change only adds to it", async () => {
  const path = join(folderWith({ "old.prelude": sample }), "old.prelude");
  const workspace = new Workspace();
  const { field, functions, diagnostics } = await workspace.codebase(path);
  assert.equal([field, functions.length, diagnostics], ["2147483647", 17, []]);
  assert.equal(verdictsOf(functions.filter(({ origin }) => origin.kind === "user")), {
    inverse: "holds",
    const: "holds",
    wrong: "fails",
    later: "unproved",
    main: "holds",
  });
  await workspace.define(other);
  assert.is(readFileSync(path, "utf8"), `${sample}\n${other}\n`);
});

test.run();
