// What a function expands to outside its loops and branches can be counted, and refused, before any of it is built.
import { refuse } from "../text/diagnostics.js";
import { formatCount, limits } from "../text/limits.js";
import type { Mentions } from "./scope.js";
import type { Span } from "../text/source.js";

export interface Size {
  /** Commands and calls of command functions. */
  readonly commands: number;
  /** Syntax nodes evaluated. A command function's are evaluated once, so they do not count for its callers. */
  readonly operators: number;
  readonly depth: number;
}

export const noSize: Size = { commands: 0, operators: 0, depth: 0 };

export function sizeOf(
  mentions: Mentions,
  ownCommands: number,
  callee: (name: string) => { kind: string; size: Size } | undefined,
): Size {
  const size = { commands: ownCommands, operators: mentions.size, depth: 1 };
  for (const name of mentions.calls.keys()) {
    const count = mentions.certainCalls.get(name) ?? 0;
    const called = callee(name);
    if (!called) continue;
    if (called.kind === "command") size.commands += count * called.size.commands;
    else size.operators += count * called.size.operators;
    size.depth = Math.max(size.depth, called.size.depth + 1);
  }
  return size;
}

export function checkSize(name: string, { commands, operators, depth }: Size, span: Span): void {
  const over = (limit: number, what: string): never =>
    refuse("too-large", `${name} expands to more than ${formatCount(limit)} ${what}.`, { span });
  if (depth > limits.callDepth) {
    refuse("too-deep", `Calls from ${name} are nested more than ${formatCount(limits.callDepth)} deep.`, {
      span,
    });
  }
  if (commands > limits.commands) over(limits.commands, "commands and calls");
  if (operators > limits.operators) over(limits.operators, "operators");
}

export function checkFunctionCount(definitions: readonly { span: Span }[]): void {
  if (definitions.length <= limits.functions) return;
  const { span } = definitions[limits.functions];
  refuse("too-large", `There may be at most ${formatCount(limits.functions)} functions.`, { span });
}

export function checkTotalSize({ commands, operators }: Omit<Size, "depth">, span: Span): void {
  const over = (limit: number, what: string): never =>
    refuse("too-large", `With this one, the functions expand to more than ${formatCount(limit)} ${what}.`, {
      span,
    });
  if (commands > limits.codebaseCommands) over(limits.codebaseCommands, "commands and calls");
  if (operators > limits.codebaseOperators) over(limits.codebaseOperators, "operators");
}
