import { join } from "node:path";
import { zipSync } from "fflate";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Field } from "../../../dist/language/overture/field.js";
import { Op, Terms } from "../../../dist/language/overture/terms.js";
import { Backend } from "../../../dist/solver/smt/backend.js";
import { encodingsFor } from "../../../dist/solver/smt/encodings.js";
import { offerInPlaceOfCvc5, privateCvc5, wasmInstallation } from "../../../dist/solver/smt/installations.js";
import { unattended } from "../../../dist/system/control.js";
import { prelude } from "../../cli/support.js";
import { bruteForce, randomEntailment } from "../../support/entailments.js";
import { needs } from "../../support/needs.js";
import { isPosix } from "../../support/processes.js";
import { realBuild } from "./stand-in/real-build.js";
import {
  bareMachine,
  hasCvc5,
  newFolder,
  sha256,
  solverProcesses,
  standInFiles,
  trueClaim,
} from "./support.js";

const [plain, gpl] = [realBuild(standInFiles), realBuild(standInFiles, { hasCocoa: true })];
const installationOf = (files) => wasmInstallation(join(newFolder(files), Object.keys(files)[0], ".."));

async function using(installation, work) {
  const backend = new Backend("cvc5-wasm", { find: () => [installation] });
  const solve = async (query, more) =>
    (await backend.solve(query, { timeoutSeconds: 60, ...more }, unattended)).answer;
  await work(solve, backend).finally(() => backend.close());
}

function setUp(files) {
  const archive = zipSync(files);
  const path = join(newFolder({ "a.zip": archive }), "a.zip");
  return prelude(["setup", "cvc5-wasm", "--from", path, "--sha256", sha256(archive)], {}, bareMachine());
}

test("setup takes either archive, and says which it is", async () => {
  assert.match(
    (await setUp(gpl)).stdout,
    /GNU GPL[^]*except for primes from 46349 to 2147483647\. This is the GPL/,
  );
  assert.match((await setUp(plain)).stdout, /plain build.*cvc5-Wasm-gpl.zip/);
  assert.match((await setUp({ ...plain, ...gpl })).stderr, "holds 2 builds");
});

test("finite fields are avoided where they throw, and a fault leads to the next encoding", () =>
  using(installationOf(gpl), async (solve, backend) => {
    const status = await backend.status(unattended);
    const firsts = [46337n, 46349n, 2147483647n, 2147483659n].map(
      (p) => encodingsFor(new Field(p), status)[0],
    );
    assert.equal(firsts, ["finite-field", "bit-vectors", "integers", "finite-field"]);
    for (const prime of [5, 1000000000039]) {
      const { reason } = await solve(trueClaim(prime), { encoding: "finite-field" });
      assert.is(reason, "cvc5-wasm ended with status 1: CoCoA threw");
      assert.is((await solve(trueClaim(prime))).status, "valid");
    }
  }));

test("a wrong answer at a larger prime rules a build out", () =>
  using(installationOf(realBuild(standInFiles, { hasCocoa: true, lies: true })), async (_, backend) =>
    assert.is((await backend.status(unattended)).problem, "proved a false claim"),
  ));

test("an exit status voids an answer, and unflushed words are quoted", () =>
  using(installationOf(plain), async (solve) => {
    assert.is((await solve(trueClaim(13))).reason, "cvc5-wasm ended with status 1: no line end");
    assert.is((await solve(trueClaim(17))).reason, "cvc5-wasm ended with status 1: trapped last words");
  }));

test("a long chain does not overflow the stack", async () => {
  const terms = new Terms(new Field(2n));
  const [x, y] = [terms.variable(0), terms.variable(1)];
  let sum = x;
  for (let index = 0; index < 2100; index++) sum = terms.make(Op.Add, sum, y);
  const claim = (value) => ({ terms, assumptions: [], goal: terms.make(Op.Equal, sum, value) });
  await using(installationOf(plain), async (solve) => {
    assert.equal([(await solve(claim(x))).status, (await solve(claim(y))).status], ["valid", "invalid"]);
  });
  await using({ ...installationOf(plain), deepestTerm: undefined }, async (solve) =>
    assert.match((await solve(claim(x))).reason, "memory access out of bounds"),
  );
});

needs(hasCvc5, test)("cutting terms changes no answer of cvc5's", () =>
  using({ ...privateCvc5(), deepestTerm: 2 }, async (solve) => {
    for (let seed = 0; seed < 30; seed++) {
      const query = randomEntailment([2, 3, 5][seed % 3], seed);
      assert.is((await solve(query, { timeoutSeconds: 15 })).status, bruteForce(query), `seed ${seed}`);
    }
  }),
);

needs(isPosix, test)("a process that has grown is replaced", () =>
  using(installationOf(plain), async (solve) => {
    await solve(trueClaim(3));
    assert.is(solverProcesses().length, 1);
    assert.is((await solve(trueClaim(11))).status, "valid");
    assert.is(solverProcesses().length, 0);
  }),
);

test("WebAssembly is offered in place of cvc5 on Windows alone", () => {
  assert.match(offerInPlaceOfCvc5("win32"), "prelude setup cvc5-wasm");
  assert.is(offerInPlaceOfCvc5("linux"), undefined);
});

test.run();
