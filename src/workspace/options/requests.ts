import type { View } from "../../analysis/confidentiality/results.js";
import type { SpecName } from "../../language/bristol/specification.js";
import type { SolverChoice } from "../../solver/query.js";
import type { PropertyName } from "./options.js";

export interface SettingsOptions {
  /** A prime, such as `7` or `"2^31-1"`. It starts as 2. */
  field?: string | number | bigint;
  /** Values in place of those that constants declare. They replace all earlier ones, so `{}` ends them. */
  constants?: string | Readonly<Record<string, string | number | bigint>>;
  solver?: SolverChoice;
  /** In seconds, for each obligation. */
  timeout?: number;
  /** Has a solver confirm what algebra proved. */
  crossCheck?: boolean;
  /** Uses only callees' contracts, and never unfolds their bodies. */
  modular?: boolean;
}

export type SolvingOptions = Omit<SettingsOptions, "field" | "constants">;

export interface DefineOptions {
  /** The function that instructions outside any function become. By default `main`. */
  name?: string;
}

/** The path of a Bristol file, or a circuit's text with a name for messages. */
export type Circuit = string | { text: string; name?: string };

export interface BristolOptions {
  /** Adds the postcondition that the circuit computes this operation. */
  spec?: SpecName;
  /** The path of a Bristol file. Adds the postcondition that the two circuits agree. */
  equals?: string;
}

export interface CodebaseOptions {
  /** Whose version stays when the file and the workspace define a function differently. Without it, that is an error. */
  prefer?: "file" | "session";
}

export interface LimitOptions {
  /** How many items of each list to give. Totals always cover everything. */
  limit?: number;
}

/** Source text with commas between its items, or several such texts. */
export type List = string | readonly string[];

/** Either `VAR=VALUE` texts, or the values by variable. */
export type Bindings = List | Readonly<Record<string, string | number | bigint>>;

export interface AdversaryOptions {
  corrupt?: readonly number[];
  /** Each is `VAR=EXPR`: a corrupt client sends `EXPR` in place of `VAR`. */
  tamper?: string | readonly string[];
}

export interface RunOptions extends AdversaryOptions {
  /** Inputs to fix. The others are drawn from `seed`, within the precondition. */
  set?: Bindings;
  seed?: number;
}

export interface DistributionOptions extends AdversaryOptions {
  of: List;
  /** Variables to condition on, each alone or with a value. */
  given?: Bindings;
}

export interface IndependenceOptions extends AdversaryOptions {
  left: List;
  right: List;
  /** Variables to condition on, each alone or with a value. */
  given?: Bindings;
}

export interface CoalitionOptions {
  /** This coalition alone. By default, every one that leaves a client honest. */
  corrupt?: readonly number[];
  /** Only coalitions of at most this many clients. */
  threshold?: number;
}

export interface ConfidentialityOptions extends CoalitionOptions {
  view?: View;
  method?: "auto" | "types";
}

export interface LeakageOptions extends ConfidentialityOptions {
  /** Starts the closure from the reveals too. */
  reveals?: boolean;
}

/** `all` stands for the five. */
type Properties = PropertyName | "all" | readonly (PropertyName | "all")[];

export interface SecurityOptions extends ConfidentialityOptions {
  /** By default `gradual-release`, `passive` and `integrity`. */
  property?: Properties;
}

export interface SimulatorOptions extends CoalitionOptions {
  /** Decides `malicious`, in place of `semi-honest`. */
  malicious?: boolean;
  /** How many rows of each simulator to give. */
  limit?: number;
}

export interface CheckOptions extends ConfidentialityOptions {
  /** A call or a function's name. By default `main`. */
  entry?: string;
  /** By default none. */
  property?: Properties;
}
