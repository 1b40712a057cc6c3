import type { Op } from "../../language/overture/terms.js";

/** A number: its bits from the least significant, or an operation on two earlier words of its equation. */
export type Word<Bit> =
  { readonly bits: readonly Bit[] } | { readonly op: Op; readonly left: number; readonly right: number };

/** It says that its last word is 0, modulo 2^width. */
export interface WordEquation<Bit> {
  readonly width: number;
  readonly words: readonly Word<Bit>[];
}

export function bitsIn<Bit>({ words }: WordEquation<Bit>): Bit[] {
  return words.flatMap((word) => ("bits" in word ? word.bits : []));
}

export function withBits<Old, New>(
  { width, words }: WordEquation<Old>,
  change: (bits: readonly Old[]) => readonly New[],
): WordEquation<New> {
  return { width, words: words.map((word) => ("bits" in word ? { bits: change(word.bits) } : word)) };
}
