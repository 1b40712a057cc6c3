// Pieces of Prelude in options and arguments, read against a protocol. Each function throws `InputError`.
import { unattended } from "../../system/control.js";
import { builtins } from "./builtins.js";
import { arityErrors, unboundErrors, unknownFunctionError, usesOf } from "./call-graph.js";
import { InputError, asInputError, refuse } from "../text/diagnostics.js";
import { Spent } from "../expansion/budget.js";
import { Evaluator } from "../expansion/evaluator.js";
import { Lowering } from "../expansion/lowering.js";
import { type Site, refuseAt } from "../expansion/sites.js";
import type { Sort } from "../expansion/sorts.js";
import { grammar } from "../parsing/grammar.js";
import type { Equation } from "../parsing/statement-grammar.js";
import type { CompiledFunction, Program } from "./program.js";
import { type Protocol, assignmentOf } from "../overture/protocol.js";
import { markBareNames, mentionsIn } from "./scope.js";
import { checkSize, sizeOf } from "./size.js";
import { Source } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";
import type { Expression, Named } from "../parsing/syntax.js";
import { TermValues } from "../overture/term-values.js";
import { type Formula, Op, type Term } from "../overture/terms.js";
import { type Client, type Variable, type VariableKind, Variables, noClient } from "../overture/variables.js";

type Functions = Pick<Program, "functions" | "ownConstants">;

const noFunctions: Functions = { functions: new Map() };

export function readEquations(text: string, option: string): Equation[] {
  try {
    return grammar.readEquations(new Source(option, text));
  } catch (thrown) {
    throw asInputError(thrown);
  }
}

function readOne(text: string, option: string): Equation {
  const [first, second] = readEquations(text, option);
  if (second) refuse("syntax", "Expected one of these, not a list.", { span: second.left });
  return first;
}

export function readExpression(text: string, option: string): Expression {
  const { left, right } = readOne(text, option);
  if (!right) return left;
  return {
    kind: "chain",
    operators: ["=="],
    operands: [left, right],
    source: left.source,
    start: left.start,
    end: right.end,
  };
}

/** Checks what `compile` would, and gives the functions called. `allBare` makes every unbound word a name. */
export function checkFragment(
  { functions, ownConstants = new Set() }: Functions,
  nodes: Expression[],
  allBare = false,
): CompiledFunction[] {
  markBareNames([nodes], ownConstants);
  for (const { identifier } of allBare ? mentionsIn([nodes], []).unbound : [])
    identifier.bare = !ownConstants.has(identifier.name);
  const mentions = mentionsIn([nodes], []);
  const definitions = new Map([...functions].map(([name, { definition }]) => [name, definition]));
  const uses = usesOf(mentions, definitions);
  const errors = [
    ...unboundErrors(mentions, definitions),
    ...arityErrors(mentions, (name) => functions.get(name)?.definition),
  ];
  for (const [name, span] of uses) {
    const callee = functions.get(name);
    if (callee && !callee.ready) {
      const missing = callee.waitsFor.join(", ");
      const reason = missing ? `waits for ${missing}, which is not defined yet` : "has an error";
      refuse("unknown-function", `${name} ${reason}.`, { span });
    }
    if (!callee && !builtins.has(name))
      errors.push(unknownFunctionError(mentions.calls.get(name)![0], functions.keys()));
  }
  if (errors.length > 0) throw new InputError(errors);
  checkSize(
    "This",
    sizeOf(mentions, 0, (name) => functions.get(name)),
    nodes[0],
  );
  return [...uses.keys()].flatMap((name) => functions.get(name) ?? []);
}

function knownVariable(
  protocol: Protocol,
  kind: VariableKind,
  name: string,
  owner: Client,
  site: Site,
): Variable {
  const { variables } = protocol;
  const variable = variables.find(kind, name, owner);
  if (variable !== undefined) return variable;
  const scratch = new Variables();
  const text = scratch.format(scratch.intern(kind, name, owner));
  const known = Array.from({ length: Math.min(variables.count, 10_000) }, (_, index) =>
    variables.format(index),
  );
  refuseAt(site, "unknown-variable", `${protocol.name} has no variable ${text}.`, didYouMean(text, known));
}

function termOf(
  program: Functions,
  protocol: Protocol,
  node: Expression,
  sort: Sort,
  client = noClient,
): Term {
  try {
    checkFragment(program, [node]);
    const lookup = (name: string): CompiledFunction | undefined => program.functions.get(name);
    const context = { field: protocol.field, lookup, spent: new Spent(), control: unattended };
    const value = new Evaluator(context, protocol.variables).sorted(sort, node, new Map());
    const lowering = new Lowering(protocol.terms, (...variable) =>
      protocol.terms.variable(knownVariable(protocol, ...variable)),
    );
    return lowering.lower(value, client, { span: node, frame: undefined });
  } catch (thrown) {
    throw asInputError(thrown, node);
  }
}

function variableOf(program: Functions, protocol: Protocol, span: Expression): Variable {
  const term = termOf(program, protocol, span, "term");
  if (protocol.terms.op(term) === Op.Variable) return protocol.terms.variableOf(term);
  refuse("wrong-kind", "Expected a variable.", { span, hint: 'For example: s["x"]@1, p["w"] or out@2.' });
}

/** `s["x"]@1, m["a"]@2` */
export function parseVariables(
  protocol: Protocol,
  text: string,
  option = "variables",
  program = noFunctions,
): Variable[] {
  return readEquations(text, option).map(({ left, right }) => {
    if (right) refuse("syntax", "Expected variables alone, without values.", { span: right });
    return variableOf(program, protocol, left);
  });
}

/** `s["x"]@1 = 1, out@2` */
export function parseBindings(
  protocol: Protocol,
  text: string,
  option = "values",
  program = noFunctions,
): { variable: Variable; value?: bigint }[] {
  return readEquations(text, option).map(({ left, right }) => {
    const variable = variableOf(program, protocol, left);
    if (!right) return { variable };
    const constants = new TermValues(protocol.terms, () =>
      refuse("wrong-kind", "Expected a number.", { span: right }),
    );
    return { variable, value: constants.of(termOf(program, protocol, right, "term")) };
  });
}

/** `m["a"]@1.row2`, which the grammar reads as a field of the client, or `(m["a"]@1).row2`. */
function partOf(node: Expression): { variable: Expression; part?: Named } {
  if (node.kind === "field") return { variable: node.record, part: node.field };
  if (node.kind !== "located" || node.client.kind !== "field") return { variable: node };
  return { variable: { ...node, client: node.client.record }, part: node.client.field };
}

/** `m["a"]@1 = m["b"] + 1`. Variables without `@` are those of the client that computes the target, or its part. */
export function parseReplacement(
  program: Functions,
  protocol: Protocol,
  text: string,
  option = "replacement",
): { target: Variable; part?: Named; value: Term } {
  const { left, right } = readOne(text, option);
  if (!right) refuse("syntax", "Expected VARIABLE = EXPRESSION.", { span: left });
  const { variable, part } = partOf(left);
  const target = variableOf(program, protocol, variable);
  const assignment = assignmentOf(protocol, target);
  if (!assignment) {
    refuse("bad-tampering", `${protocol.variables.format(target)} is an input: no client sends it.`, {
      span: left,
    });
  }
  const client = part?.name.startsWith("choice") ? protocol.variables.owners[target] : assignment.client;
  return { target, ...(part && { part }), value: termOf(program, protocol, right, "term", client) };
}

export function parseConstraint(
  program: Program,
  protocol: Protocol,
  text: string,
  option = "constraint",
): Formula {
  return termOf(program, protocol, readExpression(text, option), "constraint");
}
