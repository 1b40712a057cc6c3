export { Workspace } from "./workspace/workspace.js";
export { InputError } from "./language/text/diagnostics.js";

export type { Diagnostic } from "./language/text/diagnostics.js";
export type { Verdict } from "./analysis/verdict.js";
export type { FunctionReport, ObligationReport, Signature } from "./analysis/contracts/results.js";
export type {
  BristolOptions,
  CheckOptions,
  CoalitionOptions,
  CodebaseOptions,
  DefineOptions,
  DistributionOptions,
  IndependenceOptions,
  LeakageOptions,
  LimitOptions,
  RunOptions,
  SecurityOptions,
  SettingsOptions,
  SimulatorOptions,
} from "./workspace/options/requests.js";
export type {
  ChangeResult,
  CheckResult,
  CodebaseResult,
  ConstantSummary,
  DistributionResult,
  ExpansionResult,
  FunctionSummary,
  IndependenceResult,
  IntegrityResult,
  LeakageResult,
  PropertyReport,
  Result,
  RunResult,
  SecurityResult,
  Settings,
  SettingsResult,
  SignatureResult,
  SimulatorResult,
  SmtResult,
  VerifyResult,
} from "./workspace/results.js";
