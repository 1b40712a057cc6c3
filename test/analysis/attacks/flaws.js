// Broken protocols, each beside its repair. `[corrupt, kind, broken, mended]`, in a large field.

const bit = (variable) => `(${variable} == 0 OR ${variable} == 1)`;

/** Client 1's x times client 2's y under one shared MAC key. Its steps are given in some order. */
function authenticated(steps) {
  return `
  value(x) { m[$x]@1 + m[$x]@2 }
  signed(x) { value(x ++ "_tag") == value("alpha") * value(x) }
  shown(x) { p[x ++ "_1"] + p[x ++ "_2"] }
  show(x, e) { p[x ++ "_1"] := e@1; p[x ++ "_2"] := e@2 }
  sealed(x, e) { m[x ++ "_1"]@trusted := e@1; m[x ++ "_2"]@trusted := e@2;
    p[x ++ "_1"] := m[x ++ "_1"]@trusted; p[x ++ "_2"] := m[x ++ "_2"]@trusted }
  naught(x) { assert(shown(x) = 0)@1; assert(shown(x) = 0)@2 }
  toss(w) { p[$w] := r[$w]@trusted }
  off(w, x, a) { m[x ++ "_tag"] - m[a ++ "_tag"] - m[alpha] * shown(w) }
  product(t) { m["c" ++ t] + shown("d") * m["b" ++ t] + shown("e") * m["x" ++ t] }
  first() { show("d", m[x] - m[a]) }
  second() { show("e", m[y] - m[b]) }
  batch() { p[k] * off("d", "x", "a") + p[l] * off("e", "y", "b") }
  finish() { sealed("last", product("_tag") - m[alpha] * shown("z")); naught("last"); out@1 := shown("z")@1; out@2 := shown("z")@2 }
  pre: { signed("x") AND signed("y") AND signed("a") AND signed("b") AND signed("c") AND
    value("c") == value("a") * value("b") AND value("x") == s[x]@1 AND value("y") == s[y]@2 }
  main() { ${steps}; finish() }`;
}
const [toss, open, check, result] = [
  'toss("k"); toss("l")',
  "first(); second()",
  'sealed("all", batch()); naught("all")',
  'show("z", product(""))',
];
const sound = authenticated(`${open}; ${toss}; ${check}; ${result}`);

/** Client 3 deals two products to be checked against each other, and clients 1 and 2 keep one. */
const sacrifice = (steps) => `
  deal() { m[a]@1 := r[a]@3; m[b]@1 := r[b]@3; m[f]@1 := r[f]@3; m[c]@1 := (r[a] * r[b])@3; m[h]@1 := (r[f] * r[b])@3 }
  toss() { p[t] := r[t]@trusted }
  main() { ${steps}; assert(p[t] * m[c] + m[h] = (p[t] * m[a] + m[f]) * m[b])@1; out@1 := (m[c] - m[a] * m[b] + s[x])@1 }`;

const dealing = (check) => `
  m[x]@1 := (s[x] + r[a])@4; m[x]@2 := (s[x] + 2 * r[a])@4; m[x]@3 := (s[x] + 3 * r[a])@4;
  p[1] := m[x]@1; p[2] := m[x]@2; p[3] := m[x]@3; ${check}
  out@1 := (2 * p[1] - p[2])@1; out@2 := (3 * p[2] - 2 * p[3])@2`;

const tagged = (
  key,
) => `pre: { m[t]@2 == m[k]@1 + m[d]@1 * m[v]@2 AND m[u]@2 == ${key}@1 + m[d]@1 * m[w]@2 AND m[v]@1 + m[v]@2 == s[x]@1 }
  m[got]@1 := m[v]@2; m[t]@1 := m[t]@2; assert(m[t] = m[k] + m[d] * m[got])@1; out@1 := (m[v] + m[got])@1`;

const equality = (body) =>
  `pre: { NOT r[k]@trusted == 0 AND NOT r[k]@2 == 0 } main() { ${body} } ideal: { out@1 := iszero(s[x]@1 - s[y]@2) }`;
const compared = "m[x]@trusted := s[x]@1; m[y]@trusted := s[y]@2;";
const blinded = equality(`${compared} m[z]@1 := (r[k] * (m[x] - m[y]))@trusted; out@1 := iszero(m[z])@1`);

const tossing = (steps) => `pre: { ${bit("r[a]@1")} AND ${bit("r[b]@2")} }
  main() { ${steps}; assert(p[b] * p[b] = p[b])@1; out@1 := (p[a] + p[b] - 2 * p[a] * p[b])@1; out@2 := (p[a] + p[b] - 2 * p[a] * p[b])@2 }`;

const parity = (leak) =>
  `main() { m[x]@2 := (s[x] + s[y])@1; out@2 := 0@2 } ideal: { out@2 := 0; p[leak] := ${leak} }`;

const gate = (sent) => `main() { m[z]@2 := (${sent})@1; m[w]@1 := (m[x] - r[k])@1; m[w]@2 := (m[x] + m[z])@2 }
  ideal: { m[w]@1 := m[x]@1 - r[k]@trusted; m[w]@2 := m[x]@2 + r[k]@trusted }`;

export const flaws = {
  "a share is opened with no MAC": [
    [2],
    "wrong-output",
    tagged("m[j]").replace(/assert.*?@1;/, ""),
    tagged("m[j]"),
  ],
  "one key serves two MACs": [[2], "wrong-output", tagged("m[k]"), tagged("m[j]")],
  "the global key is one of two": [
    [2],
    "wrong-output",
    tagged("m[j]").replace("pre: {", "pre: { (m[d]@1 == 1 OR m[d]@1 == 2) AND"),
    tagged("m[j]"),
  ],
  "the coins of a batch come first": [
    [1],
    "wrong-output",
    authenticated(`${toss}; ${open}; ${check}; ${result}`),
    sound,
  ],
  "the coins come between two openings": [
    [2],
    "wrong-output",
    authenticated(`first(); ${toss}; second(); ${check}; ${result}`),
    sound,
  ],
  "the parts of a check are not committed": [
    [2],
    "wrong-output",
    authenticated(`${open}; ${toss}; show("all", batch()); naught("all"); ${result}`),
    sound,
  ],
  "the result is opened before the check": [
    [1],
    "leak",
    authenticated(`${open}; ${result}; ${toss}; ${check}`).replace("s[x]@1", "s[x]@2"),
    sound.replace("s[x]@1", "s[x]@2"),
  ],
  "a sacrifice's challenge comes first": [
    [3],
    "wrong-output",
    sacrifice("toss(); deal()"),
    sacrifice("deal(); toss()"),
  ],
  "the cheat picks the challenge": [
    [3],
    "wrong-output",
    sacrifice("deal(); p[t] := r[t]@3"),
    sacrifice("deal(); toss()"),
  ],
  "a dealer's shares are not on a line": [
    [4],
    "wrong-output",
    dealing(""),
    dealing("assert(p[3] = 2 * p[2] - p[1])@1;"),
  ],
  "a value is told to each client apart": [
    [3],
    "wrong-output",
    "m[x]@1 := s[x]@3; m[x]@2 := s[x]@3; out@1 := m[x]@1; out@2 := m[x]@2",
    "p[x] := s[x]@3; out@1 := p[x]@1; out@2 := p[x]@2",
  ],
  "a dealer's triple is no triple": [
    [2],
    "wrong-output",
    "m[a]@1 := s[a]@2; m[c]@1 := (s[a] * s[a])@2; out[a]@1 := m[a]@1; out[c]@1 := m[c]@1",
    "m[a]@1 := s[a]@2; out[a]@1 := m[a]@1; out[c]@1 := (m[a] * m[a])@1",
  ],
  "a square is shifted": [
    [2],
    "forced-output",
    "m[y]@1 := s[y]@2; m[q]@1 := (s[y] * s[y])@2; out@1 := (s[x] * s[x] + 2 * s[x] * m[y] + m[q] + s[x] * s[x] * s[x] * m[y])@1",
    "m[y]@1 := s[y]@2; out@1 := ((s[x] + m[y]) * (s[x] + m[y]))@1",
  ],
  "the two rows of an OT have different factors": [
    [1],
    "wrong-output",
    `pre: { ${bit("s[c]@2")} AND ${bit("s[d]@2")} } m[u]@2 := OT(s[c]@2, 0, s[a])@1; m[v]@2 := OT(s[d]@2, 0, s[a])@1; out@2 := (m[u] + 2 * m[v] + s[z])@2`,
    `pre: { ${bit("s[c]@2")} } m[u]@2 := OT(s[c]@2, s[a], s[b])@1; out@2 := m[u]@2`,
  ],
  "a spoilt row shows the choice": [
    [1],
    "leak",
    `pre: { ${bit("s[c]@2")} } m[u]@2 := OT(s[c]@2, s[a], s[b])@1; m[v]@2 := OT(s[c]@2, s[a], s[b])@1; assert(m[u] = m[v])@2`,
    `pre: { ${bit("s[c]@2")} } m[u]@2 := OT(s[c]@2, s[a], s[b])@1`,
  ],
  "the receiver chooses twice": [
    [2],
    "too-much",
    `pre: { ${bit("s[c]@2")} } m[u]@2 := OT(s[c]@2, s[a], s[b])@1; m[v]@2 := OT(s[c]@2, s[a], s[b])@1; out@2 := m[u]@2`,
    `pre: { ${bit("s[c]@2")} } m[u]@2 := OT(s[c]@2, s[a], s[b])@1; out@2 := m[u]@2`,
  ],
  "an equality test shows the difference": [
    [1],
    "too-much",
    equality(`${compared} m[z]@1 := (m[x] - m[y])@trusted; out@1 := iszero(m[z])@1`),
    blinded,
  ],
  "an equality test is blinded by the cheat": [
    [2],
    "forced-output",
    equality(
      `${compared} m[k]@trusted := r[k]@2; m[z]@1 := (m[k] * (m[x] - m[y]))@trusted; out@1 := iszero(m[z])@1`,
    ),
    blinded,
  ],
  "a product masks all but 0": [[2], "leak", "m[x]@2 := (r[k] * s[x])@1", "m[x]@2 := (r[k] + s[x])@1"],
  "the cheat scales the pad": [
    [2],
    "leak",
    "m[k]@1 := 1@2; m[x]@2 := (m[k] * r[k] + s[x])@1",
    "m[k]@1 := 1@2; m[x]@2 := (r[k] + m[k] * s[x])@1",
  ],
  "a bit is tossed with no commitment": [
    [2],
    "forced-output",
    tossing("p[a] := r[a]@1; p[b] := r[b]@2"),
    tossing("m[b]@trusted := r[b]@2; p[a] := r[a]@1; p[b] := m[b]@trusted"),
  ],
  "one bit hides two": [
    [2],
    "leak",
    `pre: { ${bit("s[x]@1")} AND ${bit("s[y]@1")} AND ${bit("r[k]@1")} }
      m[x]@2 := (s[x] + r[k] - 2 * s[x] * r[k])@1; m[y]@2 := (s[y] + r[k] - 2 * s[y] * r[k])@1`,
    `pre: { ${bit("s[x]@1")} AND ${bit("r[k]@1")} } m[x]@2 := (s[x] + r[k] - 2 * s[x] * r[k])@1`,
  ],
  "the last word in a product": [
    [2],
    "forced-output",
    "p[x] := s[x]@1; p[y] := s[y]@2; out@1 := (p[x] * p[y])@1; out@2 := (p[x] * p[y])@2",
    "m[y]@trusted := s[y]@2; p[x] := s[x]@1; p[y] := m[y]@trusted; out@1 := (p[x] * p[y])@1; out@2 := (p[x] * p[y])@2",
  ],
  "a random output is seen": [
    [2],
    "too-much",
    "p[k] := (3 * r[k])@1; out@1 := r[k]@1; out@2 := 0@2",
    "out@1 := r[k]@1; out@2 := 0@2",
  ],
  "the leak is not the declared one": [
    [2],
    "leak",
    parity("3 * s[x]@1 + 5 * s[y]@1"),
    parity("s[x]@1 + s[y]@1"),
  ],
  "a gate on shares shows a share": [
    [2],
    "leak",
    gate("r[k]").replace("m[z]@2 :=", "m[n]@2 := m[x]@1; m[z]@2 :="),
    gate("r[k]"),
  ],
  "a multiple that the cheat knows": [
    [2],
    "too-much",
    "p[c] := r[c]@trusted; m[y]@1 := s[y]@2; m[x]@2 := (p[c] * s[a])@1; m[z]@2 := (s[a] * m[y] + s[b])@1; out@2 := m[z]@2",
    "m[y]@1 := s[y]@2; m[z]@2 := (s[a] * m[y] + s[b])@1; out@2 := m[z]@2",
  ],
  "a public input is shifted": [
    [2],
    "wrong-output",
    "main() { m[e]@1 := 0@2; out@1 := (p[x] + m[e])@1 } ideal: { out@1 := p[x] }",
    "main() { m[e]@1 := s[e]@2; out@1 := (p[x] + m[e])@1 } ideal: { out@1 := p[x] + s[e]@2 }",
  ],
  "two cheats lie together": [
    [2, 3],
    "wrong-output",
    "m[x]@2 := 7@1; m[x]@3 := 7@1; m[a]@4 := m[x]@2; m[b]@4 := m[x]@3; assert(m[a] = m[b])@4; out@4 := m[a]@4",
    "m[k]@4 := r[k]@1; m[x]@2 := (s[x] + r[k])@1; m[c]@4 := (s[x] + r[k])@1; m[a]@4 := m[x]@2; assert(m[a] = m[c])@4; out@4 := (m[a] - m[k])@4; out@3 := 0@3",
  ],
};
