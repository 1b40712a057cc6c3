import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkConfidentiality } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { byEnumeration } from "../../../dist/analysis/confidentiality/methods.js";
import { Interrupted, unattended } from "../../../dist/system/control.js";
import { bgw } from "../../support/bgw.js";
import { BruteForce } from "../../support/brute-force-secrecy.js";
import { protocolOf } from "../../support/programs.js";
import { ask, check, range } from "./support.js";

const padded = `m[a]@2 := (s[x] + r[k])@1`;
/** Cubing is a bijection of F_5, though not of F_7, which only counting shows. */
const cubed = (index = "") =>
  `m["a${index}"]@2 := (s["x${index}"] + r["k${index}"] * r["k${index}"] * r["k${index}"])@1`;

const twoCubes = `m[a]@2 := (s[x] + r[j] * r[j] * r[j] + r[k] * r[k] * r[k])@1`;

test("with no honest secret it holds, with a warning", () => {
  const { verdict, method, warnings } = check(padded, { corrupt: [1] });
  assert.equal([verdict, method, warnings.length], ["holds", "trivial", 1]);
  assert.equal(check(padded).warnings, []);
});

test("nothing holds while the entry point is blocked", () => {
  for (const corrupt of [[1], [2]]) {
    const report = check(padded, { corrupt, blocker: "An assertion fails." });
    assert.equal(
      [report.verdict, report.reason, report.method],
      ["unproved", "An assertion fails.", undefined],
    );
  }
});

test("a blocked protocol that may abort is not refuted by runs that ignore the abort", () => {
  const text = `assert(s[x] = 0)@1; m[a]@2 := s[x]@1`;
  const { verdict, path } = check(text, { blocker: "An assertion fails." });
  assert.equal([verdict, path.length], ["unproved", 2]);
});

test("nothing holds of a precondition that cannot be met", () => {
  const report = check(`pre: { m[k]@1 == 0 /\\ m[k]@1 == 1 } ${padded}`);
  assert.equal([report.verdict, report.reason], ["unproved", "Nothing satisfies the precondition."]);
});

test("passive security allows what the coalition's own output tells, and the paper's view what anyone's does", () => {
  const text = `p[x] := s[x]@1; out@2 := p[x]@2; out@3 := 0@3`;
  const verdict = (corrupt, view) => check(text, { property: "passive", corrupt, view }).verdict;
  assert.equal(
    [verdict([2], "full"), verdict([3], "full"), verdict([3], "paper")],
    ["holds", "fails", "holds"],
  );
});

test("enumeration decides what the walk leaves, in both directions", () => {
  const secure = check(cubed(), { field: 5 });
  assert.equal([secure.verdict, secure.method], ["holds", "enumeration"]);
  const leaking = check(twoCubes, { field: 7 });
  assert.equal([leaking.verdict, leaking.method, leaking.leaks], ["fails", "enumeration", ['s["x"]@1']]);
  const truth = new BruteForce(protocolOf(twoCubes, { field: 7 }));
  assert.is(truth.faultIn(leaking.witness, truth.sets("gradual-release", "full", [2])), undefined);
});

test("a witness has the secrets that were counted, when enumeration solves the precondition for one of them", () => {
  const text = `pre: { m[k]@2 == s[x]@1 + 1 /\\ (s[y]@1 == 0 \\/ m[k]@2 == 0) } out@1 := 0@1`;
  const question = ask(text, { field: 2 });
  const truth = new BruteForce(question.protocol);
  const { witness } = byEnumeration(question, unattended).leak;
  assert.is(truth.faultIn(witness, truth.sets("gradual-release", "full", [2])), undefined);
});

test("both cases of a witness agree on an output that the precondition mentions beside the leaking part", () => {
  const text = `pre: { NOT m[k]@2 == s[x]@1 /\\ m[c]@1 + m[k]@2 == m[j]@1 * m[k]@2 } p[j] := m[j]@1; out@2 := p[j]@2`;
  const question = ask(text, { field: 5, property: "passive" });
  const truth = new BruteForce(question.protocol);
  const { witness } = byEnumeration(question, unattended).leak;
  assert.is(truth.faultIn(witness, truth.sets("passive", "full", [2])), undefined);
});

test("independent parts are counted one by one", () => {
  assert.is(check(range(40).map(cubed).join("; "), { field: 5 }).verdict, "holds");
});

test("enumeration names the secrets that leak, and only the part of the view that shows it", () => {
  const text = `m[a]@2 := (s[x] * s[y])@1; m[b]@2 := (s[x] * s[z] + r[k])@1`;
  const question = ask(text);
  const { leak } = byEnumeration(question, unattended);
  assert.equal(
    leak.secrets.map((secret) => question.protocol.variables.format(secret)),
    ['s["x"]@1', 's["y"]@1'],
  );
  assert.equal(Object.keys(leak.witness.view), ['m["a"]@2']);
});

test("past the budget it is unproved, with the size, the path and what would settle it", () => {
  const { verdict, reason, advice, path } = check(twoCubes, { field: "2^31-1" });
  assert.is(verdict, "unproved");
  assert.is(
    reason,
    'No simulation was found for m["a"]@2. No leak was found, and enumerating ' +
      "3 inputs together (up to (2^31-1)^3 runs) is past the budget of 4,194,304 runs.",
  );
  assert.match(
    advice,
    "In F_101 enumeration settles it, for that field only (`%field 101`, or `--field 101` on",
  );
  assert.equal(path, [
    { variable: 'm["a"]@2', via: "seen", line: 1 },
    { variable: 's["x"]@1', via: "reads" },
  ]);
});

test("a long path keeps its two ends", () => {
  const hops = range(100).map((index) => `m["t${index}"]@1 := m["t${index - 1}"]@1`);
  const { path } = check(`m["t0"]@1 := s[x]@1; ${hops.join("; ")}; m[a]@2 := m["t100"]@1`);
  assert.equal([path.length, path[12].skipped, path.at(-1).variable], [24, 79, 's["x"]@1']);
});

test("an interrupt at any point leaves the next check right, and the same as a fresh one", () => {
  const text = bgw({ parties: 3, threshold: 1, gates: 3 });
  const options = { property: "passive", coalitions: [[1], [1, 2]] };
  const fresh = checkConfidentiality(protocolOf(text, { field: 101 }), options, {}, unattended);
  const protocol = protocolOf(text, { field: 101 });
  let interrupts = 0;
  for (let allowed = 0, reports; !reports; allowed++) {
    let left = allowed;
    const checkpoint = () => {
      if (left-- <= 0) throw new Interrupted();
    };
    try {
      reports = checkConfidentiality(protocol, options, {}, { ...unattended, checkpoint });
      assert.equal(reports, fresh);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      interrupts++;
    }
  }
  assert.ok(interrupts > 10);
});

test.run();
