import { test } from "uvu";
import * as assert from "uvu/assert";
import { binaryField } from "../../dist/language/overture/field.js";
import { parse } from "../../dist/language/parsing/parse.js";
import { checkConstants, parseConstants } from "../../dist/language/program/constants.js";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { compile } from "../../dist/language/program/program.js";
import { Source } from "../../dist/language/text/source.js";
import { refusalOf } from "../support/diagnostics.js";
import { protocolOf, tryCompiling } from "../support/programs.js";

const definitionsOf = (text, others) =>
  parse(new Source("test", text), "main", undefined, others).definitions;

test("an override rebuilds what depends on the constant, and nothing else", () => {
  const definitions = definitionsOf(`
    const t = quotient(n - 1, 2)
    const n = 5
    fixed() { out@1 := 0 }
    hidden(n) { out@n := 0 }
    sized() { for i in 1..t { out@i := 0 } }`);
  const first = compile(definitions, binaryField);
  const second = compile(definitions, binaryField, { previous: first, constants: new Map([["n", 9n]]) });
  const rebuilt = [...second.functions].filter(([name, compiled]) => compiled !== first.functions.get(name));
  assert.equal(
    rebuilt.map(([name]) => name),
    ["t", "n", "sized"],
  );
  assert.equal(second.functions.get("n").constant, { value: 9n, declared: 5n });
  assert.is(entryProtocol(second, "sized").commands.length, 4);
  assert.is(
    entryProtocol(compile(definitions, binaryField, { previous: second }), "sized").commands.length,
    2,
  );
});

test("a function that loses its constant, or gains one, is compiled again", () => {
  const [uses, constant] = definitionsOf("f() { m[1]@trusted := 0 }\nconst trusted = 4");
  let previous;
  const owners = [[uses], [uses, constant], [uses]].map((definitions) => {
    previous = compile(definitions, binaryField, { previous });
    return entryProtocol(previous, "f").variables.format(0);
  });
  assert.equal(owners, ['m["1"]@trusted', 'm["1"]@4', 'm["1"]@trusted']);
});

test("only the user's own constant captures a bare name", () => {
  assert.equal(protocolOf("const n = 3\nm[n]@n := 0").variables.format(0), 'm["3"]@3');
  const library = definitionsOf("const n = 3\nf(x) { m[x]@1 := 0 }");
  const namesOf = (others, imported, entry) => {
    const definitions = [...library, ...definitionsOf("m[n]@n := 0; m[n + 1]@n := 0", others)];
    return entryProtocol(compile(definitions, binaryField, { imported: new Set(imported) }), entry).variables
      .names;
  };
  assert.equal([namesOf([], ["n"]), namesOf([], ["n"], "f(n)")], [["n", "4"], ["n"]]);
  assert.equal([namesOf(["n"], []), namesOf(["n"], [], "f(n)")], [["3", "4"], ["3"]]);
});

test("a contract passes over a constant, whose text stands alone", () => {
  const texts = definitionsOf(
    "pre: { T }\n// How many.\nconst n = 3; f() { }\nconst t = 1 // Few.\npost: { T }",
  ).map(({ text }) => text);
  assert.equal(texts, [
    "// How many.\nconst n = 3",
    "pre: { T }\nf() { }\npost: { T }",
    "const t = 1 // Few.",
  ]);
});

test("a constant is a whole number, with one definition", () => {
  for (const [text, code] of [
    ["const n = 4 / 2", "not-a-number"],
    ['const n = "a"', "not-a-number"],
    ["const n = p[1]", "not-a-number"],
    ["const a = b\nconst b = a", "recursion"],
    ["const n = 1\nconst n = 2", "defined-twice"],
    ["const n = 1\nout@1 := n()", "wrong-kind"],
    ["for i in 1..n { }", "unbound-name"],
  ]) {
    assert.equal(
      tryCompiling(text, 7).diagnostics.map(({ code }) => code),
      [code],
      text,
    );
  }
});

test("overrides are read and checked", () => {
  assert.equal(
    [...parseConstants("n=2^10, t = -1")],
    [
      ["n", 1024n],
      ["t", -1n],
    ],
  );
  for (const text of ["n", "n=", "1=2", "n=x", "n=1/1", "n=s[1]"])
    assert.ok(refusalOf(() => parseConstants(text)).line);
  const program = tryCompiling("const size = 1");
  checkConstants(program, parseConstants("size=2"));
  assert.is(refusalOf(() => checkConstants(program, parseConstants("sise=2"))).hint, "Did you mean size?");
});

test("a call of inverse that suits no built-in waits for the user's own", () => {
  for (const text of ['f() { inverse("z", "x") }', 'inverse("z"); out@1 := 0', "out@1 := quotient(1)"]) {
    const { functions, diagnostics } = compile(definitionsOf(text), binaryField, { allowUndefined: true });
    assert.equal([diagnostics, [...functions.values()][0].waitsFor.length], [[], 1], text);
    assert.is(tryCompiling(text).diagnostics.length, 1);
  }
});

test.run();
