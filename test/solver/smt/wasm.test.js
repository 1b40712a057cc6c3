// The loader for cvc5's WebAssembly release, on what Emscripten makes of stand-in/solver.c.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { unattended } from "../../../dist/system/control.js";
import { bruteForce, randomEntailment } from "../../support/entailments.js";
import * as support from "./support.js";

const { bareMachine, falseClaim, newFolder, onlyModel, standInFiles, thrownBy, trueClaim } = support;

function withWasm(files, settings, work) {
  const machine = bareMachine({ PRELUDE_CVC5_WASM: newFolder(files) });
  return support.withEnvironment(machine, () =>
    support.withSolver({ solver: "cvc5-wasm", ...settings }, work),
  );
}

test("it goes on answering rightly long after one instance would have died", () =>
  withWasm(standInFiles, {}, async (solver) => {
    for (let seed = 0; seed < 160; seed++) {
      const query = randomEntailment([2, 3][seed % 2], seed);
      const { status, method, reason } = await solver.entails(query, unattended);
      assert.equal([status, method], [bruteForce(query), "cvc5-wasm"], `seed ${seed}: ${reason}`);
    }
  }));

test("an abort, a trap and an error each void the answer, and the next query works", () =>
  withWasm(standInFiles, {}, async (solver) => {
    for (const [order, reason] of [
      [103, /^cvc5-wasm ended with status 1: .*abort/i],
      [107, /^cvc5-wasm ended with status 1: unreachable/],
      [109, /^cvc5-wasm reported an error: out of patience$/],
    ]) {
      const answer = await solver.entails(trueClaim(order), unattended);
      assert.is(answer.cause, "solver-fault");
      assert.match(answer.reason, reason);
      assert.equal((await solver.entails(falseClaim(), unattended)).model, onlyModel);
    }
  }));

test("a loop that never yields is stopped", () =>
  withWasm(standInFiles, { timeoutSeconds: 3 }, async (solver) => {
    const { reason } = await solver.entails(trueClaim(101), unattended);
    assert.is(reason, "cvc5-wasm gave no answer within 3 s");
    assert.is((await solver.entails(trueClaim(), unattended)).status, "valid");
  }));

test("a folder without the files, or with damaged ones, is refused with the cause", async () => {
  const refusalOf = (files) =>
    withWasm(files, {}, async (solver) => (await thrownBy(solver.ensureAvailable(unattended))).message);
  assert.match(
    await refusalOf({}),
    /solver-missing[^]*PRELUDE_CVC5_WASM names .* not a folder with cvc5.js and/,
  );
  assert.match(
    await refusalOf({ ...standInFiles, "cvc5-Wasm/cvc5.wasm": "<html>" }),
    /solver-broken.*magic word/,
  );
  assert.match(
    await refusalOf({ ...standInFiles, "cvc5-Wasm/cvc5.js": "<html>" }),
    /solver-broken.*Unexpected token/,
  );
});

test.run();
