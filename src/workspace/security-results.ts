// The results of the questions about an entry point's properties.
import type { ConfidentialityReport, LeakageResult as Leakage } from "../analysis/confidentiality/results.js";
import type { FunctionReport } from "../analysis/contracts/results.js";
import type { IntegrityReport } from "../analysis/integrity/results.js";
import type { MaliciousReport, Simulator } from "../analysis/simulation/results.js";
import type { ExpansionResult } from "./expansion-results.js";
import type { OverallVerdict, ResultOf } from "./result-of.js";

export interface LeakageResult extends ResultOf<"leakage"> {
  protocol: string;
  /** Of gradual release. */
  verdict: OverallVerdict;
  coalitions: Leakage[];
}

export interface IntegrityResult extends ResultOf<"integrity"> {
  protocol: string;
  verdict: OverallVerdict;
  coalitions: IntegrityReport[];
}

export type PropertyReport = ConfidentialityReport | IntegrityReport | MaliciousReport;

export interface SecurityResult extends ResultOf<"security"> {
  protocol: string;
  clients: number[];
  /** Of the properties. */
  verdict: OverallVerdict;
  /** The entry point's own obligations, on which every property rests. */
  entry: FunctionReport;
  /** For each property in turn, one for each coalition. */
  properties: PropertyReport[];
  /** For a picture of the first report that fails of a leak. */
  leak?: Leakage;
}

export interface SimulatedCoalition {
  report: ConfidentialityReport | MaliciousReport;
  /** If simulation proved it. Of many coalitions, only the first few have one. */
  simulator?: Simulator;
}

export interface SimulatorResult extends ResultOf<"simulator"> {
  protocol: string;
  property: "semi-honest" | "malicious";
  verdict: OverallVerdict;
  /** The entry point's own obligations, on which the property rests. */
  entry: FunctionReport;
  /** For the message chart. A command's position in it is its `CommandPlace.index`. */
  expansion: Omit<ExpansionResult, keyof ResultOf<"expansion">>;
  coalitions: SimulatedCoalition[];
  /** For a picture of the first report that fails of a leak. */
  leak?: Leakage;
}

export type SecurityAnswer = LeakageResult | IntegrityResult | SecurityResult | SimulatorResult;
