import type { Tally } from "./tally.js";

/** `count / total` is a conditional probability, given the `left` and `given` columns of `outcome`. */
export interface Evidence {
  readonly outcome: number;
  readonly count: number;
  readonly total: number;
}

function productsAreEqual(a: number, b: number, c: number, d: number): boolean {
  if (a * b !== c * d) return false;
  return a * b <= Number.MAX_SAFE_INTEGER || BigInt(a) * BigInt(b) === BigInt(c) * BigInt(d);
}

/**
 * Undefined exactly when `left` is independent of `right`, given `given`. Otherwise two outcomes that agree on `given`,
 * differ on `left`, and give different probabilities to the first one's `right`. The second shows that `right` too,
 * unless its count is 0.
 */
export function findDependence(
  tally: Tally,
  left: readonly number[],
  right: readonly number[],
  given: readonly number[],
): [Evidence, Evidence] | undefined {
  const [condition, cause, effect, joint] = [[], left, right, [...left, ...right]].map((columns) =>
    tally.project([...given, ...columns]),
  );
  const countIn = ({ counts, classOf }: typeof joint, outcome: number): number => counts[classOf[outcome]];
  const evidence = (outcome: number, count: number): Evidence => ({
    outcome,
    count,
    total: countIn(cause, outcome),
  });

  // Outcomes that never occur need no test: if those that do have their due, nothing is left for the others.
  const isDue = (outcome: number): boolean =>
    productsAreEqual(
      countIn(joint, outcome),
      countIn(condition, outcome),
      countIn(cause, outcome),
      countIn(effect, outcome),
    );
  let odd = 0;
  while (odd < tally.size && isDue(odd)) odd++;
  if (odd === tally.size) return undefined;

  const first = evidence(odd, countIn(joint, odd));
  const others = new Map<number, Evidence>();
  for (let outcome = 0; outcome < tally.size; outcome++) {
    if (condition.classOf[outcome] !== condition.classOf[odd]) continue;
    const key = cause.classOf[outcome];
    if (effect.classOf[outcome] === effect.classOf[odd])
      others.set(key, evidence(outcome, countIn(joint, outcome)));
    else if (!others.has(key)) others.set(key, evidence(outcome, 0));
  }
  // The probability under `given` alone is an average of these, and is not the first's, so one of them differs.
  const differing = [...others.values()].filter(
    ({ count, total }) => !productsAreEqual(count, first.total, first.count, total),
  );
  return [first, differing.find(({ count }) => count === 0) ?? differing[0]];
}
