// The comparison with an earlier version is what its rows say. Nothing here is timed.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { innerProduct, libraries } from "../../bench/protocols/shallow.js";
import { comparison } from "../../bench/suites/release.js";
import { Workspace } from "../../dist/index.js";

test("a row is met only if nothing decided is lost or changed, in at most a fifth more time", () => {
  const earlier = { ms: 100, megabytes: 50, verdicts: ["holds", "fails", "unproved"] };
  const isMet = (changes) => comparison({ ...earlier, ...changes }, earlier).met;
  assert.ok(isMet({ ms: 120, verdicts: ["holds", "fails", "holds"] }));
  assert.not(isMet({ ms: 121 }));
  assert.not(isMet({ verdicts: ["unproved", "fails", "unproved"] }));
  assert.not(isMet({ verdicts: ["holds", "holds", "unproved"] }));
  assert.not(isMet({ verdicts: [] }));
  assert.not(comparison(earlier, { ...earlier, verdicts: [] }).met);
});

test("each inner product is secure, unless it has the leak", async () => {
  for (const [name, { field = "2^61-1" }] of Object.entries(libraries)) {
    const workspace = new Workspace({ field });
    await workspace.import(name);
    const verdicts = [];
    for (const leaks of [false, true]) {
      await workspace.define(innerProduct(name, 4, leaks));
      verdicts.push((await workspace.security("main", { property: "passive", corrupt: [1] })).verdict);
    }
    await workspace.close();
    assert.equal([name, ...verdicts], [name, "holds", "fails"]);
  }
});

test.run();
