import { setTimeout as sleep } from "node:timers/promises";
import { jupyterPackage } from "../../dist/system/python-parts.js";
import { environmentProgram, installPackages } from "../../dist/system/python.js";
import { endlessCells } from "../../test/support/endless-cells.js";
import { KernelClient } from "../../test/support/kernel-client.js";
import { duration, median } from "../measure.js";

const ipykernel = [environmentProgram("python"), "-m", "ipykernel_launcher", "-f", "{connection_file}"];
const rounds = 7;
const busyMilliseconds = 3000;

/** From starting the process to the reply. */
async function timeToReply(argv, type, content) {
  const kernel = await KernelClient.start({ argv });
  const { at } = await kernel.replyTo(kernel.send(type, content));
  await kernel.stop();
  return at - kernel.startedAt;
}

/** The kernels take turns, after one round that warms the disk's cache. */
async function startUp() {
  const times = [];
  for (let round = 0; round <= rounds; round++) {
    times.push([
      await timeToReply(undefined, "kernel_info_request"),
      await timeToReply(ipykernel, "kernel_info_request"),
    ]);
  }
  const [ours, theirs] = [0, 1].map((side) => median(times.slice(1).map((pair) => pair[side])));
  return {
    work: "kernel start-up, to the first `kernel_info` reply",
    measured: duration(ours),
    baseline: `ipykernel ${duration(theirs)}`,
    target: "no slower",
    met: ours <= theirs,
  };
}

async function timeToInterrupt(kernel, code) {
  const id = kernel.submit(code);
  await sleep(busyMilliseconds);
  const start = performance.now();
  kernel.process.kill("SIGINT");
  const { at, content } = await kernel.replyTo(id);
  if (!/Interrupt/.test(content.ename)) throw new Error(`This cell was not interrupted:\n${code}`);
  return at - start;
}

async function interrupts() {
  const [python, kernel] = [await KernelClient.start({ argv: ipykernel }), await KernelClient.start()];
  try {
    for (const warming of [python, kernel]) await warming.execute("1");
    const baseline = `ipykernel, \`while True\`: ${duration(await timeToInterrupt(python, "while True: pass"))}`;
    const rows = [];
    const cells = {
      ...endlessCells,
      "a recursion": "const f = (n: number): number => n && f(n - 1) + f(n - 1); f(99)",
    };
    for (const [work, code] of Object.entries(cells)) {
      const ms = await timeToInterrupt(kernel, code);
      rows.push({
        work: `interrupting ${work}`,
        measured: duration(ms),
        baseline,
        target: "1 s",
        met: ms <= 1000,
      });
    }
    return rows;
  } finally {
    await Promise.all([python.stop(), kernel.stop()]);
  }
}

export async function run() {
  // JupyterLab brings ipykernel with it.
  await installPackages(jupyterPackage, console.error);
  return [await startUp(), ...(await interrupts())];
}
