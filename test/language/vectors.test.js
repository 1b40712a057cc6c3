import { test } from "uvu";
import * as assert from "uvu/assert";
import { formatTerm } from "../../dist/language/overture/format.js";
import { TermValues } from "../../dist/language/overture/term-values.js";
import { Op } from "../../dist/language/overture/terms.js";
import { builtins } from "../../dist/language/program/builtins.js";
import { Random } from "../../dist/system/random.js";
import { verifyText } from "../support/contracts.js";
import { refusalOf } from "../support/diagnostics.js";
import { protocolOf } from "../support/programs.js";

const word = "word(x, w) { vector i in 1..w { s[x ++ w - i]@1 } }\n";
const claiming = (claim, field = 2) => protocolOf(`${word}out@1 := 0\npost: { ${claim} }`, { field });

/** The value of an expression over the words a and b, as a function of theirs. */
function functionOf(expression, width, isConstraint) {
  const bound = `let a = word("a", ${width}) in let b = word("b", ${width}) in let v = ${expression} in`;
  const { terms, variables, postcondition } = claiming(`${bound} ${isConstraint ? "v" : "v == v"}`);
  const term = isConstraint ? postcondition.formula : terms.left(postcondition.formula);
  return (a, b) =>
    new TermValues(terms, (variable) => {
      const name = variables.names[variable];
      return ((name[0] === "a" ? a : b) >> BigInt(name.slice(1))) & 1n;
    }).of(term);
}

function expectations(w) {
  const signed = (value) => BigInt.asIntN(Number(w), value);
  const wrapped = (value) => BigInt.asUintN(Number(w), value);
  const distance = (b) => (b < w ? b : w);
  const sameWidth = {
    "BVAdd(a, b)": (a, b) => a + b,
    "BVSub(a, b)": (a, b) => a - b,
    "BVMult(a, b)": (a, b) => a * b,
    "BVNeg(a)": (a) => -a,
    "BVNot(a)": (a) => ~a,
    "BVXor(a, b)": (a, b) => a ^ b,
    "BVAnd(a, b)": (a, b) => a & b,
    "BVOr(a, b)": (a, b) => a | b,
    "BVUDiv(a, b)": (a, b) => (b ? a / b : -1n),
    "BVURem(a, b)": (a, b) => (b ? a % b : a),
    "BVSDiv(a, b)": (a, b) => (b ? signed(a) / signed(b) : signed(a) < 0n ? 1n : -1n),
    "BVSRem(a, b)": (a, b) => (b ? signed(a) % signed(b) : a),
    "BVShl(a, b)": (a, b) => a << distance(b),
    "BVLShr(a, b)": (a, b) => a >> distance(b),
    "BVAShr(a, b)": (a, b) => signed(a) >> distance(b),
    "BVShl(a, 2)": (a) => a << 2n,
    "BVLShr(a, 2)": (a) => a >> 2n,
    "BVAShr(a, 2)": (a) => signed(a) >> 2n,
    "BVAShr(a, 10 ^ 400)": (a) => signed(a) >> w,
    [`BVXor(a, BVConst(-1, ${w}))`]: (a) => ~a,
    [`BVAdd(a, BVConst(2 ^ ${w - 1n}, ${w}))`]: (a) => a + (1n << (w - 1n)),
    "BVXor(BVMult(BVSub(a, b), b), BVAdd(a, b))": (a, b) => ((a - b) * b) ^ (a + b),
  };
  const relations = { Lt: (a, b) => a < b, Le: (a, b) => a <= b, Gt: (a, b) => a > b, Ge: (a, b) => a >= b };
  return [
    ...Object.entries(sameWidth).map(([text, value]) => [text, (a, b) => wrapped(value(a, b))]),
    ["BVConcat(BVZeroExtend(a, 1), b)", (a, b) => (a << w) | b],
    ["BVSignExtend(a, 3)", (a) => BigInt.asUintN(Number(w) + 3, signed(a))],
    [`BVSlice(BVConcat(a, b), ${w}, 1)`, (a, b) => wrapped(((a << w) | b) >> 1n)],
    [`BVBit(BVAdd(a, b), ${w - 1n})`, (a, b) => ((a + b) >> (w - 1n)) & 1n],
    ["vector i in 0..1 { if i == 0 { a } else { 1 } }", (a) => 2n * a + 1n],
    ...Object.entries(relations).flatMap(([suffix, holds]) => [
      [`BVU${suffix}(a, b)`, (a, b) => BigInt(holds(a, b)), true],
      [`BVS${suffix}(a, b)`, (a, b) => BigInt(holds(signed(a), signed(b))), true],
    ]),
  ];
}

function checkWidth(width, pairs) {
  for (const [expression, expected, isConstraint] of expectations(BigInt(width))) {
    const actual = functionOf(expression, width, isConstraint);
    for (const [a, b] of pairs) assert.is(actual(a, b), expected(a, b), `${expression} of ${a} and ${b}`);
  }
}

test("each function agrees with the integers, on all small words", () => {
  for (const width of [1, 2, 3, 4]) {
    const size = 2 ** width;
    checkWidth(
      width,
      Array.from({ length: size * size }, (_, pair) => [pair % size, pair >> width].map(BigInt)),
    );
  }
});

test("and on 64 bits, at the edges and at random", () => {
  const random = new Random(1);
  const any = () =>
    ((BigInt(random.word()) << 32n) | BigInt(random.word())) >> BigInt(random.word() % 2 ? 0 : 40);
  const edges = [0n, 5n, 2n ** 63n, 2n ** 64n - 1n];
  checkWidth(64, [
    ...edges.flatMap((a) => edges.map((b) => [a, b])),
    ...Array.from({ length: 12 }, () => [any(), any()]),
  ]);
});

test("no vector function is left out of those", () => {
  const texts = expectations(2n)
    .map(([text]) => text)
    .join();
  assert.equal(
    [...builtins.keys()].filter((name) => name.startsWith("BV") && !texts.includes(`${name}(`)),
    [],
  );
});

test("they are printed as they were written, in callers too", () => {
  const protocol = protocolOf(`
    f(x) { out@1 := 0 }
    post: { BVULt(BVShl(|s[x], r[x]|, 1), BVConst(2, 2))@1 }
    f("a")`);
  const [{ postcondition }] = protocol.calls;
  assert.is(formatTerm(protocol, postcondition), 'BVULt(BVShl(|s["a"]@1, r["a"]@1|, 1), BVConst(2, 2))');
  assert.is(protocol.terms.op(postcondition), Op.Equal);
});

test("a parameter may be a vector, or a bit", () => {
  const functions = `
    twice(v) { vector i in 1..2 { v } }
    shifted(v, d) { BVULt(d, v) AND BVShl(v, d) == twice(BVSlice(v, 0, 0)) }
    f(e) { out@1 := 0 }
    post: { twice(e@1) == |0, 0| AND shifted(|1, 1|, |0, 0|) }\n`;
  const holdsFor = (bit) => {
    const { terms, calls } = protocolOf(`${functions}f(${bit})`);
    return new TermValues(terms, () => 0n).holds(calls[0].postcondition);
  };
  assert.equal([0, 1].map(holdsFor), [true, false]);
});

test("a comparator is proved, and is refuted as a signed one", async () => {
  const comparator = (relation) => `${word}
    m[0]@1 := 0;
    for i in 0..7 { m[i + 1]@1 := mux(s["a" ++ i] + s["b" ++ i], m[i], s["b" ++ i])@1 }
    post: { m[8]@1 == 1 IFF ${relation}(word("a", 8), word("b", 8)) }`;
  assert.is((await verifyText(comparator("BVULt"), { field: 2 })).main.verdict, "holds");
  assert.is((await verifyText(comparator("BVSLt"), { field: 2 })).main.verdict, "fails");
});

test("bad widths, positions and fields are refused", () => {
  for (const [claim, code, message, field] of [
    ["BVULt(|1|, |0, 1|)", "vector-width", "These vectors have 1 and 2 bits."],
    ["BVConst(4, 2) == |0, 0|", "vector-width", "This number does not fit in 2 bits."],
    ["BVConst(-3, 2) == |0, 0|", "vector-width", "This number does not fit in 2 bits."],
    ["BVConst(0, 10 ^ 30) == |0|", "vector-width", "This vector has more than 65,536 bits."],
    ["BVSlice(|0, 1|, 0, 1) == |0|", "vector-width", "There are no bits 0 down to 1 in a vector of 2 bits."],
    ["BVBit(|0, 1|, 2) == 0", "vector-width", "There is no bit 2 in a vector of 2 bits."],
    ["BVShl(|1|, -1) == |1|", "vector-width", "A shift cannot be negative."],
    ["vector i in 1..0 { 1 } == |1|", "vector-width", "A vector needs a bit."],
    ["|1| < |1|", "not-a-number", "Field values have no order: < compares numbers."],
    ["BVULt(1, 2)", "wrong-kind", "Expected a bit vector, but this is a number."],
    ["BVConst(1, 1) == BVConst(1, 1)", "vector-field", "Bit vectors need F_2, and the field is F_7.", 7],
    [
      "let a = BVConst(1, 9000) in BVUDiv(a, a) == a",
      "too-large",
      "Bit by bit, this takes more than 16,000,000 subterms.",
    ],
  ]) {
    const found = refusalOf(() => claiming(claim, field));
    assert.equal([found.code, found.message], [code, message]);
  }
});

test.run();
