// The code on which a security property's `holds` rests, and the trials that must reach all of it.

/** Under `dist/`. Contracts and solvers have brute-force tests of their own. */
export const files = [
  "analysis/confidentiality/{confidentiality,methods,question,semi-honest,forms,form-table,parts,enumeration}.js",
  "analysis/confidentiality/refutation/{flat,expansions,rows,system,refutation}.js",
  "analysis/confidentiality/types/{closure,graph,proof}.js",
  "analysis/confidentiality/leak-times.js",
  "analysis/integrity/{flow,labelling,mac-rule,mac-shape}.js",
  "analysis/preprocessing/{domains,equations,ideal-inputs,linear-form,preprocessing}.js",
  "analysis/simulation/{behaviour,determined,manners,secrecy,semi-honest-walk}.js",
  "analysis/simulation/{rules,values}/*.js",
  "analysis/simulation/malicious/{answers,checks,coins,errors,exposure,ideal,lateness,malicious-walk,proving}.js",
  "analysis/contracts/ideal/{change-of-variables,counting,coupling,obligation,question,random-outputs}.js",
  "algebra/{expansion,names}.js",
];

const trials = [
  "walk --coalitions 2000",
  "walk --coalitions 400 --starved",
  "walk --coalitions 400 --aimed",
  "secrecy --coalitions 800",
  "secrecy --coalitions 400 --starved",
  "secrecy --coalitions 400 --aimed",
  "proofs --coalitions 1000",
  "proofs --coalitions 300 --starved",
  "proofs --coalitions 400 --aimed",
  "integrity --coalitions 800",
  "integrity --coalitions 300 --starved",
  "integrity --coalitions 200 --aimed",
  "ideal --coalitions 500",
  "ideal --coalitions 200 --starved",
];

/** The arguments of `node`. */
export const runs = [
  ...trials.map((trial) => `scripts/soundness-trial.js ${trial}`),
  "test/analysis/confidentiality/refutation-trial.test.js",
  "test/analysis/simulation/determined.test.js",
];

const noProof = "It leads only to `fails` or `unproved`.";
const onlyWords = "It changes what is printed, or the order of attempts, and no verdict.";
const stopsTrying = "It only stops one way of trying. What follows it is reached without it.";
const unusedDefault = "A default that the trials' callers do not need.";

/** `[the end of the file's name, text on the branch's first line or the one before, why no trial need reach it]` */
export const excused = [
  ["names.js", "terms.get(monomial) ?? 0n", "The term has cancelled, so nothing is added."],
  ["confidentiality.js", "isVacuous ?", noProof],
  ["confidentiality.js", "settings.view ??", unusedDefault],
  ["confidentiality.js", "disputed(", noProof],
  ["confidentiality.js", "idealUnmet(", noProof],
  ["confidentiality.js", "report.leaks[0]", noProof],
  ["confidentiality.js", "function findingsOf", onlyWords],
  ["confidentiality/enumeration.js", "!run || !others", noProof],
  ["confidentiality/enumeration.js", '"no-run"', noProof],
  ["leak-times.js", "groupOf(input) ?", "The MAC rule asks only about inputs that are in no group."],
  ["methods.js", "const isDeep =", stopsTrying],
  ["methods.js", 'count.verdict !== "fails"', noProof],
  ["expansions.js", ">= extent.end", "A view that is cut short is never found safe."],
  ["expansions.js", "some(isOpaque)", stopsTrying],
  ["expansions.js", "progress: () =>", onlyWords],
  ["expansions.js", "const age =", onlyWords],
  ["rows.js", "times[variable] <= last ||", "A view that is cut short is never found safe."],
  ["rows.js", "this.polynomials.get(variable) ??", "An input that is no row stands for itself."],
  ["semi-honest.js", "@trusted", onlyWords],
  ["counting.js", "> mostOutcomes", noProof],
  ["coupling.js", "search.", stopsTrying],
  ["ideal/random-outputs.js", "question.inferred.length", noProof],
  ["mac-rule.js", 'return "', noProof],
  ["mac-rule.js", 'case "', onlyWords],
  ["mac-shape.js", "wasChecked = () =>", unusedDefault],
  [
    "behaviour.js",
    "mostCommandsToRunTwice",
    "Past 50,000 commands it skips a second opinion, and returns the same.",
  ],
  ["coins.js", "difference) > time", stopsTrying],
  ["coins.js", "atoms.isOutdated[coin]", stopsTrying],
  ["proving.js", "better.get(input) ??", unusedDefault],
  ["preprocessing/equations.js", "preference(b) ||", onlyWords],
  ["behaviour.js", "doubts < best.doubts", "It picks one of two true descriptions of the outputs."],
  ["pads.js", "field.order > 256n", stopsTrying],
  ["functions.js", "order > mostPointsTried", stopsTrying],
  ["values.js", "standIn = (variable)", noProof],
];
