import { formatCount, limits } from "../text/limits.js";
import { textOf } from "../text/source.js";
import { Op, type Term, type Terms } from "../overture/terms.js";
import { type Client, type VariableKind, noClient, parameterMark } from "../overture/variables.js";
import { refuseOwn } from "./budget.js";
import type { Parameter } from "./parameters.js";
import { type Site, refuseAt } from "./sites.js";
import { type Derivation, type Operation, type Value, type VariableValue, isOperation } from "./values.js";
import { checkSameWidth, checkWidth } from "./vectors/words.js";

/** Gives the term that a variable stands for. */
export type VariableResolver = (kind: VariableKind, name: string, owner: Client, site: Site) => Term;

/** Turns values into terms. An `@` spreads inwards, until it meets another. */
export class Lowering {
  private readonly done = new Map<Client, Map<Operation, Term>>();
  private steps = 0;

  constructor(
    private readonly terms: Terms,
    private readonly resolve: VariableResolver,
  ) {}

  /** `root` is a term, a constraint or a vector. Values can be as deep as a program is long, hence the stack. */
  lower(root: Value, rootClient: Client, site: Site): Term {
    const stack: { operation: Operation; client: Client; left?: Term }[] = [];
    /** The term of a leaf or of what is done. An operation that is not done goes on the stack. */
    const termOf = (outer: Value | undefined, outerClient: Client): Term | undefined => {
      let [value, client] = [outer, outerClient];
      for (; typeof value === "object" && value.kind === "located"; value = value.operand)
        client = value.client;
      if (!isOperation(value)) return value === undefined ? 0 : this.leaf(value, client, site);
      const term = this.doneAt(client).get(value);
      if (term === undefined) stack.push({ operation: value, client });
      return term;
    };
    let term = termOf(root, rootClient);
    while (stack.length > 0) {
      const top = stack.at(-1)!;
      const { operation, client } = top;
      // The left operand comes first, so that variables are numbered as they are read.
      top.left ??= termOf(operation.left, client);
      const right = top.left === undefined ? undefined : termOf(operation.right, client);
      if (right === undefined) continue;
      term = this.operation(operation, top.left!, right);
      this.doneAt(client).set(operation, term);
      stack.pop();
      if (++this.steps > 2 * limits.operators) {
        refuseAt(
          site,
          "too-large",
          `This takes more than ${formatCount(limits.operators)} operators to write out.`,
        );
      }
    }
    return term!;
  }

  variable(value: VariableValue, client: Client): Term {
    if (value.of === "reveal") return this.resolve(value.of, value.name, noClient, value);
    if (client === noClient) {
      const text = textOf(value.span);
      refuseAt(
        value,
        "missing-client",
        `Say whose ${text} this is.`,
        `Write ${text}@1, or put (…)@1 around it.`,
      );
    }
    return this.resolve(value.of, value.name, client, value);
  }

  private doneAt(client: Client): Map<Operation, Term> {
    let done = this.done.get(client);
    if (!done) this.done.set(client, (done = new Map()));
    return done;
  }

  private leaf(value: Value, client: Client, site: Site): Term {
    if (typeof value !== "object") return this.number(value as bigint);
    if (value.kind === "variable") return this.variable(value, client);
    if (value.kind === "parameter") return this.parameter(value, client, site);
    if (value.kind === "constant") return this.terms.constant(value.value);
    throw new Error(`A ${value.kind} cannot be lowered`);
  }

  private number(number: bigint): Term {
    const { terms } = this;
    return number < 0n ? terms.make(Op.Negate, terms.constant(-number)) : terms.constant(number);
  }

  private parameter(parameter: Parameter, client: Client, site: Site): Term {
    if (parameter.uses.includes("constraint") || parameter.uses.includes("vector")) {
      const hint = "A command function takes names, clients, field expressions and records.";
      refuseAt(site, "wrong-kind", `The parameter ${parameter.path} is used as a ${parameter.type}.`, hint);
    }
    parameter.use("term", site);
    const name = parameterMark + parameter.path + parameterMark;
    return this.resolve("parameter", name, parameter.isUniform ? noClient : client, site);
  }

  private operation(operation: Operation, left: Term, right: Term): Term {
    const { terms } = this;
    const { op } = operation;
    if (operation.sort === "vector" && !terms.field.isBinary) {
      refuseAt(operation, "vector-field", `Bit vectors need F_2, and the field is F_${terms.field.label}.`);
    }
    if (typeof op === "object") return this.derived(operation, op, left, right);
    if (op === Op.Inverse && terms.field.isBinary) return left;
    if (op !== Op.Equal && op < Op.Concat) return terms.make(op, left, right);
    if (op === Op.Concat) checkWidth(terms.width(left) + terms.width(right), operation);
    else checkSameWidth(terms, left, right, operation);
    return terms.make(op === Op.Equal && terms.width(left) > 0 ? Op.VectorEqual : op, left, right);
  }

  private derived(operation: Operation, { name, numbers, build }: Derivation, left: Term, right: Term): Term {
    const { terms } = this;
    const before = terms.count;
    const term = build(terms, left, right);
    this.steps += terms.width(term);
    if (terms.count > limits.termNodes) refuseOwn(operation, limits.termNodes, "subterms");
    const operands = [left, right].slice(
      0,
      Number(operation.left !== undefined) + Number(operation.right !== undefined),
    );
    if (term >= before) terms.note(term, { name, operands, numbers });
    return term;
  }
}
