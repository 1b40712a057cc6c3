import { parseField } from "../language/overture/field.js";
import { readOptions, readText } from "./options/arguments.js";
import { Cells } from "./editing/cells.js";
import { applyEdit, configure, keepCodebase, listCodebase, settingsOf } from "./editing/changes.js";
import { fieldGround, overrideGrounds } from "./editing/grounds.js";
import { forget } from "./codebase/edits.js";
import type { Host } from "./host.js";
import { importInto, readCircuit } from "./sources/imports.js";
import * as declared from "./options/options.js";
import { defaultSolving, withSettings } from "./questions/prover.js";
import { readOverrides } from "./options/overrides.js";
import { check } from "./questions/check.js";
import { signature, smt, verify } from "./questions/contracts.js";
import { expand } from "./questions/expansion.js";
import { distribution, independence, run } from "./questions/runs.js";
import { integrity, leakage, security } from "./questions/security.js";
import { simulator } from "./questions/simulator.js";
import type * as Requests from "./options/requests.js";
import type * as Results from "./results.js";
import { readImport } from "./sources/sources.js";
import { Store } from "./editing/store.js";

const hosts = new WeakMap<Workspace, Host>();

export function hostOf(workspace: Workspace): Host {
  return hosts.get(workspace)!;
}

const readCall = (call: unknown): string => readText(call, "The call");
const readName = (name: unknown): string => readText(name, "The name");

/**
 * A codebase of Prelude functions with their verdicts, and every question that can be asked of them.
 *
 * Calls run one at a time, in the order given, and give plain data. Bad input rejects with an `InputError` and changes
 * nothing. A verdict of `fails` is a result. A `call` is such as `share("x", 1, 2)`, or a function's name.
 */
export class Workspace {
  readonly #store: Store;
  readonly #cells: Cells;

  constructor(settings: Requests.SettingsOptions = {}) {
    const options = readOptions(declared.settingsOptions, settings);
    this.#store = new Store({
      field: parseField(options.field ?? "2"),
      solving: withSettings(defaultSolving, options),
      overrides: readOverrides(options.constants),
    });
    this.#cells = new Cells(this.#store);
    hosts.set(this, this.#cells);
  }

  get settings(): Results.Settings {
    return settingsOf(this.#store.state);
  }

  /** Changes the field, the constants or the solver's settings, and verifies again what depends on them. */
  configure(settings: Requests.SettingsOptions): Promise<Results.SettingsResult> {
    return this.#store.change(async () => {
      const options = readOptions(declared.settingsOptions, settings);
      const constants = options.constants && readOverrides(options.constants);
      const result = await configure(this.#store, { ...options, constants });
      if (options.field !== undefined) this.#cells.record([fieldGround(this.#store.state.codebase)]);
      this.#cells.record(overrideGrounds(constants ?? []));
      return result;
    });
  }

  /** Forgets every function, and goes back to the first settings. The codebase's file is left as it is. */
  reset(): Promise<void> {
    return this.#store.inTurn(async () => {
      await this.#store.reset();
      this.#cells.forgetAll();
    });
  }

  /** Adds or replaces functions, and verifies them and those that depend on them. */
  define(source: string, options: Requests.DefineOptions = {}): Promise<Results.ChangeResult> {
    return this.#store.change(() =>
      this.#cells.defineText(
        readText(source, "The source"),
        readOptions(declared.defineOptions, options).name,
      ),
    );
  }

  /** Loads a library by its name, or a source file by its path. */
  import(name: string): Promise<Results.ChangeResult> {
    return this.#store.change(async () => {
      const { codebase } = this.#store.state;
      return applyEdit(
        this.#store,
        importInto(codebase, readImport(readName(name), codebase.field, this.#store.control)),
      );
    });
  }

  /** Loads a Bristol circuit as the GMW protocol `main`. */
  bristol(circuit: Requests.Circuit, options: Requests.BristolOptions = {}): Promise<Results.ChangeResult> {
    return this.#store.change(async () => {
      const { codebase } = this.#store.state;
      const imported = await readCircuit(
        circuit,
        codebase.field,
        readOptions(declared.bristolOptions, options),
        this.#store.control,
      );
      return applyEdit(this.#store, importInto(codebase, imported));
    });
  }

  /** Removes functions, or all that came from an import. Their callers wait for them. */
  forget(...names: string[]): Promise<Results.ChangeResult> {
    return this.#store.change(() =>
      applyEdit(this.#store, forget(this.#store.state.codebase, names.map(readName))),
    );
  }

  /** Lists the functions and their verdicts. With a file, it loads what is there, and keeps the codebase in it from now on. */
  codebase(file?: string, options: Requests.CodebaseOptions = {}): Promise<Results.CodebaseResult> {
    if (file === undefined) return this.#store.ask(() => listCodebase(this.#store));
    return this.#store.respond(() =>
      keepCodebase(
        this.#store,
        readText(file, "The file's path"),
        readOptions(declared.codebaseOptions, options),
        this.#cells.createdFile,
      ),
    );
  }

  /** A function's type and verdict. */
  signature(name: string, options: Requests.LimitOptions = {}): Promise<Results.SignatureResult> {
    return this.#store.ask((context) =>
      signature(context, readName(name), readOptions(declared.limitOptions, options).limit),
    );
  }

  /** The Overture protocol to which a call evaluates. */
  expand(call = "main", options: Requests.LimitOptions = {}): Promise<Results.ExpansionResult> {
    return this.#store.ask((context) =>
      expand(context, readCall(call), readOptions(declared.limitOptions, options).limit),
    );
  }

  /** A function's obligations, as SMT-LIB scripts. */
  smt(name = "main", options: Requests.LimitOptions = {}): Promise<Results.SmtResult> {
    return this.#store.ask((context) =>
      smt(context, readName(name), readOptions(declared.limitOptions, options).limit),
    );
  }

  /** Whether the constraint is true after every run of the call. */
  verify(call: string, constraint: string): Promise<Results.VerifyResult> {
    return this.#store.ask((context) =>
      verify(context, readCall(call), readText(constraint, "The constraint")),
    );
  }

  /** One run, honest or tampered with. */
  run(call = "main", options: Requests.RunOptions = {}): Promise<Results.RunResult> {
    return this.#store.ask((context) =>
      run(context, readCall(call), readOptions(declared.runOptions, options)),
    );
  }

  /** The exact distribution of some variables, marginal or conditional. */
  distribution(call: string, options: Requests.DistributionOptions): Promise<Results.DistributionResult> {
    return this.#store.ask((context) =>
      distribution(context, readCall(call), readOptions(declared.distributionOptions, options)),
    );
  }

  /** Whether two groups of variables are independent, and their mutual information. */
  independence(call: string, options: Requests.IndependenceOptions): Promise<Results.IndependenceResult> {
    return this.#store.ask((context) =>
      independence(context, readCall(call), readOptions(declared.independenceOptions, options)),
    );
  }

  /** Each coalition's leakage closure, and its verdict of gradual release. */
  leakage(call = "main", options: Requests.LeakageOptions = {}): Promise<Results.LeakageResult> {
    return this.#store.ask((context) =>
      leakage(context, readCall(call), readOptions(declared.leakageOptions, options)),
    );
  }

  /** Each coalition's integrity labels and verdict. */
  integrity(call = "main", options: Requests.CoalitionOptions = {}): Promise<Results.IntegrityResult> {
    return this.#store.ask((context) =>
      integrity(context, readCall(call), readOptions(declared.integrityOptions, options)),
    );
  }

  /** Properties against every coalition. */
  security(call = "main", options: Requests.SecurityOptions = {}): Promise<Results.SecurityResult> {
    return this.#store.ask((context) =>
      security(context, readCall(call), readOptions(declared.securityOptions, options)),
    );
  }

  /** Decides `semi-honest`, or `malicious`, with each coalition's simulator or attack. */
  simulator(call = "main", options: Requests.SimulatorOptions = {}): Promise<Results.SimulatorResult> {
    return this.#store.ask((context) =>
      simulator(context, readCall(call), readOptions(declared.simulatorOptions, options)),
    );
  }

  /** What `prelude check` finds: every contract, then the chosen properties of the entry point. */
  check(options: Requests.CheckOptions = {}): Promise<Results.CheckResult> {
    return this.#store.ask((context) => check(context, readOptions(declared.checkOptions, options)));
  }

  /** Ends the solvers' processes, once the calls under way are done. A later call starts them again. */
  close(): Promise<void> {
    return this.#store.inTurn(() => this.#store.state.prover.close());
  }
}
