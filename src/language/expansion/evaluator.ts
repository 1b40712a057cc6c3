import type { Span } from "../text/source.js";
import type {
  Binding,
  CallExpression,
  Chain,
  Definition,
  Expression,
  InfixOperator,
} from "../parsing/syntax.js";
import { Op } from "../overture/terms.js";
import { type Client, type Variables, unnamed } from "../overture/variables.js";
import { asClient, asName, asSort, checkedName, fieldOf, matchArgument, sortOf } from "./kinds.js";
import { Parameter } from "./parameters.js";
import { type Frame, type Site, refuseAt } from "./sites.js";
import type { Sort } from "./sorts.js";
import { type Value, locate, trusted } from "./values.js";

export type Environment = Map<string, Value>;

/** Finds a user's function. One that gives commands has no place in an expression. */
export type Lookup = (name: string) => { definition: Definition; kind: string } | undefined;

const infixes: Record<Exclude<InfixOperator, "++" | "==">, [Op, Sort]> = {
  "*": [Op.Multiply, "term"],
  "+": [Op.Add, "term"],
  "-": [Op.Subtract, "term"],
  IFF: [Op.Iff, "constraint"],
  AND: [Op.And, "constraint"],
  OR: [Op.Or, "constraint"],
  IMPLIES: [Op.Implies, "constraint"],
};

const vectorOps: Record<string, Op> = {
  BVAdd: Op.VectorAdd,
  BVSub: Op.VectorSubtract,
  BVMult: Op.VectorMultiply,
  BVConcat: Op.Concat,
};

/** Evaluates expressions whose words are bound and whose calls have the right number of arguments. */
export class Evaluator {
  constructor(
    private readonly lookup: Lookup,
    private readonly variables: Variables,
  ) {}

  evaluate(node: Expression, environment: Environment, frame?: Frame): Value {
    switch (node.kind) {
      case "number":
      case "string":
        return node.value;
      case "identifier": {
        const value = node.bare ? node.name : environment.get(node.name);
        if (value !== undefined) return value;
        if (node.name === "trusted") return trusted;
        if (node.name === "T")
          return this.operation(Op.True, "constraint", undefined, undefined, node, frame);
        return { kind: "variable", of: "output", name: unnamed, span: node, frame };
      }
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
        const sort = node.operator === "NOT" ? "constraint" : "term";
        const operand = this.sorted(sort, node.operand, environment, frame);
        if (node.operator === "~") return this.operation(Op.Subtract, sort, 1n, operand, node, frame);
        return this.operation(
          node.operator === "-" ? Op.Negate : Op.Not,
          sort,
          operand,
          undefined,
          node,
          frame,
        );
      }
      case "chain":
        return this.chain(node, environment, frame);
      case "record":
        return this.record(node.fields, environment, frame);
      case "vector":
        if (node.bits.length === 0) refuseAt({ span: node, frame }, "vector-width", "A vector needs a bit.");
        return node.bits
          .map((bit) => this.sorted("term", bit, environment, frame))
          .map((bit) => this.operation(Op.Bit, "vector", bit, undefined, node, frame))
          .reduce((high, low) => this.operation(Op.Concat, "vector", high, low, node, frame));
      case "let":
        return this.let(node.bindings, node.body, environment, frame);
      case "call":
        return this.call(node, environment, frame);
    }
  }

  sorted(sort: Sort, node: Expression, environment: Environment, frame?: Frame): Value {
    return asSort(sort, this.evaluate(node, environment, frame), { span: node, frame });
  }

  client(node: Expression, environment: Environment, frame?: Frame): Client {
    return asClient(this.evaluate(node, environment, frame), this.variables, { span: node, frame });
  }

  /** The value of an expression or constraint function: its body is some `let`s and an expression. */
  apply({ parameters, body }: Definition, values: readonly Value[], frame?: Frame): Value {
    const environment: Environment = new Map(parameters.map(({ name }, index) => [name, values[index]]));
    for (const statement of body!) {
      if (statement.kind !== "bind") break;
      environment.set(statement.binding.name, this.evaluate(statement.binding.value, environment, frame));
    }
    return this.evaluate(body!.at(-1) as Expression, environment, frame);
  }

  private operation(
    op: Op,
    sort: Sort,
    left: Value | undefined,
    right: Value | undefined,
    span: Span,
    frame?: Frame,
  ): Value {
    return { kind: "operation", sort, op, left, right, span, frame };
  }

  private chain(node: Chain, environment: Environment, frame?: Frame): Value {
    let whole = this.evaluate(node.operands[0], environment, frame);
    let wholeSite: Site = { span: node.operands[0], frame };
    node.operators.forEach((operator, index) => {
      const span = node.operands[index + 1];
      const [next, site] = [this.evaluate(span, environment, frame), { span, frame }];
      if (operator === "++")
        whole = checkedName(asName(whole, wholeSite) + asName(next, site), { span: node, frame });
      else {
        const isVector = sortOf(whole) === "vector" || sortOf(next) === "vector";
        const [op, sort]: [Op, Sort] =
          operator === "==" ? [Op.Equal, isVector ? "vector" : "term"] : infixes[operator];
        // Two parameters that are compared may yet be either terms or vectors.
        if (op !== Op.Equal || !(whole instanceof Parameter && next instanceof Parameter)) {
          asSort(sort, whole, wholeSite);
          asSort(sort, next, site);
        }
        whole = this.operation(op, op === Op.Equal ? "constraint" : sort, whole, next, node, frame);
      }
      wholeSite = { span: node, frame };
    });
    return whole;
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
    const hidden = bindings.map(({ name }) => environment.get(name));
    try {
      for (const { name, value } of bindings) environment.set(name, this.evaluate(value, environment, frame));
      return this.evaluate(body, environment, frame);
    } finally {
      bindings.forEach(({ name }, index) => {
        if (hidden[index] === undefined) environment.delete(name);
        else environment.set(name, hidden[index]);
      });
    }
  }

  private call(node: CallExpression, environment: Environment, frame?: Frame): Value {
    const callee = this.lookup(node.function);
    if (!callee) return this.builtin(node, environment, frame);
    if (callee.kind === "command") {
      refuseAt({ span: node, frame }, "wrong-kind", `${node.function} gives commands, so it has no value.`);
    }
    const values = node.arguments.map((argument, index) => {
      const value = this.evaluate(argument, environment, frame);
      const { name, type } = callee.definition.parameters[index];
      if (type) matchArgument(new Parameter(name, type), value, this.variables, { span: argument, frame });
      return value;
    });
    return this.apply(callee.definition, values, { function: node.function, span: node, caller: frame });
  }

  private builtin(node: CallExpression, environment: Environment, frame?: Frame): Value {
    const argument = (index: number, sort: Sort = "term"): Value =>
      this.sorted(sort, node.arguments[index], environment, frame);
    const term = (op: Op, left: Value, right: Value): Value =>
      this.operation(op, "term", left, right, node, frame);
    switch (node.function) {
      case "mux": {
        const choice = argument(0);
        const first = term(Op.Multiply, term(Op.Subtract, 1n, choice), argument(1));
        return term(Op.Add, first, term(Op.Multiply, choice, argument(2)));
      }
      case "OT":
        return { kind: "transfer", choices: [argument(0)], options: [argument(1), argument(2)] };
      case "OT4": {
        const table = this.evaluate(node.arguments[2], environment, frame);
        const site = { span: node.arguments[2], frame };
        const options = [1, 2, 3, 4].map((row) => asSort("term", fieldOf(table, `row${row}`, site), site));
        const [receiver, sender] = [3, 4].map((index) =>
          this.client(node.arguments[index], environment, frame),
        );
        return {
          kind: "transfer",
          choices: [argument(0), argument(1)],
          options,
          clients: { receiver, sender },
        };
      }
      default:
        return this.operation(
          vectorOps[node.function],
          "vector",
          argument(0, "vector"),
          argument(1, "vector"),
          node,
          frame,
        );
    }
  }
}
