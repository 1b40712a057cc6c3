// The paper's method: every obligation goes to one solver, with no algebra before it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ContractVerifier } from "../../../dist/analysis/contracts/verifier.js";
import { parseField } from "../../../dist/language/overture/field.js";
import { libraryNames, loadLibrary } from "../../../dist/language/text/library.js";
import { unattended } from "../../../dist/system/control.js";
import { adder } from "../../support/circuits.js";
import { refutes } from "../../support/entailments.js";
import { postconditionQuery, programOf } from "../../support/gate-styles.js";
import { needs } from "../../support/needs.js";
import { compileText, protocolOf } from "../../support/programs.js";
import { hasCvc5, withSolver } from "./support.js";

const fieldOf = (library) => (["gmw", "ygc"].includes(library) ? "2" : "2^31-1");

async function verifyLibrary(solver, name, library, field) {
  const program = compileText(loadLibrary(library, parseField(field)).text, field);
  const verifier = new ContractVerifier(solver);
  const methods = new Set();
  for (const [functionName, { kind, shape }] of program.functions) {
    if (kind !== "command" || shape) continue;
    const { verdict, reason, obligations } = await verifier.verifyFunction(program, functionName, unattended);
    assert.is(verdict, "holds", `${functionName}: ${reason}`);
    // An ideal with coins is about distributions, which is no question for a solver.
    for (const { method } of obligations)
      if (method !== "trivial" && method !== "change-of-variables") methods.add(method);
  }
  assert.equal([...methods], [name]);
}

for (const library of libraryNames()) {
  needs(hasCvc5, test)(`cvc5 alone verifies the library ${library} at p = ${fieldOf(library)}`, () =>
    withSolver({ solver: "cvc5" }, (solver) => verifyLibrary(solver, "cvc5", library, fieldOf(library))),
  );
}

test("z3 alone verifies gmw, and bdoz in a small and a large field", () =>
  withSolver({ solver: "z3" }, async (solver) => {
    await verifyLibrary(solver, "z3", "gmw", "2");
    await verifyLibrary(solver, "z3", "bdoz", "7");
    await verifyLibrary(solver, "z3", "bdoz", "2^31-1");
  }));

for (const name of ["cvc5", "z3"]) {
  const solverTest = needs(name === "z3" || hasCvc5, test);

  solverTest(`${name} proves a 64-bit adder under GMW, and refutes that it subtracts`, () =>
    withSolver({ solver: name }, async (solver) => {
      const queryFor = (spec, options) => postconditionQuery(protocolOf(programOf(adder(64), spec)), options);
      for (const unfold of [false, true])
        assert.is((await solver.entails(queryFor("add", { unfold }), unattended)).status, "valid");
      const wrong = queryFor("sub");
      assert.ok(refutes((await solver.entails(wrong, unattended)).model, wrong));
    }),
  );

  solverTest(`${name} finds the one bad input in a large field`, () =>
    withSolver({ solver: name }, async (solver) => {
      const text = 'main() { out@1 := (s["x"] + 12345)@1 } post: { NOT out@1 == 0 }';
      const query = postconditionQuery(protocolOf(text, { field: "2^255-19" }));
      const { model } = await solver.entails(query, unattended);
      assert.equal(new Set(model.values()), new Set([2n ** 255n - 19n - 12345n, 0n]));
    }),
  );
}

test.run();
