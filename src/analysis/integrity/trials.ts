import { type Run, interpret } from "../../language/overture/interpreter.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Term } from "../../language/overture/terms.js";
import type { Client, Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { drawInputs } from "../preprocessing/sampling.js";

export type Replacements = ReadonlyMap<Variable, Term>;

/** Commands interpreted in search of attacks, for all coalitions together. */
const searchSteps = 1_000_000;
/** In F_2 a guess is right half the time, so it takes several seeds to tell a real attack from luck. */
const mostSeeds = 12;
const mostRuns = 3_000;

/** The honest runs against which attacks are tried. Run i has the inputs of seed i. */
export class Trials {
  /** How many tampered runs each coalition may try. */
  readonly allowance: number;
  private runs: Run[] | undefined;

  constructor(
    readonly protocol: Protocol,
    coalitions: number,
    private readonly control: Control,
  ) {
    const size = protocol.commands.length + protocol.variables.count;
    this.allowance = Math.max(1, Math.min(mostRuns, Math.floor(searchSteps / size / coalitions)));
  }

  /** Empty if no inputs are found that meet the precondition. */
  get honest(): readonly Run[] {
    if (this.runs) return this.runs;
    const runs: Run[] = [];
    for (let seed = 0; seed < Math.min(mostSeeds, this.allowance / 8); seed++) {
      const inputs = drawInputs(this.protocol, new Map(), seed, this.control);
      if (!(inputs instanceof Map)) break;
      this.control.checkpoint();
      runs.push(interpret(this.protocol, (input) => inputs.get(input)!));
    }
    return (this.runs = runs);
  }

  /** By seed. */
  tampered(corrupt: ReadonlySet<Client>, replacements: Replacements): Run[] {
    return this.honest.map(({ memory }) => {
      this.control.checkpoint();
      return interpret(this.protocol, (input) => memory[input]!, { corrupt, replacements });
    });
  }
}
