// Programs aimed at one rule or side condition each, for the corners that chance rarely finds. Each is `[fields, source]`.

const error = (name) => `m[${name}]@1 := 0@2`;
const mac = "m[t]@2 == m[k]@1 + m[d]@1 * m[x]@2";
const opened = (tag = "m[t]@2") =>
  `m[x]@1 := m[x]@2; m[t]@1 := ${tag}; assert(m[t] = m[k] + m[d] * m[x])@1; out@1 := m[x]@1`;

const upTo = (count) => [...Array(count).keys()];
const quadruples = upTo(256)
  .map((set) => upTo(8).filter((bit) => (set >> bit) & 1))
  .filter(({ length }) => length === 4);

export const corners = {
  maskedInsideATest: [[5], `${error("e")}; out@1 := iszero(m[e] - r[k])@1`],
  manyFacts: [
    [2],
    [
      ...upTo(8).map((i) => `m[${i}]@trusted := s[${i}]@1`),
      ...quadruples.map(
        (set, i) =>
          `m[o${i}]@2 := (${set.map((bit) => `m[${bit}]`).join(" * ")})@trusted; out[${i}]@2 := m[o${i}]@2`,
      ),
    ].join("; "),
  ],
  dealtKey: [
    [3],
    `m[d]@trusted := (r[d] + r[e])@trusted; m[d]@1 := m[d]@trusted;
    ${upTo(12)
      .map((i) => `m[t${i}]@trusted := (m[d] * (r[x]${" + 1".repeat(i)}))@trusted`)
      .join("; ")};
    m[t]@2 := (m[t1] + r[k])@trusted; m[c]@2 := (s[x] + m[d])@1`,
  ],
  bitsOutOfOrder: [
    [5],
    "pre: { (r[k]@1 == 1 OR r[k]@1 == 0) AND (s[x]@1 == 1 OR s[x]@1 == 0) } m[c]@2 := (s[x] + r[k] - 2 * s[x] * r[k])@1",
  ],
  handedOutput: [[2, 3], "pre: { out[a]@1 + out[a]@2 == s[x]@1 } m[c]@2 := (s[y] + r[k])@1"],
  handedCoin: [[3], "pre: { NOT out[a]@1 == out[a]@2 } m[c]@2 := (s[y] + r[k])@1; out[b]@1 := r[k]@1"],
  handedKey: [[3], `pre: { ${mac} AND out[g]@2 == m[d]@1 + r[l]@1 } ${opened()}`],
  twoInverses: [[5], `m[i]@1 := inverse(s[x])@1; m[c]@2 := (iszero(m[i]) + inverse(m[i]) * r[k] + r[l])@1`],
  tiedPad: [[3, 5], "pre: { r[a]@1 * r[a]@1 == r[b]@2 * r[b]@2 } m[c]@2 := (s[x] + r[a])@1; out@2 := r[b]@2"],
  padInCases: [[3, 5], "p[k] := s[k]@2; m[c]@2 := (p[k] * (s[x] + r[a]) + iszero(p[k]) * (s[y] + r[b]))@1"],
  keyUnderAFunction: [
    [5],
    `${error("e")}; assert(r[a] * m[e] = 0)@1; assert(inverse(r[a] + 1) * m[e] = 0)@1; out@1 := m[e]@1`,
  ],
  keyBetweenErrors: [
    [3, 5],
    `${error("e")}; p[c] := r[c]@trusted; ${error("f")};
    assert(r[a] * (m[f] + p[c] * m[e]) = 0)@1; assert(p[c] * m[e] = 0)@1; out@1 := (m[e] + m[f])@1`,
  ],
  keysInCommon: [
    [5, 7],
    `${error("e")}; assert(r[a] * m[e] = 0)@1; assert((r[a] + r[b]) * r[a] * m[e] = 0)@1; out@1 := m[e]@1`,
  ],
  bitKey: [
    [5, 7],
    `pre: { r[a]@1 * r[a]@1 == r[a]@1 AND NOT r[b]@1 == 0 } ${error("e")};
    assert(r[a] * m[e] = 0)@1; assert((r[b] - 1) * m[e] = 0)@1; out@1 := m[e]@1`,
  ],
  twoLevels: [
    [5, 7],
    `${error("e")}; ${error("f")}; p[c] := r[c]@trusted; ${error("t")};
    assert(m[t] = r[d] * (m[e] + p[c] * m[f]))@1; out@1 := (m[e] * m[f] + m[e])@1`,
  ],
  hiddenAgain: [
    [3, 5],
    `${error("e")}; m[a]@2 := (r[k] * m[e])@1; ${error("f")}; assert(m[e] = 0)@1;
    assert(r[k] * m[f] = 0)@1; m[b]@2 := (s[x] * m[f])@1`,
  ],
  padAfterACheck: [
    [3],
    `${error("e")}; m[a]@2 := (r[k] * m[e])@1; m[t]@1 := (r[k] + m[e])@1; assert(m[e] = 0)@1;
    m[b]@2 := (s[x] + m[t])@1`,
  ],
  abortOnAnOutput: [
    [3],
    `m[y]@1 := s[y]@2; ${error("e")}; assert(m[e] * (s[x] + m[y]) = 0)@1;
    m[z]@2 := (s[x] + m[y])@1; out@2 := m[z]@2`,
  ],
  coinAfterInput: [
    [3, 5],
    `m[y]@1 := s[y]@2; p[c] := r[c]@trusted; out@1 := (m[y] * s[x] + p[c])@1; out@2 := p[c]@2`,
  ],
  twoCoins: [
    [3],
    `m[b]@trusted := r[b]@2; p[a] := r[a]@1; p[b] := m[b]@trusted; out[c]@2 := (p[a] + p[b])@2;
    out[c]@1 := (p[a] + p[b])@1; out[d]@1 := (r[a] * r[d] + r[e] + p[b])@1`,
  ],
  maskedTwice: [
    [3],
    `${error("e")}; p[a] := r[a]@1; p[b] := (r[b] * m[e])@1; out@1 := (p[a] + r[b])@1;
    m[o]@2 := (p[a] + r[b])@1; out@2 := m[o]@2 ideal: { out@1 := r[z]@trusted; out@2 := r[z]@trusted }`,
  ],
  paddedTransfers: [
    [2],
    `m[t]@1 := (s[x] + r[j])@1; m[a]@2 := OT(s[c]@2, m[t] + r[k], s[y] + r[k])@1;
    m[b]@2 := OT(m[a]@2, r[k] + r[l], s[x] * r[j] + r[l])@1; p[l] := r[l]@1; out@2 := (m[b] + p[l])@2`,
  ],
  plainTruth: [
    [3],
    "pre: { NOT T OR NOT s[x]@1 == s[y]@1 } m[c]@2 := (s[x] - s[y] + r[k])@1; p[k] := r[k]@1",
  ],
  lateInput: [
    [3],
    `m[x]@1 := s[x]@2; out[a]@1 := m[x]@1; m[z]@2 := (s[z] + m[x])@1; out@2 := m[z]@2;
    m[y]@1 := s[y]@2; out[b]@1 := (m[y] * s[z])@1`,
  ],
  tiedInputs: [
    [3],
    `pre: { s[a]@2 * s[b]@2 == 1 } m[a]@1 := s[a]@2; m[b]@1 := s[b]@2; assert(m[a] * m[b] = 1)@1;
    out@1 := (m[a] + s[x] * m[b])@1`,
  ],
  relayedTag: [[3], `pre: { ${mac} } m[u]@1 := m[t]@2; ${opened("m[u]@1")}`],
  tiedKey: [[3], `pre: { ${mac} AND NOT m[k]@1 == r[a]@2 } ${opened()}`],
};
