// Changes to the JavaScript that tslab makes of a cell.
import { originatingCell } from "../interpreter/running-cell.js";
import type { Signals } from "../interpreter/signals.js";
import { type TypeScript, ts } from "./tslab.js";

const guard = "__interrupt__";

export type Insertion = [offset: number, text: string];

/** Defines the global that the loops' checks use. */
export function defineLoopGuard({ words }: Signals): void {
  const check = (): void => originatingCell.getStore()?.checkpoint();
  Object.defineProperty(globalThis, guard, { value: { words, check } });
}

/**
 * Makes a loop throw when its cell is interrupted. One that awaits may be asleep when the interrupt comes, so it always
 * asks. Any other pays for one read of memory.
 */
function loopCheck(loop: TypeScript.IterationStatement): Insertion[] {
  const condition = /\bawait\b/.test(loop.getText()) ? "" : `if (${guard}.words[0]) `;
  return [
    [loop.statement.getStart(), `{ ${condition}${guard}.check(); `],
    [loop.statement.end, " }"],
  ];
}

/** Enough to tell which names the file itself declares. */
function checkerOf(file: TypeScript.SourceFile): TypeScript.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
}

/** In order. `variables` are those of earlier cells, which tslab keeps in `exports`. */
export function amendmentsOf(javascript: string, variables: object): Insertion[] {
  const file = ts.createSourceFile("cell.ts", javascript, ts.ScriptTarget.Latest, true);
  let checker: TypeScript.TypeChecker | undefined;
  const insertions: Insertion[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isIterationStatement(node, false)) insertions.push(...loopCheck(node));
    // tslab redirects every use of such a variable but `{ name }`.
    if (ts.isShorthandPropertyAssignment(node) && Object.hasOwn(variables, node.name.text)) {
      const isLocal = (checker ??= checkerOf(file)).getShorthandAssignmentValueSymbol(node) !== undefined;
      if (!isLocal) insertions.push([node.name.end, `: exports.${node.name.text}`]);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return insertions.sort(([a], [b]) => a - b);
}

export function amended(javascript: string, insertions: Insertion[]): string {
  const pieces = insertions.map(
    ([offset, text], index) => text + javascript.slice(offset, insertions[index + 1]?.[0]),
  );
  return javascript.slice(0, insertions[0]?.[0]) + pieces.join("");
}
