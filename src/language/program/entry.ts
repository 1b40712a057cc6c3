import { type Control, unattended } from "../../system/control.js";
import { asInputError, refuse } from "../text/diagnostics.js";
import { Spent } from "../expansion/budget.js";
import { ProtocolBuilder } from "../expansion/builder.js";
import { Evaluator } from "../expansion/evaluator.js";
import { checkOutputsAssigned } from "../expansion/expand.js";
import type { Parameter } from "../expansion/parameters.js";
import type { Operand } from "../expansion/infix.js";
import type { Template } from "../expansion/template.js";
import type { Value } from "../expansion/values.js";
import { checkFragment, readExpression } from "./fragments.js";
import type { CompiledFunction, Program } from "./program.js";
import { type Protocol, clientsOf } from "../overture/protocol.js";
import { type Span, textOf } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";
import { visibleName } from "../parsing/invisible.js";
import type { CallExpression, Identifier } from "../parsing/syntax.js";
import { quote } from "../overture/variables.js";

function commandFunction({ functions }: Program, name: string, span: Span): CompiledFunction {
  const compiled = functions.get(name);
  if (!compiled) {
    const commands = [...functions.values()].filter(({ kind }) => kind === "command").map(({ name }) => name);
    const choose = commands.length > 0 ? `Name a function or a call, such as ${commands.at(-1)}.` : undefined;
    const hint = didYouMean(name, functions.keys()) ?? choose;
    refuse("unknown-function", `There is no function ${name}.`, {
      span: name === "main" ? undefined : span,
      hint,
    });
  }
  if (compiled.waitsFor.length > 0) {
    refuse(
      "unknown-function",
      `${name} waits for ${compiled.waitsFor.join(", ")}, which is not defined yet.`,
    );
  }
  if (!compiled.template && !compiled.family)
    refuse("wrong-kind", `${name} gives no commands, so it is no protocol.`, { span });
  return compiled;
}

/** For a bare name: each name is the parameter's own, each client a new one, each field expression a secret. */
function standIns({ parameters, protocol }: Template, span: Span): { values: Operand[]; text: string } {
  const taken = new Set(clientsOf(protocol));
  let client = 0;
  function standIn({ type, path, uses, fields }: Parameter): [Value, string] {
    if (uses.includes("record")) {
      const entries = [...fields].map(([name, field]) => [name, ...standIn(field)] as const);
      const record: Value = {
        kind: "record",
        fields: new Map(entries.map(([name, value]) => [name, value])),
      };
      return [record, `{${entries.map(([name, , text]) => `${name} = ${text}`).join("; ")}}`];
    }
    if (type === "field") {
      return [{ kind: "variable", of: "secret", name: path, span, frame: undefined }, `s[${quote(path)}]`];
    }
    if (type !== "cid" && type !== "number") return [path, quote(path)];
    do client++;
    while (taken.has(client));
    return [BigInt(client), String(client)];
  }
  const made = parameters.map(standIn);
  return {
    values: made.map(([value]) => ({ value, site: { span, frame: undefined } })),
    text: `${protocol.name}(${made.map(([, text]) => text).join(", ")})`,
  };
}

/** As it was written, but with nothing between the name and its bracket, and nothing invisible. */
function callText(node: CallExpression): string {
  return node.function + visibleName(textOf(node).replace(/^(?:[^(/]|\/\/.*)*/, ""));
}

function instance(
  { field, functions }: Program,
  { name, template, family, parameters }: CompiledFunction,
  node: CallExpression | Identifier,
  control: Control,
): Template {
  const context = { field, lookup: functions.get.bind(functions), spent: new Spent(), control };
  const builder = new ProtocolBuilder(field, control, new Spent());
  const site = { span: node, frame: undefined };
  if (node.kind === "call") {
    const evaluator = new Evaluator(context, builder.variables);
    const given = node.arguments.map((argument) => evaluator.operand(argument, new Map()));
    return (template ?? family!.instance(given, site, context)).enter(callText(node), builder, given, site);
  }
  if (!template) {
    refuse(
      "wrong-arity",
      `The shape of ${name} depends on ${family!.shape.join(", ")}, so it needs arguments.`,
      {
        span: node,
        hint: `It is ${name}(${parameters.map(({ name }) => name).join(", ")}).`,
      },
    );
  }
  const { values, text } = standIns(template, node);
  return template.enter(text, builder, values, site);
}

/** The last call of each function, kept so that verdicts about its protocol are kept too. */
const latest = new WeakMap<CompiledFunction, { call: string; used: unknown[]; made: Template }>();

function readCall(call: string): CallExpression | Identifier {
  const node = readExpression(call, "call");
  if (node.kind === "identifier" || node.kind === "call") return node;
  refuse("wrong-kind", "Expected a function's name, or a call.", {
    span: node,
    hint: 'For example: share("x", 1, 2).',
  });
}

const nameOf = (node: CallExpression | Identifier): string =>
  node.kind === "call" ? node.function : node.name;

/** The function that a call names. Throws `InputError`. */
export function entryName(call: string): string {
  return nameOf(readCall(call));
}

/** The protocol of a call such as `gate("z", "x", "y")`, or of a bare name. Throws `InputError`. */
export function entryProtocol(program: Program, call = "main", control: Control = unattended): Protocol {
  const node = readCall(call);
  const compiled = commandFunction(program, nameOf(node), node);
  const { template } = compiled;
  // A shell strips quotes, so any word among the arguments is a name.
  const used = node.kind === "call" ? checkFragment(program, [node], true) : [];
  if (template?.parameters.length === 0) {
    checkOutputsAssigned(template);
    return template.protocol;
  }
  const known = latest.get(compiled);
  const isSame =
    known?.used.length === used.length && used.every((callee, index) => callee === known.used[index]);
  if (isSame && known.call === call) return known.made.protocol;
  try {
    const made = instance(program, compiled, node, control);
    checkOutputsAssigned(made);
    latest.set(compiled, { call, used, made });
    return made.protocol;
  } catch (thrown) {
    throw asInputError(thrown, node);
  }
}
