// The results of the questions about an entry point's properties.
import type { ConfidentialityReport, LeakageResult as Leakage } from "../analysis/confidentiality/results.js";
import type { FunctionReport } from "../analysis/contracts/results.js";
import type { IntegrityReport } from "../analysis/integrity/results.js";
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

export type PropertyReport = ConfidentialityReport | IntegrityReport;

export interface SecurityResult extends ResultOf<"security"> {
  protocol: string;
  clients: number[];
  /** Of the properties. */
  verdict: OverallVerdict;
  /** The entry point's own obligations, on which every property rests. */
  entry: FunctionReport;
  /** For each property in turn, one for each coalition. */
  properties: PropertyReport[];
}

export type SecurityAnswer = LeakageResult | IntegrityResult | SecurityResult;
