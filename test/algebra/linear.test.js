import { test } from "uvu";
import * as assert from "uvu/assert";
import { Budget } from "../../dist/algebra/budget.js";
import { Elimination } from "../../dist/algebra/linear.js";
import { PolynomialRing } from "../../dist/algebra/polynomial.js";
import { Field } from "../../dist/language/overture/field.js";
import { unattended } from "../../dist/system/control.js";
import { Random } from "../../dist/system/random.js";

const ringOf = (steps) => new PolynomialRing(new Field(7n), new Budget(steps, unattended));

test("reducing keeps a polynomial's value on the solutions, and leaves no solved unknown", () => {
  let solved = 0;
  for (let seed = 0; seed < 200; seed++) {
    const [ring, random] = [ringOf(Infinity), new Random(seed)];
    const unknown = () => ring.variable(random.word() % 7);
    const term = () =>
      ring.scale(random.word() % 5 ? unknown() : ring.multiply(unknown(), unknown()), random.below(7n));
    const polynomial = () => ring.sum([term(), term(), term(), ring.constant(random.below(7n))]);
    const elimination = new Elimination(ring);
    const equations = Array.from({ length: 4 }, polynomial).filter((equation) => {
      const reduced = elimination.reduce(equation);
      const [pivot] = ring.solvableIn(reduced);
      if (pivot !== undefined) elimination.solve(reduced, pivot);
      return pivot !== undefined;
    });
    const free = Array.from({ length: 7 }, () => random.below(7n));
    const values = elimination.valuesAt((x) => free[x]);
    const valueOf = (each) => ring.evaluate(each, (x) => values.get(x) ?? free[x]);
    for (const equation of equations) assert.is(valueOf(equation), 0n);
    const probe = polynomial();
    const reduced = elimination.reduce(probe);
    assert.is(valueOf(reduced), valueOf(probe));
    assert.not.ok([...ring.indeterminatesOf(reduced)].some((x) => values.has(x)));
    solved += elimination.rank;
  }
  assert.ok(solved > 500);
});

test("a long chain takes a few steps a link, and says which equations it used", () => {
  const links = 10_000;
  const ring = ringOf(40 * links);
  const elimination = new Elimination(ring);
  const grounds = new Set();
  const first = ring.budget.attempt(() => {
    for (let x = 0; x < links; x++)
      elimination.solve(elimination.reduce(ring.subtract(ring.variable(x), ring.variable(x + 1))), x);
    return elimination.reduce(ring.variable(10), grounds);
  });
  assert.equal([first, elimination.behind(grounds).size], [ring.variable(links), links - 10]);
});

test.run();
