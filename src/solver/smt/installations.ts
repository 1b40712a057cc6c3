import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { homeFolder } from "../../system/home.js";
import { programsOnPath } from "../../system/programs.js";
import { cvc5Package } from "../../system/python-parts.js";
import { environmentFolder, environmentProgram, isInstalled } from "../../system/python.js";
import type { BackendName } from "../query.js";
import { cvc5PythonDriver } from "./drivers/cvc5-python.js";
import { cvc5Arguments } from "./drivers/protocol.js";
import type { Dialect } from "./encodings.js";
import { DriverRunner } from "./runners/driver-runner.js";
import { ProgramRunner } from "./runners/program-runner.js";
import type { Runner } from "./runners/runner.js";

/** One copy of a solver on this machine. Nothing is known yet of whether it works. */
export interface Installation {
  /** A path, as a rule. It tells one installation from another. */
  readonly location: string;
  /** It has started nothing yet. */
  readonly runner: Runner;
  readonly dialect: Dialect;
  /** For each query of the self-test. WebAssembly is compiled as it first runs. */
  readonly selfTestSeconds: number;
  /** Its finite fields are then tested with a prime of each size. */
  readonly is32Bit?: boolean;
  /** What its stack can take, in operations of ours. */
  readonly deepestTerm?: number;
  /** What to do if it does not work. */
  readonly remedy: string;
}

export interface BackendKind {
  /** In order of preference. It is cheap, and starts no process. */
  find(): Installation[];
  /** What to do if there is none. */
  howToGet(): string;
}

function nodeDriver(name: string, args: string[], queriesPerProcess: number, mostBytes?: number): Runner {
  const script = fileURLToPath(new URL(`drivers/${name}.js`, import.meta.url));
  return new DriverRunner({ path: process.execPath, args: [script, ...args] }, queriesPerProcess, mostBytes);
}

const nativeCvc5 = { dialect: "cvc5", selfTestSeconds: 10 } as const;

/** The cvc5 of the private Python environment, whether or not it is there. */
export function privateCvc5(): Installation {
  // Isolated, so that Python imports nothing from the user's folder.
  const python = { path: environmentProgram("python"), args: ["-I", "-c", cvc5PythonDriver] };
  const remedy = "`prelude setup cvc5` installs it again.";
  return { ...nativeCvc5, location: environmentFolder(), runner: new DriverRunner(python, 500), remedy };
}

function findCvc5(): Installation[] {
  const remedy = "`prelude setup cvc5` installs a cvc5 that is used in its place.";
  const programs = programsOnPath("cvc5").map((location) => ({
    ...nativeCvc5,
    location,
    runner: new ProgramRunner({ path: location, args: cvc5Arguments }),
    remedy,
  }));
  return isInstalled(cvc5Package.requirements) ? [privateCvc5(), ...programs] : programs;
}

export const wasmFiles = ["cvc5.js", "cvc5.wasm"];

/** Those of cvc5's Python packages that have finite fields are not built for Windows. */
export function offerInPlaceOfCvc5(platform: string = process.platform): string | undefined {
  return platform === "win32"
    ? "cvc5-gpl has no build for Windows. Run `prelude setup cvc5-wasm` for cvc5 as WebAssembly."
    : undefined;
}

/** Where `prelude setup cvc5-wasm` puts those files. */
export function wasmFolder(): string {
  return join(homeFolder(), "cvc5-wasm");
}

/** The folder that holds the files: this one, or the only such folder in it. */
export function findWasmFiles(folder: string): string | undefined {
  const holdsFiles = (candidate: string): boolean =>
    wasmFiles.every((file) => existsSync(join(candidate, file)));
  if (holdsFiles(folder)) return resolve(folder);
  try {
    const found = readdirSync(folder)
      .map((name) => resolve(folder, name))
      .filter(holdsFiles);
    return found.length === 1 ? found[0] : undefined;
  } catch {
    return undefined;
  }
}

export function wasmInstallation(
  location: string,
  remedy = "`prelude setup cvc5-wasm` installs it again.",
): Installation {
  const runner = nodeDriver("cvc5-wasm", [location], 50, 400 * 2 ** 20);
  // A stack of 64 KB takes 1,600 nested additions, and an operation of ours nests up to five of the solver's.
  return { location, runner, dialect: "cvc5", selfTestSeconds: 60, remedy, is32Bit: true, deepestTerm: 200 };
}

function findCvc5Wasm(): Installation[] {
  const named = process.env.PRELUDE_CVC5_WASM;
  const folder = findWasmFiles(named || wasmFolder());
  const remedy = named ? "Point PRELUDE_CVC5_WASM at another build, or unset it." : undefined;
  return folder ? [wasmInstallation(folder, remedy)] : [];
}

const z3Remedy = "Z3 comes with prelude-kernel, so install that again.";

function findZ3(): Installation[] {
  const runner = nodeDriver("z3", [], 500);
  return [
    {
      location: "the npm package z3-solver",
      runner,
      dialect: "z3",
      selfTestSeconds: 60,
      remedy: z3Remedy,
    },
  ];
}

/** In the order in which `auto` tries them. */
export const backendKinds: Record<BackendName, BackendKind> = {
  cvc5: {
    find: findCvc5,
    howToGet: () => offerInPlaceOfCvc5() ?? "Run `prelude setup cvc5`, or put a cvc5 on PATH.",
  },
  "cvc5-wasm": {
    find: findCvc5Wasm,
    howToGet: () =>
      process.env.PRELUDE_CVC5_WASM
        ? `PRELUDE_CVC5_WASM names ${process.env.PRELUDE_CVC5_WASM}, which is not a folder with ${wasmFiles.join(" and ")}.`
        : "Run `prelude setup cvc5-wasm`.",
  },
  z3: { find: findZ3, howToGet: () => z3Remedy },
};

export const backendNames = Object.keys(backendKinds) as BackendName[];
