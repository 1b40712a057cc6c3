import type { Assertion, Assignment, Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";

/** The commands that take part in the flow of taint. Hints never change Δ. */
export type Step = Assignment | Assertion;

/** Δ, for every coalition at once: the messages and reveals that each command reads. */
export class Flow {
  /** The preprocessed messages and reveals that some command reads, ascending. */
  readonly inputs: readonly Variable[];
  private readonly starts: Int32Array;
  private readonly reads: readonly Variable[];

  constructor({ commands, terms, variables, assignedAt }: Protocol, control: Control) {
    const reads: Variable[] = [];
    this.starts = new Int32Array(commands.length + 1);
    commands.forEach((command, index) => {
      if (index % 1_024 === 0) control.checkpoint();
      if (command.kind === "assign" || command.kind === "assert") {
        for (const read of terms.variablesIn(command.kind === "assign" ? command.value : command.condition))
          if (variables.kinds[read] !== "secret" && variables.kinds[read] !== "random") reads.push(read);
      }
      this.starts[index + 1] = reads.length;
    });
    this.reads = reads;
    this.inputs = [...new Set(reads.filter((read) => assignedAt[read] < 0))].sort((a, b) => a - b);
  }

  readsOf(command: number): Variable[] {
    return this.reads.slice(this.starts[command], this.starts[command + 1]);
  }

  /** The read of least cost, or -1 if every cost is infinite. */
  cheapestRead(command: number, costOf: (read: Variable) => number): Variable {
    let cheapest = -1;
    for (let at = this.starts[command], least = Infinity; at < this.starts[command + 1]; at++) {
      const cost = costOf(this.reads[at]);
      if (cost >= least) continue;
      least = cost;
      cheapest = this.reads[at];
    }
    return cheapest;
  }
}

const flows = new WeakMap<Protocol, Flow>();

export function flowOf(protocol: Protocol, control: Control): Flow {
  if (!flows.has(protocol)) flows.set(protocol, new Flow(protocol, control));
  return flows.get(protocol)!;
}
