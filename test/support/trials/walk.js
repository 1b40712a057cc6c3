// The walk alone, with no types before it and no enumeration after it.
import { pose } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { alwaysNaming } from "../../../dist/analysis/simulation/manners.js";
import { proveSecrecy } from "../../../dist/analysis/simulation/secrecy.js";
import { unattended } from "../../../dist/system/control.js";
import { questions, secrecyAnswers } from "./secrecy.js";
import { subjectOf } from "./subject.js";

const walkIn =
  (manners) =>
  ({ protocol, status }, { corrupt, ...asked }) => {
    if (status.blocker || (asked.property === "semi-honest" && status.ideal?.verdict === "fails"))
      return undefined;
    const { proof, disagreement } = proveSecrecy(
      pose(protocol, corrupt, asked, unattended),
      unattended,
      manners,
    );
    return { verdict: proof ? "holds" : "unproved", reason: disagreement && `A bug about ${disagreement}.` };
  };

export const walk = {
  options: { flawed: 0 },
  answers: (runs) => secrecyAnswers(runs, { "names forced": walkIn(alwaysNaming), usual: walkIn() }),
};

/** The quick form, for long runs: names forced, on `semi-honest` and on each other question in turn. */
export const names = {
  ...walk,
  answers: (runs, seed) =>
    secrecyAnswers(runs, { "names forced": walkIn(alwaysNaming) }, subjectOf(runs), [
      questions[0],
      questions[1 + (seed % 4)],
    ]),
};
