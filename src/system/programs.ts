import { spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { createInterface } from "node:readline";

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Every program of that name on PATH, in order. Relative entries are passed over: a notebook's folder is not trusted. */
export function programsOnPath(name: string): string[] {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = new Set((process.env.PATH ?? "").split(delimiter).filter(isAbsolute));
  return [...folders].map((folder) => join(folder, file)).filter(isExecutable);
}

export interface Finished {
  succeeded: boolean;
  /** Standard output and standard error, without blank lines. */
  lines: string[];
}

/** Runs a program to its end. One that cannot start has not succeeded. */
export function runProgram(
  path: string,
  args: readonly string[],
  options: { onLine?: (line: string) => void; timeoutSeconds?: number } = {},
): Promise<Finished> {
  return new Promise((resolve) => {
    const lines: string[] = [];
    const timeout = options.timeoutSeconds && options.timeoutSeconds * 1000;
    const child = spawn(path, args, {
      stdio: ["ignore", "pipe", "pipe"],
      timeout,
      killSignal: "SIGKILL",
      windowsHide: true,
    });
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", (line) => {
        if (line.trim() === "") return;
        lines.push(line);
        options.onLine?.(line);
      });
    }
    child.on("error", (error) => {
      child.kill();
      resolve({ succeeded: false, lines: [error.message] });
    });
    child.on("close", (status) => resolve({ succeeded: status === 0, lines }));
  });
}
