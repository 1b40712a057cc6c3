import { test } from "uvu";
import * as assert from "uvu/assert";
import { decideByWords, decideWithoutSolver, simulate } from "../../../dist/solver/algebra/decide.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import * as circuits from "../../support/circuits.js";
import { checkAnswer } from "../../support/entailments.js";
import { gateStyles, postconditionQuery, programOf } from "../../support/gate-styles.js";
import { protocolOf } from "../../support/programs.js";

// For a longer trial: TRIALS=200 node FILE
const trials = Number(process.env.TRIALS ?? 4);

const meanings = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  neg: (a) => -a,
  zero: (a) => (a === 0n ? 1n : 0n),
};

const families = [
  ...circuits.adderKinds.map((kind) => ({ spec: "add", kind, make: circuits.adder })),
  ...circuits.multiplierKinds.map((kind) => ({ spec: "mul", kind, make: circuits.multiplier })),
  { spec: "sub", kind: "ripple", make: circuits.subtractor },
  { spec: "sub", kind: "sklansky", make: circuits.subtractor },
  { spec: "neg", kind: "ripple", make: circuits.negator },
  { spec: "zero", kind: "tree", make: circuits.zeroTest },
];

const queryOf = (bristol, spec, style) => postconditionQuery(protocolOf(programOf(bristol, spec, style)));

function bruteForce(bristol, spec, width) {
  const compute = circuits.functionOf(bristol);
  for (let a = 0n; a < 1 << width; a++) {
    for (let b = 0n; b < (meanings[spec].length === 1 ? 1 : 1 << width); b++)
      if (compute(a, b) !== BigInt.asUintN(width, meanings[spec](a, b))) return "invalid";
  }
  return "valid";
}

for (const { spec, kind, make } of families) {
  test(`${spec}, ${kind}: right and broken circuits agree with brute force`, () => {
    const random = new Random(1);
    const seen = new Set();
    for (const width of [1, 2, 3, 5]) {
      const right = make(width, kind);
      assert.is(bruteForce(right, spec, width), "valid");
      for (let trial = 0; trial <= trials; trial++) {
        const bristol = trial === 0 ? right : circuits.withWrongGate(right, random);
        const query = queryOf(bristol, spec, gateStyles[(trial + width) % gateStyles.length]);
        const status = bruteForce(bristol, spec, width);
        // Without simulation, which would hide a wrong proof.
        checkAnswer(decideByWords(query, unattended), status, query, bristol);
        seen.add(status);
      }
    }
    assert.is(seen.size, 2);
  });

  test(`${spec}, ${kind}: a wide circuit is proved`, () => {
    const answer = decideWithoutSolver(queryOf(make(spec === "mul" ? 20 : 64, kind), spec), unattended);
    assert.equal(answer, { status: "valid", method: "word-level" });
  });
}

test("multipliers whose cells have related operands, or whose first carries are rare, are proved", () => {
  const shapes = [
    [17, "wallace"],
    [19, "booth"],
    [11, "wallace-kogge-stone"],
    [14, "wallace-kogge-stone"],
    [36, "wallace-kogge-stone"],
  ];
  for (const [width, kind] of shapes)
    assert.is(
      decideByWords(queryOf(circuits.multiplier(width, kind), "mul"), unattended)?.status,
      "valid",
      `${kind} ${width}`,
    );
});

test("a wrong gate that only a long carry shows is found in a multiplier", () => {
  const wrong = circuits.withWrongGate(circuits.multiplier(32, "wallace-kogge-stone"), new Random(117));
  const query = queryOf(wrong, "mul");
  assert.is(simulate(query, unattended), undefined);
  checkAnswer(decideWithoutSolver(query, unattended), "invalid", query);
});

for (const style of gateStyles) {
  test(`a multiplier is proved with ${style}`, () => {
    assert.is(decideByWords(queryOf(circuits.multiplier(16), "mul", style), unattended)?.status, "valid");
  });
}

test("a multiplier that is wrong for one pair of numbers gives that pair", () => {
  const protocol = protocolOf(programOf(circuits.multiplierWrongAt(24, 0xb5a3c1n, 0x6d2e97n), "mul"));
  const query = postconditionQuery(protocol);
  assert.is(simulate(query, unattended), undefined);
  const { model } = decideWithoutSolver(query, unattended);
  const bitOf = (value, place) =>
    model.get(protocol.variables.find("secret", `in${value}_${place}`, value + 1)) ?? 0n;
  const numberOf = (value) =>
    BigInt(`0b${Array.from({ length: 24 }, (_, at) => bitOf(value, 23 - at)).join("")}`);
  assert.equal([0, 1].map(numberOf), [0xb5a3c1n, 0x6d2e97n]);
});

test("every wrong gate in a zero test is found", () => {
  const random = new Random(3);
  for (let trial = 0; trial < 5 * trials; trial++) {
    const right = circuits.zeroTest(64);
    const wrong = circuits.withWrongGate(right, random);
    const query = queryOf(wrong, "zero");
    const compute = circuits.functionOf(wrong);
    const isWrong =
      compute(0n) === 0n || Array.from({ length: 64 }).some((_, at) => compute(1n << BigInt(at)) === 1n);
    checkAnswer(decideWithoutSolver(query, unattended), isWrong ? "invalid" : "valid", query, wrong);
  }
});

test("a wrong gate that only a long carry shows is found in a prefix adder", () => {
  for (const seed of [12, 51]) {
    const query = queryOf(circuits.withWrongGate(circuits.adder(64, "kogge-stone"), new Random(seed)), "add");
    assert.is(simulate(query, unattended), undefined);
    checkAnswer(decideWithoutSolver(query, unattended), "invalid", query);
  }
});

/** A 16-bit multiplier and adder on plain bits, as the functions product(z, x, y) and sum(z, x, y). */
function arithmetic() {
  const bits = Array.from({ length: 16 }, (_, place) => place);
  const define = (name, bristol) => {
    const { gates, wires } = circuits.gatesOf(bristol);
    const nameOf = (wire) =>
      wire < 32
        ? `${"xy"[wire >> 4]} ++ "${wire % 16}"`
        : `z ++ "${wire < wires - 16 ? `w${wire}` : wire - wires + 16}"`;
    const commands = gates.map(({ kind, inputs, output }) => {
      const [a, b] = inputs.map((wire) => `m[${nameOf(wire)}]`);
      return `m[${nameOf(output)}]@1 := (${{ AND: `${a} * ${b}`, XOR: `${a} + ${b}`, INV: `~${a}`, EQW: a }[kind]})@1`;
    });
    return `${name}(z, x, y) { ${commands.join("; ")} }`;
  };
  return `
    word(w) { |${bits
      .toReversed()
      .map((place) => `m[w ++ "${place}"]@1`)
      .join(", ")}| }
    ${define("product", circuits.multiplier(16, "wallace"))}
    ${define("booth", circuits.multiplier(16, "booth"))}
    ${define("sum", circuits.adder(16, "textbook"))}
    choose(z, x, y) { ${bits.map((place) => `m[z ++ "${place}"]@1 := mux(m["c"], m[x ++ "${place}"], m[y ++ "${place}"])@1`).join("; ")} }
  `;
}

const [a, b, c, z] = [..."abcz"].map((name) => `word("${name}")`);
const unit = 'product("t", "a", "b"); sum("u", "a", "b"); choose("z", "t", "u")';
const claims = [
  [
    'product("t", "a", "b"); sum("z", "t", "c")',
    `${z} == BVAdd(${c}, BVMult(${b}, ${a}))`,
    ["BVAdd", "BVSub"],
  ],
  [
    'sum("t", "a", "b"); product("z", "t", "c")',
    `${z} == BVAdd(BVMult(${a}, ${c}), BVMult(${b}, ${c}))`,
    ["BVAdd", "BVSub"],
  ],
  [
    'product("t", "a", "b"); product("z", "t", "c")',
    `${z} == BVMult(${a}, BVMult(${b}, ${c}))`,
    ["BVMult", "BVAdd"],
  ],
  ['product("t", "a", "b"); booth("z", "b", "a")', `${z} == word("t")`, ['"t"', '"a"']],
  [
    unit,
    `(m["c"]@1 == 0 IMPLIES ${z} == BVMult(${a}, ${b})) AND (${z} == BVAdd(${a}, ${b}) OR m["c"]@1 == 0)`,
    ["== 0", "== 1"],
  ],
  [
    unit,
    `BVConcat(word("t"), word("u")) == BVConcat(BVMult(${a}, ${b}), BVAdd(${a}, ${b}))`,
    ["BVAdd", "BVSub"],
  ],
];

for (const [body, claim, slip] of claims) {
  test(`16 bits: ${claim}`, () => {
    for (const [post, status] of [
      [claim, "valid"],
      [claim.replace(...slip), "invalid"],
    ]) {
      const query = postconditionQuery(protocolOf(`${arithmetic()} main() { ${body} } post: { ${post} }`));
      checkAnswer(decideByWords(query, unattended), status, query, post);
    }
  });
}

test("contracts about whole words compose", () => {
  const shared = Array.from({ length: 32 }, (_, place) => `m[w ++ "_${place}"]@1 + m[w ++ "_${place}"]@2`);
  const program = (last) => `
    word(w) { |${shared.join(", ")}| }
    times(z: string, x: string, y: string)
    post: { word(z) == BVMult(word(x), word(y)) }
    plus(z: string, x: string, y: string)
    post: { BVAdd(word(x), word(y)) == word(z) }
    main() { plus("t", "a", "b"); times("z", "t", "c") }
    post: { ${z} == BVAdd(BVMult(${c}, ${a}), BVMult(${b}, ${last})) }`;
  for (const [last, status] of [
    [c, "valid"],
    [a, "invalid"],
  ]) {
    const query = postconditionQuery(protocolOf(program(last)));
    checkAnswer(decideByWords(query, unattended), status, query);
  }
});

test.run();
