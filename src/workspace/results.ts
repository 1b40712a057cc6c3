import type { FunctionReport, ObligationKind, Signature } from "../analysis/contracts/results.js";
import type { DistributionReport, IndependenceReport } from "../analysis/distribution/results.js";
import type { Excerpt } from "../analysis/excerpt.js";
import type { RunReport } from "../analysis/runs/results.js";
import type { Verdict } from "../analysis/verdict.js";
import type { SolverChoice } from "../solver/query.js";
import type { ExpansionResult } from "./expansion-results.js";
import type { OverallVerdict, ResultOf } from "./result-of.js";
import type { PropertyReport, SecurityAnswer } from "./security-results.js";

export type { ExpandedCommand, ExpansionResult } from "./expansion-results.js";
export type { OverallVerdict, ResultOf } from "./result-of.js";
export type {
  IntegrityResult,
  LeakageResult,
  PropertyReport,
  SecurityResult,
  SimulatedCoalition,
  SimulatorResult,
} from "./security-results.js";

/** Where a function came from. `user` is `define`, or the codebase's own file. */
export type Origin = { kind: "user" } | { kind: "library" | "file" | "circuit"; name: string };

export interface FunctionSummary {
  name: string;
  parameters: string[];
  /** What its body gives. */
  kind: "value" | "constraint" | "command";
  origin: Origin;
  callees: string[];
  /** The functions, not defined yet, for which it waits. */
  waitsFor: string[];
  /** Only command functions have a verdict; an imported one whose shape depends on its arguments, only once it is called. */
  report?: FunctionReport;
  /** Only for the first few functions that `define` was given. */
  signature?: Signature;
}

export interface ChangeResult extends ResultOf<"change"> {
  verdict: OverallVerdict;
  /** What was defined or imported, in the order given. */
  functions: FunctionSummary[];
  /** The other functions that were verified again, since they depend on what changed. */
  dependents: FunctionSummary[];
  removed: string[];
  /** The constants that were defined or imported, if any. */
  constants?: ConstantSummary[];
}

export interface Settings {
  /** The field's order, as it was written. */
  field: string;
  solver: SolverChoice;
  /** In seconds, for each obligation. */
  timeout: number;
  crossCheck: boolean;
  modular: boolean;
  /** The values, in decimal, that override declared constants. Absent if there are none. */
  constants?: Record<string, string>;
}

export interface ConstantSummary {
  name: string;
  /** In decimal. Absent while it waits for a constant that is not defined yet. */
  value?: string;
  /** What follows `=` in its declaration. */
  declared: string;
  /** The setting `constants` gives its value. */
  overridden: boolean;
  origin: Origin;
}

export interface SettingsResult extends ResultOf<"settings"> {
  settings: Settings;
  /** Of the whole codebase. */
  verdict: OverallVerdict;
  /** The command functions that were verified again. None if nothing changed. */
  functions: FunctionSummary[];
  /** Every constant, if the call was about constants. */
  constants?: ConstantSummary[];
}

export interface CodebaseResult extends ResultOf<"codebase"> {
  /** The file in which the codebase is kept, as it was given. */
  file?: string;
  /** This call made the file. */
  created?: boolean;
  verdict: OverallVerdict;
  functions: FunctionSummary[];
  /** Absent if there are none. */
  constants?: ConstantSummary[];
}

export interface SignatureResult extends ResultOf<"signature"> {
  function: FunctionSummary;
  /** Its definition, with its comments; cut if it is long. */
  source: string;
}

export interface SmtResult extends ResultOf<"smt"> {
  name: string;
  /** One whole SMT-LIB script for each obligation. `unsat` means that it holds. */
  scripts: Excerpt<{
    kind: ObligationKind;
    claim: string;
    line: number;
    text: string;
    /** The variable for which each of the script's symbols stands. */
    legend: Record<string, string>;
  }>;
}

export interface VerifyResult extends ResultOf<"verify"> {
  protocol: string;
  constraint: string;
  verdict: Verdict;
  report: FunctionReport;
}

export interface RunResult extends ResultOf<"run">, Omit<RunReport, "field"> {}

export interface DistributionResult extends ResultOf<"distribution">, Omit<DistributionReport, "field"> {}

export interface IndependenceResult extends ResultOf<"independence">, Omit<IndependenceReport, "field"> {}

/** What `prelude check` finds. */
export interface CheckResult extends ResultOf<"check"> {
  verdict: OverallVerdict;
  /** The command functions, in source order; then the entry point, if it fares worse without a caller. */
  functions: FunctionReport[];
  properties: PropertyReport[];
}

export type Result =
  | ChangeResult
  | SettingsResult
  | CodebaseResult
  | SignatureResult
  | ExpansionResult
  | SmtResult
  | VerifyResult
  | RunResult
  | DistributionResult
  | IndependenceResult
  | SecurityAnswer
  | CheckResult;
