// What the suites' rows have in common.
import { figures } from "./measure.js";

const targetGrowth = 12;

export const counted = (number) => number.toLocaleString("en");

export const times = (ratio) => (Number.isNaN(ratio) ? "?×" : `${ratio.toFixed(1)}×`);

/** A check's verdict and figures. Where coalitions differ, it counts each verdict. */
export function outcome(checked) {
  const { verdict, properties, status } = checked;
  if (verdict === undefined) return `${status === null ? "" : `exit status ${status}, `}${figures(checked)}`;
  const verdicts = properties.map((result) => result.verdict);
  const tally = [...new Set(verdicts)].map(
    (kind) => `${verdicts.filter((one) => one === kind).length} ${kind}`,
  );
  const detail = verdicts.every((one) => one === verdict) ? "" : ` (coalitions: ${tally.join(", ")})`;
  return `${verdict}${detail}, ${figures(checked)}`;
}

/** The contracts hold, and the properties do so this many times, never by enumeration. */
export function allHold({ verdict, properties }, expected) {
  const proved = properties.filter((result) => result.verdict === "holds" && result.method !== "enumeration");
  return verdict === "holds" && proved.length === expected;
}

/** `small` and `large` each have a `count` of `units`, the second 10 times the first, and what was `checked`. */
export function growthRow(work, units, small, large, expected) {
  const [time, memory] = ["ms", "megabytes"].map((key) => large.checked[key] / small.checked[key]);
  return {
    work: `${work}: from ${counted(small.count)} ${units} to ${counted(large.count)}`,
    measured: `${outcome(large.checked)} (${times(time)} the time, ${times(memory)} the memory)`,
    baseline: `${counted(small.count)} ${units}: ${outcome(small.checked)}`,
    target: `at most ${targetGrowth}× each`,
    met:
      [small, large].every(({ checked }) => allHold(checked, expected)) &&
      Math.max(time, memory) <= targetGrowth,
  };
}
