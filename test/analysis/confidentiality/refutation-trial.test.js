import { test } from "uvu";
import * as assert from "uvu/assert";
import { coalitionsOf } from "../../../dist/analysis/coalitions.js";
import { pose } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { byEnumeration, byRefutation } from "../../../dist/analysis/confidentiality/methods.js";
import { Expansions } from "../../../dist/analysis/confidentiality/refutation/expansions.js";
import { refuteWith } from "../../../dist/analysis/confidentiality/refutation/refutation.js";
import { clientsOf } from "../../../dist/language/overture/protocol.js";
import { unattended } from "../../../dist/system/control.js";
import { BruteForce } from "../../support/brute-force-secrecy.js";
import { protocolOf } from "../../support/programs.js";
import { randomProtocol } from "../../support/random-protocols.js";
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
    Number(process.env.RANDOM_PROTOCOLS ?? 80),
  );
  assert.is(await trial.faultText(), "");
  for (const method of ["exact", "abbreviated"]) {
    assert.ok(trial.share("fails", { method, truth: "leaking" }) > 0.8, method);
  }
  assert.is(trial.count({ method: "enumeration", verdict: "unproved" }), 0);
});

test("refutation alone decides every linear protocol, and rightly", () => {
  const verdicts = { holds: 0, fails: 0 };
  for (let seed = 1; seed <= 60; seed++) {
    const { text, field } = randomProtocol(seed, { linear: true });
    const protocol = protocolOf(text, { field });
    const truth = new BruteForce(protocol);
    for (const corrupt of truth.blocker ? [] : coalitionsOf(clientsOf(protocol))) {
      for (const property of ["gradual-release", "passive"]) {
        const { verdict } = byRefutation(pose(protocol, corrupt, { property }, unattended), unattended);
        assert.is(
          verdict,
          truth.isIndependent(truth.sets(property, "full", corrupt)) ? "holds" : "fails",
          `seed ${seed}`,
        );
        verdicts[verdict]++;
      }
    }
  }
  assert.ok(verdicts.holds > 50 && verdicts.fails > 50);
});

test.run();
