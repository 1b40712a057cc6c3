import type { Control } from "../../system/control.js";
import { gcd, log2, ratio } from "./fraction.js";
import type { Measure } from "./measure.js";
import type { Dependence } from "./results.js";

/** Σ weight·log₂(number), exactly. */
type LogSum = [number: bigint, weight: bigint][];

/** Rounding errors are far below this many bits. */
const surelyPositive = 1e-6;

/** The same sum over numbers that share no factor. Their logarithms are linearly independent, so only [] is 0. */
function coprime(sum: LogSum, control: Control): LogSum {
  const done: LogSum = [];
  for (const pending = [...sum]; pending.length > 0;) {
    control.checkpoint();
    const [number, weight] = pending.pop()!;
    if (number === 1n || weight === 0n) continue;
    const index = done.findIndex(([other]) => gcd(number, other) !== 1n);
    if (index < 0) done.push([number, weight]);
    else {
      const [[other, otherWeight]] = done.splice(index, 1);
      const common = gcd(number, other);
      pending.push([common, weight + otherWeight], [number / common, weight], [other / common, otherWeight]);
    }
  }
  return done;
}

/** Entropies of a measure's columns. They are kept exact, so that independence is decided and not estimated. */
export class Information {
  private readonly entropies = new Map<string, LogSum>();

  constructor(
    private readonly measure: Measure,
    private readonly control: Control,
  ) {}

  /** H(of | given), in bits. */
  entropy(of: readonly number[], given: readonly number[] = []): number {
    return this.bits(this.reduced(this.conditional(of, given, 1n)));
  }

  /** Σ H(part | given) − H(all parts | given), which is 0 exactly when the parts are independent. */
  dependence(parts: readonly (readonly number[])[], given: readonly number[]): Dependence {
    const apart = parts.flatMap((part) => this.conditional(part, given, 1n));
    const sum = this.reduced([...apart, ...this.conditional(parts.flat(), given, -1n)]);
    return { independent: sum.length === 0, mutualInformation: this.bits(sum) };
  }

  private conditional(of: readonly number[], given: readonly number[], sign: bigint): LogSum {
    const scaled = (columns: readonly number[], factor: bigint): LogSum =>
      this.joint(columns).map(([number, weight]) => [number, factor * weight]);
    return [...scaled([...given, ...of], sign), ...scaled(given, -sign)];
  }

  /** The entropy times the total count N, less N·log N, which cancels in every difference. */
  private joint(columns: readonly number[]): LogSum {
    const sorted = columns.toSorted((a, b) => a - b);
    const key = sorted.join();
    if (!this.entropies.has(key))
      this.entropies.set(
        key,
        this.measure.levels(sorted).map(({ count, outcomes }) => [count, -count * outcomes]),
      );
    return this.entropies.get(key)!;
  }

  private reduced(sum: LogSum): LogSum {
    const weights = new Map<bigint, bigint>();
    for (const [number, weight] of sum) weights.set(number, (weights.get(number) ?? 0n) + weight);
    return this.bits([...weights]) > surelyPositive ? [...weights] : coprime([...weights], this.control);
  }

  private bits(sum: LogSum): number {
    const bits = sum.reduce(
      (total, [number, weight]) => total + ratio(weight, this.measure.total) * log2(number),
      0,
    );
    // Large terms cancel, so the error is absolute as well as relative.
    return Math.max(0, Number(bits < 1 ? bits.toFixed(12) : bits.toPrecision(12)));
  }
}
