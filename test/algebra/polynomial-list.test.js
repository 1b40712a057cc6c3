import { test } from "uvu";
import * as assert from "uvu/assert";
import { PolynomialList } from "../../dist/algebra/polynomial-list.js";
import { Random } from "../../dist/system/random.js";

test("a list gives back each polynomial as it was pushed", () => {
  for (const order of [2n, 5n, 2n ** 255n - 19n]) {
    const random = new Random(1);
    const coefficient = () => [1n, order - 1n, 1n + random.below(order - 1n)][random.word() % 3];
    const pushed = Array.from({ length: 300 }, () => {
      const monomials = Array.from({ length: random.word() % 40 }, (_, index) => 3 * index);
      return { monomials, coefficients: monomials.map(coefficient) };
    });
    const list = new PolynomialList(order);
    pushed.forEach((polynomial, index) => assert.is(list.push(polynomial), index));
    pushed.forEach((polynomial, index) => {
      assert.equal(list.at(index), polynomial);
      assert.is(list.isZero(index), polynomial.monomials.length === 0);
    });
    assert.ok(list.isZero(pushed.length));
  }
});

test.run();
