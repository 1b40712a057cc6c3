import { type Control, unattended } from "../../system/control.js";
import { builtins } from "./builtins.js";
import {
  arityErrors,
  calleesFirst,
  mentionsOf,
  repeatedParameterErrors,
  unboundErrors,
  unknownFunctionError,
} from "./call-graph.js";
import { type Diagnostic, asInputError, error, hasErrors } from "../text/diagnostics.js";
import type { Spent } from "../expansion/builder.js";
import { Evaluator } from "../expansion/evaluator.js";
import { checkOutputsAssigned, expand, freshParameters } from "../expansion/expand.js";
import { sortOf } from "../expansion/kinds.js";
import type { Parameter } from "../expansion/parameters.js";
import type { Template } from "../expansion/template.js";
import type { Field } from "../overture/field.js";
import { limits } from "../text/limits.js";
import type { Protocol } from "../overture/protocol.js";
import { type Size, checkFunctionCount, checkSize, checkTotalSize, noSize, sizeOf } from "./size.js";
import type { Definition, Statement } from "../parsing/syntax.js";
import { Variables } from "../overture/variables.js";

export interface CompiledFunction {
  readonly name: string;
  readonly definition: Definition;
  /** `unknown`: it gives a value or a constraint, and cannot be evaluated yet. */
  readonly kind: "value" | "constraint" | "command" | "unknown";
  readonly parameters: readonly { name: string; type: string }[];
  /** The users' functions that it calls directly, in its contracts too. */
  readonly callees: readonly string[];
  /** The functions, at any depth, that are not defined. */
  readonly waitsFor: readonly string[];
  /** Of the record that it gives. */
  readonly recordFields: readonly string[];
  readonly assumed: boolean;
  /** A command function on fresh arguments. Absent while it waits, or if it or a callee has an error. */
  readonly protocol: Protocol | undefined;
  readonly template: Template | undefined;
  readonly size: Size;
  /** It and its callees are defined, and have no error. */
  readonly ready: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Program {
  readonly field: Field;
  /** In the order of their definitions. */
  readonly functions: ReadonlyMap<string, CompiledFunction>;
  readonly diagnostics: Diagnostic[];
}

export interface CompileOptions {
  /** A function of it is kept, as the same object, if its definition and its callees are. */
  previous?: Program;
  /** A call of a function that is not defined waits, and is no error. */
  allowUndefined?: boolean;
  control?: Control;
}

type Draft = { -readonly [Key in keyof CompiledFunction]: CompiledFunction[Key] };
type Functions = ReadonlyMap<string, CompiledFunction>;

const commandKinds: readonly Statement["kind"][] = ["assign", "assert", "hint"];

/** The body decides. A lone call gives what its callee gives, and one that is not defined yet counts as commands. */
function givesCommands({ name, body }: Definition, functions: Functions): boolean {
  const statements = body?.filter(({ kind }) => kind !== "bind") ?? [];
  if (statements.length !== 1 || name === "main") return true;
  const [only] = statements;
  if (only.kind !== "call") return commandKinds.includes(only.kind);
  const callee = functions.get(only.function);
  return callee ? callee.kind === "command" : !builtins.has(only.function);
}

function misplacedContractErrors({ name, precondition, postcondition, ideal }: Definition): Diagnostic[] {
  const span = precondition ?? postcondition ?? ideal;
  const message = `${name} gives no commands, so it has no contract.`;
  const hint = "A precondition goes just before its function, and a postcondition or an ideal just after it.";
  return span ? [error("misplaced-contract", message, { span, hint })] : [];
}

/** All that can be known without evaluating it. */
function outline(
  definition: Definition,
  definitions: ReadonlyMap<string, Definition>,
  functions: Functions,
): Draft {
  const mentions = mentionsOf(definition);
  const called = [...mentions.calls.keys()];
  const callees = called.filter((name) => definitions.has(name));
  const missing = called.filter((name) => !definitions.has(name) && !builtins.has(name));
  const isCommand = givesCommands(definition, functions);
  const diagnostics = [
    ...repeatedParameterErrors(definition),
    ...unboundErrors(mentions, (name) => definitions.has(name)),
    ...arityErrors(mentions, (name) => definitions.get(name)),
    ...(isCommand ? [] : misplacedContractErrors(definition)),
  ];
  return {
    name: definition.name,
    definition,
    kind: isCommand ? "command" : "unknown",
    parameters: typesOf(freshParameters(definition)),
    callees,
    waitsFor: [...new Set([...missing, ...callees.flatMap((name) => functions.get(name)?.waitsFor ?? [])])],
    recordFields: [],
    assumed: !definition.body,
    protocol: undefined,
    template: undefined,
    size: sizeOf(mentions, isCommand ? (definition.body?.length ?? 1) : 0, (name) => functions.get(name)),
    ready: diagnostics.length + missing.length === 0 && callees.every((name) => functions.get(name)?.ready),
    diagnostics,
  };
}

function typesOf(parameters: readonly Parameter[]): CompiledFunction["parameters"] {
  return parameters.map(({ path, type }) => ({ name: path, type }));
}

/** Evaluates it once, on fresh arguments. */
function complete(draft: Draft, field: Field, functions: Functions, spent: Spent, control: Control): void {
  const { definition } = draft;
  const lookup = (name: string): CompiledFunction | undefined => functions.get(name);
  if (draft.kind === "command") {
    const { template, warnings } = expand(definition, field, lookup, spent, control);
    if (draft.name === "main") checkOutputsAssigned(template);
    const parameters = typesOf(template.parameters);
    Object.assign(draft, { template, protocol: template.protocol, parameters, diagnostics: warnings });
    return;
  }
  const parameters = freshParameters(definition);
  const value = new Evaluator(lookup, new Variables()).apply(definition, parameters);
  draft.kind = sortOf(value) === "constraint" ? "constraint" : "value";
  draft.parameters = typesOf(parameters);
  if (typeof value === "object" && value.kind === "record") draft.recordFields = [...value.fields.keys()];
}

function byName(definitions: readonly Definition[], diagnostics: Diagnostic[]): Map<string, Definition> {
  const named = new Map<string, Definition>();
  for (const definition of definitions) {
    const { name, span } = definition;
    const first = named.get(name)?.span;
    if (!first) named.set(name, definition);
    else {
      const hint = `The first is at ${first.source.name}:${first.source.position(first.start).line}.`;
      diagnostics.push(error("defined-twice", `The function ${name} is defined twice.`, { span, hint }));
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
  const { allowUndefined = false, control = unattended } = options;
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
    const { order, cycles } = calleesFirst(definitions);
    const total = { commands: 0, operators: 0 };
    for (const definition of order) {
      const { name, span } = definition;
      const old = previous?.get(name);
      const isKept = (callee: string): boolean => functions.get(callee) === previous!.get(callee);
      const unchanged = old?.definition === definition && old.ready && !cycles.has(definition);
      if (unchanged && [...mentionsOf(definition).calls.keys()].every(isKept)) functions.set(name, old);
      else {
        const draft = outline(definition, definitions, functions);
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

  const spent = { variables: 0, terms: 0 };
  const spend = ({ template }: CompiledFunction): void => {
    spent.variables += template?.protocol.assignedAt.length ?? 0;
    spent.terms += template?.termCount ?? 0;
  };
  functions.forEach(spend);
  for (const draft of drafts) {
    control.checkpoint();
    draft.ready &&= draft.callees.every((name) => functions.get(name)!.ready);
    try {
      if (draft.ready) complete(draft, field, functions, spent, control);
      spend(draft);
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
  return { field, functions: ordered, diagnostics: hasErrors(all) ? inSourceOrder(all) : all };
}
