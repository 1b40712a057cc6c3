import type { Diagnostic } from "../text/diagnostics.js";
import type { Protocol, Turn } from "../overture/protocol.js";
import type { Spent } from "./budget.js";
import type { Computed, InputRead, ProtocolBuilder } from "./builder.js";
import { Copy, type Extent } from "./copy.js";
import { type IdealAssignment, IdealBuilder } from "./ideal.js";
import type { Operand } from "./infix.js";
import { type Parameter, typesOf } from "./parameters.js";
import { type Plan, planOf } from "./plan.js";
import type { Senders } from "./senders.js";
import type { Site } from "./sites.js";

export function extentOf({ variables, terms }: ProtocolBuilder): Extent {
  return { variables: variables.count, terms: terms.count };
}

interface Details {
  readonly ideal?: IdealBuilder;
  /** It leaves out what only the ideal mentions, which is no part of a caller. */
  readonly called?: Extent;
  readonly instance?: string;
  readonly instances?: Iterable<Template>;
  readonly warnings?: readonly Diagnostic[];
}

/**
 * A command function, expanded once on fresh arguments. A call copies it, with arguments in place of parameters.
 * What was proved of the template therefore holds of each copy, so long as the builder accepts the copy.
 */
export class Template {
  readonly protocol: Protocol;
  readonly inputReads: readonly InputRead[];
  /** The instances of families that it calls directly. */
  readonly instances: readonly Template[];
  readonly warnings: readonly Diagnostic[];
  /** Analyses add terms of their own later. */
  private readonly whole: Extent;
  private readonly called: Extent;
  private readonly computedParameters: readonly Computed[];
  private readonly openSenders: ReadonlyMap<number, Senders>;
  private readonly idealAssignments: readonly IdealAssignment[];
  private plan?: Plan;
  private countedIn?: Spent;

  constructor(
    name: string,
    readonly parameters: readonly Parameter[],
    builder: ProtocolBuilder,
    { ideal, called, instance, instances = [], warnings = [] }: Details,
  ) {
    this.protocol = {
      ...builder.finish(name),
      instance,
      parameters: instance === undefined ? undefined : typesOf(parameters),
      ideal: ideal && { outputs: ideal.outputs, leaks: ideal.leaks, span: ideal.span },
    };
    this.inputReads = builder.inputReads;
    this.instances = [...instances];
    this.warnings = warnings;
    this.whole = extentOf(builder);
    this.called = called ?? this.whole;
    this.computedParameters = [...builder.computedParameters.values()];
    this.openSenders = builder.openSenders;
    this.idealAssignments = ideal?.assignments ?? [];
  }

  /** Counts it and its instances against the limits that all functions share, once. */
  spend(spent: Spent): void {
    if (this.countedIn === spent) return;
    this.countedIn = spent;
    const { commands, calls, instance } = this.protocol;
    spent.variables += this.whole.variables;
    spent.terms += this.whole.terms;
    spent.commands += commands.length + calls.length;
    spent.instances += Number(instance !== undefined);
    for (const callee of this.instances) callee.spend(spent);
  }

  /** Appends a call. */
  instantiate(builder: ProtocolBuilder, given: readonly Operand[], site: Site, turn?: Turn): void {
    const copy = this.copy(builder, given, site, this.called);
    this.append(builder, copy, copy.addCall(turn));
  }

  /** The call as an entry point, in an empty builder: its contract and its ideal become the protocol's own. */
  enter(name: string, builder: ProtocolBuilder, given: readonly Operand[], site: Site): Template {
    const copy = this.copy(builder, given, site, this.whole);
    copy.adoptContract();
    this.append(builder, copy, -1);
    const ideal = this.protocol.ideal && new IdealBuilder(builder, this.protocol.ideal.span);
    for (const assignment of this.idealAssignments) ideal!.add(copy.idealAssignment(assignment));
    return new Template(name, [], builder, { ideal, instances: [this] });
  }

  private copy(builder: ProtocolBuilder, given: readonly Operand[], site: Site, extent: Extent): Copy {
    const { protocol, parameters, whole } = this;
    builder.checkRoomForCommands(protocol.commands.length + protocol.calls.length + 1, site);
    this.plan ??= planOf(protocol, parameters, whole.terms);
    const copy = new Copy(builder, protocol, this.plan, site);
    copy.bind(parameters, given, extent);
    return copy;
  }

  /** `own` is the index in the builder of the call that holds the body. */
  private append(builder: ProtocolBuilder, copy: Copy, own: number): void {
    const { commands } = this.protocol;
    const callOf = (call: number): number => own + 1 + call;
    copy.addInnerCalls(callOf);
    for (const { variable, client, span, call, turn } of this.computedParameters)
      builder.checkOwnership(copy.argumentOf(variable), copy.client(client), {
        span,
        call: callOf(call),
        turn,
      });
    let nextRead = 0;
    for (let index = 0; index <= commands.length; index++) {
      for (; this.inputReads[nextRead]?.before === index; nextRead++) {
        const read = this.inputReads[nextRead];
        copy.read(read, callOf(read.call));
      }
      if (index === commands.length) break;
      const command = copy.command(commands[index], callOf(commands[index].call));
      const senders = this.openSenders.get(index);
      builder.add(senders && command.kind === "assign" ? copy.withSender(command, senders) : command);
    }
  }
}

/** The instances that these call, directly or through other instances, nearest first. */
export function instancesUnder(templates: readonly Template[]): Template[] {
  const found = new Set(templates.flatMap(({ instances }) => instances));
  for (const { instances } of found) for (const instance of instances) found.add(instance);
  return [...found];
}
