import type { Commented } from "./comments.js";

/** The order of a codebase's file: its functions by name, and the comments that stand alone between them. */
export type Layout = readonly ({ function: string } | { comment: string })[];

export type Surroundings = Pick<Commented, "above" | "below">;

export interface Replacement {
  /** The comments that came with the old definition, and leave with it. Those that an editor added stay. */
  before?: Surroundings;
  /** Absent when the function is removed. */
  after?: Surroundings;
}

function commentBlocks(comments: readonly string[]): Layout {
  return comments.map((comment) => ({ comment }));
}

export function layoutOf(name: string, { above, below }: Surroundings): Layout {
  return [...commentBlocks(above), { function: name }, ...commentBlocks(below)];
}

/** The comments between two functions, after either or both were replaced. */
function commentsBetween(present: string[], upper: Replacement = {}, lower: Replacement = {}): Layout {
  const [first, last] = [upper.after?.below ?? [], lower.after?.above ?? []];
  const leaving = new Set([...(upper.before?.below ?? []), ...(lower.before?.above ?? [])]);
  const [coming, known] = [new Set([...first, ...last]), new Set(present)];
  const kept = present.filter((text) => !leaving.has(text) || coming.has(text));
  const isNew = (text: string): boolean => !known.has(text);
  return commentBlocks([...first.filter(isNew), ...kept, ...last.filter(isNew)]);
}

/** A function that is replaced keeps its place and a new one goes last, so that a diff shows only what changed. */
export function rearrange(layout: Layout, replacements: ReadonlyMap<string, Replacement>): Layout {
  const pieces: Layout[] = [];
  const unplaced = new Map(replacements);
  let comments: string[] = [];
  let upper: Replacement | undefined;
  for (const block of layout) {
    if ("comment" in block) {
      comments.push(block.comment);
      continue;
    }
    const replacement = replacements.get(block.function);
    unplaced.delete(block.function);
    pieces.push(commentsBetween(comments, upper, replacement));
    if (!replacement || replacement.after) pieces.push([block]);
    [comments, upper] = [[], replacement];
  }
  pieces.push(commentsBetween(comments, upper));
  for (const [name, { after }] of unplaced) if (after) pieces.push(layoutOf(name, after));
  return pieces.flat();
}
