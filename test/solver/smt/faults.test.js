import { test } from "uvu";
import * as assert from "uvu/assert";
import { Interrupted, unattended } from "../../../dist/system/control.js";
import { needs } from "../../support/needs.js";
import { descendantsOf, isPosix } from "../../support/processes.js";
import { until } from "../../support/waiting.js";
import * as support from "./support.js";

const { bareMachine, falseClaim, hardClaim, onlyModel, scriptedCvc5, solverProcesses, trueClaim } = support;
const { thrownBy, withEnvironment, withSolver } = support;

const faults = {
  "ends with an error status": ["echo unsat; echo 'no memory' >&2; exit 3", "ended with status 3: no memory"],
  aborts: ["ulimit -c 0; kill -s ABRT $$", "was killed by SIGABRT"],
  "is killed after its answer": ["echo unsat; kill -s KILL $$", "was killed by SIGKILL"],
  "prints an error and then answers": [
    `echo '(error "line 3: (v1) is unknown")'; echo unsat`,
    "reported an error: line 3: (v1) is unknown",
  ],
  "answers and then prints an error": [`echo unsat; echo '(error "late")'`, "reported an error: late"],
  "prints an error on standard error": [
    "echo 'Internal error' >&2; echo unsat",
    "reported an error: Internal error",
  ],
  "skips a command": [
    "echo unsupported; echo unsat",
    "printed something other than an answer: unsupported unsat",
  ],
  "gives two answers": ["echo unsat; echo sat", "printed something other than an answer: unsat sat"],
  "prints nothing": ["true", "printed no answer"],
  "prints without end": ["yes unsat", "printed far more than an answer"],
  "gives no model": ["echo sat", "gave a model that cannot be read"],
  "gives half a model": ["echo 'sat ((v0 true))'", "gave a model that cannot be read"],
  "gives a model that meets the goal": [
    "echo 'sat ((v0 true) (v1 true))'",
    "gave a model that does not replay",
  ],
  "gives a model that breaks an assumption": [
    "echo 'sat ((v0 true) (v1 false))'",
    "gave a model that does not replay",
  ],
};

for (const [name, [code, reason]] of Object.entries(faults)) {
  needs(isPosix, test)(`a solver that ${name} proves nothing, and the next query works`, async () => {
    const cvc5 = scriptedCvc5();
    await withEnvironment(bareMachine({ PATH: cvc5.folder }), () =>
      withSolver({ solver: "cvc5" }, async (solver) => {
        cvc5.does(code);
        const expected = {
          status: "unknown",
          method: "cvc5",
          cause: "solver-fault",
          reason: `cvc5 ${reason}`,
        };
        assert.equal(await solver.entails(trueClaim(), unattended), expected);
        cvc5.does("echo unsat");
        assert.equal(await solver.entails(trueClaim(), unattended), { status: "valid", method: "cvc5" });
        assert.equal(solverProcesses(), []);
      }),
    );
  });
}

needs(isPosix, test)("the timeout holds against a solver that ignores signals", async () => {
  const cvc5 = scriptedCvc5();
  cvc5.does("trap '' TERM INT HUP; sleep 900");
  await withEnvironment(bareMachine({ PATH: cvc5.folder }), () =>
    withSolver({ solver: "cvc5", timeoutSeconds: 0.3 }, async (solver) => {
      // The second field has two encodings, which share the time.
      for (const field of [2, 5]) {
        assert.equal(await solver.entails(trueClaim(field), unattended), {
          status: "unknown",
          method: "cvc5",
          cause: "timeout",
          reason: "cvc5 gave no answer within 0.3 s",
        });
        assert.equal(solverProcesses(), []);
      }
    }),
  );
});

needs(isPosix, test)("a solver that gives up in one encoding is asked in the other", async () => {
  const cvc5 = scriptedCvc5();
  cvc5.does("case $script in *QF_FF*) echo unknown ;; *) echo unsat ;; esac");
  await withEnvironment(bareMachine({ PATH: cvc5.folder }), () =>
    withSolver({ solver: "cvc5" }, async (solver) => {
      assert.is((await solver.entails(trueClaim(5), unattended)).status, "valid");
      const inLargeField = await solver.entails(trueClaim("2^31-1"), unattended);
      assert.is(inLargeField.reason, "cvc5 gave up, with the answer unknown");
    }),
  );
});

for (const [name, isPresent] of [
  ["cvc5", support.hasCvc5],
  ["z3", true],
]) {
  const refutes = async (solver) =>
    assert.equal(await solver.entails(falseClaim(), unattended), {
      status: "invalid",
      method: name,
      model: onlyModel,
    });

  needs(isPresent && isPosix, test)(
    `${name} recovers from being killed, busy or idle, and from an interrupt`,
    () =>
      withSolver({ solver: name }, async (solver) => {
        await refutes(solver);
        const [first] = solverProcesses();
        const answer = solver.entails(hardClaim(), unattended);
        await new Promise((resolve) => setTimeout(resolve, 100));
        process.kill(first.pid, "SIGKILL");
        const reason = `${name} was killed by SIGKILL`;
        assert.equal(await answer, { status: "unknown", method: name, cause: "solver-fault", reason });
        await refutes(solver);

        process.kill(solverProcesses()[0].pid, "SIGKILL");
        await until(() => descendantsOf().length === 0);
        await refutes(solver);

        let isStopped = false;
        const checkpoint = () => {
          if (isStopped) throw new Interrupted();
        };
        const interrupted = thrownBy(solver.entails(hardClaim(), { ...unattended, checkpoint }));
        setTimeout(() => (isStopped = true), 100);
        assert.instance(await interrupted, Interrupted);
        assert.equal(solverProcesses(), []);
        await refutes(solver);
      }),
  );

  needs(isPresent && isPosix, test)(`${name} is stopped when its time is up`, () =>
    withSolver({ solver: name, timeoutSeconds: 0.2 }, async (solver) => {
      const answer = await solver.entails(hardClaim(), unattended);
      assert.equal([answer.cause, answer.reason], ["timeout", `${name} gave no answer within 0.2 s`]);
      assert.equal(solverProcesses(), []);
    }),
  );
}

test.run();
