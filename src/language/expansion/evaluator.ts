import type { Control } from "../../system/control.js";
import type {
  Binding,
  CallExpression,
  Chain,
  Definition,
  Expression,
  IfSyntax,
  LoopSyntax,
  Statement,
} from "../parsing/syntax.js";
import type { Field } from "../overture/field.js";
import type { Turn } from "../overture/protocol.js";
import { Op } from "../overture/terms.js";
import { type Client, type Variables, unnamed } from "../overture/variables.js";
import { aggregate, emptyAggregate } from "./aggregates.js";
import { arithmetic, exponentBits, power } from "./arithmetic.js";
import { Meter, type Spent } from "./budget.js";
import { builtinCall } from "./builtin-calls.js";
import { decide } from "./conditions.js";
import { type Environment, hide } from "./environment.js";
import { type Operand, infix } from "./infix.js";
import { asClient, asName, asSort, fieldOf, matchArgument } from "./kinds.js";
import { trusted } from "./known.js";
import { asNumber } from "./numbers.js";
import { Parameter } from "./parameters.js";
import { type Frame, type Site, refuseAt } from "./sites.js";
import type { Sort } from "./sorts.js";
import { type Value, locate, operation, truth } from "./values.js";

/** A user's function or constant. One that gives commands has no place in an expression. */
export interface Named {
  readonly definition: Definition;
  readonly kind: string;
  readonly constant?: { readonly value: bigint };
}

/** What expanding needs of the program around it. */
export interface Context<Found extends Named = Named> {
  readonly field: Field;
  readonly lookup: (name: string) => Found | undefined;
  readonly spent: Spent;
  readonly control: Control;
}

/** Evaluates expressions whose words are bound and whose calls have the right number of arguments. */
export class Evaluator {
  private readonly meter: Meter;
  /** Calls from numbers to numbers, such as a Lagrange weight, which loops ask for again and again. */
  private readonly results = new Map<string, Value>();

  constructor(
    private readonly context: Context,
    private readonly variables: Variables,
  ) {
    this.meter = new Meter(context.spent, context.control);
  }

  evaluate(node: Expression, environment: Environment, frame?: Frame): Value {
    this.meter.operator(node, frame);
    switch (node.kind) {
      case "number":
      case "string":
        return node.value;
      case "identifier":
        if (node.bare) return node.name;
        return this.meter.number(
          environment.get(node.name) ?? this.word(node.name, { span: node, frame }),
          node,
          frame,
        );
      case "variable": {
        const name = asName(this.evaluate(node.name, environment, frame), { span: node.name, frame });
        return { kind: "variable", of: node.of, name, span: node, frame };
      }
      case "field":
        return fieldOf(this.evaluate(node.record, environment, frame), node.field.name, {
          span: node,
          frame,
        });
      case "located": {
        const operand = this.evaluate(node.operand, environment, frame);
        if (typeof operand === "string") asSort("term", operand, { span: node.operand, frame });
        return locate(operand, this.client(node.client, environment, frame));
      }
      case "prefix": {
        const site = { span: node, frame };
        const operand = this.sorted(
          node.operator === "NOT" ? "constraint" : "term",
          node.operand,
          environment,
          frame,
        );
        if (node.operator === "NOT") return operation(Op.Not, "constraint", operand, undefined, site);
        return node.operator === "~"
          ? arithmetic(Op.Subtract, 1n, operand, site)
          : arithmetic(Op.Negate, operand, undefined, site);
      }
      case "power": {
        const base = this.sorted("term", node.base, environment, frame);
        const exponent = this.operand(node.exponent, environment, frame);
        const result = power(base, exponent.value, { span: node, frame }, exponent.site);
        if (typeof result === "object")
          this.meter.steps(exponentBits(this.context.field, exponent.value), node, frame);
        return this.meter.number(result, node, frame);
      }
      case "chain":
        return this.chain(node, environment, frame);
      case "record":
        return this.record(node.fields, environment, frame);
      case "vector": {
        const site = { span: node, frame };
        if (node.bits.length === 0) refuseAt(site, "vector-width", "A vector needs a bit.");
        return node.bits
          .map((bit) => this.sorted("term", bit, environment, frame))
          .map((bit) => operation(Op.Bit, "vector", bit, undefined, site))
          .reduce((high, low) => operation(Op.Concat, "vector", high, low, site));
      }
      case "let":
        return this.let(node.bindings, node.body, environment, frame);
      case "if": {
        if (!node.whenFalse)
          refuseAt({ span: node, frame }, "wrong-kind", "An if that gives a value needs an else.");
        return this.block(this.branch(node, environment, frame), { span: node, frame }, environment).value;
      }
      case "loop":
        return this.loop(node, environment, frame);
      case "call":
        return this.call(node, environment, frame);
    }
  }

  operand(node: Expression, environment: Environment, frame?: Frame): Operand {
    return { value: this.evaluate(node, environment, frame), site: { span: node, frame } };
  }

  sorted(sort: Sort, node: Expression, environment: Environment, frame?: Frame): Value {
    return asSort(sort, this.evaluate(node, environment, frame), { span: node, frame });
  }

  client(node: Expression, environment: Environment, frame?: Frame): Client {
    return asClient(this.evaluate(node, environment, frame), this.variables, { span: node, frame });
  }

  /** The value of an expression or constraint function. */
  apply({ parameters, body, span }: Definition, values: readonly Value[], frame?: Frame): Value {
    const environment: Environment = new Map(parameters.map(({ name }, index) => [name, values[index]]));
    return this.block(body!, { span, frame }, environment).value;
  }

  branch(node: IfSyntax, environment: Environment, frame?: Frame): readonly Statement[] {
    const holds = decide(node.condition, (part) => this.operand(part, environment, frame));
    return holds ? node.whenTrue : (node.whenFalse ?? []);
  }

  /** Binds the counter to each number of the range. */
  eachTurn(
    node: LoopSyntax,
    environment: Environment,
    caller: Frame | undefined,
    work: (frame: Frame, turn: Turn) => void,
  ): void {
    const [first, last] = [node.first, node.last].map((span) =>
      asNumber("A bound", this.evaluate(span, environment, caller), { span, frame: caller }),
    );
    if (first > last) return;
    const range = { node, turns: last - first + 1n };
    this.meter.loop(range, caller);
    const loop = {
      span: node,
      counter: node.counter,
      outer: caller && "turn" in caller ? caller.turn : undefined,
    };
    const restore = hide(environment, [node.counter]);
    try {
      for (let value = first; value <= last; value++) {
        const turn = { loop, value };
        this.meter.steps(1, node, caller);
        environment.set(node.counter, value);
        work({ turn, range, caller }, turn);
      }
    } finally {
      restore();
    }
  }

  private word(name: string, site: Site): Value {
    const number = this.context.lookup(name)?.constant?.value;
    if (number !== undefined) return number;
    if (name === "trusted") return trusted;
    return name === "T" ? truth(true, site) : { kind: "variable", of: "output", name: unnamed, ...site };
  }

  /** Some `let`s and an expression. */
  private block(body: readonly Statement[], { span, frame }: Site, environment: Environment): Operand {
    const bindings = body.flatMap((statement) => (statement.kind === "bind" ? [statement.binding] : []));
    const last = body.at(-1);
    if (!last || body.length > bindings.length + 1 || ["assign", "assert", "hint"].includes(last.kind))
      refuseAt({ span, frame }, "wrong-kind", "Between these braces there must be one expression.");
    return { value: this.let(bindings, last as Expression, environment, frame), site: { span: last, frame } };
  }

  private loop(node: LoopSyntax, environment: Environment, caller?: Frame): Value {
    const { form } = node;
    const site = { span: node, frame: caller };
    if (form === "for") {
      const hint = "Write sum, product, all or vector in its place.";
      refuseAt(site, "wrong-kind", "A for gives commands, so it has no value.", hint);
    }
    let whole: Value | undefined;
    this.eachTurn(node, environment, caller, (frame) => {
      const turn = { span: node, frame };
      whole = aggregate(form, whole, this.block(node.body, turn, environment), turn);
    });
    return whole ?? emptyAggregate(form, site);
  }

  private chain(node: Chain, environment: Environment, frame?: Frame): Value {
    const site = { span: node, frame };
    let whole = this.operand(node.operands[0], environment, frame);
    node.operators.forEach((operator, index) => {
      const next = this.operand(node.operands[index + 1], environment, frame);
      whole = { value: infix(this.context.field, operator, whole, next, site), site };
    });
    return whole.value;
  }

  private record(bindings: readonly Binding[], environment: Environment, frame?: Frame): Value {
    const fields = new Map<string, Value>();
    for (const field of bindings) {
      if (fields.has(field.name)) {
        refuseAt({ span: field, frame }, "defined-twice", `The field ${field.name} is given twice.`);
      }
      fields.set(field.name, this.evaluate(field.value, environment, frame));
    }
    return { kind: "record", fields };
  }

  private let(
    bindings: readonly Binding[],
    body: Expression,
    environment: Environment,
    frame?: Frame,
  ): Value {
    if (bindings.length === 0) return this.evaluate(body, environment, frame);
    const restore = hide(
      environment,
      bindings.map(({ name }) => name),
    );
    try {
      for (const { name, value } of bindings) environment.set(name, this.evaluate(value, environment, frame));
      return this.evaluate(body, environment, frame);
    } finally {
      restore();
    }
  }

  private call(node: CallExpression, environment: Environment, frame?: Frame): Value {
    const callee = this.context.lookup(node.function);
    if (callee?.kind === "command") {
      refuseAt({ span: node, frame }, "wrong-kind", `${node.function} gives commands, so it has no value.`);
    }
    const given = node.arguments.map((argument) => this.operand(argument, environment, frame));
    if (!callee)
      return builtinCall(node.function, given, { span: node, frame }, this.context.field, this.variables);
    const values = given.map(({ value, site }, index) => {
      const { name, type } = callee.definition.parameters[index];
      if (type) matchArgument(new Parameter(name, type), value, this.variables, site);
      return value;
    });
    const key = values.every((value) => typeof value === "bigint") ? `${node.function} ${values.join()}` : "";
    const result =
      this.results.get(key) ??
      this.apply(callee.definition, values, { function: node.function, span: node, caller: frame });
    if (key && (typeof result !== "object" || result.kind === "constant")) this.results.set(key, result);
    return result;
  }
}
