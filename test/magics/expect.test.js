import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const codebase = `%field 3
%%prelude
pre: { m["tag"]@2 == m["key"]@1 + m["delta"]@1 * m["v"]@2 }
checked() {
  m["v"]@1 := m["v"]@2; m["tag"]@1 := m["tag"]@2;
  assert(m["tag"] = m["key"] + m["delta"] * m["v"])@1;
  out@1 := m["v"]@1
}
wrong() { out@1 := s["x"]@1 }
post: { out@1 == 0 }
promised(x: string)
post: { m[x]@1 == 0 }
main() { m["a"]@2 := (s["x"] * r["k"])@1; m["b"]@1 := (s["y"] + r["k"])@2; out@1 := 1 }`;

const forged = 'checked --corrupt 2 --tamper m["tag"]@1=m["tag"] + 1';

// The magic, an expectation that it meets, and one that it misses.
const claims = [
  ["%%prelude", "holds", "fails", "\nf() { out@1 := 1 }\npost: { out@1 == 1 }"],
  ["%%prelude", "unproved", "holds", "\nf() { later() }"],
  ["%field", "fails", "holds"],
  ["%solver", "wrong=fails", "main=fails"],
  ["%codebase", "promised=assumed", "promised=holds"],
  ["%type wrong", "fails", "unproved"],
  ["%type promised", "assumed", "holds"],
  ["%expand wrong", "fails", "holds"],
  ["%smt checked", "holds", "fails"],
  ["%verify |= out@1 == 1", "holds", "fails"],
  ["%verify out@1 == 2", "fails", "holds"],
  ["%leakage", "fails", "holds"],
  ["%leakage", "[1]=holds", "[2]=holds"],
  ["%leakage --corrupt 2 --method types", "unproved", "fails"],
  ["%integrity checked --corrupt 2", "holds", "unproved"],
  ["%security", "passive[1] = holds", "passive[2]=holds"],
  ["%security", "gradual-release=fails", "gradual-release=holds"],
  ["%run", "completes", "aborts"],
  ["%run", "out@1=4", "out@1=2"],
  [`%run ${forged}`, "aborts", "out@1=0"],
  ['%distribution --of m["a"]@2 --given s["x"]@1', "dependent", "independent"],
  ['%distribution --of m["b"]@1, s["y"]@2', "independent", "dependent"],
  ['%distribution --of m["a"]@2', 'P(m["a"]@2=0) = 10/18', 'P(m["a"]@2=0) = 1/3'],
  ["%distribution --of out@1", "P(out@1=0)=0", "P(out@1=1)=0"],
  [`%distribution ${forged} --of out@1`, "P(abort)=1", "P(abort)=0"],
];

for (const [magic, met, missed, body = ""] of claims) {
  test(`${magic} meets ${met}, and not ${missed}`, async ({ run, attempt }) => {
    await run(codebase);
    await run(`${magic} --expect ${met}${body}`);
    const { displays, errors } = await attempt(`${magic} --expect ${met} --expect ${missed}${body}`);
    assert.is(displays.length, 1, "the result is shown all the same");
    assert.equal(
      errors.map(({ code, excerpt }) => [code, excerpt.text.slice(excerpt.start)]),
      [["unexpected-verdict", missed]],
    );
  });
}

test("an expectation that is about nothing is an error, and never passes", async ({ run, refusal }) => {
  await run(codebase);
  for (const cell of [
    "%run --expect holds",
    "%run --expect out@1=1, out@1",
    "%distribution --of out@1 --expect holds",
    "%distribution --of out@1 --expect independent",
    '%distribution --of out@1, m["a"]@2 --expect P(out@1=0)=0',
    "%security --property passive --expect integrity=holds",
    "%leakage --expect [3]=holds",
  ]) {
    assert.is((await refusal(cell)).code, "bad-option-value", cell);
  }
  assert.match((await refusal("%codebase --expect wrng=fails")).hint, "wrong");
});

test.run();
