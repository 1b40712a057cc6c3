// The gates of each protocol, for the circuit generator. Only the libraries' gates have contracts.
// Each scheme defines load(x, i), plus(z, x, y), times(z, x, y) and finish(x), unless `calls` names others.
// Its `flaw` defines flawed(z, x, y), a product that is correct and leaks.

const replicated = {
  label: "replicated",
  clients: 3,
  threshold: 1,
  gates: `
right(i) { i % 3 + 1 }
part(x, k) { if k == 1 { s[x] - r[x ++ "_2"] - r[x ++ "_3"] } else { r[x ++ "_" ++ k] } }
load(x, i) { for j in 1..3 { m[x]@j := part(x, j)@i; m[x ++ "_right"]@j := part(x, right(j))@i } }
plus(z, x, y) {
  for i in 1..3 { m[z]@i := (m[x] + m[y])@i; m[z ++ "_right"]@i := (m[x ++ "_right"] + m[y ++ "_right"])@i }
}
masked_product(z, x, y, zero) {
  for i in 1..3 { m[z]@i := (m[x] * m[y] + m[x] * m[y ++ "_right"] + m[x ++ "_right"] * m[y] + zero)@i }
  for i in 1..3 { m[z ++ "_right"]@i := m[z]@right(i) }
}
times(z, x, y) {
  for i in 1..3 { m[z ++ "_pad"]@i := r[z]@right(i) }
  masked_product(z, x, y, r[z] - m[z ++ "_pad"])
}
finish(x) {
  for i in 1..3 { p[i] := m[x]@i }
  for i in 1..3 { out@i := (p[1] + p[2] + p[3])@i }
}`,
  flaw: { label: "one product unmasked", gate: "flawed(z, x, y) { masked_product(z, x, y, 0) }" },
};

export function bgw(clients) {
  const threshold = (clients - 1) >> 1;
  return {
    label: `${clients}-party BGW`,
    clients,
    threshold,
    gates: `
const n = ${clients}
const t = ${threshold}
lagrange(i) { product j in 1..n { if j != i { j / (j - i) } else { 1 } } }
spread(x, e, i) { for j in 1..n { m[x]@j := (e + sum k in 1..t { j ^ k * r[x ++ "_" ++ k] })@i } }
load(x, i) { spread(x, s[x], i) }
plus(z, x, y) { for i in 1..n { m[z]@i := (m[x] + m[y])@i } }
interpolate(z) { for j in 1..n { m[z]@j := (sum i in 1..n { lagrange(i) * m[z ++ "_by" ++ i] })@j } }
times(z, x, y) {
  for i in 1..n { spread(z ++ "_by" ++ i, m[x] * m[y], i) }
  interpolate(z)
}
finish(x) {
  for i in 1..n { p[i] := m[x]@i }
  for j in 1..n { out@j := (sum i in 1..n { lagrange(i) * p[i] })@j }
}`,
    flaw: {
      label: "one product unmasked",
      gate: `flawed(z, x, y) {
  for i in 1..n { for j in 1..n { m[z ++ "_by" ++ i]@j := (m[x] * m[y])@i } }
  interpolate(z)
}`,
    },
  };
}

/** Beaver's product, for a scheme that defines dealt(w, e) and linear(z, x, c, y). Triple t is drawn by the dealer. */
const onTriples = `
halves(w, e) { m[w]@1 := (e - r[w ++ "_half"])@trusted; m[w]@2 := r[w ++ "_half"]@trusted }
show(x) { for i in 1..2 { p[x ++ "_by" ++ i] := m[x]@i } }
shown(x) { p[x ++ "_by1"] + p[x ++ "_by2"] }
plus(z, x, y) { linear(z, x, 1, y) }
spend(z, x, y, t) {
  let a = r[t ++ "_left"] in let b = r[t ++ "_right"] in
  dealt(z ++ "_a", a); dealt(z ++ "_b", b); dealt(z ++ "_ab", a * b);
  linear(z ++ "_d", x, -1, z ++ "_a"); linear(z ++ "_e", y, -1, z ++ "_b");
  show(z ++ "_d"); show(z ++ "_e");
  linear(z ++ "_ay", z ++ "_ab", shown(z ++ "_e"), z ++ "_a");
  linear(z, z ++ "_ay", shown(z ++ "_d"), y)
}
times(z, x, y) { spend(z, x, y, z) }`;

const usedAgain = { label: "one triple used again", gate: 'flawed(z, x, y) { spend(z, x, y, "z1") }' };

const beaver = {
  label: "Beaver",
  clients: 2,
  threshold: 1,
  gates: `${onTriples}
dealt(w, e) { halves(w, e) }
linear(z, x, c, y) { for i in 1..2 { m[z]@i := (m[x] + c * m[y])@i } }
load(x, i) { m[x]@1 := (s[x] - r[x])@i; m[x]@2 := r[x]@i }
finish(x) { show(x); for i in 1..2 { out@i := shown(x)@i } }`,
  flaw: usedAgain,
};

const spdz = {
  label: "SPDZ with one batched check",
  clients: 2,
  threshold: 1,
  gates: `${onTriples}
dealt(w, e) { halves(w, e); halves(w ++ "_tag", r["delta"] * e) }
linear(z, x, c, y) {
  for i in 1..2 { m[z]@i := (m[x] + c * m[y])@i; m[z ++ "_tag"]@i := (m[x ++ "_tag"] + c * m[y ++ "_tag"])@i }
}
load(x, i) {
  dealt(x ++ "_pad", r[x]);
  m[x ++ "_clear"]@i := r[x]@trusted;
  p[x] := (s[x] - m[x ++ "_clear"])@i;
  for j in 1..2 {
    m[x]@j := (m[x ++ "_pad"] + if j == 1 { p[x] } else { 0 })@j;
    m[x ++ "_tag"]@j := (m[x ++ "_pad_tag"] + m["delta"] * p[x])@j
  }
}
slack(x) { m[x ++ "_tag"] - m["delta"] * shown(x) }
fold(k) {
  let z = "z" ++ k in
  for i in 1..2 {
    m["slack" ++ k]@i := (slack(z ++ "_e") + p["coin"] * (slack(z ++ "_d") + p["coin"] * m["slack" ++ k - 1]))@i
  }
}
expect_zero(w, e) {
  for i in 1..2 { m[w ++ i]@trusted := e@i }
  for i in 1..2 { p[w ++ "_by" ++ i] := m[w ++ i]@trusted }
  for i in 1..2 { assert(shown(w) = 0)@i }
}
finish(x) { show(x); expect_zero("final", slack(x)); for i in 1..2 { out@i := shown(x)@i } }`,
  opening: ['halves("delta", r["delta"])'],
  closing: (products) => [
    'p["coin"] := r["coin"]@trusted; m["slack0"]@1 := 0; m["slack0"]@2 := 0',
    `for k in 1..${products} { fold(k) }`,
    `expect_zero("batch", m["slack${products}"])`,
  ],
  flaw: usedAgain,
};

const bdoz = {
  label: "the `bdoz` library",
  clients: 2,
  threshold: 1,
  options: ["--import", "bdoz"],
  calls: { load: undefined, plus: "bdoz_add", times: "bdoz_multiply", finish: "bdoz_output" },
  precondition: (inputs, products) => [
    ...inputs.map(({ name, owner }) => `bdoz_input("${name}", ${owner})`),
    `all k in 1..${products} { bdoz_triple("z" ++ k) }`,
  ],
  flaw: {
    label: usedAgain.label,
    gate: `pre: { bdoz_authenticated(x) AND bdoz_authenticated(y) AND bdoz_triple("z1") }
flawed(z, x, y) {
  bdoz_add_multiple(z ++ "_d", x, -1, "z1_a"); bdoz_open(z ++ "_d");
  bdoz_add_multiple(z ++ "_e", y, -1, "z1_b"); bdoz_open(z ++ "_e");
  bdoz_add_multiple(z ++ "_partial", "z1_c", m[z ++ "_d"], "z1_b");
  bdoz_add_multiple(z, z ++ "_partial", m[z ++ "_e"], x)
}
post: { bdoz_authenticated(z) AND bdoz_value(z) == bdoz_value(x) * bdoz_value(y) }`,
  },
};

export const bgwLibrary = (clients) => ({
  label: `the \`bgw\` library among ${clients}`,
  clients,
  threshold: (clients - 1) >> 1,
  options: ["--import", "bgw", "--const", `bgw_n=${clients}`],
  calls: { load: "bgw_share", plus: "bgw_add", times: "bgw_multiply", finish: "bgw_output" },
});

export const schemes = { replicated, bgw3: bgw(3), bgw5: bgw(5), beaver, bdoz, spdz };
