// Each rule of the walk with errors: a program that needs it, and one that its side condition must stop.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { alwaysNaming, exact } from "../../../dist/analysis/simulation/manners.js";
import { exactAdvantage, tolerance } from "../../support/oracle/advantage.js";
import { range, small, walkMalicious } from "./support.js";

const everyManner = [exact, { ...exact, splitsCases: true }, ...alwaysNaming];

function numberOf(fraction) {
  const [above, below = 1] = String(fraction).split("/").map(Number);
  return above / below;
}

function proves(name, error, text, { field = 3, corrupt = [2] } = {}) {
  test(`proves ${name}`, () => {
    const { runs, source } = small(text, field);
    assert.is(String(walkMalicious(source, { field, corrupt }).proof?.error), error);
    assert.ok(exactAdvantage(runs, corrupt) <= numberOf(error) + tolerance, "the oracle");
  });
}

/** No manner may claim less than the exact advantage, which is at least `advantage`. */
function stops(name, advantage, text, { field = 3, corrupt = [2] } = {}) {
  test(`stops at ${name}`, () => {
    const { runs, source } = small(text, field);
    const truth = exactAdvantage(runs, corrupt);
    assert.ok(truth >= numberOf(advantage) - tolerance, `the oracle gives ${truth}`);
    for (const manner of everyManner) {
      const { proof, disagreement } = walkMalicious(source, { field, corrupt, only: [manner] });
      assert.is(disagreement, undefined);
      assert.ok(!proof || numberOf(proof.error) >= truth - tolerance, `an error of ${proof?.error}`);
    }
  });
}

const bit = (x) => `(${x} == 0 OR ${x} == 1)`;

// Outputs and extraction.
proves("a changed input", "0", "m[y]@1 := s[y]@2; out@1 := (m[y] * s[x])@1");
proves(
  "an input that is spread over two messages",
  "0",
  "m[a]@1 := s[y]@2; m[b]@1 := 0@2; out@1 := (m[a] + m[b])@1",
);
stops("an error that is no input", "1/2", "m[e]@1 := 0@2; out@1 := (s[x] + m[e])@1");
stops("a shift of a public input", "1/2", "m[e]@1 := 0@2; out@1 := (p[x] + m[e])@1 ideal: { out@1 := p[x] }");
proves(
  "an input that is committed first",
  "0",
  "m[y]@trusted := s[y]@2; p[x] := s[x]@1; p[y] := m[y]@trusted; out@1 := (p[x] + p[y])@1; out@2 := (p[x] + p[y])@2",
);
stops(
  "an input that is chosen after the answer",
  "1/2",
  "p[x] := s[x]@1; p[y] := s[y]@2; out@1 := (p[x] + p[y])@1; out@2 := (p[x] + p[y])@2",
);
proves(
  "a choice in a transfer",
  "0",
  `pre: { ${bit("s[c]@2")} } m[a]@2 := OT(s[c]@2, s[x], s[y])@1; out@2 := m[a]@2`,
);
proves(
  "the rows of a transfer",
  "0",
  `pre: { ${bit("s[c]@1")} } m[a]@1 := OT(s[c]@1, s[x], s[y])@2; out@1 := m[a]@1`,
);

// The precondition.
stops("an input that is no bit", "1/2", `pre: { ${bit("s[y]@2")} } m[y]@1 := s[y]@2; out@1 := m[y]@1`);
proves(
  "a bit that is checked",
  "0",
  `pre: { ${bit("s[y]@2")} } m[y]@1 := s[y]@2; assert(m[y] * m[y] = m[y])@1; out@1 := m[y]@1`,
);
stops(
  "a bit that is checked too late",
  "1/2",
  `pre: { ${bit("s[y]@2")} } m[y]@1 := s[y]@2; out@1 := m[y]@1; assert(m[y] * m[y] = m[y])@1`,
);
stops("an input that may not be 0", "1/2", "pre: { NOT s[y]@2 == 0 } m[y]@1 := s[y]@2; out@1 := m[y]@1");
proves(
  "an input that is checked not to be 0",
  "0",
  "pre: { NOT s[y]@2 == 0 } m[y]@1 := s[y]@2; assert(iszero(m[y]) = 0)@1; out@1 := m[y]@1",
);
stops(
  "an input that must equal an honest one",
  "1/2",
  "pre: { s[y]@2 == s[y]@1 } m[y]@1 := s[y]@2; out@1 := m[y]@1",
);
stops(
  "a share that must equal an honest one",
  "1/2",
  "pre: { m[y]@2 == m[y]@3 } m[y]@1 := m[y]@2; out@1 := m[y]@1 ideal: { out@1 := m[y]@2 }",
);
proves(
  "inputs of the coalition that are equal",
  "0",
  "pre: { s[y]@2 == s[y]@3 } m[y]@1 := s[y]@2; out@1 := m[y]@1",
  { corrupt: [2, 3] },
);

stops(
  "an input that is no bit, and learns more",
  "1/3",
  `pre: { ${bit("s[c]@2")} } m[c]@1 := s[c]@2; m[a]@2 := mux(m[c], s[x], s[y])@1; out@2 := m[a]@2`,
);

proves(
  "an input that the precondition fixes",
  "0",
  "pre: { s[y]@2 == 0 } m[y]@1 := s[y]@2; assert(m[y] = 0)@1; out@1 := m[y]@1",
);

// Checks.
proves(
  "a check by a secret that is not 0",
  "0",
  "pre: { NOT s[x]@1 == 0 } m[e]@1 := 0@2; assert(m[e] * s[x] = 0)@1",
);
const mac = "m[t]@2 := r[k]@1; m[e]@1 := 0@2; m[t]@1 := m[t]@2; assert(m[t] = r[k] + r[d] * m[e])@1";
proves("a MAC", "1/3", `${mac}; out@1 := m[e]@1`);
stops("a MAC whose key was shown", "1/2", `m[d]@2 := r[d]@1; ${mac}; out@1 := m[e]@1`);
stops("a MAC whose key was exposed", "1/2", `m[d]@2 := (r[d] * r[d] * r[j])@1; ${mac}; out@1 := m[e]@1`);
stops("a MAC whose key is a bit", "1/2", `pre: { ${bit("r[d]@1")} } ${mac}; out@1 := m[e]@1`, { field: 5 });
stops("a MAC whose key is constrained", "1/2", `pre: { r[d]@1 * r[d]@1 == 1 } ${mac}; out@1 := m[e]@1`, {
  field: 5,
});
stops(
  "a MAC whose key was shown to a cheat",
  "1/2",
  `m[f]@1 := 0@2; m[a]@2 := (r[d] * m[f])@1; ${mac}; out@1 := m[e]@1`,
);
stops(
  "a key that is also inside a function",
  "1/2",
  `m[e]@1 := 0@2; assert(m[e] * (r[d] - ${range(4)
    .map((k) => `${k} * iszero(r[d] - ${k})`)
    .join(" - ")}) = 0)@1; out@1 := m[e]@1`,
  { field: 5 },
);
stops(
  "a check of degree 2",
  "2/5",
  "m[a]@1 := 0@2; m[b]@1 := 0@2; assert(m[a] * r[d] * r[d] + m[b] = 0)@1; out@1 := m[a]@1",
  { field: 5 },
);
proves(
  "a coin that comes late",
  "1/3",
  "m[a]@1 := 0@2; m[b]@1 := 0@2; p[c] := r[c]@1; assert(m[a] + p[c] * m[b] = 0)@1; out@1 := m[b]@1",
);
stops(
  "a coin that comes first",
  "1/2",
  "p[c] := r[c]@1; m[a]@1 := 0@2; m[b]@1 := 0@2; assert(m[a] + p[c] * m[b] = 0)@1; out@1 := m[b]@1",
);
stops("an abort that tests a secret", "1/3", "m[e]@1 := 0@2; assert(m[e] * s[x] = 0)@1");
stops("where it aborts", "1/3", "m[e]@1 := 0@2; assert(m[e] * s[x] = 0)@1; assert(m[e] = 0)@1");
proves(
  "the same checks in the other order",
  "0",
  "m[e]@1 := 0@2; assert(m[e] = 0)@1; assert(m[e] * s[x] = 0)@1",
);
stops(
  "a pad that an abort has tested",
  "1/9",
  "m[e]@1 := 0@2; assert(m[e] * r[k] = 0)@1; m[a]@2 := (s[x] + r[k])@1",
);
stops(
  "an error solved for by what came after it",
  "1/3",
  `m[e]@1 := 0@2; p[c] := r[c]@1; m[f]@1 := 0@2; m[g]@1 := 0@2; assert(m[e] = p[c] * m[f])@1; out@1 := (m[f] + m[g] - m[g])@1`,
);

stops(
  "a coin that is known before an input that meets it",
  "1/2",
  `m[e]@1 := 0@2; p[c] := r[c]@1; m[y]@1 := s[y]@2; m[o]@1 := (s[x] * m[y])@1; m[o]@2 := m[o]@1; out@2 := m[o]@2;
   assert(m[e] * (p[c] - m[o]) = 0)@1; out@1 := m[e]@1`,
);

// Keys that are hidden again.
const shown = "m[e]@1 := 0@2; m[a]@2 := (r[k] * m[e])@1";
proves(
  "a key that was shown only to a cheat",
  "0",
  `${shown}; assert(m[e] = 0)@1; m[b]@2 := (s[x] + r[k])@1`,
);
stops("a key that was shown to a cheat who is not caught", "1/2", `${shown}; m[b]@2 := (s[x] + r[k])@1`);
stops(
  "a key that is hidden again, beside a name that holds it",
  "1/2",
  `${shown}; m[t]@1 := (r[k] + m[e] * m[e])@1; assert(m[e] = 0)@1; m[b]@2 := (s[x] + r[k] - m[t])@1`,
);

// Several checks as one.
const tags = (keys) =>
  `m[e]@1 := 0@2; ${keys.map((_, at) => `m[t${at}]@1 := 0@2`).join("; ")};
   ${keys.map((key, at) => `assert(m[t${at}] = r[${key}] * m[e])@1`).join("; ")}; out@1 := m[e]@1`;
proves("three MACs with independent keys", "1/8", tags(["a", "b", "c"]), { field: 2 });
stops("three MACs with one key", "1/2", tags(["a", "a", "a"]), { field: 2 });
stops(
  "MACs with a message between them",
  "1/2",
  `m[e]@1 := 0@2; m[t]@1 := 0@2; assert(m[t] = r[a] * m[e])@1; m[b]@2 := r[b]@1; m[u]@1 := 0@2;
   assert(m[u] = r[b] * m[e])@1; out@1 := m[e]@1`,
  { field: 2 },
);

// Coins.
const toss = "out@1 := (p[a] + p[b])@1; out@2 := (p[a] + p[b])@2";
const coin = "ideal: { out@1 := r[c]@trusted; out@2 := r[c]@trusted }";
const committed = "m[b]@trusted := r[b]@2; p[a] := r[a]@1; p[b] := m[b]@trusted";
proves("a toss with a commitment", "0", `${committed}; ${toss} ${coin}`);
proves("the same, against its own behaviour", "0", `${committed}; ${toss}`);
stops("a toss without one", "1/2", `p[a] := r[a]@1; p[b] := r[b]@2; ${toss} ${coin}`);
stops(
  "a bit for a coin",
  "1/3",
  `pre: { ${bit("r[b]@1")} } out@1 := r[b]@1; m[e]@1 := 0@2 ideal: { out@1 := r[c]@trusted }`,
);
proves("a coin from preprocessing", "0", "out@1 := p[a]@1; out@2 := p[a]@2");
stops("the coalition's tape for a coin", "1/2", "m[a]@1 := (r[k] + s[y])@2; out@1 := m[a]@1");
proves(
  "an error that a coin masks inside a test for 0",
  "0",
  "m[e]@1 := 0@2; out@1 := iszero(m[e] - r[k])@1",
  { field: 5 },
);
proves(
  "an output that is delivered before a check",
  "0",
  "m[a]@1 := s[x]@2; m[b]@1 := s[x]@2; out@1 := m[b]@1; assert(m[a] = m[b])@1",
);
stops("a coin that is shown to one who is not owed it", "1/2", "m[c]@2 := r[c]@1; out@1 := r[c]@1");
proves("an own output with a coin in a product", "0", "m[c]@2 := (r[a] * s[x])@1; out@2 := m[c]@2");
stops("one pad for two coins", "1/2", "m[e]@1 := r[e]@2; out[a]@1 := r[k]@1; out[b]@1 := (r[k] + m[e])@1");

test("forty one-bit MACs give an error of 2^-40", () => {
  const each = (line, joint) => range(40).map(line).join(joint);
  const source = `pre: { m["own"]@1 + m["x"]@2 == s["y"]@1 AND ${each((k) => `m["t${k}"]@2 == m["k${k}"]@1 + m["d${k}"]@1 * m["x"]@2`, " AND ")} }
    main() {
      m["got"]@1 := m["x"]@2; ${each((k) => `m["t${k}"]@1 := m["t${k}"]@2`, "; ")};
      ${each((k) => `assert(m["t${k}"] = m["k${k}"] + m["d${k}"] * m["got"])@1`, "; ")};
      out@1 := (m["got"] + m["own"])@1
    }`;
  assert.is(String(walkMalicious(source, { field: 2 }).proof.error), `1/${2n ** 40n}`);
});

test.run();
