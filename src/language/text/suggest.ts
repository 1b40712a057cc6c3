import { distance } from "fastest-levenshtein";

const lettersOf = (word: string): string => [...word.toLowerCase()].sort().join("");

/** "Did you mean …?" for the nearest candidate, if one is near enough to be a slip of the fingers. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let nearestDistance = Math.min(word.length, Math.max(2, Math.floor(word.length / 3)) + 1);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= nearestDistance) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    // Two swapped letters are two edits, and a likelier slip than two wrong ones.
    const apart = edits === 2 && lettersOf(word) === lettersOf(candidate) ? 1.5 : edits;
    if (apart < nearestDistance) [nearest, nearestDistance] = [candidate, apart];
  }
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}
