import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withLock } from "../../dist/system/lock.js";
import { newFolder, thrownBy } from "../solver/smt/support.js";

test("holders take turns, and leave nothing, even when their work throws", async () => {
  const folder = newFolder();
  const events = [];
  const work = async () => {
    events.push("in");
    await sleep(30);
    events.push("out");
    throw new Error("failed");
  };
  await Promise.all([1, 2, 3].map(() => thrownBy(withLock(join(folder, "lock"), () => {}, work))));
  assert.is(events.join(), "in,out,in,out,in,out");
  assert.equal(readdirSync(folder), []);
});

test("another process's lock holds until that process is killed", async () => {
  const lock = join(newFolder(), "lock");
  const code = `import { withLock } from ${JSON.stringify(new URL("../../dist/system/lock.js", import.meta.url))};
    await withLock(${JSON.stringify(lock)}, () => {}, () => new Promise(() => console.log("held")));`;
  const holder = spawn(process.execPath, ["--input-type=module", "-e", code]);
  await once(holder.stdout, "data");
  const onWait = () => holder.kill("SIGKILL");
  assert.is(await withLock(lock, onWait, async () => holder.signalCode), "SIGKILL");
});

test.run();
