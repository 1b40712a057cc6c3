import { test } from "uvu";
import * as assert from "uvu/assert";
import { Trial } from "../../support/soundness.js";

function trialOf(protocols, options) {
  const trial = new Trial();
  for (let seed = 1; seed <= protocols; seed++) trial.add(seed, options);
  return trial;
}

test("each method, alone, agrees with brute force on random protocols", () => {
  const trial = trialOf(160);
  assert.equal(trial.faults, []);
  for (const key of ["secure", "leaking", "named pass fails", "elimination fails", "elimination unproved"])
    assert.ok(trial.total(key) > 100, key);
  assert.ok(trial.blocked > 10);
  assert.ok(trial.shareProved("types", "gradual-release, full view") >= 0.8);
  assert.equal([trial.total("enumeration unproved"), trial.total("auto unproved")], [0, 0]);
});

test("elimination alone decides every linear protocol", () => {
  const trial = trialOf(100, { linear: true });
  assert.equal(trial.faults, []);
  assert.ok(trial.total("leaking") > 100);
  assert.is(trial.total("elimination unproved"), 0);
});

test.run();
