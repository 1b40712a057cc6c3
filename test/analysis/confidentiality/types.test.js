import { test } from "uvu";
import * as assert from "uvu/assert";
import { confidentialitySignature } from "../../../dist/analysis/confidentiality/signature.js";
import { compileText } from "../../support/programs.js";
import { check, isSecure, range } from "./support.js";

function proves(name, text, options) {
  test(`types prove ${name}`, () => {
    assert.ok(isSecure(text, options));
    const { verdict, method } = check(text, { ...options, method: "types" });
    assert.equal([verdict, method], ["holds", "types"]);
  });
}

function rejects(name, text, options) {
  test(`types reject ${name}`, () => {
    assert.not.ok(isSecure(text, options));
    assert.is(check(text, { ...options, method: "types" }).verdict, "unproved");
    assert.is(check(text, options).verdict, "fails");
  });
}

proves(
  "a pad on either side, negated or scaled",
  `m[a]@2 := (r[i] - s[x])@1; m[b]@2 := (s[x] * s[y] + -(2 * r[j]))@1`,
);
rejects("a pad whose coefficient is 0", `m[a]@2 := (s[x] + r[k] + 2 * r[k])@1`);
rejects("a pad that multiplies", `m[a]@2 := (r[k] * s[x])@1`);
rejects("a pad that is squared", `m[a]@2 := (s[x] + r[k] * r[k])@1`);

proves("a pad that shows only in the normal form", `m[a]@2 := (s[x] * (r[k] + 1) + (1 - s[x]) * r[k])@1`);
rejects("a pad that occurs in what it hides", `m[a]@2 := (r[k] + s[x] * r[k])@1`);
rejects(
  "a pad that occurs in what it hides, by way of a message",
  `m[t]@1 := (2 * r[k])@1; m[a]@2 := (s[x] + m[t] + r[k])@1`,
);

proves("a pad that is sent under another", `m[b]@2 := (r[j] + r[k])@1; m[a]@2 := (s[x] + r[k])@1`);
rejects("pads that hide each other", `m[a]@2 := (r[k] + s[x] * r[j])@1; m[b]@2 := (r[j] + r[k])@1`);
rejects("a pad that is sent too", `m[a]@2 := (s[x] + r[k])@1; m[b]@2 := r[k]@1`);

const twice = `m[a]@3 := (s[x] + r[k])@1; m[b]@2 := (s[y] + r[k])@1`;
proves("a pad's second use, where the first is out of sight", twice);
rejects("a pad used twice in sight", twice, { corrupt: [2, 3] });
rejects(
  "a pad used twice through aliased arguments",
  `two(k, l) { m["a"]@2 := (s["x"] + r[k])@1; m["b"]@2 := (s["y"] + r[l])@1 } main() { two("k", "k") }`,
);

proves(
  "a ciphertext that is passed on twice",
  `m[c]@3 := (s[x] + r[k])@1; m[a]@2 := m[c]@3; m[b]@2 := (m[c] * m[c])@3`,
);
proves("a pad that comes as a message", `m[k]@1 := r[k]@3; m[a]@2 := (s[x] + m[k])@1`);
rejects("a message that is not uniform as a pad", `m[k]@1 := (r[j] * r[k])@3; m[a]@2 := (s[x] + m[k])@1`);
rejects(
  "a message that is not uniform as a pad, once its other use is sealed",
  `m[k]@1 := (r[j] * r[j])@3; m[a]@2 := (s[x] + m[k])@1; m[b]@2 := (m[k] + r[k])@1`,
);
rejects("a secret as a pad", `m[a]@2 := (s[x] + s[y])@1`);
test("a secret does not seal the one beside it", () => {
  assert.equal(check(`m[a]@2 := (s[x] + s[y])@1`, { method: "types" }).leaks, ['s["x"]@1', 's["y"]@1']);
});

const ownPad = `m[k]@1 := r[k]@2; m[a]@2 := (s[x] - m[k])@1`;
rejects("a pad from the coalition's tape", ownPad);
proves("a pad from the coalition's tape, in the paper's view", ownPad, { view: "paper" });

proves("a reveal that no message reads", `p[x] := s[x]@1; m[a]@2 := r[k]@1`);
rejects("a reveal that an honest client passes on", `p[x] := s[x]@1; m[a]@2 := (p[x] + 1)@1`);
rejects("a reveal that the coalition copies into a message", `p[x] := s[x]@1; m[a]@2 := p[x]@2`);
rejects("a reveal, for passive security", `p[x] := s[x]@1; out@2 := 0@2`, { property: "passive" });
rejects("a pad that is an output, for passive security", `m[a]@2 := (s[x] + r[k])@1; out@1 := r[k]@1`, {
  property: "passive",
  view: "paper",
});

const dealt = `pre: { m[a]@1 + m[a]@2 == s[x]@1 }`;
proves("a preprocessed share, for its first holder", `${dealt} out@3 := 0@3`, { corrupt: [2] });
rejects("a preprocessed share with its partner", `${dealt} m[b]@2 := m[a]@1`);
rejects("a preprocessed secret that the body never reads", `pre: { m[a]@2 == s[x]@1 } out@1 := 0@1`);
proves("a preprocessed pad", `m[a]@2 := (s[x] + m[k])@1`);
rejects(
  "a preprocessed pad that the coalition has too",
  `pre: { m[k]@1 == m[k]@2 } m[a]@2 := (s[x] + m[k])@1`,
);
rejects("a constrained pad", `pre: { NOT r[k]@1 == 0 } m[a]@2 := (s[x] + r[k])@1`);
rejects("an input that is linked to a secret", `pre: { NOT r[k]@1 == s[x]@1 } m[a]@2 := r[k]@1`);
rejects("a secret that is linked to the coalition's", `pre: { s[x]@1 == s[x]@2 } out@1 := 0@1`);

const cancelling = `m[t]@1 := (s[x] * r[k])@1; m[a]@2 := (m[t] + (1 - s[x]) * r[k] + s[x])@1`;
proves("what a hint shows to be padded", `${cancelling}; m[a]@2 as s[x]@1 + r[k]@1`);
test("without that hint, types leave it unproved, and say how to go on", () => {
  const { verdict, reason, advice } = check(cancelling, { method: "types" });
  assert.is(verdict, "unproved");
  assert.is(reason, 'Rejected by types: the leakage closure reaches s["x"]@1.');
  assert.match(advice, /--method auto.*hint/);
});

test("a hint that is not verified is not used", () => {
  const report = check(`m[a]@2 := s[x]@1; m[a]@2 as s[x]@1 + r[k]@1`, { blocker: "A hint fails." });
  assert.is(report.verdict, "fails");
});

test("a term too large to multiply out keeps the pads outside its products, and no others", () => {
  const product = range(40)
    .map((index) => `(s["x${index}"] + s["y${index}"] + r["j"])`)
    .join(" * ");
  assert.is(check(`m[a]@2 := (${product} + r["k"])@1`, { method: "types" }).verdict, "holds");
  assert.is(check(`m[a]@2 := (${product} + r["j"])@1`, { method: "types" }).verdict, "unproved");
});

function signature(text, name, limit = 10) {
  const { protocol } = compileText(text, 5).functions.get(name).template;
  const { confidentiality, pads } = confidentialitySignature(protocol, limit);
  return {
    types: confidentiality.items.map(({ variable, type }) => `${variable} : ${type}`),
    pads,
    total: confidentiality.total,
  };
}

test("a signature nests ciphertypes, and counts a pad's second use as a dependency", () => {
  const text = `deal(x, i, j) { m[x]@j := (s[x] - r["a"] - r["b"])@i; m[x]@i := (r["a"] + m["got"])@i }`;
  assert.equal(signature(text, "deal"), {
    types: ['m[x]@j : {c(r["b"]@i, {c(r["a"]@i, {s[x]@i})})}', 'm[x]@i : {r["a"]@i, m["got"]@i}'],
    pads: { items: ['r["a"]@i', 'r["b"]@i'], total: 2 },
    total: 2,
  });
});

test("a hint replaces a type, and returns the pads of the first", () => {
  const text = `f() { m["t"]@1 := (2 * r["k"])@1; m["a"]@2 := (s["x"] + 2 * m["t"] + r["k"])@1; m["a"]@2 as s["x"]@1;
    m["b"]@2 := (s["y"] + r["k"])@1 }`;
  assert.equal(signature(text, "f").types.slice(1), [
    'm["a"]@2 : {s["x"]@1}',
    'm["b"]@2 : {c(r["k"]@1, {s["y"]@1})}',
  ]);
});

test("a long signature is cut short", () => {
  const text = `f() { ${range(30)
    .map((index) => `m["a${index}"]@2 := (s["x"] + r["k${index}"])@1`)
    .join("; ")} }`;
  const { types, pads, total } = signature(text, "f", 2);
  assert.equal([types.length, total, pads.items.length, pads.total], [2, 30, 2, 30]);
});

test.run();
