import { test } from "uvu";
import * as assert from "uvu/assert";
import { Field } from "../../../dist/language/overture/field.js";
import { Op, Terms } from "../../../dist/language/overture/terms.js";
import { decideByWords, decideWithoutSolver } from "../../../dist/solver/algebra/decide.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { checkAnswer } from "../../support/entailments.js";
import { postconditionQuery } from "../../support/gate-styles.js";
import { protocolOf } from "../../support/programs.js";

// For a longer trial: TRIALS=5000 node FILE
const trials = Number(process.env.TRIALS ?? 120);

/** Too many for a table. */
const bits = 12;

/** A claim about two sums, each a term and a function that gives its value from the bits of a number. */
function randomClaim(seed) {
  const random = new Random(seed);
  const below = (bound) => random.word() % bound;
  const order = [13, 251, 4093, 65537, 2 ** 31 - 1][below(5)];
  const terms = new Terms(new Field(BigInt(order)));
  const wrap = (value) => ((value % order) + order) % order;
  const constant = (value) => terms.constant(BigInt(value));
  const sum = () => {
    const scale = below(3) === 0 ? 1 + below(Math.min(order - 1, 2 ** 20)) : 1;
    const weightOf = [(at) => 2 ** at, () => below(7) - 3, () => 2 * below(200), () => 1][below(4)];
    const parts = Array.from({ length: bits }, (_, at) => ({
      weight: wrap(scale * weightOf(at)),
      factors: below(8) === 0 ? [at, below(bits)] : [at],
    }));
    const start = wrap(scale * (below(2) === 0 ? below(9) - 4 : -below(5000)));
    const product = ({ weight, factors }) =>
      factors.reduce((whole, at) => terms.make(Op.Multiply, whole, terms.variable(at)), constant(weight));
    return {
      term: parts.reduce((whole, part) => terms.make(Op.Add, whole, product(part)), constant(start)),
      at: (row) =>
        wrap(
          parts.reduce(
            (total, { weight, factors }) => total + (factors.every((at) => (row >> at) & 1) ? weight : 0),
            start,
          ),
        ),
    };
  };
  const [first, second] = [sum(), sum()];
  const equal = (left, right) => terms.make(Op.Equal, left, right);
  const [formula, isMet] = [
    () => [equal(first.term, constant(0)), (row) => first.at(row) === 0],
    () => [equal(first.term, second.term), (row) => first.at(row) === second.at(row)],
    () => [equal(terms.make(Op.Multiply, first.term, first.term), first.term), (row) => first.at(row) <= 1],
    () => [
      equal(constant(0), terms.make(Op.Multiply, first.term, second.term)),
      (row) => first.at(row) === 0 || second.at(row) === 0,
    ],
  ][below(4)]();
  const variables = Array.from({ length: bits }, (_, at) => terms.variable(at));
  const assumptions = variables.map((bit) => equal(terms.make(Op.Multiply, bit, bit), bit));
  const rows = Array.from({ length: 2 ** bits }, (_, row) => row);
  return {
    query: { terms, assumptions, goal: terms.make(Op.Not, formula) },
    status: rows.some(isMet) ? "invalid" : "valid",
  };
}

test("claims about sums of many bits agree with brute force, whether or not they wrap", () => {
  const decided = { valid: 0, invalid: 0 };
  for (let seed = 0; seed < trials; seed++) {
    const { query, status } = randomClaim(seed);
    const answer = decideByWords(query, unattended);
    if (!answer) continue;
    checkAnswer(answer, status, query, `seed ${seed}`);
    decided[status]++;
  }
  assert.ok(decided.valid + decided.invalid > 0.9 * trials, JSON.stringify(decided));
  assert.ok(Math.min(decided.valid, decided.invalid) > trials / 5, JSON.stringify(decided));
});

const places = (width) => Array.from({ length: width }, (_, place) => place);
const number = (name, width) =>
  places(width)
    .map((at) => `${2n ** BigInt(at)} * s["${name}${at}"]@1`)
    .join(" + ");
const areBits = (name, width) =>
  places(width)
    .map((at) => `s["${name}${at}"]@1 * s["${name}${at}"]@1 == s["${name}${at}"]@1`)
    .join(" AND ");

function statusOf(pre, post, field) {
  const protocol = protocolOf(`pre: { ${pre} } main() { out@1 := 0 } post: { ${post} }`, { field });
  return decideWithoutSolver(postconditionQuery(protocol), unattended)?.status;
}

test("a number has one decomposition, unless the field is too small for it", () => {
  const pre = `${areBits("a", 32)} AND ${areBits("b", 32)} AND s["x"]@1 == ${number("a", 32)} AND s["x"]@1 == ${number("b", 32)}`;
  assert.is(statusOf(pre, 's["a17"]@1 == s["b17"]@1', "2^61-1"), "valid");
  assert.is(statusOf(pre, 's["a17"]@1 == s["b17"]@1', "2^31-1"), "invalid");
});

test("a sum of two numbers stays in range, also under a mask", () => {
  const pre = `${areBits("a", 64)} AND ${areBits("b", 64)}`;
  const claim = (value) => `NOT r["k"]@1 + ${number("a", 64)} + ${number("b", 64)} == ${value} + r["k"]@1`;
  assert.is(statusOf(pre, claim(2n ** 65n - 1n), "2^255-19"), "valid");
  assert.is(statusOf(pre, claim(2n ** 65n - 2n), "2^255-19"), "invalid");
});

test.run();
