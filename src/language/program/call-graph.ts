// The checks that need no evaluation: words, calls, recursion and size.
import { builtins } from "./builtins.js";
import { type Diagnostic, error } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import { type Mentions, mentionsIn } from "./scope.js";
import type { Span } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";
import { type CallExpression, type Definition, blocksOf } from "../parsing/syntax.js";

type Definitions = ReadonlyMap<string, Definition>;

const knownMentions = new WeakMap<Definition, Mentions>();

export function mentionsOf(definition: Definition): Mentions {
  let mentions = knownMentions.get(definition);
  if (!mentions) {
    mentions = mentionsIn(
      blocksOf(definition),
      definition.parameters.map(({ name }) => name),
    );
    knownMentions.set(definition, mentions);
  }
  return mentions;
}

/** Its first mention of each function and constant that it uses. */
export function usesOf({ calls, words, unbound }: Mentions, definitions: Definitions): Map<string, Span> {
  const uses = new Map<string, Span>([...calls].map(([name, [first]]) => [name, first]));
  for (const word of words) {
    const constant = definitions.get(word);
    if (constant?.isConstant)
      uses.set(word, unbound.find(({ identifier }) => identifier.name === word)?.identifier ?? constant.span);
  }
  return uses;
}

export function unboundErrors({ unbound }: Mentions, definitions: Definitions): Diagnostic[] {
  const unknown = unbound.filter(({ identifier }) => !definitions.get(identifier.name)?.isConstant);
  return unknown.slice(0, limits.errors).map(({ identifier, inName, bound }) => {
    const { name } = identifier;
    const constants = [...definitions.values()]
      .filter(({ isConstant }) => isConstant)
      .map(({ name }) => name);
    const quoted = `For the name itself, write "${name}".${inName ? "" : ` For a number, declare const ${name} = ….`}`;
    const hint =
      definitions.has(name) && !inName
        ? `To call it, write ${name}(…).`
        : [didYouMean(name, [...bound, ...constants]), quoted].join(" ").trim();
    return error("unbound-name", `Nothing here is called ${name}.`, { span: identifier, hint });
  });
}

export function repeatedParameterErrors({ parameters }: Definition): Diagnostic[] {
  const seen = new Set<string>();
  return parameters
    .filter(({ name }) => seen.size === seen.add(name).size)
    .map((span) => error("defined-twice", `There are two parameters called ${span.name}.`, { span }));
}

export function arityErrors(
  { calls }: Mentions,
  definitionOf: (name: string) => Definition | undefined,
): Diagnostic[] {
  return [...calls].flatMap(([name, sites]) => {
    if (definitionOf(name)?.isConstant)
      return [error("wrong-kind", `${name} is a constant, so it takes no brackets.`, { span: sites[0] })];
    const parameters =
      definitionOf(name)?.parameters.map(({ name }) => name) ?? builtins.get(name)?.parameters;
    if (!parameters) return [];
    const takes = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
    return sites
      .filter((call) => call.arguments.length !== parameters.length)
      .slice(0, limits.errors)
      .map((span) =>
        error("wrong-arity", `${name} takes ${takes}, and is given ${span.arguments.length}.`, {
          span,
          hint: `It is ${name}(${parameters.join(", ")}).`,
        }),
      );
  });
}

export function unknownFunctionError(span: CallExpression, known: Iterable<string>): Diagnostic {
  const hint = didYouMean(span.function, [...known, ...builtins.keys()]);
  return error("unknown-function", `There is no function ${span.function}.`, { span, hint });
}

/** Each definition after those that it calls, but for the calls that close a cycle. */
export function calleesFirst(
  definitions: Definitions,
  usesOf: (definition: Definition) => Map<string, Span>,
): {
  order: Definition[];
  cycles: Map<Definition, Diagnostic>;
} {
  const order: Definition[] = [];
  const cycles = new Map<Definition, Diagnostic>();
  const done = new Set<Definition>();
  const path: { definition: Definition; calls: Iterator<[string, Span]> }[] = [];
  const positions = new Map<Definition, number>();
  const enter = (definition: Definition): void => {
    positions.set(definition, path.push({ definition, calls: usesOf(definition).entries() }) - 1);
  };
  for (const root of definitions.values()) {
    if (!done.has(root)) enter(root);
    while (path.length > 0) {
      const { definition, calls } = path.at(-1)!;
      const next = calls.next();
      if (next.done) {
        order.push(definition);
        done.add(definition);
        path.pop();
        continue;
      }
      const [name, span] = next.value;
      const callee = definitions.get(name);
      if (!callee || done.has(callee)) continue;
      if (!positions.has(callee)) enter(callee);
      else if (!cycles.has(definition))
        cycles.set(definition, recursionError(span, path, positions.get(callee)!));
    }
  }
  return { order, cycles };
}

function recursionError(span: Span, path: readonly { definition: Definition }[], from: number): Diagnostic {
  const names = path.slice(from, from + 10).map(({ definition }) => definition.name);
  const { name, isConstant } = path[from].definition;
  const chain = [...names, ...(path.length > from + 10 ? ["…"] : []), name].join(" → ");
  return error("recursion", `${name} ${isConstant ? "depends on" : "calls"} itself: ${chain}.`, {
    span,
    hint: "Prelude has no recursion. Repeat commands with for i in 1..n { … }.",
  });
}
