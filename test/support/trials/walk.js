// The walk alone, with no types before it and no enumeration after it.
import { pose } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { alwaysNaming, coarse, skeletal } from "../../../dist/analysis/simulation/manners.js";
import { proveSecrecy } from "../../../dist/analysis/simulation/secrecy.js";
import { unattended } from "../../../dist/system/control.js";
import { questions, secrecyAnswers } from "./secrecy.js";
import { subjectOf } from "./subject.js";

const walkIn =
  (options) =>
  ({ protocol, status }, { corrupt, ...asked }) => {
    if (status.blocker || (asked.property === "semi-honest" && status.ideal?.verdict === "fails"))
      return undefined;
    const { proof, disagreement } = proveSecrecy(
      pose(protocol, corrupt, asked, unattended),
      unattended,
      options,
    );
    return { verdict: proof ? "holds" : "unproved", reason: disagreement && `A bug about ${disagreement}.` };
  };

/** So short that most obstacles get a closer look. */
const distances = { before: 1, near: 1 };

const forced = { only: alwaysNaming };

export const walk = {
  options: { flawed: 0 },
  answers: (runs) =>
    secrecyAnswers(runs, {
      "names forced": walkIn(forced),
      "closer look": walkIn({ only: [skeletal, coarse], distances, isDeep: () => true }),
      usual: walkIn(),
    }),
};

/** The quick form, for long runs: names forced, on `semi-honest` and on each other question in turn. */
export const names = {
  ...walk,
  answers: (runs, seed) =>
    secrecyAnswers(runs, { "names forced": walkIn(forced) }, subjectOf(runs), [
      questions[0],
      questions[1 + (seed % 4)],
    ]),
};
