import type { Result } from "../workspace/results.js";
import { type View, blocksOf } from "./document.js";
import { changeView, codebaseView, settingsView } from "./views/codebase.js";
import { checkView, verifyView } from "./views/check.js";
import { diagnosticBlocks } from "./views/diagnostics.js";
import { distributionView, independenceView } from "./views/distribution.js";
import { expansionView } from "./views/expansion.js";
import { integrityView } from "./views/integrity.js";
import { leakageView } from "./views/leakage.js";
import { runView } from "./views/run.js";
import { securityView } from "./views/security.js";
import { signatureView } from "./views/signature.js";
import { simulatorView } from "./views/simulator.js";
import { smtView } from "./views/smt.js";

export type Shown = Result | View;

const views: { [Kind in Result["kind"]]: (result: Extract<Result, { kind: Kind }>) => View } = {
  change: changeView,
  check: checkView,
  codebase: codebaseView,
  distribution: distributionView,
  expansion: expansionView,
  independence: independenceView,
  integrity: integrityView,
  leakage: leakageView,
  run: runView,
  security: securityView,
  settings: settingsView,
  signature: signatureView,
  simulator: simulatorView,
  smt: smtView,
  verify: verifyView,
};

/** Whether a value, such as the last one of a TypeScript cell, is a result or a view. */
export function isShown(value: unknown): value is Shown {
  if (typeof value !== "object" || value === null) return false;
  const { kind, blocks, field, diagnostics } = value as Record<string, unknown>;
  if (kind === "view") return Array.isArray(blocks);
  return (
    typeof kind === "string" &&
    Object.hasOwn(views, kind) &&
    typeof field === "string" &&
    Array.isArray(diagnostics)
  );
}

export function viewOf(shown: Shown): View {
  if (shown.kind === "view") return shown;
  const view = (views[shown.kind] as (result: Result) => View)(shown);
  return { ...view, blocks: blocksOf([view.blocks, diagnosticBlocks(shown.diagnostics)]) };
}
