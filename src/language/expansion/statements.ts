import type { Condition, Turn } from "../overture/protocol.js";
import type { Expression, IdealSyntax, Statement } from "../parsing/syntax.js";
import { Op } from "../overture/terms.js";
import { noClient } from "../overture/variables.js";
import { addAssignment, targetOf } from "./assignments.js";
import { ProtocolBuilder } from "./builder.js";
import { type Environment, hide } from "./environment.js";
import { type Context, Evaluator, type Named } from "./evaluator.js";
import { IdealBuilder } from "./ideal.js";
import type { Operand } from "./infix.js";
import { type Frame, type Site, refuseAt } from "./sites.js";
import type { Template } from "./template.js";
import { describe } from "./values.js";

export interface Callee extends Named {
  readonly template?: Template;
  /** In place of the template, if its shape depends on its arguments. */
  readonly family?: { instance(given: readonly Operand[], site: Site, context: CommandContext): Template };
}

export type CommandContext = Context<Callee>;

/** Carries out one function's statements. */
export class Expansion {
  readonly builder: ProtocolBuilder;
  /** The instances of families that it calls directly. */
  readonly instances = new Set<Template>();
  private readonly evaluator: Evaluator;
  /** While its ideal is expanded. */
  private idealBuilder?: IdealBuilder;

  constructor(private readonly context: CommandContext) {
    this.builder = new ProtocolBuilder(context.field, context.control, context.spent);
    this.evaluator = new Evaluator(context, this.builder.variables);
  }

  condition(span: Expression, environment: Environment): Condition {
    const value = this.evaluator.sorted("constraint", span, environment);
    return { formula: this.builder.lowering.lower(value, noClient, { span, frame: undefined }), span };
  }

  ideal(syntax: IdealSyntax, environment: Environment): IdealBuilder {
    this.idealBuilder = new IdealBuilder(this.builder, syntax);
    this.block(syntax.body, environment);
    this.idealBuilder.checkComplete();
    return this.idealBuilder;
  }

  statement(node: Statement, environment: Environment, frame?: Frame, turn?: Turn): void {
    const { evaluator } = this;
    if (node.kind === "bind") {
      environment.set(node.binding.name, evaluator.evaluate(node.binding.value, environment, frame));
    } else if (node.kind === "if") {
      this.block(evaluator.branch(node, environment, frame), environment, frame, turn);
    } else if (node.kind === "loop" && node.form === "for") {
      evaluator.eachTurn(node, environment, frame, (...inner) =>
        this.block(node.body, environment, ...inner),
      );
    } else if (this.idealBuilder) this.idealAssignment(this.idealBuilder, node, environment, frame);
    else this.command(node, environment, frame, turn);
  }

  private block(body: readonly Statement[], environment: Environment, frame?: Frame, turn?: Turn): void {
    const names: string[] = [];
    for (const statement of body) if (statement.kind === "bind") names.push(statement.binding.name);
    const restore = hide(environment, names);
    try {
      for (const statement of body) this.statement(statement, environment, frame, turn);
    } finally {
      restore();
    }
  }

  private idealAssignment(
    ideal: IdealBuilder,
    span: Statement,
    environment: Environment,
    frame?: Frame,
  ): void {
    if (span.kind !== "assign") {
      const hint = 'For example: out@1 := s["x"]@1 * s["y"]@2.';
      refuseAt({ span, frame }, "bad-ideal", "An ideal is made of assignments.", hint);
    }
    const target = this.evaluator.evaluate(span.target, environment, frame);
    const value = this.evaluator.sorted("term", span.value, environment, frame);
    ideal.assign(target, value, { span: span.target, frame }, { span: span.value, frame }, span);
  }

  private command(span: Statement, environment: Environment, frame?: Frame, turn?: Turn): void {
    const { builder, evaluator } = this;
    const origin = { span, call: -1, turn };
    const lower = (node: Expression, client = noClient): number =>
      builder.lowering.lower(evaluator.sorted("term", node, environment, frame), client, {
        span: node,
        frame,
      });
    builder.checkRoomForCommands(1, { span, frame });
    switch (span.kind) {
      case "assign":
      case "hint": {
        const left = evaluator.operand(span.target, environment, frame);
        const target = targetOf(builder, left.value, left.site);
        if (span.kind === "hint")
          return builder.add({ kind: "hint", target, value: lower(span.value), ...origin });
        return addAssignment(builder, target, evaluator.operand(span.value, environment, frame), origin);
      }
      case "assert": {
        const client = evaluator.client(span.client, environment, frame);
        const condition = builder.terms.make(Op.Equal, lower(span.left, client), lower(span.right, client));
        builder.checkOwnership(condition, client, origin);
        builder.readAll(condition, "command", origin);
        return builder.add({ kind: "assert", condition, client, ...origin });
      }
      default:
        return this.call(span as Expression, environment, frame, turn);
    }
  }

  private call(node: Expression, environment: Environment, frame?: Frame, turn?: Turn): void {
    const site = { span: node, frame };
    const callee = node.kind === "call" ? this.context.lookup(node.function) : undefined;
    if (node.kind !== "call" || callee?.kind !== "command") {
      refuseAt(
        site,
        "wrong-kind",
        `Expected a command, but this is ${describe(this.evaluator.evaluate(node, environment, frame))}.`,
        "A command is x := e@i, assert(a = b)@i, x as e, or a call of a function that gives commands.",
      );
    }
    const given = node.arguments.map((argument) => this.evaluator.operand(argument, environment, frame));
    const template = callee.template ?? callee.family!.instance(given, site, this.context);
    if (callee.family) this.instances.add(template);
    template.instantiate(this.builder, given, site, turn);
  }
}
