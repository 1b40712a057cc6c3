// Deep arithmetic circuits under several protocols, for the verifier's tests and benchmarks.
import { loadLibrary } from "../../dist/language/text/library.js";
import { parseField } from "../../dist/language/overture/field.js";
import { Random } from "../../dist/system/random.js";

const each = (clients, line) => clients.map(line).join("; ");
const [two, three] = [
  [1, 2],
  [1, 2, 3],
];

/** Client i holds the parts "own" and "next" of three that add up to the value. No gate has a contract. */
const replicated = `
hand(z, e, by, i, j) { m[z ++ "own"]@i := e@by; m[z ++ "next"]@j := e@by }
load(x, i) { hand(x, r[x ++ 1], i, 1, 3); hand(x, r[x ++ 2], i, 2, 1); hand(x, s[x] - r[x ++ 1] - r[x ++ 2], i, 3, 2) }
plus(z, x, y) { ${each(three, (i) => each(["own", "next"], (part) => `m[z ++ "${part}"]@${i} := (m[x ++ "${part}"] + m[y ++ "${part}"])@${i}`))} }
times(z, x, y) {
  ${each(three, (i) => `m[z ++ "pad"]@${i} := r[z]@${(i % 3) + 1}`)};
  let e = m[x ++ "own"] * (m[y ++ "own"] + m[y ++ "next"]) + m[x ++ "next"] * m[y ++ "own"] + r[z] - m[z ++ "pad"] in
  hand(z, e, 1, 1, 3); hand(z, e, 2, 2, 1); hand(z, e, 3, 3, 2)
}
finish(x) { m["last"]@1 := m[x ++ "own"]@3; out[x]@1 := (m[x ++ "own"] + m[x ++ "next"] + m["last"])@1 }`;

/** Shares with MACs under one shared key, from a dealer. `check` gets each opened value. No gate has a contract. */
const withSharedKey = (check, finish) => `
halves(w, e) { m[w]@1 := r[w ++ "half"]@trusted; m[w]@2 := (e - r[w ++ "half"])@trusted }
dealt(w, e) { halves(w, e); halves(w ++ "mac", r["key"] * e) }
linear(z, x, c, y) { ${each(two, (i) => each(["", "mac"], (part) => `m[z ++ "${part}"]@${i} := (m[x ++ "${part}"] + c * m[y ++ "${part}"])@${i}`))} }
seen(x) { p[x ++ "from1"] + p[x ++ "from2"] }
gap(x) { m[x ++ "mac"] - m["key"] * seen(x) }
cancel(w, e) { p[w ++ "gap1"] := e@1; p[w ++ "gap2"] := e@2; ${each(two, (i) => `assert(p[w ++ "gap1"] + p[w ++ "gap2"] = 0)@${i}`)} }
show(x) { p[x ++ "from1"] := m[x]@1; p[x ++ "from2"] := m[x]@2; ${check} }
load(x, i) { m[x ++ "in"]@trusted := s[x]@i; dealt(x, m[x ++ "in"]) }
plus(z, x, y) { linear(z, x, 1, y) }
times(z, x, y) {
  dealt(z ++ "a", r[z ++ "a"]); dealt(z ++ "b", r[z ++ "b"]); dealt(z ++ "c", r[z ++ "a"] * r[z ++ "b"]);
  linear(z ++ "d", x, -1, z ++ "a"); show(z ++ "d"); linear(z ++ "e", y, -1, z ++ "b"); show(z ++ "e");
  linear(z ++ "f", z ++ "c", seen(z ++ "d"), z ++ "b"); linear(z, z ++ "f", seen(z ++ "e"), x)
}
fold(w, before, z) { ${each(two, (i) => `m[w]@${i} := ((before * p["coin"] + gap(z ++ "d")) * p["coin"] + gap(z ++ "e"))@${i}`)} }
finish(x) { show(x); ${finish} out[x]@1 := seen(x)@1 }`;

const ownNames = { load: "load", plus: "plus", times: "times", finish: "finish" };
const ofLibrary = (name, rest) => ({
  library: name,
  plus: `${name}_add`,
  times: `${name}_multiply`,
  finish: `${name}_output`,
  ...rest,
});

const schemes = {
  replicated: { ...ownNames, functions: replicated },
  "SPDZ with one batched check": {
    ...ownNames,
    functions: withSharedKey("", "cancel(x, gap(x));"),
    first: ['halves("key", r["key"])'],
    last: (products) => [
      'p["coin"] := r["coin"]@trusted',
      ...products.map((z, k) => `fold("sum${k}", ${k > 0 ? `m["sum${k - 1}"]` : 0}, "${z}")`),
      `cancel("all", m["sum${products.length - 1}"])`,
    ],
  },
  "SPDZ with a check at each opening": {
    ...ownNames,
    functions: withSharedKey("cancel(x, gap(x))", ""),
    first: ['halves("key", r["key"])'],
  },
  bdoz: ofLibrary("bdoz", { given: "bdoz_input", triple: "bdoz_triple" }),
  beaver: ofLibrary("beaver", {
    share: (x, i) => `beaver_share("${x}", ${i}, ${3 - i})`,
    triple: "beaver_triple",
  }),
  shamir: ofLibrary("shamir", { load: "shamir_share" }),
  gmw: ofLibrary("gmw", {
    share: (x, i) => `gmw_share("${x}", ${i}, ${3 - i})`,
    plus: "gmw_xor",
    times: "gmw_and",
  }),
};

export const schemeNames = Object.keys(schemes);

/**
 * A whole program. The shape `rounds` adds a key and squares, and `random` mixes recent wires. With `post` it states
 * what the output is; `wrongAt` adds 1 to that product in the statement.
 */
export function chainOf(name, count, { shape = "random", field = "2^61-1", post = false, wrongAt } = {}) {
  const scheme = schemes[name];
  const random = new Random(count);
  const owners = { x: 1, y: 2, w: 1 };
  const wires = Object.keys(owners);
  const load = scheme.share ?? ((x, i) => `${scheme.given ?? scheme.load}("${x}", ${i})`);
  const loads = wires.map((x) => load(x, owners[x]));
  const calls = [...(scheme.first ?? []), ...(scheme.given ? [] : loads)];
  const lets = wires.map((x) => `let ${x} = s["${x}"]@${owners[x]} in`);
  const recent = () => wires.at(-1 - (random.word() % Math.min(wires.length, 8)));
  const products = Array.from({ length: count }, (_, k) => `z${k}_`);
  products.forEach((z, k) => {
    const [t, last] = [`t${k}_`, wires.at(-1)];
    const [added, factor] = shape === "rounds" ? ["y", t] : [recent(), recent()];
    calls.push(
      `${scheme.plus}("${t}", "${last}", "${added}")`,
      `${scheme.times}("${z}", "${t}", "${factor}")`,
    );
    lets.push(
      `let ${t} = ${last} + ${added} in let ${z} = ${t} * ${factor}${k === wrongAt ? " + 1" : ""} in`,
    );
    wires.push(t, z);
  });
  const result = wires.at(-1);
  calls.push(...(scheme.last?.(products) ?? []), `${scheme.finish}("${result}")`);
  const pre = [
    ...(scheme.given ? loads : []),
    ...(scheme.triple ? products.map((z) => `${scheme.triple}("${z}")`) : []),
  ];
  return [
    `// field: ${field}`,
    scheme.functions ?? loadLibrary(scheme.library, parseField(field)).text,
    pre.length > 0 ? `pre: { ${pre.join(" AND\n")} }` : "",
    `main() {\n${calls.join(";\n")}\n}`,
    post ? `post: {\n${lets.join("\n")}\nout["${result}"]@1 == ${result} }` : "",
  ].join("\n");
}
