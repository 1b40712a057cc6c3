import type { Assignment, Protocol } from "../../language/overture/protocol.js";
import { type Client, type Variable, noClient } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Flow } from "./flow.js";
import type { Judge, Judgement } from "./mac-rule.js";

const [always, never] = [-1, 2 ** 31 - 1];

/** The labels of one coalition, found in one pass over Δ. */
export class Labelling {
  /** The commands that must be High and are not, in order. */
  readonly violations: number[] = [];
  /** By command, for each honest assertion that reads a Low value. */
  readonly judgements = new Map<number, Judgement>();
  /** For each variable, the command after which it is High. */
  private readonly highAfter: Int32Array;
  /** For each Low variable, the fewest assignments through which taint reaches it. */
  private readonly distances: Int32Array;

  constructor(
    readonly protocol: Protocol,
    readonly flow: Flow,
    readonly corrupt: ReadonlySet<Client>,
    judge: Judge,
    control: Control,
  ) {
    const { commands, variables } = protocol;
    this.highAfter = Int32Array.from(variables.owners, (owner) => (corrupt.has(owner) ? never : always));
    this.distances = new Int32Array(variables.count);
    for (let index = 0; index < commands.length; index++) {
      if (index % 1_024 === 0) control.checkpoint();
      const command = commands[index];
      if (command.kind === "assign") this.assign(command, index);
      else if (command.kind === "assert" && !corrupt.has(command.client)) this.assert(index, judge);
    }
  }

  /** Its label when a command reads it; by default, at the end. */
  isLow(variable: Variable, command = never): boolean {
    return this.highAfter[variable] >= command;
  }

  /** The accepted check that makes a share High. */
  checkOf(variable: Variable): number | undefined {
    const command = this.highAfter[variable];
    return command === always || command === never ? undefined : command;
  }

  /** Whether the coalition has a hand in it: a corrupt client computes it, or is either party to its OT. */
  isTainted({ client, transfer, target }: Assignment): boolean {
    return this.corrupt.has(client) || (transfer !== undefined && this.corrupt.has(this.ownerOf(target)));
  }

  /** Whether a corrupt client sends it, and an honest one can read it. */
  isSource({ client, target }: Assignment): boolean {
    return this.corrupt.has(client) && !this.corrupt.has(this.ownerOf(target));
  }

  /** Whether it is in V_{H▷C} ∪ O_H. */
  isSink({ client, target }: Assignment): boolean {
    if (this.corrupt.has(client)) return false;
    const owner = this.ownerOf(target);
    return (
      owner === noClient || this.corrupt.has(owner) || this.protocol.variables.kinds[target] === "output"
    );
  }

  /** The Low variable that a command reads which is nearest to the coalition; -1 if there is none. */
  nearestLowRead(command: number): Variable {
    return this.flow.cheapestRead(command, (read) =>
      this.isLow(read, command) ? this.distances[read] : Infinity,
    );
  }

  private ownerOf(variable: Variable): Client {
    return this.protocol.variables.owners[variable];
  }

  private assign(assignment: Assignment, index: number): void {
    const { target } = assignment;
    const isTainted = this.isTainted(assignment);
    const cause = isTainted ? -1 : this.nearestLowRead(index);
    if (cause >= 0) this.distances[target] = this.distances[cause] + 1;
    const isLow = isTainted || cause >= 0;
    this.highAfter[target] = isLow ? never : always;
    if (isLow && this.isSink(assignment)) this.violations.push(index);
  }

  private assert(index: number, judge: Judge): void {
    if (this.nearestLowRead(index) < 0) return;
    const judgement = judge(index, {
      isLow: (variable) => this.isLow(variable, index),
      wasChecked: (variable) => this.checkOf(variable) !== undefined,
    });
    this.judgements.set(index, judgement);
    const { share, rejection } = judgement;
    if (rejection) this.violations.push(index);
    else this.highAfter[share!] = Math.min(this.highAfter[share!], index);
  }
}
