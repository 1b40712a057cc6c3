import { test } from "uvu";
import * as assert from "uvu/assert";
import { signatureOf } from "../../../dist/analysis/contracts/signature.js";
import { ContractVerifier } from "../../../dist/analysis/contracts/verifier.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { binaryField } from "../../../dist/language/overture/field.js";
import { parseConstraint } from "../../../dist/language/program/fragments.js";
import { loadLibrary } from "../../../dist/language/text/library.js";
import { unattended } from "../../../dist/system/control.js";
import { autoSolver, verifyText } from "../../support/contracts.js";
import { compileText } from "../../support/programs.js";

/** Answers as `answer` says, or else truly, and keeps the queries. */
function watchedSolver(answer = () => undefined) {
  const queries = [];
  const entails = async (query, ...rest) => answer(queries.push(query)) ?? autoSolver.entails(query, ...rest);
  return { queries, entails };
}

async function blockerOf(text, call) {
  const program = compileText(text, 7);
  return (
    await new ContractVerifier(autoSolver).verifyEntry(program, entryProtocol(program, call), unattended)
  ).blocker;
}

const copy = "copy(z, x) { m[z]@2 := m[x]@1 } post: { m[z]@2 == m[x]@1 }";

test("a function is verified once, however often it is called", async () => {
  const solver = watchedSolver();
  await verifyText(`${copy} copy("a", "x"); copy("b", "x"); copy("c", "x")`, { solver });
  assert.is(solver.queries.length, 1);
});

test("a solver's fault is unproved, and is tried again by the next request", async () => {
  const solver = watchedSolver((count) =>
    count === 1 ? { status: "unknown", cause: "solver-fault", reason: "it crashed" } : undefined,
  );
  const [program, verifier] = [compileText(copy), new ContractVerifier(solver)];
  assert.match((await verifier.verifyFunction(program, "copy", { ...unattended })).reason, "it crashed");
  assert.is((await verifier.verifyFunction(program, "copy", { ...unattended })).verdict, "holds");
});

test("a model that does not replay refutes nothing", async () => {
  const solver = watchedSolver(() => ({ status: "invalid", method: "z3", model: new Map() }));
  const { verdict, reason } = (await verifyText(copy, { solver })).copy;
  assert.is(verdict, "unproved");
  assert.match(reason, "does not replay");
});

test("queries stay small along a chain of gates with preconditions", async () => {
  const gates = Array.from({ length: 150 }, (_, index) => index + 1);
  const text = `${loadLibrary("bdoz", binaryField).text}
    pre: { bdoz_input("g0", 1) AND ${gates.map((gate) => `bdoz_triple("g${gate}")`).join(" AND ")} }
    main() { ${gates.map((gate) => `bdoz_multiply("g${gate}", "g${gate - 1}", "g0")`).join("; ")} }`;
  const solver = watchedSolver();
  assert.is((await verifyText(text, { field: "2^31-1", solver })).main.verdict, "holds");
  assert.ok(solver.queries.every(({ assumptions }) => assumptions.length <= 256));
});

test("an entry point must prove what a function may leave to its callers", async () => {
  const text = "same(a, b) { assert(a = b)@1 }";
  assert.is(await blockerOf(text, "same(1, 1)"), undefined);
  assert.is(await blockerOf(text, "same(1, 2)"), "the assert at line 1 fails");
  assert.is(await blockerOf('f() { assert(s["x"] = 0)@1 }', "f"), "the assert at line 1 fails");
});

test("vacuity, an assumed function and a failed callee block security, and its own postcondition does not", async () => {
  assert.match(await blockerOf("pre: { 0 == 1 } main() { out@1 := 0 }"), "vacuous");
  assert.match(await blockerOf('f(x: string) post: { T } f("x")'), "only assumed");
  assert.match(await blockerOf("f() { out@1 := 0 } post: { out@1 == 1 } f()"), "rests on f");
  assert.is(await blockerOf("out@1 := 0 post: { out@1 == 1 }"), undefined);
});

test("a claim fails only if it is false itself", async () => {
  const verdictOf = async (text, claim) => {
    const program = compileText(text, 7);
    const protocol = entryProtocol(program);
    const formula = parseConstraint(program, protocol, claim);
    return (await new ContractVerifier(autoSolver).verifyClaim(program, protocol, formula, unattended))
      .verdict;
  };
  assert.is(await verdictOf("out@1 := 3 post: { out@1 == 0 }", "out@1 == 3"), "holds");
  assert.is(await verdictOf("out@1 := 3", "out@1 == 4"), "fails");
  assert.is(await verdictOf("out@1 := 3; out@1 as 0", "out@1 == 3"), "unproved");
});

test("the query kept for an obligation is one that decides it", async () => {
  const program = compileText("f() { out@1 := 3 } post: { T } main() { f() } post: { out@1 == 3 }", 7);
  const [{ query }] = await new ContractVerifier(autoSolver).queriesOf(program, "main", unattended);
  assert.is((await autoSolver.entails(query, unattended)).status, "valid");
});

test("a signature is written in the function's own parameter names", async () => {
  const text = "send(x, i, j) { assert(m[x] = 0)@i; m[x]@j := (s[x] + r[x])@i }";
  const signature = signatureOf(compileText(text, 7).functions.get("send"), (await verifyText(text)).send);
  assert.equal(signature.precondition, { items: ["m[x]@i == 0"], total: 1, inferred: true });
  assert.equal(signature.pads.items, ["r[x]@i"]);
  assert.equal(signature.postcondition, { items: ["m[x]@j == s[x]@i + r[x]@i"], total: 1, inferred: true });
});

test.run();
