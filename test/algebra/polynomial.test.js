import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseField } from "../../dist/language/overture/field.js";
import { Budget } from "../../dist/algebra/budget.js";
import { rootsOf } from "../../dist/algebra/roots.js";
import { PolynomialRing, isConstant, keyOf, one } from "../../dist/algebra/polynomial.js";
import { unattended } from "../../dist/system/control.js";
import { Random } from "../../dist/system/random.js";

const ringOver = (field) => new PolynomialRing(parseField(String(field)), new Budget(Infinity, unattended));

function randomPolynomial(ring, random, indeterminates) {
  const term = () => {
    const power = () => ring.power(ring.variable(random.word() % indeterminates), random.word() % 9);
    return ring.scale(ring.multiply(power(), power()), random.below(ring.field.order));
  };
  return ring.sum(Array.from({ length: 1 + (random.word() % 5) }, term));
}

test("polynomials are equal just when they are the same function", () => {
  for (const order of [2, 3, 5]) {
    const ring = ringOver(order);
    const random = new Random(order);
    const points = Array.from({ length: order ** 2 }, (_, at) =>
      [at % order, Math.floor(at / order)].map(BigInt),
    );
    const tableOf = (polynomial) => points.map((point) => ring.evaluate(polynomial, (x) => point[x]));
    const keys = new Map();
    for (let trial = 0; trial < 300; trial++) {
      const [left, right] = [0, 1].map(() => randomPolynomial(ring, random, 2));
      const [lefts, rights] = [left, right].map(tableOf);
      const pointwise = (operate) => lefts.map((value, at) => ring.field.reduce(operate(value, rights[at])));
      assert.equal(
        tableOf(ring.multiply(left, right)),
        pointwise((a, b) => a * b),
      );
      assert.equal(
        tableOf(ring.subtract(left, right)),
        pointwise((a, b) => a - b),
      );
      const composed = points.map((point, at) =>
        ring.evaluate(left, (x) => (x === 0 ? rights[at] : point[x])),
      );
      assert.equal(tableOf(ring.substitute(left, (x) => (x === 0 ? right : undefined))), composed);
      assert.is(keys.get(lefts.join()) ?? keyOf(left), keyOf(left));
      keys.set(lefts.join(), keyOf(left));
    }
    assert.is(new Set(keys.values()).size, keys.size);
  }
});

test("the roots are those that trying every value finds", () => {
  for (const order of [3, 5, 7, 13, 101]) {
    const ring = ringOver(order);
    const random = new Random(order);
    const values = Array.from({ length: order }, (_, value) => BigInt(value));
    for (let trial = 0; trial < 200; trial++) {
      const polynomial = randomPolynomial(ring, random, 1);
      if (isConstant(polynomial)) continue;
      const expected = values.filter((value) => ring.evaluate(polynomial, () => value) === 0n);
      assert.equal(rootsOf(ring, polynomial), expected);
    }
  }
});

test("roots in a large field, repeated or beside a factor that has none", () => {
  const ring = ringOver("2^127-1");
  const x = ring.variable(0);
  const roots = [0n, 5n, 5n, 2n ** 100n + 3n];
  const factors = roots.map((root) => ring.subtract(x, ring.constant(root)));
  const product = factors.reduce(
    (left, right) => ring.multiply(left, right),
    ring.add(ring.power(x, 2), one),
  );
  assert.equal(rootsOf(ring, product), [...new Set(roots)]);
});

test("an attempt that runs out leaves the rest of the budget", () => {
  const budget = new Budget(100, unattended);
  assert.is(
    budget.attempt(() => (budget.spend(1000), "done"), 30),
    undefined,
  );
  assert.is(budget.remaining, 70);
  assert.is(
    budget.attempt(() => (budget.spend(70), "done")),
    "done",
  );
  assert.is(
    budget.attempt(() => (budget.spend(1), "done")),
    undefined,
  );
});

test.run();
