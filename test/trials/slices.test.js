// A seeded slice of each trial. The long runs are in docs/trials.md.
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as kinds from "../support/trials/kinds.js";
import { secrecyAnswers } from "../support/trials/secrecy.js";
import { starved } from "../support/trials/starved.js";
import { Trial } from "../support/trials/trial.js";

async function faultless(kind, protocols, options) {
  const trial = await Trial.of(kind, protocols, options);
  assert.is(await trial.faultText(), "");
  return trial;
}

function atLeast(value, least) {
  assert.ok(value >= least, `${value} is below ${least}`);
}

test("the walk alone proves nothing that leaks, and most of what does not", async () => {
  const trial = await faultless(kinds.walk, 400);
  const asked = { question: "semi-honest", method: "names forced" };
  atLeast(trial.count({ ...asked, truth: "leaking" }), 300);
  atLeast(trial.share("holds", { ...asked, truth: "secure" }), 0.88);
});

test("all methods together decide every small protocol, rightly", async () => {
  const trial = await faultless(kinds.secrecy, 150);
  for (const truth of ["secure", "leaking"])
    assert.is(trial.count({ method: "auto", truth, verdict: "unproved" }), 0);
  atLeast(trial.count({ method: "types", truth: "secure", verdict: "holds" }), 200);
  atLeast(trial.count({ method: "auto", verdict: "fails" }), 200);
});

test("an ideal holds just where the outputs have its distribution", async () => {
  const trial = await faultless(kinds.ideal, 300);
  atLeast(trial.share("holds", { question: "ideal", truth: "true" }), 0.97);
  atLeast(trial.share("fails", { question: "ideal", truth: "false" }), 0.97);
});

test("no error is below the exact advantage, and no attack above it", async () => {
  const trial = await faultless(kinds.malicious, 150);
  atLeast(1 - trial.share("unproved", { method: "auto", truth: "perfect" }), 0.93);
  atLeast(trial.share("fails", { method: "auto", truth: "above 1/p" }), 0.8);
  atLeast(trial.count({ method: "auto", verdict: "holds with an error" }), 3);
});

test("where integrity holds, no adversary does better than the stated bound", async () => {
  const trial = await faultless(kinds.integrity, 200);
  atLeast(trial.count({ verdict: "holds with an error" }), 5);
});

test("calls mean what their bodies mean written out", async () => {
  const trial = await faultless(kinds.calls, 60);
  atLeast(trial.share("holds", { question: "other obligations", truth: "true" }), 0.8);
});

for (const name of ["secrecy", "proofs", "integrity"]) {
  test(`${name}: large input and spent budgets cost proofs, and nothing else`, async () => {
    const trial = await faultless(starved(kinds[name]), 30);
    atLeast(trial.count({ verdict: "holds" }), 10);
  });
}

test("a wrong verdict is caught, and shrunk", async () => {
  const trial = await Trial.of(
    { answers: (runs) => secrecyAnswers(runs, { naive: () => ({ verdict: "holds" }) }) },
    10,
  );
  atLeast(trial.faults.length, 3);
  const commands = (await trial.describe(trial.faults[0])).match(/:=/g);
  assert.ok(commands.length <= 2);
});

test.run();
