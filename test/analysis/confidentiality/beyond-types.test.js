import { test } from "uvu";
import * as assert from "uvu/assert";
import { coalitionsOf } from "../../../dist/analysis/coalitions.js";
import { byWalk } from "../../../dist/analysis/confidentiality/methods.js";
import { bristolToPrelude } from "../../../dist/language/bristol/gmw.js";
import { interpret } from "../../../dist/language/overture/interpreter.js";
import { Source } from "../../../dist/language/text/source.js";
import { unattended } from "../../../dist/system/control.js";
import { bgw } from "../../support/bgw.js";
import { adder, multiplier } from "../../support/circuits.js";
import { protocolOf } from "../../support/programs.js";
import { ask, check, isSecure, library, range } from "./support.js";

const large = "2^31-1";
const passive = { property: "passive" };

const walks = (text, options) =>
  byWalk(ask(text, { ...passive, ...options }), unattended).verdict === "holds";

function proves(name, text, options) {
  test(`the walk proves ${name}`, () => {
    assert.ok(isSecure(text, { ...passive, ...options }));
    assert.ok(walks(text, options));
  });
}

function rejects(name, text, options) {
  test(`the walk does not prove ${name}`, () => {
    assert.not.ok(isSecure(text, { ...passive, ...options }));
    assert.not.ok(walks(text, options));
    assert.is(check(text, { ...passive, ...options }).verdict, "fails");
  });
}

// Dropping what the coalition could have computed.
proves("a reveal that follows from the output", `p[a] := (s[x] * r[k])@1; out@2 := (2 * p[a] + s[y])@2`);
rejects(
  "two reveals that each follow from the other",
  `p[a] := s[x]@1; p[b] := (s[x] + 1)@1; out@2 := s[y]@2`,
);
rejects(
  "a reveal that follows from the coalition's own copy of it",
  `p[a] := s[x]@1; m[copy]@2 := p[a]@2; out@2 := (m[copy] * s[y])@2`,
);
rejects(
  "a reveal that follows from an honest client's value",
  `m[t]@1 := s[x]@1; p[a] := m[t]@1; out@1 := (m[t] * m[t])@1`,
  { view: "paper" },
);
proves(
  "a tag that the coalition's own assertion determines",
  `pre: { m[tag]@1 == m[key]@2 * m[share]@1 /\\ m[share]@1 == s[x]@1 * s[y]@1 }
   m[a]@2 := m[share]@1; m[b]@2 := m[tag]@1; assert(m[b] = m[key] * m[a])@2; out@2 := m[a]@2`,
);
rejects(
  "a value that an assertion only constrains",
  `m[a]@2 := (s[x] * s[x])@1; assert(m[a] * m[a] = m[a])@2`,
);
rejects(
  "a value that an assertion compares with its own copy",
  `m[a]@2 := s[x]@1; m[b]@2 := m[a]@2; assert(m[a] = m[b])@2`,
);

// Free random values.
proves(
  "a pad that is free once a later row is gone",
  `m[a]@2 := (s[x] + r[j])@1; m[b]@2 := (r[j] * s[y] + r[k])@1`,
);
rejects("a pad that another row has in a product", `m[a]@2 := (s[x] + r[j])@1; m[b]@2 := (r[j] * r[k])@1`);
rejects(
  "a pad that another row has deep inside a name",
  `m[t]@1 := (r[j] * r[k])@1; m[u]@1 := (m[t] * m[t])@1; m[a]@2 := (s[x] + r[j])@1; m[b]@2 := (m[u] + m[t])@1`,
);
rejects("a pad from the coalition's tape", `m[k]@1 := r[k]@2; m[a]@2 := (s[x] + m[k])@1`);
rejects(
  "a pad that the coalition has from preprocessing",
  `pre: { m[k]@1 == 2 * m[k]@2 } m[a]@2 := (s[x] + m[k])@1`,
);
rejects("a constrained pad", `pre: { NOT r[k]@1 == 2 } m[a]@2 := (s[x] + r[k])@1`);
rejects("a value that is linked to a secret", `pre: { NOT r[k]@1 == s[x]@1 } m[a]@2 := r[k]@1`);

// Outputs.
proves("an output that is padded", `m[a]@2 := (s[x] + r[k])@1; out@2 := (m[a] + s[y])@2`);
rejects("a pad that an output has too", `m[a]@2 := r[k]@1; out@1 := (s[x] + r[k])@1`, { view: "paper" });
rejects("a random value that an output ties to a secret", `m[a]@2 := r[k]@1; out@1 := (s[x] * r[k])@1`, {
  view: "paper",
});
proves(
  "a message that the outputs determine",
  `m[a]@2 := (s[x] * s[y])@1; out[u]@1 := (s[x] * s[y] + s[x])@1; out[v]@1 := s[x]@1`,
  { view: "paper" },
);

// Stand-ins.
rejects(
  "a message of which the coalition keeps a harmless function",
  `m[a]@2 := (s[x] + r[j] * r[k])@1; m[b]@2 := (m[a] * m[a] * m[a] * m[a] - m[a] * m[a] + s[y])@2; m[c]@2 := (m[a] * s[y])@2`,
);
rejects(
  "a message that the coalition multiplies by its secret",
  `pre: { s[y]@2 == 0 } m[t]@1 := (s[x] + r[j] * r[k])@1; m[a]@2 := m[t]@1; m[z]@2 := 0@2; m[c]@2 := (m[a] * m[z])@2`,
);

test("a linear leak in a large field comes with its combination and exact probabilities", () => {
  const text = `m[a]@2 := (s[x] + 3 * r[k])@1; m[b]@2 := (s[y] + r[k] + 5)@1; m[c]@2 := (s[z] + r[j])@1`;
  const report = check(text, { field: large });
  assert.equal([report.verdict, report.method, report.leaks], ["fails", "linear", ['s["x"]@1', 's["y"]@1']]);
  assert.equal(report.combination, {
    seen: 'm["a"]@2 - 3 * m["b"]@2',
    equals: 's["x"]@1 - 3 * s["y"]@1 - 15',
    variables: ['m["a"]@2', 'm["b"]@2'],
  });
  assert.equal(report.witness.view, { 'm["a"]@2': "0", 'm["b"]@2': "5" });
  assert.equal(
    report.witness.cases.map(({ probability }) => probability),
    ["1/2147483647", "0"],
  );
});

test("linear equations between secrets are decided in a large field", () => {
  const tied = `pre: { s[x]@1 + s[y]@1 == 7 }`;
  assert.is(check(`${tied} m[a]@2 := (s[x] + s[y])@1`, { field: large }).verdict, "holds");
  assert.is(check(`${tied} m[a]@2 := (s[x] - s[y])@1`, { field: large }).verdict, "fails");
});

test("a product of secrets that is given away names both", () => {
  const { combination, leaks } = check(`m[a]@2 := (s[x] * s[y] + r[k])@1; m[b]@2 := r[k]@1`, {
    field: large,
  });
  assert.equal([combination.seen, combination.equals], ['m["a"]@2 - m["b"]@2', 's["x"]@1 * s["y"]@1']);
  assert.equal(leaks, ['s["x"]@1', 's["y"]@1']);
});

test("a multiplicative mask is refuted in a large field", () => {
  const { witness } = check(`m[a]@2 := (s[x] * r[k])@1`, { field: large });
  assert.equal(
    witness.cases.map(({ probability }) => probability),
    ["1", "1/2147483647"],
  );
});

function beaverChain(products) {
  const triples = range(products).map((index) => `beaver_triple("g${index}")`);
  const steps = range(products).map(
    (index) => `beaver_share("x${index}", 2, 1); beaver_multiply("g${index}", "g${index - 1}", "x${index}")`,
  );
  return `${library("beaver")} pre: { ${triples.join(" AND ")} }
    main() { beaver_share("g0", 1, 2); ${steps.join("; ")}; beaver_output("g${products}") }`;
}

test("Beaver's multiplication is proved without enumeration", () => {
  for (const field of [2, large, "2^255-19"])
    for (const corrupt of [[1], [2]])
      assert.is(check(beaverChain(12), { ...passive, field, corrupt }).method, "elimination");
});

test("the walk proves a multiplier under GMW, in both views", () => {
  const text = bristolToPrelude(new Source("circuit", multiplier(16)), {});
  for (const corrupt of [[1], [2]]) {
    assert.ok(walks(text, { field: 2, corrupt }));
    assert.is(check(text, { ...passive, field: 2, corrupt, view: "paper" }).method, "elimination");
  }
});

test("one pad given away deep in a circuit is refuted, and the path starts there", () => {
  const text = bristolToPrelude(new Source("circuit", adder(48)), {});
  const [, wire] = [...text.matchAll(/circuit_and\("(\w+)"/g)][24];
  const broken = text.replace(/circuit_output\("/, `m["debug"]@2 := r["${wire}"]@1; $&`);
  const { verdict, path, witness } = check(broken, { field: 2 });
  assert.is(verdict, "fails");
  assert.ok('m["debug"]@2' in witness.view);
  assert.equal([path[0].variable, path[1].padAlsoIn], [`m["${wire}"]@2`, 'm["debug"]@2']);
});

test("a garbled circuit is proved by the labels that its pads open", () => {
  const gates = range(20).map(
    (index) => `ygc_evaluator_input("x${index}"); ygc_and("g${index}", "g${index - 1}", "x${index}")`,
  );
  const text = `${library("ygc")} main() { ygc_garbler_input("g0"); ${gates.join("; ")}; ygc_decode("g20") }`;
  for (const corrupt of [[1], [2]])
    assert.is(check(text, { ...passive, field: 2, corrupt }).method, "elimination");
});

test("the BGW generator multiplies its inputs", () => {
  const protocol = protocolOf(bgw({ parties: 5, threshold: 2, gates: 3 }), { field: large });
  const { variables } = protocol;
  const { memory } = interpret(protocol, (input) =>
    variables.kinds[input] === "secret" ? 7n : BigInt(input * 7919),
  );
  assert.equal(
    memory.filter((_, variable) => variables.kinds[variable] === "output"),
    Array(5).fill(7n ** 4n),
  );
});

test("BGW holds up to its threshold, and fails past it", () => {
  const text = bgw({ parties: 5, threshold: 2, gates: 4 });
  for (const corrupt of coalitionsOf(range(5), { threshold: 3 })) {
    const { verdict, method } = check(text, { ...passive, field: large, corrupt });
    assert.is(verdict, corrupt.length <= 2 ? "holds" : "fails");
    assert.is.not(method, "enumeration");
  }
});

test("past the threshold, every secret that a row gives away is named", () => {
  const { leaks } = check(bgw({ parties: 5, threshold: 1, gates: 4 }), { field: large, corrupt: [1, 2] });
  assert.equal(leaks, ['s["x2"]@3', 's["x3"]@4', 's["x4"]@5']);
});

test("a long linear protocol is decided in both directions", () => {
  const ring = (last) =>
    range(2000)
      .map(
        (index) =>
          `m["a${index}"]@2 := (s["x${index}"] + r["k${index}"] - r["k${index === 2000 ? last : index + 1}"])@1`,
      )
      .join(";");
  assert.is(check(ring(0), { field: large }).verdict, "holds");
  const { verdict, leakCount, leaks } = check(ring(1), { field: large });
  assert.equal([verdict, leakCount, leaks.length], ["fails", 2000, 100]);
});

test("a term too large to multiply out still keeps its pads from being free", () => {
  const product = range(40)
    .map((index) => `(s["x${index}"] + s["y${index}"] + r["j"])`)
    .join(" * ");
  assert.not.ok(walks(`m[a]@2 := (${product})@1; m[b]@2 := (s[z] + r[j])@1`));
});

test("a lone message far into a shallow protocol is proved, though only multiplying out shows why", () => {
  const text = (last) => `
    m["xy"]@1 := (s["x"] * s["y"])@1; m["yz"]@1 := (s["y"] * s["z"])@1;
    for k in 1..2500 { m["idle" ++ k]@1 := 0@1 }
    m["zero"]@2 := (m["xy"] * s["z"] - s["x"] * ${last})@1`;
  const verdictOf = (last) =>
    byWalk(ask(text(last), { property: "passive", field: "2^61-1" }), unattended).verdict;
  assert.equal([verdictOf('m["yz"]'), verdictOf('m["xy"]')], ["holds", "fails"]);
});

test.run();
