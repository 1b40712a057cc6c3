import { type Assignment, type Protocol, inputsOf } from "../../language/overture/protocol.js";
import type { Term } from "../../language/overture/terms.js";
import { type Client, type Variable, noClient } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import { idealInputsOf } from "../preprocessing/ideal-inputs.js";
import { holdsBefore } from "../runs/adversary.js";
import { type Site, partsOf } from "../runs/changes.js";

/** A protocol as one coalition faces it: what it can change, what it sees, and what the ideal would give it. */
export class Arena {
  readonly corrupt: ReadonlySet<Client>;
  /** The ideal's inputs that the coalition holds, public ones included. */
  readonly own: readonly Variable[];
  /** The part of its tape that it is free to pick, since the precondition does not mention it. */
  readonly tape: readonly Variable[];
  /** The ideal's inputs that it does not hold. */
  readonly secrets: readonly Variable[];
  /** Its inputs, then what it receives from honest clients, in order. All else that it holds follows from these. */
  readonly view: Variable[];
  /** Where an honest client takes its word, in order. */
  readonly sites: Site[] = [];
  /** The positions of the honest clients' assertions. */
  readonly checks: number[] = [];
  /** The honest outputs that the protocol assigns, each with the ideal's term for it. */
  readonly outputs = new Map<Variable, Term>();
  /** All that the ideal tells the simulator. By default these terms, like the outputs', are read in an honest run. */
  readonly answers: Term[] = [];

  constructor(
    readonly protocol: Protocol,
    coalition: Coalition,
    readonly control: Control,
  ) {
    const { commands, ideal, precondition, terms, variables, assignedAt } = protocol;
    this.corrupt = new Set(coalition);
    const idealInputs = [...idealInputsOf(protocol)];
    this.own = idealInputs.filter((input) => this.holds(input));
    this.secrets = idealInputs.filter((input) => !this.holds(input));
    this.view = inputsOf(protocol).filter((input) => this.holds(input));
    const dealt = new Set(precondition ? terms.variablesIn(precondition.formula) : []);
    this.tape = this.view.filter((input) => variables.kinds[input] === "random" && !dealt.has(input));
    commands.forEach((command, index) => {
      if (command.kind === "assign") this.note(command);
      if (command.kind !== "assert") return;
      if (!this.corrupt.has(command.client)) this.checks.push(index);
      // If honest runs can abort, that is part of their behaviour, and the simulator may learn it.
      if (!ideal) this.answers.push(command.condition);
    });
    const results =
      ideal?.outputs ??
      variables.kinds.flatMap((kind, variable): [Variable, Term][] =>
        kind === "output" ? [[variable, terms.variable(variable)]] : [],
      );
    for (const [variable, term] of results) {
      if (this.holds(variable)) this.answers.push(term);
      else if (assignedAt[variable] >= 0) this.outputs.set(variable, term);
    }
    this.answers.push(...(ideal?.leaks.values() ?? []));
  }

  /** Whether it is a corrupt client's, or public. */
  holds(variable: Variable): boolean {
    const owner = this.protocol.variables.owners[variable];
    return owner === noClient || this.corrupt.has(owner);
  }

  /** Of the coalition's inputs, the public ones. The simulator cannot put in others for those. */
  publicPart(inputs: ReadonlyMap<Variable, bigint>): Map<Variable, bigint> {
    return new Map([...inputs].filter(([input]) => this.protocol.variables.owners[input] === noClient));
  }

  /** Whether the coalition comes to see it, unless the run aborts first. */
  sees(variable: Variable): boolean {
    return holdsBefore(this.protocol, this.corrupt, variable, Infinity);
  }

  receives({ client, target }: Assignment): boolean {
    return !this.corrupt.has(client) && this.holds(target);
  }

  private note(assignment: Assignment): void {
    const { client, target, transfer } = assignment;
    const [isSender, isReceiver] = [client, this.protocol.variables.owners[target]].map((party) =>
      this.corrupt.has(party),
    );
    if (this.receives(assignment)) this.view.push(target);
    if (isSender === isReceiver) return;
    if (isSender && !transfer) this.sites.push({ target });
    for (const part of partsOf(assignment).values())
      if ((part.of === "options") === isSender) this.sites.push({ target, part });
  }
}
