import { originatingCell } from "../interpreter/running-cell.js";
import type { Signals } from "../interpreter/signals.js";
import { type TypeScript, ts } from "./tslab.js";

const guard = "__interrupt__";

/** Defines the global that the checks use. */
export function defineLoopGuard({ words }: Signals): void {
  const check = (): void => originatingCell.getStore()?.checkpoint();
  Object.defineProperty(globalThis, guard, { value: { words, check } });
}

/**
 * Makes each loop of compiled JavaScript throw when its cell is interrupted. A loop that awaits may be asleep when the
 * interrupt comes, so it always asks. Any other pays for one read of memory.
 */
export function withLoopChecks(javascript: string): string {
  const insertions: [offset: number, text: string][] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isIterationStatement(node, false)) {
      const condition = /\bawait\b/.test(node.getText()) ? "" : `if (${guard}.words[0]) `;
      insertions.push(
        [node.statement.getStart(), `{ ${condition}${guard}.check(); `],
        [node.statement.end, " }"],
      );
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.js", javascript, ts.ScriptTarget.Latest, true));
  insertions.sort(([a], [b]) => a - b);
  const pieces = insertions.map(([offset, text], index) => {
    return text + javascript.slice(offset, insertions[index + 1]?.[0]);
  });
  return javascript.slice(0, insertions[0]?.[0]) + pieces.join("");
}
