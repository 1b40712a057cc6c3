import type { Examined } from "../solver/smt/survey.js";

/** What a solver's self-test showed, as `setup` and `doctor` tell it. */
export function describeReady({ hasFiniteFields }: Extract<Examined, { state: "ready" }>): string {
  const fields = hasFiniteFields
    ? "it has finite fields"
    : "it has no finite fields, so it suits F_2 and small fields";
  return `It answered a true and a false query correctly; ${fields}.`;
}
