import { test } from "uvu";
import * as assert from "uvu/assert";
import { Column } from "../../dist/algebra/column.js";
import { Random } from "../../dist/system/random.js";

test("a column gives what was last set, and its blank everywhere else", () => {
  const column = new Column(-1);
  const expected = new Array(5000).fill(-1);
  const random = new Random(1);
  for (let step = 1; step < 4000; step++) {
    const [index, value] = [random.word() % step, (random.word() % 4) - 1];
    column.set(index, (expected[index] = value));
  }
  assert.equal(
    expected.map((_, index) => column.get(index)),
    expected,
  );
});

test("pushing a blank takes a place too", () => {
  const column = new Column();
  assert.equal([column.push(0), column.push(5), column.get(0), column.get(1)], [0, 1, 0, 5]);
});

test.run();
