import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";

const isWindows = process.platform === "win32";

/**
 * A busy program cannot notice that we have died, so a shell waits on a pipe from us and then kills the program's
 * group. Windows needs none: Node puts its children in a job that ends with it.
 */
function startWatchdog(pid: number): () => void {
  const script = 'read -r _; kill -s KILL -- "-$1"';
  const watchdog = spawn("/bin/sh", ["-c", script, "prelude-watchdog", String(pid)], {
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  watchdog.on("error", () => {});
  watchdog.unref();
  (watchdog.stdin as Socket | undefined)?.unref();
  return () => watchdog.kill("SIGKILL");
}

/**
 * A child process that neither keeps this one alive nor outlives it, however this one ends. It has its own process
 * group, so that an interrupt meant for us does not reach it, and so that its own children die with it.
 */
export class TetheredProcess {
  readonly child: ChildProcessWithoutNullStreams;
  /** Says how it ended, for example `was killed by SIGABRT`, once all its output has been read. */
  readonly ended: Promise<string>;
  private hasExited = false;

  constructor(path: string, args: readonly string[]) {
    const child = (this.child = spawn(path, args, { detached: !isWindows, windowsHide: true }));
    this.ended = new Promise((resolve) => {
      child.on("error", (error) => resolve(`could not be started (${error.message})`));
      child.on("close", (status, signal) =>
        resolve(signal ? `was killed by ${signal}` : `ended with status ${status}`),
      );
    });
    const stopWatchdog = isWindows || child.pid === undefined ? undefined : startWatchdog(child.pid);
    child.on("exit", () => {
      this.kill();
      this.hasExited = true;
      stopWatchdog?.();
    });
    // A write to a program that has died is reported by `ended`.
    child.stdin.on("error", () => {});
    child.unref();
    for (const pipe of [child.stdin, child.stdout, child.stderr]) (pipe as Socket).unref();
  }

  /** Resolves when the process is gone. */
  async stop(): Promise<void> {
    this.child.ref();
    this.kill();
    for (const pipe of [this.child.stdin, this.child.stdout, this.child.stderr]) pipe.destroy();
    await this.ended;
  }

  private kill(): void {
    if (this.hasExited || this.child.pid === undefined) return;
    try {
      process.kill(isWindows ? this.child.pid : -this.child.pid, "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
  }
}
