import type { Control } from "../../system/control.js";
import { type DiagnosticDetails, refuse } from "../text/diagnostics.js";
import type { Field } from "../overture/field.js";
import { formatCount, limits } from "../text/limits.js";
import {
  type Call,
  type Command,
  type Condition,
  type Hint,
  type Origin,
  type Protocol,
  type Turn,
  callsLeadingTo,
  turnsOf,
} from "../overture/protocol.js";
import type { Span } from "../text/source.js";
import { type Term, Terms } from "../overture/terms.js";
import {
  type Client,
  type Variable,
  type VariableKind,
  Variables,
  noClient,
  trustedClient,
} from "../overture/variables.js";
import { type Spent, refuseOwn, refuseTotal } from "./budget.js";
import { Lowering } from "./lowering.js";
import type { Senders } from "./senders.js";
import { type Site, refuseAt } from "./sites.js";

/** The first time that a variable is needed while nothing has assigned it. From then on, it is an input. */
export interface InputRead extends Origin {
  readonly variable: Variable;
  /** The index of the next command. */
  readonly before: number;
  readonly by: "command" | "precondition" | "hint" | "assumption";
}

/** A client's first use of a parameter, whose argument must therefore be its own. */
export interface Computed extends Origin {
  readonly variable: Variable;
  readonly client: Client;
}

type Growing<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };

/** Collects a protocol's commands, and refuses those that would leave it ill formed. */
export class ProtocolBuilder {
  readonly variables = new Variables();
  readonly terms: Terms;
  readonly lowering: Lowering;
  readonly commands: Command[] = [];
  readonly calls: Growing<Call>[] = [];
  readonly inputReads: InputRead[] = [];
  readonly computedParameters = new Map<string, Computed>();
  /** By index, the assignments whose sender an argument may name. */
  readonly openSenders = new Map<number, Senders>();
  precondition?: Condition;
  postcondition?: Condition;
  private readonly assignedAt: number[] = [];
  private readonly inputReadOf = new Map<Variable, InputRead>();
  private readonly clients = new Set<Client>([noClient]);
  private nameCharacters = 0;

  constructor(
    readonly field: Field,
    private readonly control: Control,
    private readonly spent: Spent,
  ) {
    this.terms = new Terms(field);
    this.lowering = new Lowering(this.terms, (...variable) => this.terms.variable(this.intern(...variable)));
  }

  intern(kind: VariableKind, name: string, owner: Client, site: Site): Variable {
    if (owner === trustedClient && (kind === "secret" || kind === "output")) {
      const hint = "It has a tape r[…], and receives and sends messages m[…].";
      refuseAt(site, "trusted-client", `The client trusted has no ${kind}s.`, hint);
    }
    const variable = this.variables.intern(kind, name, owner);
    if (variable < this.assignedAt.length) return variable;
    if (this.assignedAt.push(-1) % 4096 === 0) this.control.checkpoint();
    this.nameCharacters += name.length;
    if (this.spent.variables + variable >= limits.variables) refuseTotal(site, limits.variables, "variables");
    if (this.clients.add(owner).size > limits.clients + 1) {
      refuseAt(site, "too-large", `This function has more than ${formatCount(limits.clients)} clients.`);
    }
    if (this.nameCharacters > limits.nameCharacters) {
      refuseAt(
        site,
        "too-large",
        `Its names have more than ${formatCount(limits.nameCharacters)} characters in all.`,
      );
    }
    return variable;
  }

  isAssigned(variable: Variable): boolean {
    return this.assignedAt[variable] >= 0;
  }

  /** Whether an assumed contract is the first to mention it, and so stands for its assignment. */
  isLeftToAssumption(variable: Variable): boolean {
    return this.inputReadOf.get(variable)?.by === "assumption";
  }

  checkRoomFor(terms: number, site: Site): void {
    if (this.spent.terms + this.terms.count + terms > limits.termNodes)
      refuseTotal(site, limits.termNodes, "subterms");
  }

  checkRoomForCommands(count: number, site: Site): void {
    const own = this.commands.length + this.calls.length + count;
    if (own > limits.commands) refuseOwn(site, limits.commands, "commands and calls");
    if (this.spent.commands + own > limits.codebaseCommands)
      refuseTotal(site, limits.codebaseCommands, "commands and calls");
  }

  read(variable: Variable, by: InputRead["by"], span: Span, call: number, turn?: Turn): void {
    if (this.assignedAt[variable] >= 0 || this.inputReadOf.has(variable)) return;
    const read = { variable, by, span, call, turn, before: this.commands.length };
    this.inputReadOf.set(variable, read);
    this.inputReads.push(read);
  }

  readAll(term: Term, by: InputRead["by"], { span, call, turn }: Origin): void {
    for (const variable of this.terms.variablesIn(term)) this.read(variable, by, span, call, turn);
  }

  /**
   * A client computes with its own variables and with reveals, and nothing else. Each call checks the arguments of the
   * parameters among them, unless `isFinal` is false because the call will check the whole term.
   */
  checkOwnership(term: Term, client: Client, origin: Origin, isFinal = true): void {
    const { variables } = this;
    for (const variable of this.terms.variablesIn(term)) {
      const [kind, owner] = [variables.kinds[variable], variables.owners[variable]];
      if (owner !== noClient && owner !== client) {
        const [reader, holder] = [variables.formatClient(client), variables.formatClient(owner)];
        const hint = `Client ${holder} must send it first: m[…]@${reader} := ${variables.format(variable)}.`;
        const message = `Client ${reader} cannot read ${variables.format(variable)}.`;
        refuse("foreign-variable", message, this.details(origin, hint));
      }
      if (kind !== "parameter" || !isFinal || this.computedParameters.has(`${variable}@${client}`)) continue;
      const { span, call, turn } = origin;
      this.computedParameters.set(`${variable}@${client}`, { variable, client, span, call, turn });
    }
  }

  /** What the command reads has been given to `read`. */
  add(command: Command): void {
    if (command.kind === "hint") this.checkHint(command);
    else if (command.kind === "assign") {
      const { target } = command;
      if (this.assignedAt[target] >= 0) this.refuseSecondAssignment(target, command);
      const read = this.inputReadOf.get(target);
      if (read) this.refuseEarlyRead(read, command);
      this.assignedAt[target] = this.commands.length;
    }
    if (this.commands.push(command) % 4096 === 0) this.control.checkpoint();
  }

  details(origin: Origin, hint?: string): DiagnosticDetails {
    return {
      span: origin.span,
      hint,
      calls: callsLeadingTo(this.calls, origin),
      values: this.turnsAt(origin),
    };
  }

  finish(name: string): Protocol {
    const { field, variables, terms, commands, calls, precondition, postcondition } = this;
    const assignedAt = Int32Array.from(this.assignedAt);
    return { name, field, variables, terms, commands, calls, assignedAt, precondition, postcondition };
  }

  private turnsAt(origin: Origin): string[] {
    return turnsOf(this.calls, origin).map(({ text }) => text);
  }

  /** `line 3`, with the file if it is another, and the outermost call that leads there. */
  private where(origin: Origin, from: Origin): string {
    const place = ({ source, start }: Span): string =>
      `${source === from.span.source ? "line " : `${source.name}:`}${source.position(start).line}`;
    let outermost: Call | undefined;
    for (let index = origin.call; index >= 0; index = this.calls[index].call) outermost = this.calls[index];
    const turns = this.turnsAt(origin).join(", ");
    return (
      place(origin.span) +
      (turns && ` (${turns})`) +
      (outermost ? `, through the call of ${outermost.function} at ${place(outermost.span)}` : "")
    );
  }

  private refuseSecondAssignment(target: Variable, second: Origin): never {
    const hint = `It is first assigned at ${this.where(this.commands[this.assignedAt[target]], second)}.`;
    refuse(
      "assigned-twice",
      `${this.variables.format(target)} is assigned twice.`,
      this.details(second, hint),
    );
  }

  private refuseEarlyRead(read: InputRead, assignment: Origin): never {
    const name = this.variables.format(read.variable);
    const details = this.details(read, `It is assigned at ${this.where(assignment, read)}.`);
    if (read.by === "precondition") {
      refuse(
        "precondition-on-result",
        `This precondition is about ${name}, which is assigned later.`,
        details,
      );
    }
    if (read.by === "hint")
      refuse("bad-hint", `This hint mentions ${name}, which is assigned later.`, details);
    const verb = read.by === "command" ? "read" : "mentioned by an assumed contract";
    refuse("read-before-assigned", `${name} is ${verb} before it is assigned.`, details);
  }

  private checkHint(hint: Hint): void {
    const name = this.variables.format(hint.target);
    const position = this.assignedAt[hint.target];
    if (position < 0) {
      const advice = "A hint follows its assignment, in the same function.";
      refuse(
        "bad-hint",
        `This hint is about ${name}, which is not assigned yet.`,
        this.details(hint, advice),
      );
    }
    for (const variable of this.terms.variablesIn(hint.value)) {
      if (this.assignedAt[variable] >= position) {
        const advice = `It may mention only inputs, and variables assigned before ${name}.`;
        refuse(
          "bad-hint",
          `This hint mentions ${this.variables.format(variable)}.`,
          this.details(hint, advice),
        );
      }
      this.read(variable, "hint", hint.span, hint.call, hint.turn);
    }
  }
}
