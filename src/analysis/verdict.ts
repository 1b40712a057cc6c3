/**
 * `holds` is proved for every input, `fails` has a replayed witness, `assumed` is a contract without a body, and all
 * else is `unproved`.
 */
export type Verdict = "holds" | "fails" | "unproved" | "assumed";

/** Variables as printed (`m["x"]@1`), with their values in decimal. */
export type Valuation = Record<string, string>;

/** `fails` outweighs `unproved`, which outweighs the others. */
export function overallVerdict(verdicts: Iterable<Verdict>): Exclude<Verdict, "assumed"> {
  const present = new Set(verdicts);
  return present.has("fails") ? "fails" : present.has("unproved") ? "unproved" : "holds";
}
