// A child that inherits its output would write to the kernel's log. These changes, to this thread's copy of Node's
// module, bring that output to the cell.
import { AsyncResource } from "node:async_hooks";
import childProcess, { ChildProcess } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { StreamName } from "../outputs.js";

interface Options {
  stdio?: unknown;
}

function streamsOf({ stdio }: Options): unknown[] {
  if (Array.isArray(stdio)) return stdio;
  return stdio === "inherit" ? [stdio, stdio, stdio] : [];
}

/** Which of our own streams the child's descriptor would be. */
function targetOf(stream: unknown, descriptor: number): StreamName | undefined {
  const ours = stream === "inherit" ? descriptor : stream;
  if (ours === 1 || ours === process.stdout) return "stdout";
  return ours === 2 || ours === process.stderr ? "stderr" : undefined;
}

/** Cells take no input, so a child that reads ours would wait for ever. */
function rerouted(options: Options, replacement: (target: StreamName) => unknown): Options {
  const stdio = streamsOf(options).map((stream, descriptor) => {
    const target = targetOf(stream, descriptor);
    if (target) return replacement(target);
    return descriptor === 0 && (stream === "inherit" || stream === process.stdin) ? "ignore" : stream;
  });
  return { ...options, stdio };
}

const inherits = (options: unknown): options is Options =>
  typeof options === "object" && options !== null && streamsOf(options).some(targetOf);

function forwardFromRunning(): void {
  const prototype = ChildProcess.prototype as unknown as {
    spawn(this: ChildProcess, options: Options): unknown;
  };
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    if (!inherits(options)) return spawn.call(this, options);
    const status = spawn.call(
      this,
      rerouted(options, () => "pipe"),
    );
    for (const [descriptor, target] of streamsOf(options).map(targetOf).entries()) {
      if (!target) continue;
      const print = AsyncResource.bind((chunk: Buffer) => process[target].write(chunk));
      this.stdio?.[descriptor]?.on("data", print);
    }
    return status;
  };
}

/** Through files, since a pipe would change what the call returns, and limit how much the child may print. */
function forwardFromBlocking(name: "spawnSync" | "execSync" | "execFileSync"): void {
  const run = childProcess[name] as (...args: unknown[]) => unknown;
  function forwarding(...args: unknown[]): unknown {
    if (!args.some(inherits)) return run(...args);
    const folder = mkdtempSync(join(tmpdir(), "prelude-child-"));
    const files = {
      stdout: openSync(join(folder, "stdout"), "a"),
      stderr: openSync(join(folder, "stderr"), "a"),
    };
    try {
      return run(...args.map((each) => (inherits(each) ? rerouted(each, (target) => files[target]) : each)));
    } finally {
      for (const target of ["stdout", "stderr"] as const) {
        closeSync(files[target]);
        process[target].write(readFileSync(join(folder, target)));
      }
      rmSync(folder, { recursive: true });
    }
  }
  Object.assign(childProcess, { [name]: forwarding });
}

/** Call it once. */
export function forwardChildOutput(): void {
  forwardFromRunning();
  for (const name of ["spawnSync", "execSync", "execFileSync"] as const) forwardFromBlocking(name);
  syncBuiltinESMExports();
}
