import type { CallSite } from "../../language/text/diagnostics.js";
import type { Place } from "../../language/text/source.js";
import type { MaliciousAttack } from "../attacks/results.js";
import type { Excerpt } from "../excerpt.js";
import type { Verdict } from "../verdict.js";

/** A command of the protocol. */
export interface CommandPlace extends Place {
  /** Its position among the commands, from 0. */
  index: number;
  /** Innermost first. */
  calls: CallSite[];
}

/** Where the proof stopped. It need not be a flaw. */
export interface Obstacle {
  /**
   * `message`: it cannot be simulated. `check`: whether it aborts may tell a secret. `output`: an honest one may differ
   * from the ideal's. `input`: the extracted inputs may break the precondition, or come too late. `error`: checks up to
   * here may all be passed by luck. `too-large`: the work ran out.
   */
  kind: "message" | "check" | "output" | "input" | "error" | "too-large";
  /** The variable that is received or output, or the assertion as source text. */
  subject?: string;
  /** Absent for a preprocessed input. */
  at?: CommandPlace;
  /** The first few honest secrets that are left in it. */
  secrets: string[];
}

/**
 * One thing that the coalition receives. Formulas are source text over its inputs, its outputs, declared leaks, earlier
 * rows, the simulator's draws, its abbreviations, and errors, which are written `error(m["x"]@2)`.
 */
export interface SimulatorRow {
  variable: string;
  /** Both are absent for the coalition's tape and its preprocessed inputs. */
  sender?: number;
  at?: CommandPlace;
  /** Equal for the rows of one outermost call; absent outside any call. */
  group?: number;
  /** `uniform`: the simulator draws it. `computed`: it is `formula`. */
  how: "uniform" | "computed";
  /** The honest value that masks it. Absent if it is itself a uniform input. */
  pad?: string;
  /** Where it is uniform, unless that is the whole field. */
  among?: "non-zero" | "bits";
  formula?: string;
}

/** An honest client's assertion, as the simulator treats it. */
export interface SimulatedCheck {
  command: string;
  client: number;
  at: CommandPlace;
  /** Equations that the errors meet from here on. None if it always passes. */
  forces: string[];
  /** The chance, as a fraction, that it passes though they are false. */
  cost: string;
}

export interface Simulator {
  /** What the ideal tells it: the coalition's outputs and the declared leaks. */
  given: Excerpt<string>;
  /** In order of receipt. */
  rows: Excerpt<SimulatorRow>;
  /** Over all rows. */
  totals: Record<SimulatorRow["how"], number>;
  /** Honest random values that it draws itself, since they hide nothing. */
  draws: Excerpt<string>;
  /** Short names, such as `t1`, for parts of the formulas that are shown. */
  abbreviations: Excerpt<{ name: string; formula: string }>;
  /** Only for `malicious`: what it gives the ideal for each of the coalition's inputs. */
  extraction: Excerpt<{ input: string; formula: string }>;
  /** Only for `malicious`. */
  checks: Excerpt<SimulatedCheck>;
  /** If the proof goes by cases, the one that is shown, such as `out@1 is not 0`. */
  cases: string[];
}

export interface MaliciousReport {
  name: "malicious";
  corrupt: number[];
  verdict: Exclude<Verdict, "assumed">;
  /** What decided it. Absent when it is unproved. */
  method?: "simulation" | "attack";
  /** For `holds`: a bound on the distance between real and ideal, as an exact fraction; `0` if they are the same. */
  error?: string;
  /** For `fails`. */
  attack?: MaliciousAttack;
  /** For `fails` and `unproved`. */
  obstacle?: Obstacle;
  /** Why it is unproved, and what would settle it. */
  reason?: string;
  advice?: string;
  /** The preprocessed inputs that were taken as uniform. */
  uniformInputs: Excerpt<string>;
  warnings: string[];
}
