import { type Control, unattended } from "../../system/control.js";
import { builtins } from "./builtins.js";
import { calleesFirst, mentionsOf, unknownFunctionError } from "./call-graph.js";
import type { CompiledFunction, Draft } from "./compiled.js";
import { complete } from "./complete.js";
import { type Diagnostic, asInputError, error, hasErrors } from "../text/diagnostics.js";
import { Spent } from "../expansion/budget.js";
import type { Field } from "../overture/field.js";
import { limits } from "../text/limits.js";
import { Outliner } from "./outline.js";
import { checkFunctionCount, checkSize, checkTotalSize, noSize } from "./size.js";
import type { Definition } from "../parsing/syntax.js";

export type { CompiledFunction };

export interface Program {
  readonly field: Field;
  /** In the order of their definitions. */
  readonly functions: ReadonlyMap<string, CompiledFunction>;
  /** The constants that are not imported. Only those give a meaning to a bare word in an option: `m[n]`. */
  readonly ownConstants?: ReadonlySet<string>;
  readonly diagnostics: Diagnostic[];
}

export interface CompileOptions {
  /** A function of it is kept, as the same object, if its definition and its callees are. */
  previous?: Program;
  /** A call of a function that is not defined waits, and is no error. */
  allowUndefined?: boolean;
  /** Numbers in place of those that the constants of these names declare. */
  constants?: ReadonlyMap<string, bigint>;
  /** The names of the definitions that are imported. */
  imported?: ReadonlySet<string>;
  control?: Control;
}

function byName(definitions: readonly Definition[], diagnostics: Diagnostic[]): Map<string, Definition> {
  const named = new Map<string, Definition>();
  for (const definition of definitions) {
    const { name, span } = definition;
    const first = named.get(name)?.span;
    if (!first) named.set(name, definition);
    else {
      const hint = `The first is at ${first.source.name}:${first.source.position(first.start).line}.`;
      diagnostics.push(
        error(
          "defined-twice",
          `The ${definition.isConstant ? "constant" : "function"} ${name} is defined twice.`,
          { span, hint },
        ),
      );
    }
  }
  return named;
}

function unknownFunctionErrors(definitions: ReadonlyMap<string, Definition>): Diagnostic[] {
  return [...definitions.values()]
    .flatMap((definition) => [...mentionsOf(definition).calls])
    .filter(([name]) => !definitions.has(name) && !builtins.has(name))
    .slice(0, limits.errors)
    .map(([, [call]]) => unknownFunctionError(call, definitions.keys()));
}

function inSourceOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  let errors = 0;
  return diagnostics
    .sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0))
    .filter(({ severity }) => severity !== "error" || ++errors <= limits.errors);
}

/** Checks and expands each function once. Errors come back in `diagnostics`; only `Interrupted` is thrown. */
export function compile(given: readonly Definition[], field: Field, options: CompileOptions = {}): Program {
  const { allowUndefined = false, constants, imported, control = unattended } = options;
  const previous = options.previous?.field.order === field.order ? options.previous.functions : undefined;
  const diagnostics: Diagnostic[] = [];
  const definitions = byName(given, diagnostics);
  const functions = new Map<string, CompiledFunction>();
  const drafts: Draft[] = [];
  const fail = (draft: Draft, errors: readonly Diagnostic[]): void => {
    Object.assign(draft, { ready: false, size: noSize, diagnostics: [...draft.diagnostics, ...errors] });
  };

  try {
    checkFunctionCount(given);
    const outliner = new Outliner(definitions, allowUndefined);
    const { order, cycles } = calleesFirst(definitions, outliner.usesOf);
    const total = { commands: 0, operators: 0 };
    for (const definition of order) {
      const { name, span } = definition;
      const old = previous?.get(name);
      const isKept = (callee: string): boolean => functions.get(callee) === previous!.get(callee);
      const unchanged = old?.definition === definition && old.ready && !cycles.has(definition);
      const isSameNumber =
        !old?.constant || old.constant.value === (constants?.get(name) ?? old.constant.declared);
      if (unchanged && isSameNumber && [...old.callees, ...outliner.usesOf(definition).keys()].every(isKept))
        functions.set(name, old);
      else {
        const draft = outliner.outline(definition, functions);
        if (cycles.has(definition)) fail(draft, [cycles.get(definition)!]);
        functions.set(name, draft);
        drafts.push(draft);
      }
      const { size } = functions.get(name)!;
      checkSize(name, size, span);
      total.commands += size.commands;
      total.operators += size.operators;
      checkTotalSize(total, span);
    }
  } catch (thrown) {
    return { field, functions: new Map(), diagnostics: asInputError(thrown).diagnostics };
  }

  const context = { field, lookup: functions.get.bind(functions), spent: new Spent(), control };
  for (const { template } of functions.values()) template?.spend(context.spent);
  for (const draft of drafts) {
    control.checkpoint();
    draft.ready &&= draft.callees.every((name) => functions.get(name)!.ready);
    try {
      if (draft.ready) complete(draft, context, constants?.get(draft.name));
    } catch (thrown) {
      fail(draft, asInputError(thrown, draft.definition.span).diagnostics);
      if (draft.diagnostics.some(({ code }) => code === "too-large")) break;
    }
  }
  const ordered = new Map([...definitions.keys()].map((name) => [name, functions.get(name)!]));
  const all = [
    ...diagnostics,
    ...(allowUndefined ? [] : unknownFunctionErrors(definitions)),
    ...[...ordered.values()].flatMap((compiled) => compiled.diagnostics),
  ];
  const own = [...definitions.values()].filter(({ name, isConstant }) => isConstant && !imported?.has(name));
  const ownConstants = new Set(own.map(({ name }) => name));
  return { field, functions: ordered, ownConstants, diagnostics: hasErrors(all) ? inSourceOrder(all) : all };
}
