import type { CallExpression, Expression, Identifier, Statement } from "../parsing/syntax.js";
import { childrenOf } from "../parsing/syntax.js";

/** Words that mean something when nothing binds them. */
const predefined = ["T", "out", "trusted"];

export interface Mentions {
  /** The words that nothing binds, which may be constants. `inName` says that one stands in a variable's brackets. */
  readonly unbound: { identifier: Identifier; inName: boolean; bound: ReadonlySet<string> }[];
  /** The same, once each, with those that mean something by themselves. */
  readonly words: Set<string>;
  readonly calls: Map<string, CallExpression[]>;
  /** How many calls of each function stand outside loops and branches. */
  readonly certainCalls: Map<string, number>;
  /** How many syntax nodes there are. */
  size: number;
}

/** Whether the words directly inside a node, itself in a name or not, are in one. */
function holdsNames(node: Statement, inName: boolean): boolean {
  if (node.kind === "variable") return true;
  return inName && (node.kind === "call" || (node.kind === "chain" && node.operators[0] === "++"));
}

/** What each block mentions. A block sees the parameters and its own `let`s. */
export function mentionsIn(
  blocks: readonly (readonly Statement[])[],
  parameters: readonly string[],
): Mentions {
  const mentions: Mentions = {
    unbound: [],
    words: new Set(),
    calls: new Map(),
    certainCalls: new Map(),
    size: 0,
  };
  let bound = new Set<string>();
  /** The names in `bound`, but for the parameters, in the order of their binding. */
  const added: string[] = [];
  let openBodies = 0;

  function bind(name: string): void {
    if (!bound.has(name)) added.push(name);
    bound.add(name);
  }

  function scoped(work: () => void): void {
    const outer = added.length;
    work();
    for (const name of added.splice(outer)) bound.delete(name);
  }

  function visitBody(body: readonly Statement[], counter?: string): void {
    openBodies++;
    scoped(() => {
      if (counter !== undefined) bind(counter);
      for (const statement of body) visit(statement, false);
    });
    openBodies--;
  }

  function visitLet({ bindings, body }: Extract<Expression, { kind: "let" }>, inName: boolean): void {
    scoped(() => {
      for (const { name, value } of bindings) {
        visit(value, false);
        bind(name);
      }
      visit(body, inName);
    });
  }

  function visit(node: Statement, inName: boolean): void {
    mentions.size++;
    if (node.kind === "let") return visitLet(node, inName);
    if (node.kind === "identifier" && !node.bare && !bound.has(node.name)) {
      mentions.words.add(node.name);
      if (inName || !predefined.includes(node.name))
        mentions.unbound.push({ identifier: node, inName, bound });
    } else if (node.kind === "call") {
      const calls = mentions.calls.get(node.function);
      if (calls) calls.push(node);
      else mentions.calls.set(node.function, [node]);
      if (openBodies === 0)
        mentions.certainCalls.set(node.function, (mentions.certainCalls.get(node.function) ?? 0) + 1);
    }
    const namesInside = holdsNames(node, inName);
    for (const child of childrenOf(node)) visit(child, namesInside);
    if (node.kind === "bind") bind(node.binding.name);
    else if (node.kind === "loop") visitBody(node.body, node.counter);
    else if (node.kind === "if") for (const body of [node.whenTrue, node.whenFalse ?? []]) visitBody(body);
  }

  for (const block of blocks) {
    bound = new Set(parameters);
    for (const statement of block) visit(statement, false);
  }
  return mentions;
}

/**
 * Outside functions, an unbound word in brackets is a name, unless it is one of the user's `constants`. Marks those
 * words, and gives them in source order.
 */
export function markBareNames(
  blocks: readonly (readonly Statement[])[],
  constants: ReadonlySet<string>,
): Identifier[] {
  const words = mentionsIn(blocks, []).unbound.flatMap(({ identifier, inName }) =>
    inName && !constants.has(identifier.name) ? [identifier] : [],
  );
  for (const word of words) word.bare = true;
  return words.sort((left, right) => left.start - right.start);
}
