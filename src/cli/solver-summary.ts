import type { Examined } from "../solver/smt/survey.js";

const howToGetFiniteFields =
  "Finite fields are in cvc5's GPL build, which should be cvc5-Wasm-gpl.zip among its releases. No digest is pinned for it: " +
  "fetch it, and run `prelude setup cvc5-wasm --from FILE --sha256 DIGEST`.";

/** What a solver's self-test showed, as `setup` and `doctor` tell it. */
export function describeReady(
  name: string,
  { hasFiniteFields, faultyPrimes = [] }: Extract<Examined, { state: "ready" }>,
): string {
  const ranges = faultyPrimes.map(({ least, most }) => `from ${least} ${most ? `to ${most}` : "up"}`);
  const fields = hasFiniteFields
    ? `it has finite fields${ranges.length > 0 ? `, except for primes ${ranges.join(" and ")}` : ""}`
    : "it has no finite fields, so it suits F_2 and small fields";
  const summary = `It answered a true and a false query correctly; ${fields}.`;
  if (name !== "cvc5-wasm") return summary;
  return `${summary} ${hasFiniteFields ? "This is the GPL build; `prelude setup cvc5-wasm --from cvc5-Wasm.zip` installs the plain one." : `This is the plain build. ${howToGetFiniteFields}`}`;
}
