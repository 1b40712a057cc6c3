import type { Random } from "../../system/random.js";

/** One for each round of 32 runs. Mostly zeros or mostly ones reach long carries and wide ANDs. */
export const biases = [1, 2, -2, 4, -4, 6, -6, 1, 1, 3, -3, 1, 1, 1, 1, 1];

/** 32 bits, each 1 with probability 2^-bias; for a negative bias, each 0 with probability 2^bias. */
export function biasedLanes(random: Random, bias: number): number {
  let lanes = -1;
  for (let count = Math.abs(bias); count > 0; count--) lanes &= random.word();
  return bias < 0 ? ~lanes : lanes;
}
