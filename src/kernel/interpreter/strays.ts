// Exceptions and rejections that no code of a cell catches.
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

const pollMilliseconds = 5;

/** Waits, for a while, until Node has no work of these kinds under way, and has reported what it rejected. */
async function drained(kinds: RegExp, milliseconds: number): Promise<void> {
  const deadline = performance.now() + milliseconds;
  await nextTurn();
  while (performance.now() < deadline && process.getActiveResourcesInfo().some((kind) => kinds.test(kind))) {
    await sleep(pollMilliseconds);
    await nextTurn();
  }
}

/** At the end of a cell, which may not have awaited a file. */
export const filesAreDone = (): Promise<void> => drained(/^(FSReq|CloseReq)/, 500);

/** At the end of a notebook, which would otherwise be left before its last timer could throw. */
export const timersAreDone = (): Promise<void> => drained(/^(FSReq|CloseReq|Timeout)/, 2_000);
