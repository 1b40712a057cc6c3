import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkIntegrity } from "../../../dist/analysis/integrity/integrity.js";
import { unattended } from "../../../dist/system/control.js";
import { protocolOf } from "../../support/programs.js";

const sound = {
  precondition: "m[t]@2 == m[k]@1 + m[d]@1 * m[v]@2",
  before: "",
  sending: "m[v]@1 := m[v]@2; m[t]@1 := m[t]@2;",
  check: "m[t] = m[k] + m[d] * m[v]",
  after: "",
};

function opening(changes, { field = "2^31-1", entry = {}, corrupt = [2] } = {}) {
  const { precondition, before, sending, check, after } = { ...sound, ...changes };
  const text = `pre: { ${precondition} } ${before} ${sending} assert(${check})@1; ${after} out@1 := m[v]@1`;
  return checkIntegrity(protocolOf(text, { field }), [corrupt], entry, {}, unattended)[0];
}

const accepted = {
  "as it is usually written": {},
  "with its terms moved and its signs changed": { check: "m[k] - m[t] = -(m[v] * m[d])" },
  "scaled, with terms that cancel": {
    check: "2 * m[t] + m[v] * m[v] = 2 * (m[k] + m[d] * m[v]) + m[v] * m[v]",
  },
  "with a key that is an expression": {
    precondition: "m[t]@2 == m[k]@1 + s[a]@1 * s[b]@1 + m[d]@1 * m[v]@2",
    check: "m[t] = m[k] + s[a] * s[b] + m[d] * m[v]",
  },
  "with a mac that the checker holds": {
    precondition: "m[t]@1 == m[k]@1 + m[d]@1 * m[v]@2",
    sending: "m[v]@1 := m[v]@2;",
  },
  "with a delta that is a copy": {
    before: "m[e]@3 := m[d]@1; m[f]@1 := m[e]@3;",
    check: "m[t] = m[k] + m[f] * m[v]",
  },
  "with a delta that is defined": { precondition: `${sound.precondition} AND m[d]@1 == r[d]@1` },
  "with a delta that was sent under a pad": { before: "m[c]@2 := (m[d] + r[pad])@1;" },
  "with a delta that is revealed afterwards": { after: "p[d] := m[d]@1;" },
  "made twice": { after: `assert(${sound.check})@1;` },
};

for (const [name, changes] of Object.entries(accepted)) {
  test(`accepted: a check ${name}`, () => {
    const report = opening(changes);
    assert.equal(
      [report.verdict, report.checks.items[0].share, report.attack],
      ["holds", 'm["v"]@1', undefined],
    );
  });
}

const large = Array.from({ length: 20 }, (_, n) => `(s[a${n}] + s[b${n}])`).join(" * ");

// Each breaks one side condition alone. The last item says whether the search finds a forgery.
const rejected = {
  "the share is squared": ["not-a-mac", { check: "m[t] = m[k] + m[d] * m[v] * m[v]" }],
  "there is no key": ["not-a-mac", { sending: "m[v]@1 := 0@2; m[t]@1 := 0@2;", check: "m[t] = r[x] * m[v]" }],
  "two shares are checked as one": [
    "not-a-mac",
    {
      precondition: "m[t]@2 == m[k]@1 + m[d]@1 * (m[v]@2 + m[w]@2)",
      before: "m[w]@1 := m[w]@2;",
      check: "m[t] = m[k] + m[d] * (m[v] + m[w])",
    },
    true,
  ],
  "delta is written as a number": [
    "not-a-mac",
    { precondition: "m[t]@2 == m[k]@1 + 5 * m[v]@2", check: "m[t] = m[k] + 5 * m[v]" },
    true,
  ],
  "the share is computed from what was sent": [
    "share-not-direct",
    { sending: "m[u]@1 := m[v]@2; m[v]@1 := (m[u] * s[x])@1; m[t]@1 := m[t]@2;" },
  ],
  "the share comes by OT": [
    "share-not-direct",
    { sending: "m[v]@1 := OT(s[c]@1, m[v], m[v])@2; m[t]@1 := m[t]@2;" },
  ],
  "the checker makes the mac": [
    "mac-not-direct",
    { sending: "m[v]@1 := m[v]@2; m[t]@1 := (m[k] + m[d] * m[v])@1;" },
    true,
  ],
  "the mac comes by OT": [
    "mac-not-direct",
    { sending: "m[v]@1 := m[v]@2; m[t]@1 := OT(s[c]@1, m[t], m[t])@2;" },
  ],
  "the key comes from the coalition": [
    "key-is-low",
    { precondition: "m[t]@2 == m[k]@2 + m[d]@1 * m[v]@2", before: "m[k]@1 := m[k]@2;" },
    true,
  ],
  "delta comes from the coalition": [
    "delta-is-low",
    { precondition: "m[t]@2 == m[k]@1 + m[d]@2 * m[v]@2", before: "m[d]@1 := m[d]@2;" },
    true,
  ],
  "delta is defined as a number": [
    "delta-not-uniform",
    { precondition: `${sound.precondition} AND m[d]@1 == 5` },
    true,
  ],
  "delta is a product": [
    "delta-not-uniform",
    { precondition: `${sound.precondition} AND m[d]@1 == r[a]@1 * r[b]@1` },
  ],
  "delta is a square": [
    "delta-not-uniform",
    { precondition: `${sound.precondition} AND m[d]@1 == r[a]@1 * r[a]@1` },
  ],
  "delta is constrained": [
    "delta-not-uniform",
    { precondition: `${sound.precondition} AND (m[d]@1 == 1 OR m[d]@1 == 2)` },
    true,
  ],
  "delta is a secret": ["delta-not-uniform", { precondition: `${sound.precondition} AND m[d]@1 == s[d]@1` }],
  "delta is revealed": ["delta-leaks", { before: "p[d] := m[d]@1;" }, true],
  "delta is sent to the coalition": ["delta-leaks", { before: "m[e]@2 := (3 * m[d] + 1)@1;" }, true],
  "preprocessing gives delta away": [
    "delta-leaks",
    { precondition: `${sound.precondition} AND m[d]@2 == m[d]@1` },
    true,
  ],
  "preprocessing gives delta away in an output": [
    "delta-leaks",
    { precondition: `${sound.precondition} AND out[g]@2 == m[d]@1` },
    true,
  ],
  "delta is an inverse": [
    "too-large",
    { precondition: `${sound.precondition} AND m[d]@1 == inverse(r[a]@1)` },
  ],
  "the share is under an inverse": ["too-large", { check: "m[t] = m[k] + m[d] * inverse(inverse(m[v]))" }],
  "the assertion is too large to multiply out": [
    "too-large",
    { check: `m[t] = m[k] + m[d] * m[v] + ${large}` },
  ],
  "delta is too large to multiply out": [
    "too-large",
    { before: `m[e]@1 := (m[d] + ${large})@1;`, check: "m[t] = m[k] + m[e] * m[v]" },
  ],
  "delta is revealed beside a large term that cancels": [
    "delta-leaks",
    { before: `p[d] := (m[d] + r[a] + ${large} - r[a] - ${large})@1;` },
  ],
  "the key is revealed": ["delta-leaks", { before: "p[k] := m[k]@1;" }, true],
  "one key serves two shares": [
    "delta-leaks",
    { precondition: `${sound.precondition} AND m[u]@2 == m[k]@1 + m[d]@1 * m[w]@2` },
    true,
  ],
  "the pad of delta follows it": [
    "delta-leaks",
    { before: "m[c]@2 := (m[d] + r[pad])@1; p[pad] := r[pad]@1;" },
  ],
};

for (const [name, [rejection, changes, isForged]] of Object.entries(rejected)) {
  test(`rejected: ${name}`, () => {
    const { verdict, checks, forgery, attack, violations } = opening(changes);
    assert.equal([verdict, checks.items[0].rejection, forgery], ["unproved", rejection, undefined]);
    assert.equal(
      violations.items.map(({ kind }) => kind),
      ["output", "assert"],
    );
    if (isForged)
      assert.equal(
        attack?.changed.items.map(({ variable }) => variable),
        ["out@1"],
      );
  });
}

test("rejected: the assertion is not known to follow from the constraints", () => {
  const report = opening({ precondition: "T" }, { entry: { blocker: "An assertion fails." } });
  assert.equal(
    [report.verdict, report.reason, report.checks.items[0].rejection],
    ["unproved", "An assertion fails.", "not-entailed"],
  );
});

test("a delta that passes through a third client is safe only while that client is honest", () => {
  const changes = { before: "m[e]@3 := m[d]@1;" };
  assert.is(opening(changes).verdict, "holds");
  assert.is(opening(changes, { corrupt: [2, 3] }).checks.items[0].rejection, "delta-leaks");
});

test("of two checks with one delta, only the one before it is revealed counts", () => {
  const { checks } = opening({
    precondition: `${sound.precondition} AND m[u]@2 == m[j]@1 + m[d]@1 * m[w]@2`,
    after: "p[d] := m[d]@1; m[w]@1 := m[w]@2; m[u]@1 := m[u]@2; assert(m[u] = m[j] + m[d] * m[w])@1;",
  });
  assert.equal(
    checks.items.map(({ share, accepted }) => [share, accepted]),
    [
      ['m["w"]@1', false],
      ['m["v"]@1', true],
    ],
  );
});

test("a share and its mac may be revealed", () => {
  const report = opening({
    sending: "p[v] := m[v]@2; p[t] := m[t]@2;",
    check: "p[t] = m[k] + m[d] * p[v]",
    after: "m[v]@1 := p[v]@1;",
  });
  assert.is(report.verdict, "holds");
});

test("the share is High only from the check on, and the mac stays Low", () => {
  const violated = (changes) => opening(changes).violations.items.map(({ id }) => id);
  assert.equal(
    violated({ sending: `${sound.sending} m[early]@1 := m[v]@1;`, after: "p[w] := m[early]@1;" }),
    ['p["w"]'],
  );
  assert.equal(violated({ after: "p[w] := m[t]@1;" }), ['p["w"]']);
  assert.equal(violated({ after: "p[w] := m[v]@1;" }), []);
});

test("a corrupt client's check makes nothing High", () => {
  const text = `pre: { ${sound.precondition} } p[v] := m[v]@2; p[t] := m[t]@2; assert(p[t] = m[k] + m[d] * p[v])@1; out@3 := p[v]@3`;
  const reports = checkIntegrity(protocolOf(text, { field: 7 }), [[2], [1, 2]], {}, {}, unattended);
  assert.equal(
    reports.map(({ verdict }) => verdict),
    ["holds", "unproved"],
  );
});

test("a verdict that uses the rule states the bound, and warns in a small field", () => {
  const [large, small] = [opening({}), opening({}, { field: 7 })];
  assert.equal([large.forgery, large.warnings], [{ bound: "1/2147483647", bits: 31, checks: 1 }, []]);
  assert.equal([small.verdict, small.forgery.bound], ["holds", "1/7"]);
  assert.match(small.warnings[0], "with probability 1/7");
});

test.run();
