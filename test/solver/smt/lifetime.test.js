import { spawn } from "node:child_process";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { unattended } from "../../../dist/system/control.js";
import { needs } from "../../support/needs.js";
import { descendantsOf, isPosix, stillRunning } from "../../support/processes.js";
import { until } from "../../support/waiting.js";
import * as support from "./support.js";

const { bareMachine, falseClaim, hasCvc5, scriptedCvc5, solverProcesses, trueClaim, withSolver } = support;
const posixTest = needs(isPosix, test);

/** A module that gets one answer, calls `report` with it, and goes on with `rest`. It never closes the solver. */
function clientCode(solver, report, rest = "") {
  const url = (path) => JSON.stringify(new URL(path, import.meta.url));
  return `
    import { createSolver } from ${url("../../../dist/solver/solver.js")};
    import { unattended } from ${url("../../../dist/system/control.js")};
    import { falseClaim, hardClaim } from ${url("claims.js")};
    import { parentPort } from "node:worker_threads";
    const solver = createSolver({ solver: "${solver}", timeoutSeconds: 900, crossCheck: false });
    ${report}((await solver.entails(falseClaim(), unattended)).status);
    ${rest}`;
}

const thinkForEver = "await solver.entails(hardClaim(), unattended);";

async function startClient(solver, rest, environment = {}) {
  const args = ["--input-type=module", "-e", clientCode(solver, "console.log", rest)];
  const env = { ...process.env, ...environment };
  const client = spawn(process.execPath, args, { env, stdio: ["pipe", "pipe", "inherit"] });
  assert.is(String(await once(client.stdout, "data")), "invalid\n");
  return client;
}

async function allEnd(processes) {
  assert.ok(processes.length > 0);
  await until(() => stillRunning(processes).length === 0);
}

for (const name of ["cvc5", "z3"]) {
  const solverTest = needs(isPosix && (name === "z3" || hasCvc5), test);

  solverTest(`an idle ${name} does not keep Node alive, and ends with it`, async () => {
    const client = await startClient(name, "process.stdin.resume();");
    const processes = descendantsOf(client.pid);
    client.stdin.end();
    assert.equal(await once(client, "exit"), [0, null]);
    await allEnd(processes);
  });

  solverTest(`a busy ${name} does not outlive a parent that is killed`, async () => {
    const client = await startClient(name, thinkForEver);
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const processes = descendantsOf(client.pid);
    client.kill("SIGKILL");
    await allEnd(processes);
  });

  solverTest(`${name} takes no more memory after 1,000 queries than after 200`, () =>
    withSolver({ solver: name }, async (solver) => {
      const sizes = [];
      for (let count = 1; count <= 1000; count++) {
        const { status } = await solver.entails(
          count % 2 ? trueClaim(name === "z3" ? 2 : 7) : falseClaim(),
          unattended,
        );
        assert.is(status, count % 2 ? "valid" : "invalid");
        if (count % 100 === 99) sizes.push(solverProcesses().map(({ megabytes }) => megabytes));
      }
      assert.ok(sizes.every((processes) => processes.length === 1));
      assert.ok(Math.max(...sizes.flat()) < 1.3 * sizes[1][0], sizes.join(", "));
    }),
  );
}

posixTest("a solver's own children do not outlive a parent that is killed", async () => {
  const cvc5 = scriptedCvc5();
  cvc5.does(`case $script in
    *v99*) trap '' TERM HUP; sleep 900 & sleep 900 ;;
    *) echo 'sat ((v0 true) (v1 true))' ;;
  esac`);
  const client = await startClient("cvc5", thinkForEver, bareMachine({ PATH: cvc5.folder }));
  await until(() => descendantsOf(client.pid).filter(({ line }) => line === "sleep 900").length === 2);
  const processes = descendantsOf(client.pid);
  client.kill("SIGKILL");
  await allEnd(processes);
});

posixTest("a worker thread can use a solver, which ends when the thread is terminated", async () => {
  const code = clientCode(hasCvc5 ? "cvc5" : "z3", "parentPort.postMessage", thinkForEver);
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`));
  assert.equal(await once(worker, "message"), ["invalid"]);
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const processes = descendantsOf();
  await worker.terminate();
  await allEnd(processes);
});

test.run();
