import type { AdversaryReport, Memory } from "../runs/results.js";
import type { Valuation } from "../verdict.js";

/** An exact fraction in lowest terms: `1/4`, or `1`. */
export type Probability = string;

export interface DistributionRow {
  /** The variables of `of`, then those of `given`; `null` is ⊥. */
  values: Memory;
  /** Conditional on this row's `given` variables, and on the event. */
  probability: Probability;
  /** The same as a number, for drawing. */
  approximate: number;
}

/** Equally likely outcomes of a linear protocol. The cases of a description are disjoint. */
export interface DistributionCase {
  /** The variables that are ⊥. */
  unassigned: string[];
  /** The variables that take every value, independently, but for `except`. */
  free: string[];
  /** Each other variable, as a function of the free ones. */
  determined: { variable: string; expression: string }[];
  /** Outcomes that meet all these equations are left out. If there are none, nothing is. */
  except: string[];
  /** How many outcomes it has, in decimal. */
  outcomes: string;
  /** Of the whole case, given the event. */
  probability: Probability;
  approximate: number;
  /** Of one outcome, conditional on its `given` variables. Absent if that varies within the case. */
  each?: Probability;
}

/** Whether variables are independent is decided exactly; the bits are rounded. */
export interface Dependence {
  independent: boolean;
  /** In bits. Among more than two variables, their total correlation. */
  mutualInformation: number;
}

export interface Measurement {
  protocol: string;
  field: string;
  /** The variables given a value: everything is conditional on it. */
  event?: { values: Valuation; probability: Probability };
  adversary?: AdversaryReport;
  method: "enumeration" | "linear-algebra";
  /** How many runs were enumerated, and over which inputs. */
  enumerated?: { runs: number; inputs: string[] };
}

export interface DistributionReport extends Measurement {
  of: string[];
  /** The variables given without a value. */
  given: string[];
  /**
   * The outcomes of non-zero probability, ordered by `given` and then by `of`, with ⊥ last. If they are too many,
   * `rowCount` exceeds their number: a `description` stands for all of them, or else these are the first.
   */
  rows: DistributionRow[];
  /** In decimal. */
  rowCount: string;
  description?: DistributionCase[];
  /** That an abort leaves one of the variables ⊥, given the event. Absent if it is 0. */
  abortProbability?: Probability;
  /** H(of), in bits. */
  entropy: number;
  /** With `given` variables: H(of | given), and how `of` depends on them. */
  conditional?: Dependence & { entropy: number };
  /** With two or more `of` variables: how they depend on each other, given the `given` ones. */
  among?: Dependence;
}

/** Whether `left` is independent of `right`, given `given`. */
export interface IndependenceReport extends Measurement, Dependence {
  left: string[];
  right: string[];
  given: string[];
}
