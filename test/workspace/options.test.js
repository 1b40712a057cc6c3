import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { InputError } from "../../dist/language/text/diagnostics.js";
import { readOptions } from "../../dist/workspace/options/arguments.js";
import { flagOf, parseOptions } from "../../dist/workspace/options/option-parser.js";
import { checkOptions, runOptions, settingsOptions } from "../../dist/workspace/options/options.js";

const declared = { ...settingsOptions, ...checkOptions, ...runOptions };
const parse = (line) => parseOptions(declared, line.split(" "));

/** The first diagnostic, or nothing if the work succeeds. Any other exception fails the test. */
function errorOf(work) {
  try {
    return void work();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    return thrown.diagnostics[0];
  }
}

for (const [line, options, operands = []] of [
  ["a --field 7 b", { field: "7" }, ["a", "b"]],
  ["-s bv", { field: "bv" }],
  ["-s7", { field: "7" }],
  ["--field-size=3", { field: "3" }],
  ["--field 3 -s 3", { field: "3" }],
  ["--cross-check a", { crossCheck: true }, ["a"]],
  ["–modular —timeout 1.5s", { modular: true, timeout: 1.5 }],
  ["--corrupt [2,1] --corrupt 3,1", { corrupt: [2, 1, 3] }],
  ["--property passive,integrity", { property: ["passive", "integrity"] }],
  ["--set a=1 --set=b=-2", { set: ["a=1", "b=-2"] }],
  ["-- --field –name", {}, ["--field", "–name"]],
]) {
  test(`reads ${line}`, () => assert.equal(parse(line), { options, operands }));
}

for (const [line, code, hint] of [
  ["--feild 7", "unknown-option", "Did you mean --field?"],
  ["-modular", "unknown-option", "Did you mean --modular?"],
  ["-solver z3", "unknown-option", "Did you mean --solver?"],
  ["--property pasive", "bad-option-value", "Did you mean passive?"],
  ["--field", "missing-option-value", "Write --field P."],
  ["--field --modular", "missing-option-value", "Write --field P."],
  ["--modular=no", "bad-option-value"],
  ["--field 3 --field 5", "repeated-option"],
  ["--timeout 0", "bad-option-value"],
  ["--timeout 1e99", "bad-option-value"],
  ["--seed 1.5", "bad-option-value"],
  ["--seed 9007199254740993", "bad-option-value"],
  ["--threshold 0", "bad-option-value"],
  ["--corrupt 1,,2", "bad-option-value"],
]) {
  test(`refuses ${line}`, () => {
    const error = errorOf(() => parse(line));
    assert.equal([error?.code, error?.hint], [code, hint]);
  });
}

test("the API's options mean what the words do", () => {
  const given = { field: 7n, corrupt: [1, 3], property: "passive", set: { "out@1": 2 }, seed: undefined };
  const words = ["--field=7", "--corrupt=1,3", "--property=passive", "--set=out@1 = 2"];
  assert.equal(readOptions(declared, given), parseOptions(declared, words).options);
});

test("the API refuses values of the wrong type, and numbers that have lost digits", () => {
  for (const given of [
    null,
    "passive",
    { modular: "no" },
    { seed: [1] },
    { field: 2 ** 61 - 1 },
    { set: { x: null } },
  ]) {
    assert.is(errorOf(() => readOptions(declared, given))?.code, "bad-argument");
  }
});

const keys = [...Object.keys(declared), "constructor", "__proto__", "toString", "no-modular", ""];
const value = fc.oneof(
  fc.constantFrom(
    "1",
    "1,2",
    "-1",
    "auto",
    "passive",
    "z3",
    "paper",
    "",
    " ",
    "[",
    "NaN",
    "-",
    "--",
    "-s",
    "\0",
  ),
  fc.string({ unit: "binary", maxLength: 6 }),
);

test("any words give options or a diagnostic", () => {
  const flag = fc.constantFrom(...keys.map(flagOf));
  const word = fc.oneof(
    flag,
    value,
    fc.tuple(flag, value).map((pair) => pair.join("=")),
  );
  const outcomes = new Set();
  const property = fc.property(fc.array(word, { maxLength: 5 }), (words) => {
    const error = errorOf(() => {
      const { options, operands } = parseOptions(declared, words);
      assert.ok(operands.every((operand) => words.includes(operand)));
      assert.equal(readOptions(declared, options), options);
    });
    outcomes.add(error?.code ?? "accepted");
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
  assert.equal([...outcomes].sort(), [
    "accepted",
    "bad-option-value",
    "missing-option-value",
    "repeated-option",
    "unknown-option",
  ]);
});

test("any value given to the API gives options or a diagnostic", () => {
  const anything = fc.oneof(
    value,
    fc.anything({ withBigInt: true, withMap: true, withNullPrototype: true, maxDepth: 2 }),
  );
  const outcomes = new Set();
  const property = fc.property(fc.dictionary(fc.constantFrom(...keys), anything, { maxKeys: 2 }), (given) => {
    outcomes.add(errorOf(() => readOptions(declared, given))?.code ?? "accepted");
  });
  fc.assert(property, { seed: 1, numRuns: 5_000 });
  assert.equal([...outcomes].sort(), ["accepted", "bad-argument", "bad-option-value", "unknown-option"]);
});

test.run();
