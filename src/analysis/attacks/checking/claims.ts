// What a search may put forward. The checkers trust none of it.
import type { Run } from "../../../language/overture/interpreter.js";
import type { Formula, Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Change } from "../../runs/changes.js";
import type { Ratio } from "../ratio.js";
import type { Gain } from "../results.js";

export type Setting = ReadonlyMap<Variable, bigint>;

export interface Strategy {
  readonly changes: readonly Change[];
  /** Each of the coalition's inputs to the ideal, and any of its tape that it picks. */
  readonly inputs: Setting;
}

/** A claim to check by polynomial identities. An honest secret that `secrets` leaves out varies over its domain. */
export type SymbolicClaim = Strategy & { readonly method: "symbolic"; readonly secrets: Setting } & (
    | {
        readonly kind: "wrong-output";
        /** An equation in honest outputs that the ideal always meets. */ readonly law: Formula;
      }
    | { readonly kind: "forced-output"; /** Of honest outputs and secrets. */ readonly target: Formula }
    | {
        readonly kind: "leak";
        readonly others: Setting;
        /** Likelier under `secrets` than under `others`: an equation in the view, or getting past an assertion. */
        readonly event: { readonly equation: Formula } | { readonly passes: number };
      }
    | {
        readonly kind: "too-much";
        /** Honest secrets and outputs, each with the term in the view that equals it. */
        readonly guesses: ReadonlyMap<Variable, Term>;
      }
  );

/** A claim to check by counting runs. Each case gives every honest secret. */
export type CountedClaim = Strategy & { readonly method: "counted"; readonly cases: readonly Setting[] } & (
    | {
        readonly kind: "wrong-output" | "forced-output";
        /** Of honest outputs and secrets. */ readonly target: Formula;
      }
    | { readonly kind: "leak" }
    | { readonly kind: "too-much"; /** Guessed along with the case. */ readonly outputs: readonly Variable[] }
  );

export type Claim = SymbolicClaim | CountedClaim;

type Unshown<Each> = Each extends unknown ? Omit<Each, "outputs"> : never;

/** A claim that a checker has established. */
export interface Argument {
  readonly advantage: Ratio;
  readonly gain: Unshown<Gain>;
  readonly cases: readonly Setting[];
  /** The variables that the event is about. */
  readonly subjects: readonly Variable[];
  /** Whether, in every case, it is left to chance where the run ends. */
  readonly isGamble: boolean;
  /** Whether the event happens in a run. */
  happens(run: Run): boolean;
}
