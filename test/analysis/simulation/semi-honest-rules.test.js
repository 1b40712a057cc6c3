// Each rule of the walk without errors: a program that needs it, and one that its side condition must stop.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { alwaysNaming, exact } from "../../../dist/analysis/simulation/manners.js";
import { isIndependent, setsOf } from "../../support/oracle/secrecy.js";
import { small, walkSecrecy } from "./support.js";

const everyManner = [exact, { ...exact, splitsCases: true }, ...alwaysNaming];

function examine(text, { field = 5, corrupt = [2], property = "semi-honest", view = "full" } = {}) {
  const { runs, source } = small(text, field);
  const options = { field, corrupt, property, view };
  return { source, options, isSecure: isIndependent(runs, setsOf(runs, options)) };
}

function proves(name, text, settings) {
  test(`proves ${name}`, () => {
    const { source, options, isSecure } = examine(text, settings);
    assert.ok(isSecure, "the oracle");
    assert.equal(Object.keys(walkSecrecy(source, options)), ["proof"]);
  });
}

/** It must be an obstacle: a `disagreement` would mean that only the interpreter stood in the way. */
function stops(name, text, settings) {
  test(`stops at ${name}`, () => {
    const { source, options, isSecure } = examine(text, settings);
    assert.not(isSecure, "the oracle");
    for (const manner of everyManner)
      assert.equal(Object.keys(walkSecrecy(source, { ...options, only: [manner] })), ["obstacle"]);
  });
}

const bit = (x) => `(${x} == 0 OR ${x} == 1)`;
const xor = (a, b) => `${a} + ${b} - 2 * ${a} * ${b}`;

// Additive pads.
proves("a padded secret", "m[a]@2 := (s[x] * s[x] + 3 * r[k])@1");
stops("a pad that is in what it hides", "m[a]@2 := (s[x] * r[k] + r[k])@1");
stops("a pad that is inside a name", "m[t]@1 := (r[j] * s[y])@1; m[a]@2 := (s[x] + r[j] + m[t])@1");
stops("a pad that is used twice", "m[a]@2 := (s[x] + r[k])@1; m[b]@2 := (s[y] + r[k])@1");
stops("a pad from the coalition's tape", "m[k]@1 := r[k]@2; m[a]@2 := (s[x] + m[k])@1");
stops(
  "a pad that preprocessing ties to the coalition",
  "pre: { m[k]@1 == 2 * m[k]@2 } m[a]@2 := (s[x] + m[k])@1",
);
stops("a pad that is constrained", "pre: { NOT r[k]@1 == r[j]@1 * r[j]@1 } m[a]@2 := (s[x] + r[k])@1");
stops("a pad that is never 0", "pre: { NOT r[k]@1 == 0 } m[a]@2 := (s[x] + r[k])@1");

// Exposure.
proves("a product of random values", "m[a]@2 := (r[j] * r[k])@1; m[b]@2 := (s[x] + r[j] + r[l])@1");
stops("a pad that was exposed", "m[a]@2 := (r[j] * r[k])@1; m[b]@2 := (s[x] + r[j])@1");
stops("a random value that is tied to a secret", "pre: { NOT r[k]@1 == s[x]@1 } m[a]@2 := r[k]@1");
stops(
  "an honest output that is tied to an exposed value",
  "pre: { NOT r[k]@1 == r[j]@1 } m[a]@2 := r[k]@1; out@1 := r[j]@1",
);

// Division by the outputs.
proves(
  "a function of the output",
  "m[a]@2 := (s[x] * s[y])@1; m[b]@2 := (s[x] * s[x] * s[y] * s[y] * r[k])@1; out@2 := m[a]@2",
);
stops(
  "a secret in the quotient",
  "m[a]@2 := (s[x] * s[y])@1; m[b]@2 := (s[x] * s[x] * s[y])@1; out@2 := m[a]@2",
);
stops(
  "a pad in the quotient",
  "m[a]@2 := s[x]@1; m[b]@2 := (r[k] * s[x])@1; m[c]@2 := (s[y] + r[k])@1; out@2 := m[a]@2",
);
proves("a declared leak", "m[a]@2 := (s[x] + s[y])@1 ideal: { p[l] := s[x]@1 + s[y]@1 }");
stops("another leak than the declared one", "m[a]@2 := (s[x] - s[y])@1 ideal: { p[l] := s[x]@1 + s[y]@1 }");
stops("an input of the ideal as a pad", "m[a]@2 := m[x]@1; out@1 := 0 ideal: { out@1 := 0 * m[x]@1 }");
proves("an input that equals the coalition's", "pre: { s[x]@1 == s[x]@2 } m[a]@2 := s[x]@1");

// Other pads.
proves("a coefficient that is not 0", "pre: { NOT s[c]@1 == 0 } m[a]@2 := (s[x] + s[c] * r[k])@1");
proves("a coefficient without a root", "m[a]@2 := (s[x] + (s[x] * s[x] + 2) * r[k])@1");
stops("a coefficient with one", "m[a]@2 := (s[x] + (s[x] * s[x] + 1) * r[k])@1");
proves(
  "a known multiple of the output",
  "pre: { NOT s[c]@2 == 0 } m[a]@2 := s[x]@1; out@2 := (s[c] * m[a])@2",
);
stops("a coefficient that may be 0", "m[c]@1 := s[c]@2; m[a]@2 := (s[x] + m[c] * r[k])@1");
proves("a multiplicative mask", "pre: { NOT s[x]@1 * r[k]@1 == 0 } m[a]@2 := (s[x] * r[k])@1");
stops("a multiplicative mask on what may be 0", "pre: { NOT r[k]@1 == 0 } m[a]@2 := (s[x] * r[k])@1");
proves(
  "masks that are each other's inverses",
  `pre: { m[u]@1 * m[v]@3 == 1 AND NOT s[x]@1 * s[y]@3 == 0 }
   m[b]@2 := (s[y] * m[v])@3; m[a]@2 := (s[x] * m[u])@1; out@2 := (m[a] * m[b])@2`,
);
proves(
  "a bit under xor",
  `pre: { ${bit("s[x]@1")} AND ${bit("r[k]@1")} } m[a]@2 := (${xor("s[x]", "r[k]")})@1`,
);
stops("xor with what is no bit", `pre: { ${bit("r[k]@1")} } m[a]@2 := (${xor("s[x]", "r[k]")})@1`);
stops("a bit that is added", `pre: { ${bit("s[x]@1")} AND ${bit("r[k]@1")} } m[a]@2 := (s[x] + r[k])@1`);

// Case splits.
proves(
  "a pad that a known bit picks",
  `pre: { ${bit("s[c]@2")} } m[k]@2 := OT(s[c]@2, r[j], r[k])@1; m[a]@2 := (s[x] + r[j])@1; m[b]@2 := (s[y] + r[k])@1;
   out@2 := (mux(s[c], m[a], m[b]) - m[k])@2`,
  { field: 3 },
);
stops(
  "both pads of a transfer used for one secret",
  `pre: { ${bit("s[c]@2")} } m[k]@2 := OT(s[c]@2, r[j], r[k])@1; m[a]@2 := (s[x] + r[j])@1`,
  { field: 3 },
);
stops(
  "cases that overlap",
  `pre: { ${bit("s[b]@2")} AND ${bit("s[c]@2")} } m[b]@1 := s[b]@2; m[c]@1 := s[c]@2;
   m[a]@2 := (s[x] + m[b] * r[j] + m[c] * r[k])@1`,
  { field: 3 },
);
proves(
  "a test for equality",
  "pre: { NOT r[k]@1 == 0 } m[a]@2 := (r[k] * (s[x] - s[y]))@1; out@2 := iszero(m[a])@2",
);
stops(
  "a test for equality without its output",
  "pre: { NOT r[k]@1 == 0 } m[a]@2 := (r[k] * (s[x] - s[y]))@1",
);

// Random outputs.
proves(
  "a coin that both output",
  "p[a] := r[a]@1; p[b] := r[b]@2; out@1 := (p[a] + p[b])@1; out@2 := (p[a] + p[b])@2",
);
stops("an honest coin that is shown", "m[a]@2 := r[k]@1; out@1 := r[k]@1");
stops("a draw inside an honest output", "m[a]@2 := r[k]@1; out@1 := (r[k] * s[x])@1");
proves("an honest output with a pad of its own", "m[a]@2 := r[k]@1; out@1 := (r[k] + r[j])@1");
stops(
  "two honest outputs with one pad",
  "m[a]@2 := r[k]@1; out[a]@1 := (r[j] * r[j])@1; out[b]@1 := (r[k] + r[j])@1",
);
proves("a random output that is the message", "m[a]@2 := (s[x] * r[k])@1; out@2 := m[a]@2");
stops("a secret that a random output only seems to give", "m[a]@2 := s[x]@1; out@2 := (m[a] + r[k])@2");
stops("the mask of a random output", "m[a]@2 := (s[x] * r[k])@1; m[b]@2 := (r[k] * r[k])@1; out@2 := m[a]@2");
stops(
  "a random output's mask in a quotient",
  "m[a]@2 := (s[x] * r[k])@1; m[b]@2 := (s[x] * r[k] * r[k])@1; out@2 := m[a]@2",
);
stops(
  "a part of an output taken for the whole",
  `pre: { NOT r[k]@1 == 0 } m[c]@1 := r[c]@2; m[a]@2 := (r[k] + m[c])@1; out@1 := r[k]@1
   ideal: { m[a]@2 := r[u]@trusted; out@1 := r[v]@trusted }`,
);

// Variables that are never evaluated.
stops(
  "a pad inside a variable that was passed over",
  "m[t]@1 := (r[k] + 1)@1; m[a]@2 := (s[x] + r[k] + m[t] * s[y])@1",
);

test("an obstacle names the message, its call and the secret", () => {
  const { obstacle } = walkSecrecy(
    `send(x) { m[x]@2 := (s[x] + r["k"])@1 }\nmain() {\n send("a");\n send("b") }`,
  );
  assert.equal(
    [obstacle.kind, obstacle.subject, obstacle.secrets, obstacle.at.calls.map(({ line }) => line)],
    ["message", 'm["b"]@2', ['s["a"]@1', 's["b"]@1'], [4]],
  );
});

// A transfer whose rows share a pad, which a skeletal walk does not multiply out.
const transfer = (first, second) => `m[a]@2 := OT(s[c]@2, ${first} + r[k], ${second} + r[k])@1`;
proves("a transfer under one pad", transfer("s[x]", "s[x] * s[y]"), { field: 2 });
stops("a transfer whose pad is in a row again", `m[t]@1 := r[k]@1; ${transfer("s[x] + m[t]", "s[y]")}`, {
  field: 2,
});
stops("a transfer whose pad is sent too", `${transfer("s[x]", "s[y]")}; m[b]@2 := r[k]@1`, { field: 2 });

test("a false hint is caught by the interpreter", () => {
  const source = `m["a"]@2 := s["x"]@1; m["a"]@2 as s["x"]@1 + r["k"]@1; m["b"]@2 := r["j"]@1; m["b"]@2 as r["k"]@1 * 0 + 1`;
  assert.equal(Object.keys(walkSecrecy(source, { only: [alwaysNaming[1]] })), ["disagreement"]);
});

test.run();
