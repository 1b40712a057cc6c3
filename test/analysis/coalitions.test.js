import { test } from "uvu";
import * as assert from "uvu/assert";
import { coalitionsOf } from "../../dist/analysis/coalitions.js";

const clients = (count) => Array.from({ length: count }, (_, index) => index + 1);

function refusal(count, choice) {
  try {
    coalitionsOf(clients(count), choice);
  } catch (error) {
    return error.diagnostics[0];
  }
  return undefined;
}

test("by default, every non-empty proper subset, smallest first", () => {
  assert.equal(coalitionsOf([1, 2, 5]), [[1], [2], [5], [1, 2], [1, 5], [2, 5]]);
  assert.equal(coalitionsOf([1]), []);
});

test("a threshold limits their size", () => {
  assert.is(coalitionsOf(clients(9), { threshold: 4 }).length, 255);
});

test("a chosen coalition is sorted", () => {
  assert.equal(coalitionsOf(clients(4), { corrupt: [3, 1, 3] }), [[1, 3]]);
});

test("too many are refused, with the largest threshold that fits", () => {
  assert.is(coalitionsOf(clients(16)).length, 65_534);
  const { code, hint } = refusal(17);
  assert.equal(
    [code, hint],
    ["too-many-coalitions", "Limit their size with --threshold 9, or name one with --corrupt."],
  );
});

test("a coalition that makes no sense is refused", () => {
  const choices = [
    { corrupt: [] },
    { corrupt: [4] },
    { corrupt: [1, 2, 3] },
    { threshold: 0 },
    { corrupt: [1, 2], threshold: 1 },
  ];
  assert.equal(
    choices.map((choice) => refusal(3, choice).code),
    ["empty-coalition", "unknown-client", "no-honest-client", "bad-threshold", "bad-threshold"],
  );
});

test.run();
