import { ContractVerifier } from "../../dist/analysis/contracts/verifier.js";
import { defaultSolverSettings } from "../../dist/solver/query.js";
import { createSolver } from "../../dist/solver/solver.js";
import { unattended } from "../../dist/system/control.js";
import { compileText } from "./programs.js";

export const autoSolver = createSolver(defaultSolverSettings);

/** The report of each command function, by name. */
export async function verifyText(text, { field = 7, modular = false, solver = autoSolver } = {}) {
  const program = compileText(text, field);
  const verifier = new ContractVerifier(solver, { modular });
  const reports = {};
  for (const { name, kind } of program.functions.values()) {
    if (kind === "command") reports[name] = await verifier.verifyFunction(program, name, unattended);
  }
  return reports;
}
