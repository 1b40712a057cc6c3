import { writeFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const protocol = `%%prelude
hide(x, to) { m[x]@to := (s[x] + r[x])@1 }
main() { hide("key", 2); out@2 := m["key"]@2 }`;

// The cell, the error's code, the text that it underlines, and part of its hint.
const mistakes = [
  ["%leakge", "unknown-magic", "%leakge", "%leakage"],
  ["%dist --of out@2", "unknown-magic", "%dist", "%distribution"],
  ["%prelude\nout@1 := 1", "unknown-magic", "%prelude", "%%prelude"],
  ["%%run", "unknown-magic", "%%run", "%run"],
  ["%lsmagic", "unknown-magic", "%lsmagic", "%help"],
  ["%matplotlib inline", "unknown-magic", "%matplotlib", "%help lists"],
  ["%help verfy", "unknown-magic", "verfy", "%verify"],
  ["%leakage --corupt 2", "unknown-option", "--corupt", "--corrupt"],
  ["%run --field 7", "unknown-option", "--field", "%field"],
  ["%run --seed", "missing-option-value", "--seed", "--seed N"],
  ["%run --seed 1 --seed 2", "repeated-option", "2"],
  ["%run --seed many", "bad-option-value", "many"],
  ["%security --view papr", "bad-option-value", "papr", "paper"],
  ["%security --expect hold", "bad-option-value", "hold", "holds"],
  ["%solver cvc4", "bad-option-value", "cvc4", "cvc5"],
  ["%field 9", "field-not-prime", "9"],
  ["%import gwm", "unknown-library", "gwm", "gmw"],
  ["%import missing.prelude", "unreadable-file", "missing.prelude"],
  ["%import", "missing-operand", "%import", "%help"],
  ["%type hid", "unknown-function", "hid", "hide"],
  ["%forget hid", "unknown-function", "hid", "hide"],
  ['%expand hid("a", 2)', "unknown-function", 'hid("a", 2)', "hide"],
  ["%distribution", "missing-option", "%distribution", "--of"],
  ['%distribution --of out@2, m["kye"]@2', "unknown-variable", 'm["kye"]', 'm["key"]@2'],
  ['%distribution --of out@2 --given s["😀"]@1', "unknown-variable", 's["😀"]'],
  ['%run --set s["key"]@1=0 --set r["ky"]@1=0', "unknown-variable", 'r["ky"]', 'r["key"]@1'],
  ["%verify main", "missing-operand", "main", "|="],
  ["%verify main |= out@2 == 1 + * 2", "syntax", "*"],
  ["%leakage --corrupt 7", "unknown-client", "7"],
  ["%run --seed 1 --set out@2", "bad-setting", "out@2"],
  [
    '%distribution --of out@2 --given s["key"]@1=0, r["key"]@1=0, m["key"]@2=1',
    "impossible-event",
    's["key"]',
  ],
  ["%%prelude f() { out@1 := 1 }", "bad-name", "f() { out@1 := 1 }", "next line"],
  ["%field 7\nout@1 := 1", "stray-line", "out@1 := 1", "%%prelude"],
];

for (const [cell, code, underlined, hint] of mistakes) {
  test(`${cell} is refused where the mistake is`, async ({ run, refusal }) => {
    await run(protocol);
    const found = await refusal(cell);
    assert.is(found.code, code);
    assert.is(found.file, "In [2]");
    assert.ok(found.underlined.startsWith(underlined), `it underlines ${found.underlined}`);
    if (hint) assert.match(found.hint, hint);
  });
}

test("lines and columns count from the top of the cell", async ({ refusal }) => {
  const inBody = await refusal('// why\n%field 7\n%%prelude\n\nout@1 := s["x"]@2');
  assert.equal([inBody.file, inBody.line], ["In [1]", 5]);
  const continued = await refusal(`${protocol}\n%distribution\n  --of out@2\n  --given out@9`);
  assert.equal([continued.line, continued.column], [6, 11]);
});

test("an error in an imported file keeps its own place", async ({ refusal }) => {
  writeFileSync("bad.prelude", "\n\nout@1 := *");
  const { file, line } = await refusal("%import bad.prelude");
  assert.equal([file, line], ["bad.prelude", 3]);
});

test("all of a cell is read before any of it runs", async ({ attempt }) => {
  const { displays, errors } = await attempt("%help\n%runn\n%run --sed 1");
  assert.is(displays.length, 0);
  assert.equal(
    errors.map(({ line }) => line),
    [2, 3],
  );
});

test("options may be written as in a shell, or as pasted from a paper", async ({ run }) => {
  await run(protocol);
  const { text } = await run('%run main --seed 3 --corrupt 1 --tamper m["key"]@2=s["key"] + 1');
  for (const cell of [
    `%run main --seed=3 --corrupt 1 --tamper 'm["key"]@2=s["key"] + 1'`,
    '%run --seed 3 main --corrupt 1 --tamper m["key"]@2=s["key"] + 1\r\n',
    "%run\u00A0main –seed 3 —corrupt 1 --tamper m[“key”]@2=s[“key”] + 1",
  ]) {
    assert.is((await run(cell)).text, text);
  }
});

test.run();
