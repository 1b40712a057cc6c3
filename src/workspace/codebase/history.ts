// What a write takes out of a codebase's file is first added to a second file, so that there is always a way back.
import { closeSync, fsyncSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { onlyAddsComments } from "./comments.js";
import type { Codebase, Entry } from "./codebase.js";

export const historyOf = (path: string): string => `${path}.history`;

/** It can be imported again. */
function isCopy({ origin, changedOutside }: Entry): boolean {
  return (origin.kind === "library" || origin.kind === "circuit") && !changedOutside;
}

/** The user's definitions and comments in `before` that `after` lacks. */
export function textsLost(before: Codebase, after: Codebase): string[] {
  const copies = [...before.entries.values()].filter(isCopy);
  const safeComments = new Set([
    ...after.layout.flatMap((block) => ("comment" in block ? block.comment : [])),
    ...copies.flatMap(({ surroundings: { above, below } }) => [...above, ...below]),
  ]);
  return before.layout.flatMap((block) => {
    if ("comment" in block) return safeComments.has(block.comment) ? [] : block.comment;
    const [old, now] = [before.entries.get(block.function)!, after.entries.get(block.function)];
    return isCopy(old) || (now && onlyAddsComments(now.text, old.text)) ? [] : old.text;
  });
}

/** Adds each text once, so that running a notebook again and again does not make the history grow. */
export function addToHistory(path: string, texts: readonly string[], mode: number | undefined): void {
  if (texts.length === 0) return;
  const descriptor = openSync(historyOf(path), "a+", mode);
  try {
    const known = readFileSync(descriptor, "utf8");
    const fresh = texts.filter((text) => !known.includes(`\n\n${text}\n\n`));
    if (fresh.length === 0) return;
    const heading = `// ---- Removed or replaced at ${new Date().toISOString()} ----`;
    writeFileSync(descriptor, `${[heading, ...fresh].join("\n\n")}\n\n`);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
