import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { KernelClient, kernelMain } from "../support/kernel-client.js";
import { needs } from "../support/needs.js";
import { endlessCells } from "../support/endless-cells.js";
import { until } from "../support/waiting.js";

const onUnix = needs(process.platform !== "win32", test);

let kernel;
test.before(async () => {
  kernel = await KernelClient.start();
  await kernel.execute("%%prelude\nsend(x) { m[x]@2 := s[x]@1 }");
  await kernel.execute("const kept = 42; let turns = 0");
});
test.after(() => kernel.stop());

const ways = {
  signal: (client) => client.process.kill("SIGINT"),
  message: (client) => client.send("interrupt_request", {}, { channel: "control" }),
};

/** Starts a cell, and waits until it has printed, or shows progress in its last magic. */
async function begin(client, code) {
  const id = client.submit(code);
  const isBar = ({ content }) => content.transient !== undefined;
  await until(() => {
    const broadcasts = client.broadcasts(id);
    if (broadcasts.some(({ type }) => type === "stream" || type === "error")) return true;
    return broadcasts.some(({ content }) => content.metadata?.prelude?.verdict) && isBar(broadcasts.at(-1));
  }, "the cell to begin");
  return id;
}

async function assertInterrupts(code, way) {
  const id = await begin(kernel, code);
  ways[way](kernel);
  const finished = await kernel.finished(id);
  assert.is(finished.reply.ename, "Interrupted", finished.text);
  assert.is((await kernel.execute("kept")).text, "42");
  assert.is((await kernel.execute("%type send")).reply.status, "ok");
  return finished;
}

for (const [work, code] of Object.entries(endlessCells)) {
  onUnix(`a signal stops ${work}, and keeps the codebase and the variables`, () =>
    assertInterrupts(code, "signal"),
  );
  test(`a message stops ${work}, and keeps the codebase and the variables`, () =>
    assertInterrupts(code, "message"));
}

const pause = "await new Promise((go) => setTimeout(go, 5))";
const scripts = {
  "a loop after an await": `${pause}; while (true) {}`,
  "a loop that catches": "while (true) try { while (true) {} } catch {}",
  "a loop that prints": "while (true) console.log(turns)",
  "a loop of promises": "while (true) await null",
  "a loop of calls that are not awaited": `${pause}; void prelude.signature("send"); while (true) {}`,
  "a loop of calls of prelude": 'while (true) await prelude.signature("send")',
  "a promise that never settles": "await new Promise(() => {})",
  "a loop in a timer": "await new Promise(() => setTimeout(() => { for (;;); }))",
  "a recursion": "const fib = (n: number): number => (n < 2 ? 1 : fib(n - 1) + fib(n - 2)); fib(99)",
  "a regular expression after an await": `${pause}; /(a+)+$/.test("a".repeat(99) + "!")`,
  "a cell that declares a variable again": "while (turns >= 0) {} const kept = 0",
};
for (const [work, code] of Object.entries(scripts)) {
  test(`an interrupt stops ${work}`, () => assertInterrupts(`console.log("begun"); ${code}`, "message"));
}

test("a loop that was asleep at the interrupt does not go on behind later cells", async () => {
  await assertInterrupts(`console.log("begun"); while (true) { turns++; ${pause} }`, "message");
  const { text } = await kernel.execute(
    `const before = turns; for (const _ of Array(9)) ${pause}; turns - before`,
  );
  assert.is(text, "0");
});

onUnix("an interrupt while idle does nothing", async () => {
  ways.signal(kernel);
  assert.is((await kernel.request("interrupt_request", {}, { channel: "control" })).reply.status, "ok");
  await sleep(300);
  assert.is((await kernel.execute("kept")).text, "42");
});

test("the heartbeat and the control channel answer during a busy cell", async () => {
  const id = await begin(kernel, endlessCells["a loop"]);
  assert.is(await kernel.heartbeat("ping"), "ping");
  assert.is((await kernel.request("kernel_info_request", {}, { channel: "control" })).reply.status, "ok");
  ways.message(kernel);
  await kernel.finished(id);
});

test("a cell that is interrupted while the compiler loads never runs", async () => {
  const fresh = await KernelClient.start();
  try {
    const id = fresh.submit("(globalThis as any).hasRun = true");
    await fresh.sees(id, "execute_input");
    ways.message(fresh);
    assert.is((await fresh.finished(id)).reply.ename, "Interrupted");
    assert.is((await fresh.execute('"hasRun" in globalThis')).text, "false");
  } finally {
    await fresh.stop();
  }
});

function processes() {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat="], { encoding: "utf8" });
  const rows = table
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  return rows
    .filter(([, , state]) => !state.startsWith("Z"))
    .map(([pid, parent]) => ({ pid: +pid, parent: +parent }));
}

async function assertLeavesNothing(end) {
  const doomed = await KernelClient.start();
  try {
    await begin(doomed, endlessCells["a solver"]);
    const children = await until(() => {
      const found = processes().filter(({ parent }) => parent === doomed.process.pid);
      return found.length > 0 && found.map(({ pid }) => pid);
    });
    await end(doomed);
    await until(() => doomed.hasExited && !processes().some(({ pid }) => children.includes(pid)));
  } finally {
    await doomed.stop();
  }
}

for (const restart of [true, false]) {
  onUnix(`a shutdown during a solver's work echoes restart: ${restart}, and leaves no process`, () =>
    assertLeavesNothing(async (doomed) => {
      const { reply } = await doomed.request("shutdown_request", { restart }, { channel: "control" });
      assert.equal(reply, { status: "ok", restart });
      assert.equal(await doomed.exited, [0, null]);
    }),
  );
}

onUnix("a killed kernel leaves no solver", () =>
  assertLeavesNothing((doomed) => doomed.process.kill("SIGKILL")),
);

onUnix("a kernel ends when the Jupyter that started it is killed", async () => {
  const underShell = ["/bin/sh", "-c", '"$@"; exit', "sh", process.execPath, kernelMain, "{connection_file}"];
  const orphan = await KernelClient.start({ argv: underShell });
  await orphan.request("kernel_info_request");
  const { pid } = processes().find(({ parent }) => parent === orphan.process.pid);
  await orphan.stop();
  await until(() => !processes().some((each) => each.pid === pid));
});

test("a shutdown ends an endless loop", async () => {
  await begin(kernel, endlessCells["a loop"]);
  await kernel.request("shutdown_request", { restart: false }, { channel: "control" });
  assert.equal(await kernel.exited, [0, null]);
});

test.run();
