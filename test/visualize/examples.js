// Real results of every kind, for protocols of three sizes.
import { Workspace } from "../../dist/index.js";
import { multiplier } from "../support/circuits.js";

async function workspace(field, source, ...libraries) {
  const made = new Workspace({ field });
  for (const library of libraries) await made.import(library);
  return { made, defined: await made.define(source) };
}

const reusedPad = `
send(x, k, i, j) { m[x]@j := (s[x] + r[k])@i }
post: { m[x]@j == s[x]@i + r[k]@i }

main() {
  send("a", "k", 1, 2);
  send("b", "k", 1, 2);
  send("c", "l", 1, 2);
  send("d", "n", 2, 1);
  p["sum"] := (m["c"] + r["n"])@2;
  out@1 := (p["sum"] - m["d"] - r["l"])@1
}
post: { out@1 == s["c"]@1 - s["d"]@2 }`;

const macCheck = (last) => `
pre: { m["mac"]@2 == m["key"]@1 + m["delta"]@1 * m["share"]@2 }
main() {
  m["x"]@1 := m["share"]@2;
  m["tag"]@1 := m["mac"]@2;
  m["y"]@1 := s["y"]@2;
  assert(m["tag"] = m["key"] + m["delta"] * m["x"])@1;
  out["checked"]@1 := (m["x"] + s["own"])@1;
  ${last}
}`;

const mistakes = `
double(x) { 2 * m[x] }
twice(z, x) { m[z]@1 := double(x)@1 }
post: { m[z]@1 == m[x]@1 + m[x]@1 AND m[z]@1 == m[x]@1 * m[x]@1 }
ideal(z: string)
post: { m[z]@1 == m[z]@2 }
trusting() { ideal("z") }
early() { later("x") }
main() { twice("y", "x") }`;

/** Client 2 relays two shares under one batched check, which is sound only if its coin comes after them. */
export const relay = (coinFirst) => `
  ${coinFirst ? 'p["coin"] := r["coin"]@trusted;' : ""}
  m["a"]@2 := r["a"]@1; m["b"]@2 := r["b"]@1; m["rest"]@3 := (s["x"] - r["a"] - r["b"])@1;
  m["a"]@3 := m["a"]@2; m["b"]@3 := m["b"]@2;
  ${coinFirst ? "" : 'p["coin"] := r["coin"]@trusted;'}
  m["digest"]@3 := (r["a"] + p["coin"] * r["b"])@1;
  assert(m["digest"] = m["a"] + p["coin"] * m["b"])@3;
  out@3 := (m["a"] + m["b"] + m["rest"])@3`;

const ringSum = `
  m["x"]@2 := (s["x"] + r["k"])@1; m["xy"]@3 := (m["x"] + s["y"])@2; m["xyz"]@1 := (m["xy"] + s["z"])@3;
  p["sum"] := (m["xyz"] - r["k"])@1; out@1 := p["sum"]@1; out@2 := p["sum"]@2; out@3 := p["sum"]@3`;

async function simulators() {
  const [ring, late, early] = await Promise.all(
    [ringSum, relay(false), relay(true)].map((source) => workspace("2^61-1", source)),
  );
  const malicious = { corrupt: [2], malicious: true };
  return {
    simulator: await ring.made.simulator("main", { corrupt: [2] }),
    "simulator-malicious": await late.made.simulator("main", malicious),
    attack: await early.made.simulator("main", malicious),
    "security-all": await late.made.security("main", { property: "all", threshold: 1 }),
  };
}

/** About five messages each. */
export async function smallExamples() {
  const pad = await workspace(3, reusedPad);
  const mac = await workspace(5, macCheck(`out["raw"]@1 := (m["x"] * m["y"])@1`));
  const sound = await workspace("2^31-1", macCheck(""));
  const broken = await workspace(7, mistakes);
  const tamper = { corrupt: [2], tamper: 'm["x"]@1 = m["share"]@2 + 1' };
  return {
    "change-holds": pad.defined,
    "change-fails": broken.defined,
    codebase: await broken.made.codebase(),
    signature: await pad.made.signature("send"),
    "signature-checked": await sound.made.signature("main"),
    expansion: await pad.made.expand(),
    smt: await pad.made.smt("send"),
    "verify-holds": await pad.made.verify("main", 'm["a"]@2 - m["b"]@2 == s["a"]@1 - s["b"]@1'),
    "verify-fails": await pad.made.verify("main", 'out@1 == s["c"]@1'),
    run: await pad.made.run("main", { set: { 's["c"]@1': 2 } }),
    "run-aborted": await sound.made.run("main", tamper),
    distribution: await mac.made.distribution("main", { of: 'out["raw"]@1', ...tamper }),
    "distribution-long": await mac.made.distribution("main", { of: 'out["raw"]@1, m["y"]@1' }),
    "distribution-conditional": await mac.made.distribution("main", {
      of: 'out["raw"]@1',
      given: 's["y"]@2',
    }),
    "distribution-linear": await sound.made.distribution("main", {
      of: 'm["x"]@1, s["own"]@1, out["checked"]@1',
    }),
    independence: await pad.made.independence("main", { left: 's["a"]@1', right: 'm["a"]@2' }),
    "leakage-fails": await pad.made.leakage(),
    "leakage-unproved": await pad.made.leakage("main", { corrupt: [2], method: "types" }),
    "integrity-holds": await sound.made.integrity("main", { corrupt: [2] }),
    "integrity-unproved": await mac.made.integrity("main", { corrupt: [2] }),
    security: await pad.made.security(),
    check: await pad.made.check({ property: "gradual-release" }),
    ...(await simulators()),
    settings: await pad.made.configure({ field: 5 }),
  };
}

async function pictures(name, made, distribution) {
  return {
    [`${name}-codebase`]: await made.codebase(),
    [`${name}-signature`]: await made.signature("main"),
    [`${name}-expansion`]: await made.expand(),
    [`${name}-run`]: await made.run(),
    [`${name}-distribution`]: await made.distribution("main", distribution),
    [`${name}-leakage`]: await made.leakage(),
    [`${name}-integrity`]: await made.integrity(),
    [`${name}-security`]: await made.security(),
  };
}

/** About fifty messages each. */
export async function mediumExamples() {
  const shamir = await workspace(
    5,
    `shamir_share("a", 1); shamir_share("b", 2); shamir_share("c", 3);
     shamir_multiply("ab", "a", "b"); shamir_multiply("abc", "ab", "c"); shamir_multiply("square", "abc", "abc");
     shamir_output("square")`,
    "shamir",
  );
  const bdoz = await workspace(
    "2^31-1",
    `pre: { bdoz_input("x", 1) AND bdoz_input("y", 2) AND bdoz_triple("z") }
     main() { bdoz_multiply("z", "x", "y"); bdoz_output("z") }`,
    "bdoz",
  );
  return {
    ...(await pictures("shamir", shamir.made, { of: 'm["a"]@2, m["a"]@3', given: 's["a"]@1' })),
    "shamir-simulator": await shamir.made.simulator(),
    "bdoz-expansion": await bdoz.made.expand(),
    "bdoz-integrity": await bdoz.made.integrity(),
    "bdoz-leakage": await bdoz.made.leakage(),
  };
}

/** A multiplier under GMW. At 104 bits it has over 30,000 gates. */
export async function circuitExamples(width) {
  const made = new Workspace();
  const imported = await made.bristol({ text: multiplier(width), name: "multiplier" });
  return {
    "circuit-change": imported,
    ...(await pictures("circuit", made, { of: 'out["out0_0"]@1, out["out0_1"]@1', given: 's["in0_0"]@1' })),
  };
}

export const oddNames = [
  "<script>alert(1)</script>",
  "$_%",
  "$x^2$",
  "=1+1",
  "\\(a\\)\\input{x}",
  "&amp; ]]> #{~}",
  "`*b*`|[c](d)",
  "é漢字😀\u202e",
];

/** Each odd name is a secret, a pad's second use, a message and an output. */
export async function oddExamples() {
  const commands = oddNames.map(
    (name) => `m["${name}"]@2 := (s["${name}"] + r["$_%"])@1; out["${name}"]@2 := m["${name}"]@2`,
  );
  const claim = oddNames.map((name) => `out["${name}"]@2`).join(" + ");
  const { made, defined } = await workspace(3, `main() { ${commands.join(";\n")} }\npost: { ${claim} == 0 }`);
  const [script, dollars] = oddNames.map((name) => `m["${name}"]@2`);
  return {
    "odd-change": defined,
    "odd-simulator": await made.simulator("main", { corrupt: [1] }),
    "odd-attack": await made.simulator("main", { malicious: true }),
    "odd-smt": await made.smt(),
    "odd-marginal": await made.distribution("main", { of: [script, dollars] }),
    ...(await pictures("odd", made, { of: [script], given: [dollars] })),
  };
}
