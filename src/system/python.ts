import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError, changeHome, homeFolder } from "./home.js";
import { programsOnPath, runProgram } from "./programs.js";

export interface Python {
  path: string;
  /** For example `3.11.7`. */
  version: string;
}

export interface Installation {
  /** What the user calls it, for example `JupyterLab`. */
  title: string;
  /** As pip takes them. */
  requirements: readonly string[];
  /** Said before installing. */
  notice?: string;
  /** Refuses to compile anything. */
  wheelsOnly?: boolean;
}

/** Written last when the environment is made, and before and after each run of pip. */
interface Ledger {
  python: string;
  installed: string[];
  unfinished: string[];
}

const oldestMinorVersion = 9;
const isWindows = process.platform === "win32";

export const howToGetPython = `Install Python 3.${oldestMinorVersion} or later, or name one in PRELUDE_PYTHON.`;

async function examine(path: string): Promise<Python | undefined> {
  const { succeeded, lines } = await runProgram(path, ["--version"], { timeoutSeconds: 30 });
  const [, version, minor] = /^Python (3\.(\d+)\S*)/m.exec(lines.join("\n")) ?? [];
  return succeeded && Number(minor) >= oldestMinorVersion ? { path, version } : undefined;
}

/** The Python that `PRELUDE_PYTHON` names, else the first on PATH that is new enough. */
export async function findPython(): Promise<Python | undefined> {
  const named = process.env.PRELUDE_PYTHON;
  for (const path of named ? [named] : ["python3", "python", "py"].flatMap(programsOnPath)) {
    const python = await examine(path);
    if (python) return python;
  }
  return undefined;
}

/** The private virtual environment, which is also its `sys.prefix`. */
export function environmentFolder(): string {
  return join(homeFolder(), "python");
}

/** Where the private environment keeps `python`, `jupyter` and the like. */
export function environmentProgram(name: string): string {
  return join(environmentFolder(), ...(isWindows ? ["Scripts", `${name}.exe`] : ["bin", name]));
}

function ledgerFile(): string {
  return join(environmentFolder(), "prelude-packages.json");
}

function readLedger(): Ledger | undefined {
  try {
    const ledger = JSON.parse(readFileSync(ledgerFile(), "utf8")) as Ledger;
    const isWhole = Array.isArray(ledger.installed) && Array.isArray(ledger.unfinished);
    return isWhole && existsSync(environmentProgram("python")) ? ledger : undefined;
  } catch {
    return undefined;
  }
}

function writeLedger(ledger: Ledger): void {
  writeFileSync(`${ledgerFile()}.new`, JSON.stringify(ledger));
  renameSync(`${ledgerFile()}.new`, ledgerFile());
}

/** Whether installing these in the private environment ran to its end. It starts no process. */
export function isInstalled(requirements: readonly string[]): boolean {
  const ledger = readLedger();
  return ledger !== undefined && requirements.every((requirement) => ledger.installed.includes(requirement));
}

function seriesOf({ version }: Python): string {
  return version.split(".", 2).join(".");
}

/** An environment links to the system's Python, and loses its packages when that moves to another series. */
async function workingLedger(): Promise<Ledger | undefined> {
  const ledger = readLedger();
  const python = ledger && (await examine(environmentProgram("python")));
  return python && seriesOf(python) === ledger.python ? ledger : undefined;
}

async function createEnvironment(title: string): Promise<Ledger> {
  const python = await findPython();
  if (!python) throw new SetupError(`${title} needs Python, and none was found.`, howToGetPython);
  const folder = environmentFolder();
  rmSync(folder, { recursive: true, force: true });
  const { succeeded, lines } = await runProgram(python.path, ["-I", "-m", "venv", folder]);
  if (succeeded) return { python: seriesOf(python), installed: [], unfinished: [] };
  rmSync(folder, { recursive: true, force: true });
  if (lines.some((line) => /No module named '?(venv|ensurepip)|ensurepip is not/.test(line))) {
    throw new SetupError(
      `${python.path} cannot make virtual environments: it lacks the venv or ensurepip module.`,
      "On Debian and Ubuntu, run `sudo apt install python3-venv`, then try again.",
    );
  }
  throw new SetupError([`${python.path} could not make ${folder}:`, ...lines.slice(-5)].join("\n  "));
}

async function runPip(
  installation: Installation,
  repair: boolean,
  say: (line: string) => void,
): Promise<void> {
  const args = ["-I", "-u", "-m", "pip", "install", "--disable-pip-version-check", "--no-input"];
  args.push("--progress-bar=off", installation.wheelsOnly ? "--only-binary=:all:" : "--prefer-binary");
  // A killed pip leaves packages that look installed and are not.
  if (repair) args.push("--ignore-installed");
  const onLine = (line: string): void => {
    const name = /^Collecting ([\w.-]+)/.exec(line)?.[1];
    if (name) say(`  fetching ${name}`);
    else if (line.startsWith("Installing collected")) say("  unpacking");
  };
  const python = environmentProgram("python");
  const { succeeded, lines } = await runProgram(python, [...args, ...installation.requirements], { onLine });
  if (succeeded) return;
  throw new SetupError(
    [`pip could not install ${installation.title}:`, ...lines.slice(-5)].join("\n  "),
    "Check the network and pip's settings, then try again. PRELUDE_PYTHON chooses another Python for a new environment.",
  );
}

async function install(installation: Installation, say: (line: string) => void): Promise<void> {
  const { title, requirements, notice } = installation;
  say(`Installing ${title} in a private Python environment, ${environmentFolder()}`);
  if (notice) say(notice);
  const ledger = (await workingLedger()) ?? (await createEnvironment(title));
  const isOther = (requirement: string): boolean => !requirements.includes(requirement);
  const { python } = ledger;
  const [installed, others] = [ledger.installed.filter(isOther), ledger.unfinished.filter(isOther)];
  writeLedger({ python, installed, unfinished: [...others, ...requirements] });
  await runPip(installation, ledger.unfinished.length > 0 || installed.length < ledger.installed.length, say);
  writeLedger({ python, installed: [...installed, ...requirements], unfinished: others });
  say(`Installed ${title}.`);
}

/**
 * Installs packages in the private environment, making it if need be, and tells `say` each step. If they are there, it
 * says nothing and returns false, unless it is to install them `again`. Throws `SetupError`.
 */
export async function installPackages(
  installation: Installation,
  say: (line: string) => void,
  { again = false } = {},
): Promise<boolean> {
  const isThere = async (): Promise<boolean> =>
    !again && isInstalled(installation.requirements) && (await workingLedger()) !== undefined;
  if (await isThere()) return false;
  return changeHome("python", say, async () => {
    if (await isThere()) return false;
    await install(installation, say);
    return true;
  });
}
