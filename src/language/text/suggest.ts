import { distance } from "fastest-levenshtein";

/** "Did you mean …?" for the nearest candidate, if one is near enough to be a slip of the fingers. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let nearestDistance = Math.min(word.length, Math.max(2, Math.floor(word.length / 3)) + 1);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= nearestDistance) continue;
    const apart = distance(word.toLowerCase(), candidate.toLowerCase());
    if (apart < nearestDistance) [nearest, nearestDistance] = [candidate, apart];
  }
  return nearest === undefined ? undefined : `Did you mean ${nearest}?`;
}
