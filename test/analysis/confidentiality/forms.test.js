import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkConfidentiality } from "../../../dist/analysis/confidentiality/confidentiality.js";
import { formsOf } from "../../../dist/analysis/confidentiality/forms.js";
import { unattended } from "../../../dist/system/control.js";
import { protocolOf } from "../../support/programs.js";
import { check, range } from "./support.js";

const bulk = range(14)
  .map((index) => `(1 + r["u${index}"])`)
  .join(" * ");
const byTypes = (term, field) => check(`m[a]@2 := (${term})@1`, { field, method: "types" }).verdict;

test("in a term too large to multiply out, unequal products do not cancel", () => {
  assert.is(byTypes(`s[x] + r[k] * (1 + r[a] * r[b] - r[c] * r[d]) + ${bulk}`, 3), "unproved");
  assert.is(byTypes(`s[x] + r[k] + r[a] * r[b] - r[c] * r[d] + ${bulk}`, 3), "holds");
});

test("a pad counts beside an inverse, and not inside one", () => {
  assert.is(byTypes("inverse(s[x]) + r[k]", 7), "holds");
  assert.is(byTypes("s[x] + r[k] + inverse(r[k])", 7), "unproved");
  assert.is(byTypes("s[x] + r[k] * (1 + inverse(r[a]) - inverse(r[b]))", 7), "unproved");
  assert.is(byTypes("inverse(s[x]) - inverse(s[y])", 7), "unproved");
});

test("an output that only the precondition mentions is in its owner's view", () => {
  const text = `pre: { out[k]@2 == r[k]@1 } m[a]@2 := (s[x] + r[k])@1`;
  for (const view of ["full", "paper"]) assert.is(check(text, { view }).verdict, "fails");
});

/** The verdict by types once the form of the protocol's one assignment has been falsified. */
function withFalseForm(text, falsify) {
  const protocol = protocolOf(text, { field: 5 });
  const { order, computed } = formsOf(protocol, unattended);
  falsify(computed.of(order[0]));
  const options = { property: "gradual-release", coalitions: [[2]], method: "types" };
  return checkConfidentiality(protocol, options, {}, unattended)[0];
}

test("the interpreter contradicts a false pad, a false multiple and a false cancellation", () => {
  const reports = [
    withFalseForm(`m[a]@2 := (r[k] * s[x])@1`, ({ shape }) =>
      Object.assign(shape, { additive: [true, false], multiples: [1n, 0n] }),
    ),
    withFalseForm(`m[a]@2 := (2 * r[k] + s[x])@1`, ({ shape }) => (shape.multiples[0] = 3n)),
    withFalseForm(`m[a]@2 := (r[k] * s[x])@1`, ({ shape }) => shape.kept.pop()),
  ];
  for (const { verdict, reason } of reports) {
    assert.is(verdict, "unproved");
    assert.match(reason, 'disagrees about the type of m["a"]@2. This is a bug');
  }
  assert.is(withFalseForm(`m[a]@2 := (2 * r[k] + s[x])@1`, () => {}).verdict, "holds");
});

test.run();
