import { test } from "uvu";
import * as assert from "uvu/assert";
import { byRefutation } from "../../../dist/analysis/confidentiality/methods.js";
import { unattended } from "../../../dist/system/control.js";
import { BruteForce } from "../../support/brute-force-secrecy.js";
import { ask, check, range } from "./support.js";

const large = "2^31-1";
const p = 2n ** 31n - 1n;
const probabilities = ({ witness }) => witness.cases.map(({ probability }) => probability);

/** In F_7 brute force confirms the witness, and in a large field it has these probabilities. */
function refutes(name, text, expected, options) {
  test(`it refutes ${name}`, () => {
    const question = ask(text, { ...options, field: 7 });
    const truth = new BruteForce(question.protocol);
    const sets = truth.sets(options?.property ?? "gradual-release", "full", [2]);
    assert.is(truth.faultIn(byRefutation(question, unattended).leak.witness, sets), undefined);
    assert.equal(probabilities(check(text, { ...options, field: large })), expected);
  });
}

refutes("a pad that is never 0", `pre: { NOT r[k]@1 == 0 } m[a]@2 := (s[x] + r[k])@1`, [`1/${p - 1n}`, "0"]);
refutes("a pad that is a bit", `pre: { r[k]@1 == 0 OR r[k]@1 == 1 } m[a]@2 := (s[x] + r[k])@1`, ["1/2", "0"]);
refutes("a pad that is a square", `m[a]@2 := (s[x] + r[k] * r[k])@1`, [`1/${p}`, "0"]);
refutes("a pad that is a product", `m[a]@2 := (s[x] + r[j] * r[k])@1`, [
  `${2n * p - 1n}/${p}^2`,
  `${p - 1n}/${p}^2`,
]);
refutes("a pad whose factor vanishes for one secret", `m[a]@2 := ((s[x] - 3) * r[k] + 1)@1`, [`1/${p}`, "1"]);
refutes(
  "more than the output tells of its factors",
  `m[k]@1 := r[k]@2; m[a]@2 := (m[k] * s[x] + s[y])@1; m[z]@2 := (s[x] * s[y])@1; out@2 := m[z]@2`,
  ["1", "0"],
  { property: "passive" },
);

/** Brute force confirms the verdict in F_7, and refutation alone gives it there and in a large field. */
function decides(name, text, expected, view = "full") {
  test(`it decides ${name}`, () => {
    const asked = (field) => ask(text, { property: "passive", view, field });
    const truth = new BruteForce(asked(7).protocol);
    const sets = truth.sets("passive", view, [2]);
    assert.is(truth.isIndependent(sets), expected === "holds");
    const [small, big] = [7, large].map((field) => byRefutation(asked(field), unattended));
    assert.equal([small.verdict, big.verdict], [expected, expected]);
    if (small.leak) assert.is(truth.faultIn(small.leak.witness, sets), undefined);
  });
}

decides(
  "which root of an output a secret is",
  `p[x] := s[x]@1; out@2 := (p[x] * p[x] + 3 * p[x])@2`,
  "fails",
);
decides(
  "a linear leak that comes after a product",
  `m[a]@2 := (r[k] + s[x] - r[i] * r[j])@1; p[b] := (r[k] + s[x])@1; m[c]@2 := (s[x] - r[k])@1;
   m[d]@1 := (r[i] * r[j] * r[j])@1; out@1 := m[d]@1`,
  "fails",
  "paper",
);
decides(
  "a leak that shows only where the outputs are 0",
  `pre: { m[t]@1 == m[k]@2 + m[d]@2 * s[x]@1 } out[a]@1 := ((s[x] - m[t]) * m[t])@1; out[b]@1 := (3 * m[t])@1`,
  "fails",
  "paper",
);
decides(
  "a leak beside an output that is given twice",
  `p[x] := s[x]@1; p[y] := (r[j] * r[k] - r[k])@1; out[a]@2 := (p[x] + p[y])@2; out[b]@2 := (p[x] + p[y])@2`,
  "fails",
);
decides(
  "a leak through a secret that the precondition ties to the coalition's",
  `pre: { s[x]@1 + s[y]@2 == 5 } m[a]@2 := (s[x] * s[z] * (s[x] - 5))@1`,
  "fails",
);
decides(
  "a leak where two outputs differ by the factor of a pad",
  `p[c] := r[c]@2; m[a]@2 := (s[x] + 2 * r[k])@1; p[b] := (s[y] - r[j] * p[c] - r[k])@1;
   out[a]@2 := (p[c] + p[b])@2; out[b]@2 := p[b]@2`,
  "fails",
  "paper",
);

test("the coalition's own secret is a pad where it is out of view, but not beside its inverse", () => {
  const verdict = (more, view) => {
    const text = `m[k]@1 := s[k]@2; m[a]@2 := (s[x] * r[j] * r[j] + m[k]${more})@1`;
    return byRefutation(ask(text, { view, field: 5 }), unattended).verdict;
  };
  assert.is(verdict("", "paper"), "holds");
  assert.is.not(verdict("", "full"), "holds");
  assert.is.not(verdict(" + inverse(m[k])", "paper"), "holds");
});

const mixedOutputs = (second) => `m[a]@2 := (r[k] - s[x])@1; p[y] := s[y]@1;
  out[a]@2 := (m[a] + p[y])@2; out[b]@2 := (m[a] * m[a])@2; out[c]@2 := (${second})@2`;
decides("a view that is a sum of random outputs", mixedOutputs("m[a] + 2 * p[y]"), "holds");
decides("a view that is more than a sum of random outputs", mixedOutputs("2 * m[a] + 2 * p[y]"), "fails");

test("it evaluates an inverse of secrets", () => {
  const text = `m[a]@2 := (inverse(s[x]) + r[k])@1; m[b]@2 := r[k]@1`;
  assert.equal(probabilities(check(text, { field: large })), [`1/${p}`, "0"]);
});

test("a view that is affine in the random values is decided in both directions", () => {
  const text = (sent) =>
    `m[u]@2 := (s[x] * s[x] + r[k])@1; m[v]@2 := r[k]@1; m[w]@2 := ${sent}@1; out@2 := (m[u] - m[v])@2`;
  const verdict = (sent) =>
    byRefutation(ask(text(sent), { property: "passive", field: large }), unattended).verdict;
  assert.equal([verdict("(3 * s[x] * s[x])"), verdict("s[x]")], ["holds", "fails"]);
});

/** Three clients square a Shamir-shared secret again and again. In round `flawed` client 1 forgets its slope. */
function squarings(rounds, flawed) {
  const deal = (to, value, slope, from) =>
    range(3).map((client) => `m["${to}"]@${client} := (${value} + ${client} * ${slope})@${from}`);
  const round = (index) => [
    ...range(3).flatMap((from) =>
      deal(
        `z${index}_${from}`,
        `m["z${index - 1}"] * (m["z${index - 1}"] + 1)`,
        index === flawed && from === 1 ? 0 : `r["k${index}"]`,
        from,
      ),
    ),
    ...range(3).map(
      (client) =>
        `m["z${index}"]@${client} := (3 * m["z${index}_1"] - 3 * m["z${index}_2"] + m["z${index}_3"])@${client}`,
    ),
  ];
  return [...deal("z0", 's["x"]', 'r["k0"]', 1), ...range(rounds).flatMap(round)].join(";\n");
}

test("a product that is not masked is refuted where the protocol is too deep to write out", () => {
  assert.is(check(squarings(24), { field: large }).verdict, "holds");
  const { verdict, leaks, witness } = check(squarings(24, 20), { field: large });
  assert.equal([verdict, leaks], ["fails", ['s["x"]@1']]);
  assert.is(Object.keys(witness.view).at(-1), 'm["z20_1"]@2');
});

test("without a witness, the report names the first message that cannot be simulated", () => {
  const text = `send(x) { m[x]@2 := (s[x] + r["j"] * r["j"] * r["j"] + r["k"] * r["k"] * r["k"])@1 }
    main() { m["fine"]@2 := (s["y"] + r["y"])@1;
      send("x") }`;
  const { verdict, obstacle } = check(text, { field: large });
  assert.equal([verdict, obstacle.subject, obstacle.secrets], ["unproved", 'm["x"]@2', ['s["x"]@1']]);
  assert.equal([obstacle.at.calls[0].function, obstacle.at.calls[0].line], ["send", 3]);
});

test.run();
