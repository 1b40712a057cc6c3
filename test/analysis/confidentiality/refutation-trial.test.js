import { test } from "uvu";
import * as assert from "uvu/assert";
import { pose } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { byEnumeration, byRefutation } from "../../../dist/analysis/confidentiality/methods.js";
import { Expansions } from "../../../dist/analysis/confidentiality/refutation/expansions.js";
import { refuteWith } from "../../../dist/analysis/confidentiality/refutation/refutation.js";
import { unattended } from "../../../dist/system/control.js";
import { secrecyAnswers } from "../../support/trials/secrecy.js";
import { Trial } from "../../support/trials/trial.js";

const alone =
  (decide) =>
  ({ protocol, status }, { corrupt, ...asked }) => {
    if (status.blocker || status.ideal?.verdict === "fails") return undefined;
    const { verdict, leak } = decide(pose(protocol, corrupt, asked, unattended), unattended);
    return { verdict, ...leak };
  };

/** With names even for the smallest terms. */
function byAbbreviations(question) {
  const extent = {
    longest: { plain: 1, random: question.received.length % 2 ? 1 : 3 },
    end: Infinity,
    steps: 1e7,
    stepsForOne: 1e7,
  };
  const expansions = new Expansions(question.protocol, extent, unattended);
  const { leak, isSafe } = refuteWith(question, expansions, Infinity, 1e7);
  return { verdict: leak ? "fails" : isSafe ? "holds" : "unproved", leak };
}

const methods = {
  exact: alone(byRefutation),
  abbreviated: alone(byAbbreviations),
  enumeration: alone(byEnumeration),
};

test("each way to refute, alone, agrees with brute force on random protocols", async () => {
  const trial = await Trial.of(
    { answers: (runs) => secrecyAnswers(runs, methods) },
    Number(process.env.RANDOM_PROTOCOLS ?? 120),
  );
  assert.is(await trial.faultText(), "");
  for (const method of ["exact", "abbreviated"]) {
    assert.ok(trial.share("fails", { method, truth: "leaking" }) > 0.9, method);
  }
  assert.is(trial.count({ method: "enumeration", verdict: "unproved" }), 0);
});

test.run();
