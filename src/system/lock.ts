import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const heartbeatMilliseconds = 2000;
/** Process ids get reused, so a holder that has been silent for this long counts as gone too. */
const silenceMilliseconds = 60_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removing the holder's own file, then the folder only if it is empty, cannot take the lock from a newer holder. */
function release(lock: string, holder: string): void {
  fs.rmSync(join(lock, holder), { force: true });
  try {
    fs.rmdirSync(lock);
  } catch {
    // Someone else has it already.
  }
}

function releaseIfAbandoned(lock: string): void {
  try {
    const [holder] = fs.readdirSync(lock);
    if (holder === undefined) return fs.rmdirSync(lock);
    const silence = Date.now() - fs.statSync(join(lock, holder)).mtimeMs;
    if (!isRunning(parseInt(holder)) || silence > silenceMilliseconds) release(lock, holder);
  } catch {
    // It changed hands meanwhile.
  }
}

/** A folder cannot be renamed over one that holds a file. */
function tryToTake(lock: string, holder: string): boolean {
  const claim = `${lock}.${holder}`;
  fs.mkdirSync(claim);
  fs.writeFileSync(join(claim, holder), "");
  try {
    fs.renameSync(claim, lock);
    return true;
  } catch (error) {
    fs.rmSync(claim, { recursive: true });
    if (["ENOTEMPTY", "EEXIST", "EPERM"].includes((error as NodeJS.ErrnoException).code!)) return false;
    throw error;
  }
}

/** Runs `work` while no other process holds `lock`, a path. A holder that was killed does not block others. */
export async function withLock<Result>(
  lock: string,
  onWait: () => void,
  work: () => Promise<Result>,
): Promise<Result> {
  const holder = `${process.pid}-${randomUUID()}`;
  fs.mkdirSync(dirname(lock), { recursive: true });
  for (let attempts = 0; !tryToTake(lock, holder); attempts++) {
    if (attempts === 1) onWait();
    releaseIfAbandoned(lock);
    await sleep(100);
  }
  const beat = (): void => fs.utimes(join(lock, holder), new Date(), new Date(), () => {});
  const heartbeat = setInterval(beat, heartbeatMilliseconds);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    release(lock, holder);
  }
}
