import { test } from "uvu";
import * as assert from "uvu/assert";
import { signatureOf } from "../../../dist/analysis/contracts/signature.js";
import { ContractVerifier } from "../../../dist/analysis/contracts/verifier.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { instancesOf } from "../../../dist/language/program/instances.js";
import { unattended } from "../../../dist/system/control.js";
import { autoSolver, verifyText } from "../../support/contracts.js";
import { compileText } from "../../support/programs.js";

/** It adds s[x] up n times, and claims that the total is `factor` times s[x]. */
const repeat = (factor) => `
  repeat(z, x, n) { m[z ++ 0]@1 := 0; for i in 1..n { m[z ++ i]@1 := (m[z ++ i - 1] + s[x])@1 } }
  post: { m[z ++ n]@1 == ${factor} * s[x]@1 }`;

const verdictsOf = ({ instances }) =>
  Object.fromEntries(instances.map(({ label, verdict }) => [label, verdict]));

test("a function whose shape depends on a parameter is verified once for each value", async () => {
  const report = (
    await verifyText(`${repeat("n")} repeat("a", "x", 2); repeat("b", "y", 3); repeat("c", "y", 2)`)
  ).repeat;
  assert.equal([report.name, report.verdict, report.parameters], ["repeat", "holds", ["z", "x", "n"]]);
  assert.equal(verdictsOf(report), { "n = 2": "holds", "n = 3": "holds" });
  assert.equal(report.obligations.map(({ instance }) => instance).sort(), ["n = 2", "n = 3"]);
  assert.match(report.notes.at(-1), "Nothing is claimed for values of n");
});

test("its verdict is the worst, and only callers of a false instance suffer", async () => {
  const reports = await verifyText(
    `${repeat(2)} good() { repeat("a", "x", 2) } bad() { repeat("b", "x", 3) }`,
  );
  assert.equal(verdictsOf(reports.repeat), { "n = 2": "holds", "n = 3": "fails" });
  assert.equal([reports.repeat.verdict, reports.good.verdict], ["fails", "holds"]);
  assert.is(reports.bad.reason, "it rests on repeat for n = 3, which fails");
});

test("with no call it is unproved, and an entry point is verified on its own values", async () => {
  const [program, verifier] = [compileText(repeat(2), 7), new ContractVerifier(autoSolver)];
  const { verdict, reason } = await verifier.verifyFunction(program, "repeat", unattended);
  assert.is(verdict, "unproved");
  assert.match(reason, /shape depends on n.*nothing calls it/);
  const verdictOf = async (call) =>
    (await verifier.verifyEntry(program, entryProtocol(program, call), unattended)).report.verdict;
  assert.equal(
    [await verdictOf('repeat("a", "x", 2)'), await verdictOf('repeat("a", "x", 4)')],
    ["holds", "fails"],
  );
});

test("each instance has its own inferred precondition and signature", async () => {
  const text = `zeros(n) { for i in 1..n { assert(m[i] = 0)@trusted } }
    pre: { m[1]@trusted == 0 } one() { zeros(1) }
    pre: { m[1]@trusted == 0 } two() { zeros(2) }`;
  const reports = await verifyText(text);
  assert.equal([reports.one.verdict, reports.two.verdict], ["holds", "fails"]);
  const program = compileText(text, 7);
  const second = instancesOf(program, "zeros").find(({ instance }) => instance === "n = 2");
  const { instance, precondition } = signatureOf(program.functions.get("zeros"), reports.zeros, 40, second);
  assert.equal([instance, precondition.items], ["n = 2", ['m["1"]@trusted == 0', 'm["2"]@trusted == 0']]);
});

test("a client's number is the same at every client, and no other client's", async () => {
  const verdictWith = async (point) =>
    (
      await verifyText(`deal(i, j) { m["a"]@j := (s["a"] + j * r["a"])@i }
      post: { m["a"]@j == s["a"]@i + (${point} * r["a"])@i }`)
    ).deal.verdict;
  assert.equal([await verdictWith("j"), await verdictWith("i")], ["holds", "fails"]);
});

test.run();
