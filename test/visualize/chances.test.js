import { test } from "uvu";
import * as assert from "uvu/assert";
import { wordsOf } from "../../dist/visualize/formats/spans.js";
import { chance, errorText } from "../../dist/visualize/views/chances.js";

const p = 2n ** 61n - 1n;

for (const [fraction, field, words] of [
  ["0", p, "0"],
  ["2/9", 3, "2/9"],
  [`5/${p}`, p, "5/p"],
  [`3/${p * p}`, p, "3/p^2"],
  [`1/${p}^3`, p, "1/p^3"],
  [`1/${2n * p}`, p, "1/(2p)"],
  [`${p - 1n}/${p}`, p, "1 − 1/p"],
  [`${(p - 1n) / 2n}/${p}`, p, "1/2 − 1/(2p)"],
  [`${p - 2n}/${2n * p}`, p, "1/2 − 1/p"],
  [`1/${2n ** 40n}`, 2, "2^-40"],
  [`${p / 3n}/${p}`, p, "about 0.3333"],
  [`1/${3n ** 40n}`, 3, "about 2^-63.3"],
  ["at most 2/7", 7, "at most 2/7"],
]) {
  test(`${fraction} reads as ${words}`, () => assert.is(wordsOf(chance(fraction, String(field))), words));
}

test("an error is also in bits, once, and never rounded in its favour", () => {
  const words = (fraction, field) => wordsOf(errorText(fraction, String(field)));
  // 5/p is 2^-58.678.
  assert.is(words(`5/${p}`, p), "5/p (about 2^-58.6)");
  assert.is(words(`1/${2n ** 40n}`, 2), "2^-40");
  assert.is(words(`1/${2n ** 2000n}`, 2), "2^-2000");
  assert.is(words("0", 2), "0");
});

test.run();
