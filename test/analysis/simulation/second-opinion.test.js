// No proof is reported unless the interpreter has checked it on some run.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { pose } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { ContractVerifier } from "../../../dist/analysis/contracts/verifier.js";
import { drawInputs } from "../../../dist/analysis/preprocessing/sampling.js";
import { proveMalicious } from "../../../dist/analysis/simulation/malicious/proving.js";
import { auditTampered } from "../../../dist/analysis/simulation/malicious/tampered-audit.js";
import { Disagreement } from "../../../dist/analysis/simulation/real-runs.js";
import { proveSecrecy } from "../../../dist/analysis/simulation/secrecy.js";
import { unattended } from "../../../dist/system/control.js";
import { compileText } from "../../support/programs.js";
import { walkMalicious } from "./support.js";

const [a, b] = [1234n, 777n];
const hardToMeet = `pre: {
  m["a"]@1 ^ 3 + m["b"]@1 ^ 3 * m["a"]@1 ^ 2 == ${a ** 3n + b ** 3n * a ** 2n} AND
  m["a"]@1 ^ 2 * m["b"]@1 ^ 2 + m["b"]@1 ^ 3 == ${a ** 2n * b ** 2n + b ** 3n}
}
main() { m["x"]@2 := (s["x"] + r["k"])@1; p["k"] := r["k"]@1; out@2 := (m["x"] - p["k"])@2 }`;

test("where only a solver can meet the precondition, its inputs are the ones that are run", async () => {
  const program = compileText(hardToMeet, "2^31-1");
  const { protocol } = program.functions.get("main");
  const outcomes = () =>
    [
      proveSecrecy(pose(protocol, [2], { property: "semi-honest" }, unattended), unattended),
      proveMalicious(protocol, [2], unattended),
    ].flatMap(Object.keys);
  assert.is(drawInputs(protocol, new Map(), 0, unattended), "not-found");
  assert.equal(outcomes(), ["disagreement", "disagreement"]);

  const model = new Map(
    Object.entries({ a, b }).map(([x, value]) => [protocol.variables.find("message", x, 1), value]),
  );
  const solver = { entails: async () => ({ status: "invalid", method: "cvc5", model }) };
  const { blocker } = await new ContractVerifier(solver).verifyEntry(program, protocol, unattended);
  assert.is(blocker, undefined);
  assert.equal(outcomes(), ["proof", "proof"]);
});

test("a false formula is caught, though a changed message makes the coalition's choice no bit", () => {
  const { proof } = walkMalicious(`
    m["e"]@1 := 0@2; m["c"]@2 := m["e"]@1;
    m["row"]@2 := OT(m["c"]@2, r["a"], r["b"])@1`);
  auditTampered(proof, new Set([2]), unattended);
  const { ring } = proof.setting;
  const rows = proof.rows.map((row) => ({ ...row, value: ring.add(row.value, ring.constant(1n)) }));
  assert.throws(
    () => auditTampered({ ...proof, rows }, new Set([2]), unattended),
    (error) => error instanceof Disagreement,
  );
});

test.run();
