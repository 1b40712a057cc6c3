import type { DistributionCase } from "./results.js";

/** So many outcomes have this count each. */
export interface Level {
  readonly count: bigint;
  readonly outcomes: bigint;
}

export interface Row {
  /** By column; undefined is ⊥. */
  readonly values: readonly (bigint | undefined)[];
  readonly count: bigint;
  /** Of all outcomes that agree with it in the given columns. */
  readonly givenCount: bigint;
}

export interface Listing {
  /** In order of the columns, with ⊥ last. */
  readonly rows: readonly Row[];
  readonly description?: DistributionCase[];
}

/** The joint distribution of a question's columns, given its event. An outcome has probability count / total. */
export interface Measure {
  readonly total: bigint;
  /** The count of the outcomes in which a column is ⊥. */
  readonly aborted: bigint;
  /** Of the marginal of some columns, which are in ascending order. */
  levels(columns: readonly number[]): Level[];
  /** At most `limit` rows. The first `given` columns are the given ones. */
  list(given: number, limit: number): Listing;
}

export const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, index) => start + index);
