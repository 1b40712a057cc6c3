// Real protocols, cut down until every run can be listed. Each is `[fields, source]`.

const bit = (x) => `${x} * ${x} == ${x}`;
const xor = (a, b) => `(${a} + ${b} - 2 * ${a} * ${b})`;
const each = (items, line) => items.map(line).join("; ");
const outputs = (clients, value) => each(clients, (i) => `out@${i} := (${value})@${i}`);
const split = (x, value) => `m[${x}]@1 := r[${x}1]@trusted; m[${x}]@2 := (${value} - r[${x}1])@trusted`;
const open = (x, value) => each([1, 2], (i) => `p[${x}${i}] := (${value})@${i}`);
const randomOle = "m[w]@2 == m[u]@1 * m[t]@2 + m[v]@1";
const ole = `m[d]@1 := (s[x] - m[t])@2; m[e]@2 := (s[a] - m[u])@1; m[f]@2 := (s[b] - m[v] + m[u] * m[d])@1;
  out@2 := (m[e] * s[x] + m[f] + m[w])@2`;

export const passiveProtocols = {
  ringSum: [
    [2, 3, 5],
    `m[a]@2 := (s[x] + r[k])@1; m[a]@3 := (m[a] + s[x])@2; m[a]@1 := (m[a] + s[x])@3;
    p[sum] := (m[a] - r[k])@1; ${outputs([1, 2, 3], "p[sum]")}`,
  ],
  sharedSum: [
    [2, 3],
    `m[a]@2 := r[a]@1; m[a]@3 := r[a]@2; m[a]@1 := r[a]@3;
    ${each([1, 2, 3], (i) => `p[${i}] := (s[x] + r[a] - m[a])@${i}`)}; ${outputs([1, 2], "p[1] + p[2] + p[3]")}`,
  ],
  beaver: [
    [2, 3],
    `pre: { m[c]@1 + m[c]@2 == m[a]@1 * m[b]@2 }
    p[d] := (s[x] - m[a])@1; p[e] := (s[y] - m[b])@2;
    p[z1] := (m[c] + p[e] * s[x])@1; p[z2] := (m[c] + p[d] * m[b])@2; ${outputs([1, 2], "p[z1] + p[z2]")}`,
  ],
  beaverOnShares: [
    [2],
    `pre: { m[c]@1 + m[c]@2 == (m[a]@1 + m[a]@2) * (m[b]@1 + m[b]@2) }
    ${open("d", "m[x] - m[a]")}; ${open("e", "m[y] - m[b]")};
    ${each([1, 2], (i) => `m[z]@${i} := (m[c] + (p[d1] + p[d2]) * m[y] + (p[e1] + p[e2]) * m[a])@${i}`)}
    ideal: { m[z]@1 := r[z]@trusted; m[z]@2 := (m[x]@1 + m[x]@2) * (m[y]@1 + m[y]@2) - r[z]@trusted }`,
  ],
  squares: [
    [3, 5],
    `pre: { m[c]@1 + m[c]@2 == (m[a]@1 + m[a]@2) * (m[a]@1 + m[a]@2) }
    ${open("d", "s[x] - m[a]")};
    ${each([1, 2], (i) => `m[z]@${i} := (m[c] + (p[d1] + p[d2]) * (s[x] + m[a]))@${i}`)};
    m[other]@1 := m[z]@2; out@1 := (m[z] + m[other])@1`,
  ],
  ole: [[2, 3], `pre: { ${randomOle} } ${ole}`],
  gmw: [
    [2],
    `m[x]@2 := r[x]@1; m[x]@1 := (s[x] + r[x])@1; m[y]@1 := r[y]@2; m[y]@2 := (s[y] + r[y])@2;
    m[z]@2 := OT(m[x]@2, m[y]@2, r[z] + m[x] * m[y], r[z] + m[x] * ~m[y], r[z] + ~m[x] * m[y], r[z] + ~m[x] * ~m[y])@1;
    m[z]@1 := r[z]@1; ${open("z", "m[z]")}; ${outputs([1, 2], "p[z1] + p[z2]")}`,
  ],
  gilboa: [
    [2, 3, 5],
    `pre: { ${bit("s[y]@2")} } out@1 := (-r[k])@1; m[z]@2 := OT(s[y]@2, r[k], r[k] + s[x])@1;
    out@2 := m[z]@2 ideal: { out@1 := r[z]@trusted; out@2 := s[x]@1 * s[y]@2 - r[z]@trusted }`,
  ],
  randomOt: [
    [2, 3, 5],
    `pre: { ${bit("s[b]@2")} AND ${bit("r[c]@2")} } m[got]@2 := OT(r[c]@2, r[0], r[1])@1;
    m[e]@1 := ${xor("s[b]", "r[c]")}@2; m[f0]@2 := (s[0] + mux(m[e], r[0], r[1]))@1;
    m[f1]@2 := (s[1] + mux(m[e], r[1], r[0]))@1; out@2 := (mux(s[b], m[f0], m[f1]) - m[got])@2`,
  ],
  dabit: [
    [3, 5],
    `pre: { ${["s[x]@1", "s[x]@2", "m[b]@1", "m[b]@2"].map(bit).join(" AND ")}
      AND m[a]@1 + m[a]@2 == ${xor("m[b]@1", "m[b]@2")} }
    ${open("c", xor("s[x]", "m[b]"))}; m[c]@1 := ${xor("p[c1]", "p[c2]")}@1;
    out@1 := (m[c] + (1 - 2 * m[c]) * m[a])@1; out@2 := ((1 - 2 * ${xor("p[c1]", "p[c2]")}) * m[a])@2`,
  ],
  telescope: [
    [3, 5, 7],
    `pre: { m[u]@1 * m[v]@2 == 1 AND NOT s[x]@1 * s[x]@2 == 0 }
    m[1]@3 := (s[x] * m[u])@1; m[2]@3 := (s[x] * m[v])@2; out@3 := (m[1] * m[2])@3`,
  ],
  equality: [
    [3, 5],
    `pre: { NOT r[a]@1 == 0 } m[a]@2 := r[a]@1; m[b]@2 := r[b]@1;
    m[1]@3 := (r[a] * s[x] + r[b])@1; m[2]@3 := (m[a] * s[x] + m[b])@2; out@3 := iszero(m[1] - m[2])@3`,
  ],
  zeroTest: [[3, 5, 7], `pre: { NOT r[a]@1 == 0 } m[c]@2 := (r[a] * s[x])@1; out@2 := iszero(m[c])@2`],
  inversion: [
    [3, 5],
    `pre: { NOT s[x]@1 == 0 AND NOT r[a]@1 == 0 } m[c]@2 := (s[x] * r[a])@1;
    m[i]@3 := inverse(m[c])@2; m[a]@3 := r[a]@1; out@3 := (m[i] * m[a])@3`,
  ],
  publicPoint: [[3, 5, 7], `pre: { NOT s[at]@2 == 0 } p[at] := s[at]@2; m[y]@2 := (s[x] + p[at] * r[a])@1`],
  retrieval: [
    [2, 3],
    `pre: { s[d]@1 == s[d]@2 } m[q]@1 := r[q]@3; m[q]@2 := (r[q] + s[e])@3; m[k]@2 := r[k]@1;
    m[1]@3 := (m[q] * s[d] + r[k])@1; m[2]@3 := (m[q] * s[d] + m[k])@2; out@3 := (m[2] - m[1])@3`,
  ],
  encodedProduct: [
    [2, 3],
    `${each(["a", "b", "c"], (k) => `m[${k}]@2 := r[${k}]@1`)};
    m[x]@3 := (s[x] + r[a])@1; m[y]@3 := (s[y] + m[b])@2; m[u]@3 := (s[x] * r[b] + r[c])@1;
    m[v]@3 := ((s[y] + m[b]) * m[a] - m[c])@2; out@3 := (m[x] * m[y] - m[u] - m[v])@3`,
  ],
  shamir: [
    [5],
    `${each([1, 2, 3], (i) => `m[x]@${i} := (s[x] + ${i} * r[a])@1; m[y]@${i} := (s[y] + ${i} * r[a])@2`)};
    ${open("z", "m[x] + m[y]")}; out@3 := (2 * p[z1] - p[z2])@3`,
  ],
  replicated: [
    [2],
    `m[x1]@3 := r[x]@1; m[x2]@2 := (s[x] - r[x])@1; m[y1]@3 := r[y]@2; m[y2]@1 := (s[y] - r[y])@2;
    m[k]@2 := r[k]@1; m[k]@3 := r[k]@2; m[k]@1 := r[k]@3;
    p[1] := (s[x] * m[y2] + r[k] - m[k])@1; p[2] := (m[x2] * r[y] + r[k] - m[k])@2;
    p[3] := (m[x1] * m[y1] + r[k] - m[k])@3; ${outputs([1, 3], "p[1] + p[2] + p[3]")}`,
  ],
  resharing: [
    [2, 3, 5],
    `m[k]@2 := r[k]@1; m[z]@1 := (m[x] + r[k])@1; m[z]@2 := (m[x] - m[k])@2
    ideal: { m[z]@1 := r[z]@trusted; m[z]@2 := m[x]@1 + m[x]@2 - r[z]@trusted }`,
  ],
  dealer: [
    [2, 3],
    `${split("a", "r[a]")}; ${split("b", "r[a] * r[a]")};
    ${each([1, 2], (i) => `out[a]@${i} := m[a]@${i}; out[b]@${i} := m[b]@${i}`)}`,
  ],
  leakySum: [
    [2, 3, 5],
    `m[t]@2 := (s[a] + s[b])@1; out@2 := (m[t] * s[y])@2
    ideal: { p[sum] := s[a]@1 + s[b]@1; out@2 := (s[a]@1 + s[b]@1) * s[y]@2 }`,
  ],
  rounding: [
    [2],
    `m[k0]@2 := r[k0]@3; m[k1]@2 := r[k1]@3; m[c0]@1 := (s[x0] + r[new])@3;
    m[c1]@1 := (s[x1] + r[k1] + s[x0] * r[k0])@3; m[c1]@2 := m[c1]@1; out@2 := (m[c1] + m[k1])@2`,
  ],
};

const mac = (x, key = `k${x}`, factor = "d") => `m[t${x}]@2 == m[${key}]@1 + m[${factor}]@1 * m[${x}]@2`;
const gap = (x, key = `k${x}`, factor = "d") => `(m[t${x}] - m[${key}] - m[${factor}] * m[${x}])`;
const opening = (x) => `m[${x}]@1 := m[${x}]@2; m[t${x}]@1 := m[t${x}]@2`;
const committed = (x, value) => `${each([1, 2], (i) => `m[${x}${i}]@trusted := (${value})@${i}`)};
  ${each([1, 2], (i) => `p[${x}${i}] := m[${x}${i}]@trusted`)}`;
const sharedMac = (x) => `m[t${x}]@1 + m[t${x}]@2 == (m[d]@1 + m[d]@2) * (m[${x}]@1 + m[${x}]@2)`;
const sharedCheck = (x) => `${committed(`g${x}`, `m[t${x}] - m[d] * (p[${x}1] + p[${x}2])`)};
  ${each([1, 2], (i) => `assert(p[g${x}1] + p[g${x}2] = 0)@${i}`)}`;
const fairCoin = "ideal: { out@1 := r[coin]@trusted; out@2 := r[coin]@trusted }";

export const activeProtocols = {
  mac: [
    [2, 3, 5, 7],
    `pre: { ${mac("x")} AND m[x]@1 + m[x]@2 == s[x]@1 } m[y]@1 := m[x]@2; m[tx]@1 := m[tx]@2;
    assert(m[tx] = m[kx] + m[d] * m[y])@1; out@1 := (m[x] + m[y])@1`,
  ],
  twoMacs: [
    [2, 3],
    `pre: { ${mac("x")} AND ${mac("y")} } ${opening("x")}; assert(${gap("x")} = 0)@1; out[x]@1 := m[x]@1;
    ${opening("y")}; assert(${gap("y")} = 0)@1; out[y]@1 := m[y]@1`,
  ],
  twoKeys: [
    [2, 3],
    `pre: { ${mac("x")} AND m[u]@2 == m[l]@1 + m[e]@1 * m[x]@2 } ${opening("x")}; m[u]@1 := m[u]@2;
    assert(${gap("x")} = 0)@1; assert(m[u] = m[l] + m[e] * m[x])@1; out@1 := m[x]@1`,
  ],
  keyedZero: [
    [2, 3, 5, 7],
    `m[e]@1 := 0@2; assert(r[a] * m[e] = 0)@1; assert(r[b] * m[e] = 0)@1; out@1 := (s[x] + m[e])@1`,
  ],
  batchedZeros: [
    [3, 5, 7],
    `m[a]@1 := 0@2; m[b]@1 := 0@2; p[c] := r[c]@trusted; assert(m[a] + p[c] * m[b] = 0)@1;
    m[z]@2 := (s[x] * m[a])@1; out@1 := (s[x] + m[b])@1`,
  ],
  batchedMacs: [
    [2, 3],
    `pre: { ${mac("x")} AND ${mac("y")} } m[x]@1 := m[x]@2; m[y]@1 := m[y]@2; p[c] := r[c]@1;
    m[t]@1 := (m[tx] + p[c] * m[ty])@2; assert(m[t] = m[kx] + p[c] * m[ky] + m[d] * (m[x] + p[c] * m[y]))@1;
    out@1 := (m[x] + m[y])@1`,
  ],
  sharedMac: [
    [2, 3, 5],
    `pre: { ${sharedMac("x")} AND m[x]@1 + m[x]@2 == s[x]@1 } ${open("x", "m[x]")}; ${sharedCheck("x")};
    ${outputs([1, 2], "p[x1] + p[x2]")}`,
  ],
  sharedMacTwice: [
    [2],
    `pre: { ${sharedMac("x")} AND ${sharedMac("y")} } ${open("x", "m[x]")}; ${sharedCheck("x")};
    ${open("y", "m[y]")}; ${sharedCheck("y")}; ${outputs([1], "p[x1] + p[x2] + p[y1] + p[y2]")}`,
  ],
  gapShown: [
    [3, 5, 7],
    `m[e]@1 := 0@2; p[g] := (r[d] * m[e])@1; assert(p[g] = 0)@1;
    m[f]@1 := 0@2; m[t]@1 := 0@2; assert(m[t] = r[d] * m[f])@1; out@1 := (m[e] + m[f])@1`,
  ],
  announcedInput: [
    [2, 3, 5],
    `pre: { ${mac("x")} } m[diff]@1 := (s[x] - m[x])@2; ${opening("x")};
    assert(${gap("x")} = 0)@1; out@1 := (m[x] + m[diff] + s[y])@1`,
  ],
  signedRelay: [
    [2, 3, 5],
    `${each(["k", "a", "b"], (k) => `m[${k}]@3 := r[${k}]@1`)}; m[c]@2 := (s[x] + r[k])@1;
    m[t]@2 := (r[a] * (s[x] + r[k]) + r[b])@1; m[c]@3 := m[c]@2; m[t]@3 := m[t]@2;
    assert(m[t] = m[a] * m[c] + m[b])@3; out@3 := (m[c] - m[k])@3`,
  ],
  coin: [
    [2, 3, 5, 7],
    `m[b]@trusted := r[b]@2; p[a] := r[a]@1; p[b] := m[b]@trusted;
    ${outputs([1, 2], "p[a] + p[b]")} ${fairCoin}`,
  ],
  ownCoin: [[2, 3, 5], `${committed("a", "r[a]")}; ${outputs([1, 2], "p[a1] + p[a2]")}`],
  committedSum: [
    [2, 3, 5, 7],
    `m[y]@trusted := s[y]@2; p[x] := s[x]@1; p[y] := m[y]@trusted; ${outputs([1, 2], "p[x] + p[y]")}`,
  ],
  echo: [
    [2, 3, 5],
    `m[x]@2 := s[x]@1; m[x]@3 := s[x]@1; m[y]@3 := m[x]@2; m[y]@2 := m[x]@3;
    ${each([2, 3], (i) => `assert(m[x] = m[y])@${i}`)}; ${outputs([2, 3], "m[x]")}`,
  ],
  twoSenders: [
    [2, 3, 5],
    `pre: { s[x]@1 == s[x]@2 } m[1]@3 := s[x]@1; m[2]@3 := s[x]@2; assert(m[1] = m[2])@3;
    out@3 := (m[1] * s[y])@3`,
  ],
  line: [
    [5, 7],
    `pre: { ${[1, 2, 3].map((i) => `m[x]@${i} == s[x]@1 + ${i} * m[slope]@trusted`).join(" AND ")} }
    ${each([1, 2, 3], (i) => `p[${i}] := m[x]@${i}`)};
    ${each([2, 3], (i) => `assert(p[3] = 2 * p[2] - p[1])@${i}; out@${i} := (2 * p[1] - p[2])@${i}`)}`,
  ],
  sacrifice: [
    [2, 3],
    `m[a]@1 := r[a]@2; m[b]@1 := r[b]@2; m[c]@1 := (r[a] * r[b])@2; m[f]@1 := r[f]@2;
    m[h]@1 := (r[f] * r[b])@2; p[t] := r[t]@trusted; assert(p[t] * m[c] - m[h] = (p[t] * m[a] - m[f]) * m[b])@1;
    out@1 := (m[c] - m[a] * m[b] + s[x])@1`,
  ],
  checkedBit: [
    [3, 5, 7],
    `pre: { ${bit("s[y]@2")} } m[y]@1 := s[y]@2; assert(m[y] * m[y] = m[y])@1; out@1 := (m[y] * s[x])@1`,
  ],
  checkedUnit: [
    [3, 5],
    `pre: { NOT s[y]@2 == 0 } m[y]@1 := s[y]@2; assert(iszero(m[y]) = 0)@1; out@1 := (m[y] * s[x])@1`,
  ],
  transfer: [[2, 3, 5], `pre: { ${bit("s[c]@2")} } m[z]@2 := OT(s[c]@2, s[a], s[b])@1; out@2 := m[z]@2`],
  andByTransfer: [[2, 3], `pre: { ${bit("s[c]@2")} } m[z]@2 := OT(s[c]@2, 0, s[a])@1; out@2 := m[z]@2`],
  ole: [[2, 3], `pre: { ${randomOle} } ${ole}`],
  idealProduct: [
    [2, 3, 5],
    `m[x]@trusted := s[x]@1; m[y]@trusted := s[y]@2; m[z]@1 := (m[x] * m[y])@trusted;
    m[z]@2 := (m[x] * m[y])@trusted; ${outputs([1, 2], "m[z]")} ideal: { out@1 := s[x]@1 * s[y]@2; out@2 := s[x]@1 * s[y]@2 }`,
  ],
  maskedInput: [
    [2, 3, 5],
    `m[k]@2 := r[k]@trusted; m[k]@3 := r[k]@trusted; p[y] := (s[y] + m[k])@2;
    m[x]@3 := s[x]@1; out@3 := (m[x] * (p[y] - m[k]))@3`,
  ],
  publicInput: [
    [3, 5],
    `m[y]@1 := s[y]@2; out@1 := (p[x] * m[y] + p[x])@1 ideal: { out@1 := p[x] * s[y]@2 + p[x] }`,
  ],
  leakyCheck: [
    [2, 3, 5],
    `m[e]@1 := 0@2; assert(m[e] * s[x] = 0)@1; out@1 := (s[y] + m[e] * s[x])@1
    ideal: { p[x] := s[x]@1; out@1 := s[y]@1 }`,
  ],
};
