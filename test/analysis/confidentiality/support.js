import { readFileSync } from "node:fs";
import { checkConfidentiality } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { definitions, questionOf } from "../../../dist/analysis/confidentiality/question.js";
import { unattended } from "../../../dist/system/control.js";
import { BruteForce } from "../../support/brute-force-secrecy.js";
import { protocolOf } from "../../support/programs.js";

const defaults = { field: 3, property: "gradual-release", view: "full", corrupt: [2] };

export function library(name) {
  return readFileSync(new URL(`../../../library/${name}.prelude`, import.meta.url), "utf8");
}

export function range(count) {
  return Array.from({ length: count }, (_, index) => index + 1);
}

/** The report on one coalition: by default, on gradual release against client 2 in F_3. */
export function check(text, options) {
  const { field, corrupt, blocker, ideal, control = unattended, ...rest } = { ...defaults, ...options };
  return checkConfidentiality(
    protocolOf(text, { field }),
    { ...rest, coalitions: [corrupt] },
    { blocker, ideal },
    control,
  )[0];
}

export function ask(text, options) {
  const { field, property, view, corrupt } = { ...defaults, ...options };
  return questionOf(protocolOf(text, { field }), corrupt, definitions[property][view], unattended);
}

export function isSecure(text, options) {
  const { field, property, view, corrupt } = { ...defaults, ...options };
  const truth = new BruteForce(protocolOf(text, { field }));
  return truth.isIndependent(truth.sets(property, view, corrupt));
}
