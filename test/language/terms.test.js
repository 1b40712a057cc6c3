import { test } from "uvu";
import * as assert from "uvu/assert";
import { Field } from "../../dist/language/overture/field.js";
import { Op, Terms, arityOf } from "../../dist/language/overture/terms.js";
import { Random } from "../../dist/system/random.js";

const operators = [Op.Negate, Op.Inverse, Op.Add, Op.Subtract, Op.Multiply];

test("equal terms have equal indices and others do not, however large the graph grows", () => {
  const terms = new Terms(new Field(7n));
  const random = new Random(1);
  const known = new Map();
  const pick = () =>
    random.word() % 2 ? random.word() % terms.count : random.word() % Math.min(12, terms.count);
  for (let step = 0; step < 60_000; step++) {
    const op = step % 5 === 0 ? Op.Variable : operators[random.word() % operators.length];
    const parts =
      op === Op.Variable ? [op, random.word() % 3000, 0] : [op, pick(), arityOf(op) === 2 ? pick() : 0];
    const key = parts.join();
    if (!known.has(key)) known.set(key, terms.count);
    assert.is(terms.make(...parts), known.get(key));
  }
  for (const [key, term] of known) assert.is(terms.make(...key.split(",").map(Number)), term);
  assert.is(terms.count, known.size);
});

test.run();
