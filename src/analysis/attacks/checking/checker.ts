// The only way from a claim to a `fails`. The searches may be wrong; this may not.
import type { Budget } from "../../../algebra/budget.js";
import { type Run, interpret } from "../../../language/overture/interpreter.js";
import { InputError } from "../../../language/text/diagnostics.js";
import { drawInputs } from "../../preprocessing/sampling.js";
import { adversaryOf, describeAdversary } from "../../runs/adversary.js";
import { type Change, type Tampering, tamperingOf } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import { Ratio } from "../ratio.js";
import type { Census } from "./census.js";
import type { Argument, Claim, Setting } from "./claims.js";
import { CountedChecker } from "./counted-checker.js";
import { SymbolicChecker } from "./symbolic-checker.js";
import { SymbolicIdeal } from "./symbolic-ideal.js";

export interface Replay {
  readonly seed: number;
  /** The inputs that were not drawn from the seed. */
  readonly setting: Setting;
  readonly run: Run;
  readonly honest: Run;
}

/** An attack that is established and replayed. */
export interface Finding {
  readonly tampering: Tampering;
  readonly inputs: Setting;
  readonly argument: Argument;
  /** The event happens in the first. For a leak there is a second, of the other case, in which it does not. */
  readonly replays: readonly Replay[];
}

const mostSeeds = 64;

/** In F_2 and F_3 no event is rare, so less than 1/4 may be the most that there is to gain. */
function leastAdvantage(order: bigint): Ratio {
  return new Ratio(1, order <= 3n ? 12 : 4);
}

export class Checker {
  readonly ideal: SymbolicIdeal;

  constructor(
    private readonly arena: Arena,
    private readonly census: Census | undefined,
    budget: Budget,
  ) {
    this.ideal = new SymbolicIdeal(arena, budget);
  }

  /** Call it inside an attempt of the budget. */
  check(claim: Claim): Finding | undefined {
    const { arena } = this;
    const { order } = arena.protocol.field;
    const tampering = this.asPrinted(claim.changes);
    if (!tampering || !this.picksOnlyItsOwn(claim)) return undefined;
    const argument =
      claim.method === "counted"
        ? new CountedChecker(arena, this.census!, tampering, claim).check()
        : new SymbolicChecker(arena, this.ideal, tampering).check(claim);
    if (!argument || leastAdvantage(order).exceeds(argument.advantage)) return undefined;
    // Any forger passes a check once in p tries. That is the protocol's error, and no attack.
    if (argument.isGamble && !argument.advantage.exceeds(new Ratio(1, order))) return undefined;
    const { cases, happens } = argument;
    const replays =
      claim.kind === "leak"
        ? [
            this.replay(claim, tampering, [cases[0]], happens),
            this.replay(claim, tampering, [cases[1]], (run) => !happens(run)),
          ]
        : [this.replay(claim, tampering, cases, happens)];
    if (!replays.every((replay) => replay !== undefined)) return undefined;
    return { tampering, inputs: claim.inputs, argument, replays };
  }

  /** What a user gets by pasting the options, so that just that is checked. It may read only what the coalition has seen. */
  asPrinted(changes: readonly Change[]): Tampering | undefined {
    const { protocol, corrupt, sites } = this.arena;
    const printed = describeAdversary(protocol, tamperingOf(protocol, corrupt, changes));
    if (!changes.every((change) => sites.some((site) => site.target === change.target))) return undefined;
    try {
      return adversaryOf({ functions: new Map() }, protocol, printed);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private picksOnlyItsOwn({ inputs }: Claim): boolean {
    const { own, tape } = this.arena;
    return [...inputs.keys()].every((input) => own.includes(input) || tape.includes(input));
  }

  /** Where there is a choice, a run that ends otherwise than the honest one shows more. */
  private replay(
    { inputs }: Claim,
    tampering: Tampering,
    cases: readonly Setting[],
    isWanted: (run: Run) => boolean,
  ): Replay | undefined {
    const { protocol, control, outputs } = this.arena;
    let plain: Replay | undefined;
    for (let turn = 0; turn < (plain ? 4 + cases.length : mostSeeds * cases.length); turn++) {
      const seed = Math.floor(turn / cases.length);
      const setting = new Map([...inputs, ...cases[turn % cases.length]]);
      const drawn = drawInputs(protocol, setting, seed, control);
      if (!(drawn instanceof Map)) return undefined;
      const run = interpret(protocol, (input) => drawn.get(input)!, tampering);
      if (!isWanted(run)) continue;
      const honest = interpret(protocol, (input) => drawn.get(input)!);
      const replay = { seed, setting, run, honest };
      if ([...outputs.keys()].some((output) => run.memory[output] !== honest.memory[output])) return replay;
      plain ??= replay;
    }
    return plain;
  }
}
