import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { programsOnPath, runProgram } from "../system/programs.js";
import { jupyterPackage } from "../system/python-parts.js";
import { environmentProgram, installPackages, isInstalled } from "../system/python.js";
import { kernelName } from "./identity.js";
import { installKernel } from "./kernelspec.js";

export interface JupyterLab {
  program: string;
  version: string;
  isPrivate: boolean;
}

export interface LabOptions {
  notebook?: string;
  port?: number;
  noBrowser?: boolean;
}

const oldestMajorVersion = 4;

/** The user's own JupyterLab if it is new enough, else the private one. */
export async function findJupyterLab(): Promise<JupyterLab | undefined> {
  const ours = environmentProgram("jupyter-lab");
  for (const program of [
    ...programsOnPath("jupyter-lab"),
    ...(isInstalled(jupyterPackage.requirements) ? [ours] : []),
  ]) {
    const { succeeded, lines } = await runProgram(program, ["--version"], { timeoutSeconds: 120 });
    const version = lines.find((line) => /^\d+\.\d/.test(line));
    if (succeeded && version && parseInt(version) >= oldestMajorVersion) {
      return { program, version, isPrivate: program === ours };
    }
  }
  return undefined;
}

/** Gives the program, after installing it privately if there is none. Throws `SetupError`. */
export async function provideJupyterLab(say: (line: string) => void): Promise<string> {
  const found = await findJupyterLab();
  if (found) return found.program;
  say(`JupyterLab ${oldestMajorVersion} was not found. Installing it takes a minute or two, once.`);
  await installPackages(jupyterPackage, say);
  return environmentProgram("jupyter-lab");
}

/** Jupyter serves the current folder, or the notebook's if it lies elsewhere. */
function placeArguments(notebook: string | undefined): string[] {
  if (notebook === undefined) return [`--ServerApp.root_dir=${process.cwd()}`];
  const path = resolve(notebook);
  const fromHere = relative(process.cwd(), path);
  const root = isAbsolute(fromHere) || fromHere.startsWith(`..${sep}`) ? dirname(path) : process.cwd();
  const route = relative(root, path).split(sep).map(encodeURIComponent).join("/");
  return [`--ServerApp.root_dir=${root}`, `--LabApp.default_url=/lab/tree/${route}`];
}

/**
 * Runs JupyterLab until it is stopped, and says whether it ended well. The kernel and the extension are in a temporary
 * folder meanwhile, so that the user's own Jupyter set-up stays as it is.
 */
export async function runJupyterLab(
  program: string,
  { notebook, port, noBrowser }: LabOptions,
): Promise<boolean> {
  const args = ["--ip=127.0.0.1", `--MappingKernelManager.default_kernel_name=${kernelName}`];
  args.push(...placeArguments(notebook));
  if (port !== undefined) args.push(`--port=${port}`);
  if (noBrowser) args.push("--no-browser");
  if (process.getuid?.() === 0) args.push("--allow-root");

  const data = mkdtempSync(join(tmpdir(), "prelude-lab-"));
  try {
    installKernel(data);
    const JUPYTER_PATH = [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
    const server = spawn(program, args, { env: { ...process.env, JUPYTER_PATH }, stdio: "inherit" });
    // We stay, to clear the folder away. On a terminal, Jupyter gets Ctrl-C too, and asks before it stops.
    const stop = (): void => void server.kill("SIGTERM");
    process
      .on("SIGTERM", stop)
      .on("SIGHUP", stop)
      .on("SIGINT", process.stdin.isTTY ? () => {} : stop);
    const [status] = await once(server, "exit");
    return status === 0 || server.killed;
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}
