import { bristolMagic } from "./commands/bristol.js";
import { codebaseMagic } from "./commands/codebase.js";
import { constMagic } from "./commands/const.js";
import { distributionMagic } from "./commands/distribution.js";
import { expandMagic } from "./commands/expand.js";
import { exportMagic } from "./commands/export.js";
import { fieldMagic } from "./commands/field.js";
import { forgetMagic } from "./commands/forget.js";
import { helpMagic } from "./commands/help.js";
import { importMagic } from "./commands/import.js";
import { integrityMagic } from "./commands/integrity.js";
import { leakageMagic } from "./commands/leakage.js";
import { preludeMagic } from "./commands/prelude.js";
import { resetMagic } from "./commands/reset.js";
import { runMagic } from "./commands/run.js";
import { securityMagic } from "./commands/security.js";
import { simulatorMagic } from "./commands/simulator.js";
import { smtMagic } from "./commands/smt.js";
import { solverMagic } from "./commands/solver.js";
import { typeMagic } from "./commands/type.js";
import { verifyMagic } from "./commands/verify.js";
import type { Magic } from "./magic.js";

/** In the order in which `%help` lists them. */
export const magics: readonly Magic[] = [
  preludeMagic,
  fieldMagic,
  constMagic,
  solverMagic,
  codebaseMagic,
  importMagic,
  forgetMagic,
  resetMagic,
  bristolMagic,
  typeMagic,
  expandMagic,
  smtMagic,
  verifyMagic,
  runMagic,
  distributionMagic,
  leakageMagic,
  integrityMagic,
  securityMagic,
  simulatorMagic,
  exportMagic,
  helpMagic,
];
