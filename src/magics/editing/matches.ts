import type { Completions } from "../session.js";

export type Match = Completions["matches"][number];

const mostMatches = 200;

export function* typed(type: string, texts: Iterable<string>): Generator<Match> {
  for (const text of texts) yield { text, type };
}

/** The candidates that start with what is written before the cursor, each once. They replace it up to `end`. */
export function matching(
  written: string,
  cursor: number,
  candidates: Iterable<Match>[],
  end = cursor,
): Completions {
  const found = new Map<string, Match>();
  for (const group of candidates) {
    for (const match of group) {
      if (found.size === mostMatches) break;
      if (match.text.startsWith(written) && !found.has(match.text)) found.set(match.text, match);
    }
  }
  return { start: cursor - written.length, end, matches: [...found.values()] };
}

export const noMatches = (cursor: number): Completions => matching("", cursor, []);
