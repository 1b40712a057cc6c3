import { test } from "uvu";
import * as assert from "uvu/assert";
import { strayInputWarnings, uniformInputsOf } from "../../../dist/analysis/preprocessing/uniform-inputs.js";
import { protocolOf } from "../../support/programs.js";

const warningsOf = (text) => strayInputWarnings(protocolOf(text, { field: 7 }));

test("a misspelt message is warned of where it is first read, with a suggestion", () => {
  const [warning, ...others] = warningsOf(
    `m[mask]@1 := r[k]@2;\nm[a]@2 := (s[x] + m[maks])@1;\nm[b]@2 := m[maks]@1`,
  );
  assert.equal([warning.severity, warning.code, warning.line, others], ["warning", "never-assigned", 2, []]);
  assert.match(warning.hint, 'Did you mean m["mask"]@1?');
});

test("a message that another client holds is pointed out", () => {
  assert.match(warningsOf(`m[k]@3 := r[k]@2; m[a]@2 := (s[x] + m[k])@1`)[0].hint, 'There is m["k"]@3');
});

test("an input that a precondition or the ideal mentions is meant", () => {
  const use = `m["a"]@2 := (s["x"] + m["k"])@1`;
  assert.equal(warningsOf(`pre: { m["k"]@1 == m["k"]@3 } main() { ${use} }`), []);
  assert.equal(warningsOf(`pre: { m["k"]@1 == m["k"]@1 } hide() { ${use} } main() { hide() }`), []);
  assert.equal(warningsOf(`main() { out@1 := m["k"]@1 } ideal: { out@1 := m["k"]@1 }`), []);
});

test("many such inputs give a few warnings, and a count", () => {
  const warnings = warningsOf(`out@1 := (${[..."abcdefgh"].map((name) => `m[${name}]`).join(" + ")})@1`);
  assert.is(warnings.length, 5);
  assert.match(warnings.at(-1).message, "So are 3 others.");
});

test("the uniform inputs are the preprocessed ones that are neither defined nor constrained", () => {
  const text = `pre: { m[c]@2 == m[a]@1 * m[b]@1 AND NOT m[n]@1 == 0 } out@1 := (s[x] + r[k] + p[coin])@1`;
  assert.equal(uniformInputsOf(protocolOf(text, { field: 7 })).items.sort(), [
    'm["a"]@1',
    'm["b"]@1',
    'p["coin"]',
  ]);
});

test.run();
