import type { CallExpression, Expression, Identifier, Statement } from "../parsing/syntax.js";
import { childrenOf } from "../parsing/syntax.js";

/** Words that mean something when nothing binds them. */
const predefined = ["T", "out", "trusted"];

export interface Mentions {
  /** `inName` says that the word stands in a variable's brackets. */
  readonly unbound: { identifier: Identifier; inName: boolean; bound: ReadonlySet<string> }[];
  readonly calls: Map<string, CallExpression[]>;
  /** How many syntax nodes there are. */
  size: number;
}

/** What each block mentions. A block sees the parameters and its own `let`s. */
export function mentionsIn(
  blocks: readonly (readonly Statement[])[],
  parameters: readonly string[],
): Mentions {
  const mentions: Mentions = { unbound: [], calls: new Map(), size: 0 };
  let bound = new Set<string>();

  function visitLet({ bindings, body }: Extract<Expression, { kind: "let" }>, inName: boolean): void {
    const added: string[] = [];
    for (const { name, value } of bindings) {
      visit(value, false);
      if (!bound.has(name)) added.push(name);
      bound.add(name);
    }
    visit(body, inName);
    for (const name of added) bound.delete(name);
  }

  function visit(node: Statement, inName: boolean): void {
    mentions.size++;
    if (node.kind === "let") return visitLet(node, inName);
    if (node.kind === "identifier" && !node.bare && !bound.has(node.name)) {
      if (inName || !predefined.includes(node.name))
        mentions.unbound.push({ identifier: node, inName, bound });
    } else if (node.kind === "call") {
      const calls = mentions.calls.get(node.function);
      if (calls) calls.push(node);
      else mentions.calls.set(node.function, [node]);
    }
    const namesInside =
      node.kind === "variable" || (inName && (node.kind === "chain" || node.kind === "call"));
    for (const child of childrenOf(node)) visit(child, namesInside);
    if (node.kind === "bind") bound.add(node.binding.name);
  }

  for (const block of blocks) {
    bound = new Set(parameters);
    for (const statement of block) visit(statement, false);
  }
  return mentions;
}

/** Outside functions, an unbound word in brackets is a name. Marks those words, and gives them in source order. */
export function markBareNames(blocks: readonly (readonly Statement[])[]): Identifier[] {
  const words = mentionsIn(blocks, []).unbound.flatMap(({ identifier, inName }) =>
    inName ? [identifier] : [],
  );
  for (const word of words) word.bare = true;
  return words.sort((left, right) => left.start - right.start);
}
