import type { Command, Condition, Protocol } from "../overture/protocol.js";
import type { Span } from "../text/source.js";
import { type Formula, Op, type Term, arityOf } from "../overture/terms.js";
import { type Client, type Variable, noClient, parameterMark } from "../overture/variables.js";
import type { InputRead, Origin, ProtocolBuilder } from "./builder.js";
import { type IdealAssignment, IdealBuilder } from "./ideal.js";
import { asClient, asName, checkedName, matchArgument } from "./kinds.js";
import type { Parameter } from "./parameters.js";
import type { Site } from "./sites.js";
import type { Value } from "./values.js";

export interface Argument {
  readonly value: Value;
  readonly span: Span;
}

/** How many variables and terms there are. */
interface Extent {
  readonly variables: number;
  readonly terms: number;
}

export function extentOf({ variables, terms }: ProtocolBuilder): Extent {
  return { variables: variables.count, terms: terms.count };
}

/**
 * A command function, expanded once on fresh arguments. A call copies it, with arguments in place of parameters.
 * What was proved of the template therefore holds of each copy, so long as the builder accepts the copy.
 */
export class Template {
  readonly protocol: Protocol;
  readonly inputReads: readonly InputRead[];
  private readonly computedParameters: ReadonlyMap<Variable, Origin>;
  /** Analyses add terms of their own later. */
  readonly termCount: number;
  private readonly idealAssignments: readonly IdealAssignment[];
  private plan?: Plan;

  /** `called` leaves out what only the ideal mentions, which is no part of a caller. */
  constructor(
    name: string,
    readonly parameters: readonly Parameter[],
    builder: ProtocolBuilder,
    ideal?: IdealBuilder,
    private readonly called = extentOf(builder),
  ) {
    this.protocol = builder.finish(
      name,
      ideal && { outputs: ideal.outputs, leaks: ideal.leaks, span: ideal.span },
    );
    this.idealAssignments = ideal?.assignments ?? [];
    this.inputReads = builder.inputReads;
    this.computedParameters = builder.computedParameters;
    this.termCount = builder.terms.count;
  }

  /** Appends a call. */
  instantiate(builder: ProtocolBuilder, values: readonly Argument[], span: Span): void {
    this.append(builder, values, span, false);
  }

  /** The call as an entry point, in an empty builder: its contract and its ideal become the protocol's own. */
  enter(name: string, builder: ProtocolBuilder, values: readonly Argument[], span: Span): Template {
    const copy = this.append(builder, values, span, true);
    const ideal = this.protocol.ideal && new IdealBuilder(builder, this.protocol.ideal.span);
    for (const assignment of this.idealAssignments) ideal!.add(copy.idealAssignment(assignment));
    return new Template(name, [], builder, ideal);
  }

  private append(builder: ProtocolBuilder, values: readonly Argument[], span: Span, inline: boolean): Copy {
    const { protocol } = this;
    this.plan ??= planOf(protocol, this.parameters, this.termCount);
    const copy = new Copy(builder, protocol, this.plan, span);
    const whole = { variables: protocol.assignedAt.length, terms: this.termCount };
    copy.bind(this.parameters, values, inline ? whole : this.called);
    const callOf = copy.addCalls(inline);

    for (const [variable, { span, call }] of this.computedParameters) {
      const client = copy.client(protocol.variables.owners[variable]);
      builder.checkOwnership(copy.argumentOf(variable), client, { span, call: callOf(call) });
    }
    let nextRead = 0;
    for (let index = 0; index <= protocol.commands.length; index++) {
      for (; this.inputReads[nextRead]?.before === index; nextRead++) {
        const read = this.inputReads[nextRead];
        copy.read(read, callOf(read.call));
      }
      const command = protocol.commands[index];
      if (command) builder.add(copy.command(command, callOf(command.call)));
    }
    return copy;
  }
}

/** What every copy of a template needs, worked out once. */
interface Plan {
  readonly slots: ReadonlyMap<Parameter, number>;
  /** Splits a name into text and the slots of parameters. */
  readonly partsOf: (name: string) => (string | number)[];
  /** The parts of each variable's name. */
  readonly names: readonly (string | number)[][];
  /** The slot of each fresh client. */
  readonly clients: ReadonlyMap<Client, number>;
  /** Scratch space: each variable and term of the template, in the latest copy. A parameter's entry is a term. */
  readonly variables: Int32Array;
  readonly terms: Int32Array;
}

function planOf(
  { variables, assignedAt }: Protocol,
  parameters: readonly Parameter[],
  termCount: number,
): Plan {
  const all = parameters.flatMap((parameter) => parameter.withFields());
  const slotOfPath = new Map(all.map(({ path }, slot) => [path, slot]));
  const clients = new Map<Client, number>();
  all.forEach(({ uses, path }, slot) => {
    if (uses.includes("client")) clients.set(variables.clientParameter(path), slot);
  });
  const partsOf = (name: string): (string | number)[] =>
    name
      .split(parameterMark)
      .map((part, index) => (index % 2 ? slotOfPath.get(part)! : part))
      .filter((part) => part !== "");
  return {
    partsOf,
    slots: new Map(all.map((parameter, slot) => [parameter, slot])),
    names: variables.names.slice(0, assignedAt.length).map(partsOf),
    clients,
    variables: new Int32Array(assignedAt.length),
    terms: new Int32Array(termCount),
  };
}

class Copy {
  private readonly values: Value[] = [];
  private readonly site: Site;

  constructor(
    private readonly builder: ProtocolBuilder,
    private readonly template: Protocol,
    private readonly plan: Plan,
    span: Span,
  ) {
    this.site = { span, frame: undefined };
  }

  bind(parameters: readonly Parameter[], values: readonly Argument[], extent: Extent): void {
    const keep = (parameter: Parameter, value: Value): void => {
      this.values[this.plan.slots.get(parameter)!] = value;
    };
    parameters.forEach((parameter, index) => {
      const { value, span } = values[index];
      matchArgument(parameter, value, this.builder.variables, { span, frame: undefined }, keep);
    });
    this.copyVariables(extent.variables);
    this.copyTerms(extent.terms);
  }

  /** Gives the index in the builder of each of the template's calls, and of -1, its own body. */
  addCalls(inline: boolean): (call: number) => number {
    const { builder, template } = this;
    const start = builder.commands.length;
    const own = inline ? -1 : builder.calls.length;
    const callOf = (call: number): number => own + 1 + call;
    if (inline) {
      builder.precondition = this.condition(template.precondition);
      builder.postcondition = this.condition(template.postcondition);
    } else {
      builder.calls.push({
        function: template.name,
        callee: template,
        span: this.site.span,
        call: -1,
        start,
        end: start + template.commands.length,
        descendants: template.calls.length,
        precondition: this.formula(template.precondition?.formula),
        postcondition: this.formula(template.postcondition?.formula),
      });
    }
    for (const call of template.calls) {
      builder.calls.push({
        function: call.function,
        callee: call.callee,
        span: call.span,
        call: callOf(call.call),
        start: start + call.start,
        end: start + call.end,
        descendants: call.descendants,
        precondition: this.formula(call.precondition),
        postcondition: this.formula(call.postcondition),
      });
    }
    return callOf;
  }

  client(client: Client): Client {
    if (client >= noClient) return client;
    return asClient(this.values[this.plan.clients.get(client)!], this.builder.variables, this.site);
  }

  argumentOf(parameter: Variable): Term {
    return this.plan.variables[parameter];
  }

  read({ variable, by, span }: InputRead, call: number): void {
    const copied = this.plan.variables[variable];
    if (this.template.variables.kinds[variable] === "parameter")
      this.builder.readAll(copied, by, { span, call });
    else this.builder.read(copied, by, span, call);
  }

  command(command: Command, call: number): Command {
    const { variables, terms } = this.plan;
    const { span } = command;
    switch (command.kind) {
      case "assign": {
        const transfer = command.transfer && {
          choices: command.transfer.choices.map((choice) => terms[choice]),
          options: command.transfer.options.map((option) => terms[option]),
        };
        const [target, value] = [variables[command.target], terms[command.value]];
        return { kind: "assign", target, value, client: this.client(command.client), transfer, span, call };
      }
      case "assert":
        return {
          kind: "assert",
          condition: terms[command.condition],
          client: this.client(command.client),
          span,
          call,
        };
      case "hint":
        return { kind: "hint", target: variables[command.target], value: terms[command.value], span, call };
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

  idealAssignment({ target, value, span }: IdealAssignment): IdealAssignment {
    const { partsOf, variables, terms } = this.plan;
    const copied = typeof target === "string" ? this.name(partsOf(target)) : variables[target];
    return { target: copied, value: terms[value], span };
  }

  private name(parts: readonly (string | number)[]): string {
    let name = "";
    for (const part of parts) name += typeof part === "string" ? part : asName(this.values[part], this.site);
    return checkedName(name, this.site);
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
      if (kinds[variable] === "parameter") {
        plan.variables[variable] = builder.lowering.lower(values[parts[0] as number], owner, site);
        continue;
      }
      plan.variables[variable] = builder.intern(kinds[variable], this.name(parts), owner, site);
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
  }
}
