import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { codesOf, folderWith, other, refusal, send } from "./support.js";

const fileWith = (text) => join(folderWith({ "a.prelude": text }), "a.prelude");
const open = (text) => new Workspace().codebase(fileWith(text));

test("a field is read with or without a remark", async () => {
  const lines = [
    "// field: 2^5-1",
    "// field: 2^5 - 1 (a Mersenne prime)",
    "// field: 31, since it is small",
    "// field: 31 // small",
    "// field: 31; 32 is no prime",
    "// field: 0x1f - a small one",
    "// field: 31 — small",
    "// field: 31.",
    "//Field = 31",
    "// field: chosen to be small\n// field: 31",
    "// prelude-codebase: 1\n// field: 31 (small)",
  ];
  for (const line of lines) {
    const result = await open(`${line}\n${send}`);
    assert.equal([result.field, codesOf(result)], ["31", []], line);
  }
});

test("a comment that looks like a field and is not taken as one is pointed out", async () => {
  const texts = ["F_7", "GF(7)", "7 or 11", "1,000,003", "p = 7"].map(
    (value) => `\n// field: ${value}\n${send}`,
  );
  for (const text of [...texts, `f() { 1 }\n// field: 7\n${send}`, `// field: 2\n// field: 7\n${send}`]) {
    const { field, diagnostics } = await open(text);
    assert.equal(
      [field, diagnostics.map(({ code, line }) => [code, line])],
      ["2", [["other-field", 2]]],
      text,
    );
  }
  assert.equal(codesOf(await open(`// field: any will do\n${send}`)), []);
});

test("a remark does not excuse a field that is none", async () => {
  assert.is((await refusal(open(`// field: 2^31 (a remark)\n${send}`), "field-not-prime")).line, 1);
});

test("defined text cannot set the field, and is told so", async () => {
  assert.equal(codesOf(await new Workspace().define(`// field: 7 (small)\n${send}`)), ["other-field"]);
  assert.equal(codesOf(await new Workspace({ field: 7 }).define(`// field: 7 (small)\n${send}`)), []);
});

test("the remark outlasts a write", async () => {
  const path = fileWith(`// field: 7 (small enough to list)\n\n${send}`);
  const workspace = new Workspace();
  await workspace.codebase(path);
  await workspace.define(other);
  assert.match(readFileSync(path, "utf8"), "// field: 7\n\n// (small enough to list)\n\nsend");
});

test.run();
