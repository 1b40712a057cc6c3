import type { ContractVerifier } from "../../analysis/contracts/verifier.js";
import { defaultSolverSettings } from "../../solver/query.js";
import type { ManagedSolver } from "../../solver/solver.js";
import type { Control } from "../../system/control.js";
import type { Settings } from "../results.js";

export type SolvingSettings = Omit<Settings, "field" | "constants">;

export const defaultSolving: SolvingSettings = {
  solver: defaultSolverSettings.solver,
  timeout: defaultSolverSettings.timeoutSeconds,
  crossCheck: defaultSolverSettings.crossCheck,
  modular: false,
};

/** Gives `settings` itself if nothing differs. */
export function withSettings(settings: SolvingSettings, changes: Partial<SolvingSettings>): SolvingSettings {
  const keys = Object.keys(settings) as (keyof SolvingSettings)[];
  const changed = keys.filter((key) => (changes[key] ?? settings[key]) !== settings[key]);
  if (changed.length === 0) return settings;
  return { ...settings, ...Object.fromEntries(changed.map((key) => [key, changes[key]])) };
}

/** The verifier and the solver for one choice of settings, and so the verdicts cached under it. Running needs neither. */
export class Prover {
  private loaded?: { solver: ManagedSolver; verifier: ContractVerifier };

  constructor(readonly settings: SolvingSettings) {}

  /** Absent until it is first needed. */
  get loadedVerifier(): ContractVerifier | undefined {
    return this.loaded?.verifier;
  }

  /** Throws `InputError` if the solver that the settings name is missing. */
  async verifier(control: Control): Promise<ContractVerifier> {
    if (this.loaded) return this.loaded.verifier;
    const [{ createSolver }, { ContractVerifier }] = await Promise.all([
      import("../../solver/solver.js"),
      import("../../analysis/contracts/verifier.js"),
    ]);
    const { solver: choice, timeout, crossCheck, modular } = this.settings;
    const solver = createSolver({ solver: choice, timeoutSeconds: timeout, crossCheck });
    try {
      await solver.ensureAvailable(control);
    } catch (thrown) {
      await solver.close();
      throw thrown;
    }
    this.loaded = { solver, verifier: new ContractVerifier(solver, { modular }) };
    return this.loaded.verifier;
  }

  /** Ends the solver's processes. They start again if they are needed. */
  async close(): Promise<void> {
    await this.loaded?.solver.close();
  }
}
