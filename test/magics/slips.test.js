import { test } from "uvu";
import * as assert from "uvu/assert";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const three = '%%prelude\nm["a"]@2 := s["a"]@1; m["b"]@3 := s["b"]@2';

test("a misspelt call suggests the function, where it is defined and where it is used", async ({
  run,
  refusal,
}) => {
  await run("%%prelude\nsplit(x) { m[x]@2 := s[x]@1 }");
  assert.match((await run('%%prelude --expect unproved\nsplt("x")')).text, "Did you mean split?");
  for (const magic of ["%run", "%smt", "%security"])
    assert.is((await refusal(magic)).hint, "Did you mean split?");
  assert.not.match((await run('%%prelude\nrecombine("x")')).text, "Did you mean");
});

test("an invisible character in a call hides nothing about its function", async ({ run, refusal }) => {
  await run("%%prelude\nsplit(x) { m[x]@2 := s[x]@1 }\nuse(x) { splt(x) }");
  await run('%expand split\u200b("x") --expect holds');
  assert.is((await refusal('%run use\u200b("x")')).hint, "Did you mean split?");
});

test("runs, distributions and simulators point out a message that nothing assigns", async ({ run }) => {
  const questions = ["%run", "%distribution --of out@2", "%simulator"];
  for (const name of ["shre", "share"]) {
    await run(`%%prelude\nm["share"]@2 := s["x"]@1; out@2 := m["${name}"]@2`);
    for (const question of questions)
      assert.is((await run(question)).text.includes("nothing assigns it"), name === "shre", question);
  }
});

test("repeated --corrupt is one coalition, and says so", async ({ run }) => {
  await run(three);
  for (const magic of ["%leakage", "%security", "%integrity", "%run"]) {
    assert.match((await run(`${magic} --corrupt 3 --corrupt 1`)).text, "one coalition: [1, 3]");
    assert.not.match((await run(`${magic} --corrupt 1,3`)).text, "merges");
  }
});

test("trusted cannot be corrupt, and is a lane", async ({ run, refusal, session }) => {
  await run('%%prelude\nm["a"]@trusted := s["a"]@1; m["a"]@2 := m["a"]@trusted');
  const { message, underlined } = await refusal("%security --corrupt 1,trusted");
  assert.equal([message, underlined], ["--corrupt cannot name trusted: it is in no coalition.", "1,trusted"]);
  assert.is((await session.global.expand()).clients.length, 3);
});

test("one row of a transfer, or its choice, can be tampered with", async ({ run }) => {
  await run('%%prelude\nm["x"]@2 := OT(s["c"]@2, 0, 1)@1');
  const [zero, one] = [0, 1].map((choice) => `%run --set s["c"]@2=${choice}`);
  const honest = (await run(`${zero} --expect m["x"]@2=0\n${one} --expect m["x"]@2=1`)).displays;
  assert.is(honest.length, 2);
  await run(`${zero} --corrupt 2 --tamper m["x"]@2.choice = 1 --expect m["x"]@2=1`);
  await run('%distribution --of m["x"]@2 --corrupt 1 --tamper m["x"]@2.row1=1 --expect P(m["x"]@2=1) = 1');
});

test("a script ends only after the calls that it did not await", async ({ script, session }) => {
  let rejection;
  await script((prelude) => {
    prelude
      .define("f() { out@1 := 1 }")
      .then(() => prelude.define("g( {"))
      .catch((thrown) => (rejection = thrown));
  });
  assert.is(rejection.diagnostics[0].code, "syntax");
  assert.is((await session.global.codebase()).functions.length, 1);
});

test.run();
