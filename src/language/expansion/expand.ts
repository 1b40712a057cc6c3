// From a command function's syntax to its template.
import type { Control } from "../../system/control.js";
import { type Diagnostic, InputError, asInputError, refuse, warning } from "../text/diagnostics.js";
import type { Field } from "../overture/field.js";
import { limits } from "../text/limits.js";
import { type Condition, callsLeadingTo } from "../overture/protocol.js";
import type { Span } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";
import type { Definition, Expression, IdealSyntax, Statement } from "../parsing/syntax.js";
import { Op } from "../overture/terms.js";
import { noClient } from "../overture/variables.js";
import { addAssignment, targetOf } from "./assignments.js";
import { ProtocolBuilder, type Spent } from "./builder.js";
import { type Environment, Evaluator } from "./evaluator.js";
import { IdealBuilder } from "./ideal.js";
import { Parameter } from "./parameters.js";
import { Template, extentOf } from "./template.js";
import type { Site } from "./sites.js";
import { describe } from "./values.js";

export interface Callee {
  readonly definition: Definition;
  readonly kind: string;
  readonly template?: Template;
}

export type Callees = (name: string) => Callee | undefined;

const at = (span: Span): Site => ({ span, frame: undefined });

export function freshParameters({ parameters }: Definition): Parameter[] {
  return parameters.map(({ name, type }) => new Parameter(name, type));
}

class Expansion {
  readonly builder: ProtocolBuilder;
  private readonly evaluator: Evaluator;

  constructor(
    field: Field,
    private readonly callees: Callees,
    spent: Spent,
    control: Control,
  ) {
    this.builder = new ProtocolBuilder(field, control, spent);
    this.evaluator = new Evaluator(callees, this.builder.variables);
  }

  condition(span: Expression, environment: Environment): Condition {
    const value = this.evaluator.sorted("constraint", span, environment);
    return { formula: this.builder.lowering.lower(value, noClient, at(span)), span };
  }

  statement(span: Statement, environment: Environment): void {
    const { builder, evaluator } = this;
    const origin = { span, call: -1 };
    switch (span.kind) {
      case "bind":
        environment.set(span.binding.name, evaluator.evaluate(span.binding.value, environment));
        return;
      case "assign": {
        const target = targetOf(builder, evaluator.evaluate(span.target, environment), at(span.target));
        return addAssignment(
          builder,
          target,
          evaluator.evaluate(span.value, environment),
          at(span.value),
          span,
        );
      }
      case "hint": {
        const target = targetOf(builder, evaluator.evaluate(span.target, environment), at(span.target));
        const value = builder.lowering.lower(
          evaluator.sorted("term", span.value, environment),
          noClient,
          at(span.value),
        );
        return builder.add({ kind: "hint", target, value, ...origin });
      }
      case "assert": {
        const client = evaluator.client(span.client, environment);
        const [left, right] = [span.left, span.right].map((side) =>
          builder.lowering.lower(evaluator.sorted("term", side, environment), client, at(side)),
        );
        const condition = builder.terms.make(Op.Equal, left, right);
        builder.checkOwnership(condition, client, origin);
        builder.readAll(condition, "command", origin);
        return builder.add({ kind: "assert", condition, client, ...origin });
      }
      default:
        return this.call(span, environment);
    }
  }

  ideal(syntax: IdealSyntax, environment: Environment): IdealBuilder {
    const { evaluator } = this;
    const ideal = new IdealBuilder(this.builder, syntax);
    for (const span of syntax.body) {
      if (span.kind === "bind") this.statement(span, environment);
      else if (span.kind === "assign") {
        const target = evaluator.evaluate(span.target, environment);
        const value = evaluator.sorted("term", span.value, environment);
        ideal.assign(target, value, at(span.target), at(span.value), span);
      } else {
        const hint = 'For example: out@1 := s["x"]@1 * s["y"]@2.';
        refuse("bad-ideal", "An ideal is made of assignments.", { span, hint });
      }
    }
    ideal.checkComplete();
    return ideal;
  }

  private call(node: Expression, environment: Environment): void {
    const template = node.kind === "call" ? this.callees(node.function)?.template : undefined;
    if (node.kind !== "call" || !template) {
      refuse(
        "wrong-kind",
        `Expected a command, but this is ${describe(this.evaluator.evaluate(node, environment))}.`,
        {
          span: node,
          hint: "A command is x := e@i, assert(a = b)@i, x as e, or a call of a function that gives commands.",
        },
      );
    }
    const values = node.arguments.map((span) => ({
      value: this.evaluator.evaluate(span, environment),
      span,
    }));
    template.instantiate(this.builder, values, node);
  }
}

/** A message or output that only the postcondition mentions is most likely misspelt. */
function strayVariables({ variables }: ProtocolBuilder, known: number, span: Span): Diagnostic[] {
  const strays = variables.kinds.flatMap((kind, variable) =>
    variable >= known && ["message", "reveal", "output"].includes(kind) ? [variables.format(variable)] : [],
  );
  if (strays.length === 0) return [];
  const others = Array.from({ length: Math.min(known, 10_000) }, (_, variable) => variables.format(variable));
  const message = `The postcondition mentions ${strays[0]}, which nothing assigns, reads or constrains.`;
  return [warning("stray-variable", message, { span, hint: didYouMean(strays[0], others) })];
}

/** Throws `InputError`, with an error for each command at fault. */
export function expand(
  definition: Definition,
  field: Field,
  callees: Callees,
  spent: Spent,
  control: Control,
): { template: Template; warnings: Diagnostic[] } {
  const { name, body, precondition, postcondition } = definition;
  const expansion = new Expansion(field, callees, spent, control);
  const { builder } = expansion;
  const parameters = freshParameters(definition);
  const arguments_ = (): Environment => new Map(parameters.map((parameter) => [parameter.path, parameter]));
  const [errors, warnings]: Diagnostic[][] = [[], []];
  const attempt = (span: Span, work: () => void, fatal = false): void => {
    try {
      work();
    } catch (thrown) {
      errors.push(...asInputError(thrown, span).diagnostics);
      if (fatal || errors.length >= limits.errors || errors.at(-1)!.code === "too-large")
        throw new InputError(errors);
    }
  };

  if (precondition) {
    attempt(precondition, () => {
      builder.precondition = expansion.condition(precondition, arguments_());
      builder.readAll(builder.precondition.formula, "precondition", { span: precondition, call: -1 });
    });
  }
  const environment = arguments_();
  body?.forEach((statement, index) => {
    if (index % 1024 === 0) control.checkpoint();
    // What follows a failed `let` would only repeat its error.
    attempt(statement, () => expansion.statement(statement, environment), statement.kind === "bind");
  });
  if (postcondition) {
    attempt(postcondition, () => {
      const known = builder.variables.count;
      builder.postcondition = expansion.condition(postcondition, arguments_());
      if (body && builder.variables.count > known)
        warnings.push(...strayVariables(builder, known, postcondition));
    });
  }
  if (errors.length > 0) throw new InputError(errors);
  if (!body) {
    const origin = { span: definition.span, call: -1 };
    const condition = builder.postcondition?.formula ?? builder.terms.truth();
    builder.readAll(condition, "assumption", origin);
    builder.add({ kind: "assume", function: name, condition, ...origin });
  }
  const called = extentOf(builder);
  if (definition.ideal && !body)
    refuse("misplaced-contract", `${name} has no body to compare with an ideal.`, { span: definition.ideal });
  const ideal = definition.ideal && expansion.ideal(definition.ideal, arguments_());
  return { template: new Template(name, parameters, builder, ideal, called), warnings };
}

/** Preprocessing provides messages and reveals, but no output, so an entry point must assign those that it reads. */
export function checkOutputsAssigned({ protocol, inputReads }: Template): void {
  const { variables, calls } = protocol;
  const read = inputReads.find(
    ({ variable, by }) => by === "command" && variables.kinds[variable] === "output",
  );
  const assumed = protocol.commands.some(({ kind }) => kind === "assume");
  if (!read || assumed) return;
  refuse("read-before-assigned", `${variables.format(read.variable)} is read, but nothing assigns it.`, {
    span: read.span,
    calls: callsLeadingTo(calls, read),
  });
}
