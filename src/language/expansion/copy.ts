import type { Assignment, Command, Condition, Protocol, Turn } from "../overture/protocol.js";
import { type Formula, Op, type Term, arityOf } from "../overture/terms.js";
import { type Client, type Variable, noClient } from "../overture/variables.js";
import { checkSender } from "./assignments.js";
import type { InputRead, ProtocolBuilder } from "./builder.js";
import type { IdealAssignment } from "./ideal.js";
import type { Operand } from "./infix.js";
import { asClient, asName, checkedName, matchArgument } from "./kinds.js";
import type { Parameter } from "./parameters.js";
import type { NamePart, Plan } from "./plan.js";
import { type Senders, isMovable, namedSender, substituted } from "./senders.js";
import { type Site, refuseAt } from "./sites.js";
import { type Value, operation } from "./values.js";

/** How many variables and terms there are. */
export interface Extent {
  readonly variables: number;
  readonly terms: number;
}

/** One call's copy of a template. */
export class Copy {
  private readonly values: Value[] = [];
  /** By part: a sum in a name is worked out once, however many variables have it. */
  private sums?: Map<NamePart, string>;

  constructor(
    private readonly builder: ProtocolBuilder,
    private readonly template: Protocol,
    private readonly plan: Plan,
    private readonly site: Site,
  ) {}

  bind(parameters: readonly Parameter[], given: readonly Operand[], extent: Extent): void {
    const keep = (parameter: Parameter, value: Value): void => {
      this.values[this.plan.slots.get(parameter)!] = value;
    };
    parameters.forEach((parameter, index) =>
      matchArgument(parameter, given[index].value, this.builder.variables, given[index].site, keep),
    );
    this.copyVariables(extent.variables);
    this.copyTerms(extent.terms);
  }

  adoptContract(): void {
    this.builder.precondition = this.condition(this.template.precondition);
    this.builder.postcondition = this.condition(this.template.postcondition);
  }

  /** Gives its index in the builder. */
  addCall(turn: Turn | undefined): number {
    const { builder, template } = this;
    const start = builder.commands.length;
    builder.calls.push({
      function: template.name,
      callee: template,
      span: this.site.span,
      call: -1,
      turn,
      start,
      end: start + template.commands.length,
      descendants: template.calls.length,
      precondition: this.formula(template.precondition?.formula),
      postcondition: this.formula(template.postcondition?.formula),
    });
    return builder.calls.length - 1;
  }

  addInnerCalls(callOf: (call: number) => number): void {
    const { builder } = this;
    const start = builder.commands.length;
    for (const call of this.template.calls) {
      builder.calls.push({
        function: call.function,
        callee: call.callee,
        span: call.span,
        call: callOf(call.call),
        turn: call.turn,
        start: start + call.start,
        end: start + call.end,
        descendants: call.descendants,
        precondition: this.formula(call.precondition),
        postcondition: this.formula(call.postcondition),
      });
    }
  }

  client(client: Client): Client {
    if (client >= noClient) return client;
    return asClient(this.values[this.plan.clients.get(client)!], this.builder.variables, this.site);
  }

  argumentOf(parameter: Variable): Term {
    return this.plan.variables[parameter];
  }

  read({ variable, by, span, turn }: InputRead, call: number): void {
    const copied = this.plan.variables[variable];
    if (this.template.variables.kinds[variable] === "parameter")
      this.builder.readAll(copied, by, { span, call, turn });
    else this.builder.read(copied, by, span, call, turn);
  }

  command(command: Command, call: number): Command {
    const { variables, terms } = this.plan;
    const { span, turn } = command;
    switch (command.kind) {
      case "assign": {
        const transfer = command.transfer && {
          choices: command.transfer.choices.map((choice) => terms[choice]),
          options: command.transfer.options.map((option) => terms[option]),
        };
        const [target, value] = [variables[command.target], terms[command.value]];
        return {
          kind: "assign",
          target,
          value,
          client: this.client(command.client),
          transfer,
          span,
          call,
          turn,
        };
      }
      case "assert": {
        const client = this.client(command.client);
        return { kind: "assert", condition: terms[command.condition], client, span, call, turn };
      }
      case "hint":
        return {
          kind: "hint",
          target: variables[command.target],
          value: terms[command.value],
          span,
          call,
          turn,
        };
      case "assume":
        return {
          kind: "assume",
          function: command.function,
          condition: terms[command.condition],
          span,
          call,
        };
    }
  }

  /** A copied assignment, computed by the client that its arguments name, as if they were written in. */
  withSender(assignment: Assignment, open: Senders): Assignment {
    const { builder, plan, values } = this;
    const argumentOf = (parameter: Parameter): Value => values[plan.slots.get(parameter)!];
    const senders = substituted(open, argumentOf, (client) => this.client(client));
    const client = namedSender(senders) ?? assignment.client;
    // The template's contract was proved of its terms, so those must stay as they are.
    if (client !== assignment.client && !isMovable(senders)) {
      const name = builder.variables.formatClient(client);
      refuseAt(
        this.site,
        "missing-client",
        `An argument makes client ${name} compute ${builder.variables.format(assignment.target)}, and part of its value has no @.`,
        `Write (…)@${name} around each argument, or around the right side in ${this.template.name}.`,
      );
    }
    const sent = { ...assignment, client };
    checkSender(builder, sent, senders, sent);
    return sent;
  }

  idealAssignment({ target, value, span }: IdealAssignment): IdealAssignment {
    const { partsOf, variables, terms } = this.plan;
    const copied = typeof target === "string" ? this.name(partsOf(target)) : variables[target];
    return { target: copied, value: terms[value], span };
  }

  private name(parts: readonly NamePart[]): string {
    const { site, values } = this;
    let name = "";
    for (const part of parts)
      name +=
        typeof part === "string"
          ? part
          : typeof part === "number"
            ? asName(values[part], site)
            : this.sum(part);
    return checkedName(name, site);
  }

  private sum(part: Exclude<NamePart, string | number>): string {
    const { site, values } = this;
    const sums = (this.sums ??= new Map());
    if (!sums.has(part)) {
      const sum = part
        .map(([factor, slot]) =>
          slot < 0 ? factor : operation(Op.Multiply, "term", factor, values[slot], site),
        )
        .reduce((left, right) => operation(Op.Add, "term", left, right, site));
      sums.set(part, asName(sum, site));
    }
    return sums.get(part)!;
  }

  private formula(formula: Formula | undefined): Formula | undefined {
    return formula === undefined ? undefined : this.plan.terms[formula];
  }

  private condition(condition: Condition | undefined): Condition | undefined {
    return condition && { formula: this.plan.terms[condition.formula], span: condition.span };
  }

  private copyVariables(count: number): void {
    const { builder, plan, site, values } = this;
    const { kinds, owners } = this.template.variables;
    for (let variable = 0; variable < count; variable++) {
      const [parts, owner] = [plan.names[variable], this.client(owners[variable])];
      plan.variables[variable] =
        kinds[variable] === "parameter"
          ? builder.lowering.lower(values[parts[0] as number], owner, site)
          : builder.intern(kinds[variable], this.name(parts), owner, site);
    }
  }

  private copyTerms(count: number): void {
    const { terms: from, variables } = this.template;
    const { terms: to } = this.builder;
    const copies = this.plan.terms;
    this.builder.checkRoomFor(count, this.site);
    for (let term = 0; term < count; term++) {
      const op = from.op(term);
      if (op === Op.Variable) {
        const variable = from.variableOf(term);
        const copied = this.plan.variables[variable];
        copies[term] = variables.kinds[variable] === "parameter" ? copied : to.variable(copied);
      } else if (op === Op.Constant) copies[term] = to.constant(from.constantOf(term));
      else if (op === Op.True) copies[term] = to.truth();
      else
        copies[term] = to.make(op, copies[from.left(term)], arityOf(op) === 2 ? copies[from.right(term)] : 0);
    }
    for (const [term, notation] of from.notations) {
      if (term < count)
        to.note(copies[term], { ...notation, operands: notation.operands.map((each) => copies[each]) });
    }
  }
}
