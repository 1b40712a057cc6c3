import { test } from "uvu";
import * as assert from "uvu/assert";
import { completeBody } from "../../dist/magics/editing/source-completion.js";
import { compileText } from "../support/programs.js";

const program = compileText("const parties = 3\nlast(k) { k }");

for (const [before, expected] of [
  ["for i in 1..par", ["parties:variable"]],
  ["const width = 8\nf() { wi", ["width:variable"]],
  ["f(rows) { for row in 1..last(rows) { if last(row) { m[ro", ["rows:variable", "row:variable"]],
  ["m[1]@tr", ["trusted:keyword"]],
  ["f() { }\nide", ["ideal::keyword"]],
  ["out@1 := prod", ["product:keyword"]],
  ["out@1 := isz", ["iszero:function"]],
]) {
  test(`completing ${JSON.stringify(before)}`, () => {
    const { matches } = completeBody({ program, before, after: "", cursor: before.length });
    assert.equal(
      matches.map(({ text, type }) => `${text}:${type}`),
      expected,
    );
  });
}

test.run();
