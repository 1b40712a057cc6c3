import { setTimeout as sleep } from "node:timers/promises";

/** Long enough for a slow, busy machine. It bounds only how long a failing test takes. */
export const patience = 180_000;

/** Gives the first truthy value of `look`. */
export async function until(look, what = String(look)) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(10)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}`);
}
