import { mkdirSync, writeFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const codebase = `%%prelude
pair(x) { { left = m[x]; right = r[x] } }
other() { { apart = 1 } }
same(x) { m[x]@1 == m[x]@2 }
hide(x, to) { m[x]@to := (s[x] + r[x])@1 }
main() { hide("key", 2); out@2 := m["key"]@2 }
post: { out@2 == 0 }`;

/** The cursor is at ‸. Gives the text that each match would leave in place of what it replaces, up to the cell's end. */
async function completions(session, marked) {
  const code = marked.replace("‸", "");
  const { start, end, matches } = await session.complete(code, marked.indexOf("‸"));
  return matches.map(({ text }) => (code.slice(0, start) + text + code.slice(end)).split("\n").at(-1));
}

const completed = [
  ["%lea‸", ["%leakage"]],
  ["%pre‸", ["%%prelude"]],
  ["%%‸", ["%%prelude"]],
  ["%field 7\r\n%ex‸", ["%expand", "%export"]],
  ["%help ver‸", ["%help verify"]],
  ["%solver cv‸", ["%solver cvc5", "%solver cvc5-wasm"]],
  ["%run --se‸", ["%run --set", "%run --seed"]],
  ["%run --seed 1 --set x --se‸", ["%run --seed 1 --set x --set"]],
  ["%security --view ‸", ["%security --view full", "%security --view paper"]],
  ["%security --property passive,gr‸", ["%security --property passive,gradual-release"]],
  ["%%prelude --expect f‸", ["%%prelude --expect fails"]],
  ["%leakage --corrupt ‸", ["%leakage --corrupt 1", "%leakage --corrupt 2"]],
  ["%expand ‸", ["%expand hide", "%expand main"]],
  ["%forget hide, pa‸", ["%forget hide, pair"]],
  ["%distribution --of out@2, s‸", ['%distribution --of out@2, s["key"]@1']],
  ['%distribution --of m["‸"] --given x', ['%distribution --of m["key"]@2 --given x']],
  ['%run hide("😀", 3) --set r["‸', ['%run hide("😀", 3) --set r["😀"]@1']],
  ["%run --expect o‸", ["%run --expect out@2"]],
  ["%verify main |= 0 == o‸", ["%verify main |= 0 == out@2", "%verify main |= 0 == other"]],
  ["%verify |= sa‸", ["%verify |= same"]],
  ["%%prelude\nf() { hi‸ }", ["f() { hide }"]],
  ["%%prelude\nunrun() { }\nunr‸", ["unrun"]],
  [
    "%%prelude\nf(wire) { let width = 1 in wi‸",
    ["f(wire) { let width = 1 in wire", "f(wire) { let width = 1 in width"],
  ],
  ["%%prelude\npre: { m[wi‸] } f(wire) { }", ["pre: { m[wire] } f(wire) { }"]],
  ["%%prelude\nBVAd‸", ["BVAdd"]],
  ['%%prelude\npair("a").‸', ['pair("a").left', 'pair("a").right']],
  ['%%prelude\nlet t = pair("a") in\nt.‸', ["t.left", "t.right"]],
  ["%%prelude\nlet t = { one = 1; two = 2 } in\nt.t‸", ["t.two"]],
  ["%%prelude\nf(t: {name: string; owner: cid}) {\nt.‸", ["t.name", "t.owner"]],
  ['%%prelude\nm["share"]@1 := 1;\nm["s‸"]@1', ['m["share"]@1']],
  ["%%prelude\n// hi‸", []],
  ["%nothing ‸", []],
];

for (const [marked, expected] of completed) {
  test(`completing ${JSON.stringify(marked)}`, async ({ run, session }) => {
    await run(codebase);
    assert.equal(await completions(session, marked), expected);
  });
}

test("files and libraries are completed", async ({ session }) => {
  mkdirSync("gates");
  for (const file of ["gates/and.txt", "gate one.prelude", "gate.txt", ".hidden"]) writeFileSync(file, "");
  assert.equal(await completions(session, "%import g‸"), [
    "%import gmw",
    "%import gate one.prelude",
    "%import gates/",
  ]);
  assert.equal(await completions(session, "%bristol gates/‸"), ["%bristol gates/and.txt"]);
  assert.is((await completions(session, "%bristol ‸")).length, 3);
  assert.equal(await completions(session, "%bristol missing/‸"), []);
});

const inspected = [
  ["%%prelude\nhi‸de", /nothing to prove[^]*c\(r\[x\]@1/],
  ['%%prelude\nhide("a", ‸', /hide\(x, to\)/],
  ["%run ma‸in", /fails/],
  ["%%prelude\nsame‸", /m\[x\]@1 == m\[x\]@2/],
  ["%%prelude\nhide(mux(1, ‸", /mux\(c, a, b\)/],
  ["%lea‸kage main", /--corrupt C/],
  ["%run main --se‸ed 1", /--seed N/],
  ['%distribution --of m["k‸ey"]@2', /m\["key"\]@2 := \(s\["key"\] \+ r\["key"\]\)@1/],
  ['%distribution --of s["key"]@1‸', /a secret/],
  ["%%prelude\nunkno‸wn", /^nothing$/],
];

for (const [marked, expected] of inspected) {
  test(`inspecting ${JSON.stringify(marked)}`, async ({ run, session }) => {
    await run(codebase);
    const display = await session.inspect(marked.replace("‸", ""), marked.indexOf("‸"));
    assert.match(display?.data["text/plain"] ?? "nothing", expected);
  });
}

test("a console runs a line magic at once, and a cell magic after a blank line", ({ session }) => {
  const status = (code) => Object.values(session.isComplete(code)).join(":");
  assert.is(status("%run main"), "complete");
  assert.is(status("%run main \\"), "incomplete:  ");
  assert.is(status("%%prelude"), "incomplete:");
  assert.is(status('%%prelude\nf() { // }\n  m["}"]@1 := 1\n'), "incomplete:  ");
  assert.is(status("%%prelude\nf() { }\n"), "complete");
  assert.is(status("%%prelude\nf() {\n\n"), "complete");
  assert.is(status("%run\nstray"), "invalid");
});

test("a cell that is not TypeScript gets advice", ({ session }) => {
  assert.match(session.adviceFor('m["x"]@2 := s["x"]@1'), "%%prelude");
  assert.match(session.adviceFor("leakage main"), "%leakage");
  assert.match(session.adviceFor("const a = 1\n%run"), "cell of its own");
  for (const code of ["const a: number = 'b'", "import x from 'missing'", "run(1)"]) {
    assert.is(session.adviceFor(code), undefined);
  }
});

test.run();
