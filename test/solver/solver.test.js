import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { InputError } from "../../dist/language/text/diagnostics.js";
import { createSolver } from "../../dist/solver/solver.js";
import { Interrupted, unattended } from "../../dist/system/control.js";
import { needs } from "../support/needs.js";
import { descendantsOf, isPosix } from "../support/processes.js";
import * as support from "./smt/support.js";

const { bareMachine, falseClaim, hardClaim, newFolder, onlyModel, scriptedCvc5, trueClaim } = support;
const { thrownBy, withEnvironment, withSolver } = support;
const posixTest = needs(isPosix, test);

const handsOver = () => undefined;
const large = "2^31-1";

function answerOn(machine, settings, query, effort) {
  return withEnvironment(bareMachine(machine), () =>
    withSolver(settings, (solver) => solver.entails(query, unattended, effort)),
  );
}

function cvc5That(code, options) {
  const cvc5 = scriptedCvc5(options);
  cvc5.does(code);
  return { PATH: cvc5.folder };
}

posixTest("auto starts no process for what algebra and simulation decide", () =>
  withSolver({}, async (solver) => {
    await solver.ensureAvailable(unattended);
    assert.equal(await solver.entails(trueClaim(large), unattended), { status: "valid", method: "algebra" });
    assert.equal((await solver.entails(falseClaim(large), unattended)).model, onlyModel);
    assert.equal(descendantsOf(), []);
  }),
);

posixTest("a quick attempt under auto starts no process", () =>
  withSolver({ decide: handsOver }, async (solver) => {
    assert.is((await solver.entails(trueClaim(), unattended, "quick")).cause, "too-large");
    assert.equal(descendantsOf(), []);
  }),
);

posixTest("auto takes cvc5, then cvc5-wasm, then z3", async () => {
  const wasm = { PRELUDE_CVC5_WASM: newFolder(support.standInFiles) };
  const methodOn = async (machine) => (await answerOn(machine, { decide: handsOver }, trueClaim())).method;
  assert.is(await methodOn({ ...wasm, ...cvc5That("echo unsat") }), "cvc5");
  assert.is(await methodOn(wasm), "cvc5-wasm");
  assert.is(await methodOn({}), "z3");
});

posixTest("auto uses a cvc5 without finite fields only in small fields", async () => {
  const machine = cvc5That("echo unsat", { hasFiniteFields: false });
  assert.is((await answerOn(machine, { decide: handsOver }, trueClaim(5))).method, "cvc5");
  assert.is((await answerOn(machine, { decide: handsOver }, trueClaim(large))).method, "z3");
});

posixTest(
  "auto goes on to z3 from a cvc5 that fails, and never uses one that proves a false claim",
  async () => {
    for (const machine of [cvc5That("exit 1"), cvc5That("echo unsat", { selfTest: "echo unsat; exit" })]) {
      const answer = await answerOn(machine, { decide: handsOver }, falseClaim());
      assert.equal(answer, { status: "invalid", method: "z3", model: onlyModel });
    }
  },
);

posixTest("auto says what became of both solvers", async () => {
  const settings = { decide: handsOver, timeoutSeconds: 0.4 };
  const slow = await answerOn(cvc5That("sleep 900"), settings, hardClaim());
  assert.equal([slow.cause, slow.reason], ["timeout", "cvc5 and z3 gave no answer within 0.4 s"]);
  const faulty = await answerOn(cvc5That("exit 1"), { ...settings, timeoutSeconds: 2 }, hardClaim());
  assert.equal(
    [faulty.cause, faulty.reason],
    ["solver-fault", "cvc5 ended with status 1; z3 ran out of time"],
  );
});

posixTest("a named solver is asked alone, whatever the effort", async () => {
  const settings = { solver: "cvc5", crossCheck: true, decide: assert.unreachable };
  const answer = await answerOn(cvc5That("echo unsat"), settings, trueClaim(), "quick");
  assert.equal(answer, { status: "valid", method: "cvc5" });
});

posixTest("of two on PATH, the cvc5 with finite fields is used", async () => {
  const lesser = cvc5That("exit 1", { hasFiniteFields: false });
  const machine = { PATH: `${lesser.PATH}:${cvc5That("echo unsat").PATH}` };
  assert.is((await answerOn(machine, { solver: "cvc5" }, trueClaim(large))).status, "valid");
  assert.match((await answerOn(lesser, { solver: "cvc5" }, trueClaim(large))).reason, "prelude setup cvc5");
});

posixTest("a named solver that is missing is refused, and found once it is there", () =>
  withEnvironment(bareMachine(), () =>
    withSolver({ solver: "cvc5" }, async (solver) => {
      for (const asking of [
        () => solver.ensureAvailable(unattended),
        () => solver.entails(trueClaim(), unattended),
      ]) {
        const refusal = await thrownBy(asking());
        assert.instance(refusal, InputError);
        assert.is(
          refusal.message,
          "error[solver-missing]: The solver cvc5 is not installed.\n = hint: Run `prelude setup cvc5`, or put a cvc5 on PATH.",
        );
      }
      Object.assign(process.env, cvc5That("echo unsat"));
      assert.is((await solver.entails(trueClaim(), unattended)).status, "valid");
    }),
  ),
);

posixTest("a named solver that fails its self-test is refused, and tested again the next time", async () => {
  const cvc5 = scriptedCvc5({ selfTest: '. "${0%/*}/behaviour"' });
  await withEnvironment(bareMachine({ PATH: cvc5.folder }), () =>
    withSolver({ solver: "cvc5" }, async (solver) => {
      for (const [code, problem] of [
        ["echo unsat; exit", "proved a false claim"],
        ["case $script in *QF_FF*) echo unsat; exit ;; esac", "proved a false claim"],
        ["echo 'sat ((v0 #b000) (v1 #b000))'; exit", "gave a model that does not replay"],
        ["exit 127", "ended with status 127"],
      ]) {
        cvc5.does(code);
        const [{ code: found, message }] = (await thrownBy(solver.ensureAvailable(unattended))).diagnostics;
        assert.is(found, "solver-broken");
        assert.is(
          message,
          `The solver cvc5 (${join(cvc5.folder, "cvc5")}) failed its self-test: it ${problem}.`,
        );
      }
      cvc5.does("");
      await solver.ensureAvailable(unattended);
    }),
  );
});

test("a cross-check names the solver that agrees", async () => {
  const answer = await answerOn({}, { crossCheck: true }, trueClaim(), "quick");
  assert.equal(answer, { status: "valid", method: "algebra", confirmedBy: "z3" });
});

test("a cross-check that refutes a proof reports our bug", async () => {
  const decide = () => ({ status: "valid", method: "algebra" });
  const { status, cause, reason } = await answerOn({}, { crossCheck: true, decide }, falseClaim());
  assert.equal([status, cause], ["unknown", "disagreement"]);
  assert.match(reason, "algebra proved this, but z3 refuted it; this is a bug in prelude-kernel");
});

test("a cross-check that does not finish leaves the proof unconfirmed", async () => {
  const decide = () => ({ status: "valid", method: "word-level" });
  const answer = await answerOn({}, { crossCheck: true, decide, timeoutSeconds: 0.1 }, hardClaim());
  assert.equal(answer, { status: "valid", method: "word-level" });
});

test("the front end's models are replayed too", async () => {
  // 6 is 1 in F_5, but it is no value of the field.
  for (const model of [new Map([[1, 1n]]), new Map([...onlyModel, [0, 6n]])]) {
    const decide = () => ({ status: "invalid", method: "simulation", model });
    const { status, reason } = await answerOn({}, { decide }, falseClaim(5));
    assert.is(status, "unknown");
    assert.match(reason, "simulation gave a model that does not replay; this is a bug");
  }
});

posixTest("queries at the same time each get their own answer, and closing interrupts them", () =>
  withSolver({ solver: "z3" }, async (solver) => {
    const queries = [trueClaim(), falseClaim(), falseClaim(5), trueClaim(3)];
    const answers = await Promise.all(queries.map((query) => solver.entails(query, unattended)));
    assert.is(answers.map(({ status }) => status).join(), "valid,invalid,invalid,valid");
    assert.is(support.solverProcesses().length, 1);

    const pending = [hardClaim(), hardClaim()].map((query) => thrownBy(solver.entails(query, unattended)));
    await new Promise((resolve) => setTimeout(resolve, 100));
    await solver.close();
    assert.equal(support.solverProcesses(), []);
    for (const thrown of await Promise.all(pending)) assert.instance(thrown, Interrupted);
    assert.is((await solver.entails(trueClaim(), unattended)).status, "valid");
  }),
);

test("algebra that would go on for ever is cut off by the timeout", async () => {
  const endless = (_, control) => {
    for (;;) control.checkpoint();
  };
  const solver = createSolver({ solver: "auto", timeoutSeconds: 0.1, crossCheck: false }, endless);
  assert.is((await solver.entails(trueClaim(2), unattended, "quick")).status, "unknown");
});

test.run();
