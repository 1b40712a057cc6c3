import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bristolToPrelude } from "../../dist/language/bristol/gmw.js";
import { InputError, formatDiagnostic, hasErrors } from "../../dist/language/text/diagnostics.js";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { binaryField, parseField } from "../../dist/language/overture/field.js";
import { parseBindings, parseConstraint, parseReplacement } from "../../dist/language/program/fragments.js";
import { parseConstants } from "../../dist/language/program/constants.js";
import { loadLibrary } from "../../dist/language/text/library.js";
import { Source } from "../../dist/language/text/source.js";
import { behaviourOf } from "../support/behaviour.js";
import { compileText, tryCompiling } from "../support/programs.js";

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1_000) };

const vocabulary = `( ) [ ] { } | , ; : := = == @ . + - * ~ ++ let in as assert pre: post: cmdfunctions: T NOT AND OR IFF
  IMPLIES s r m p out x z i mux OT OT4 BVAdd string cid 0 1 2 "x" "" " // 😀 \\ out@1 m[x] s["x"]@1 {a=1} f() f(x)
  for sum product all vector const if else .. ^ / % < <= != ideal: trusted inverse iszero quotient n -1 99999999999 BVSlice
  BVConst BVULt BVShl number \u200B`;
const word = fc.constantFrom(...vocabulary.split(/\s+/), "\n", "\0");
const soup = fc.array(word, { maxLength: 12 }).map((words) => words.join(" "));

/** The text with a few of its words dropped, replaced or swapped. */
function mutationsOf(text, replacement) {
  const words = text.replace(/\/\/.*/g, "").match(/"[^"]*"|\w+|[:=!<>]=|\+\+|\.\.|\n|\S/g);
  const place = fc.nat(words.length - 1);
  const edit = fc.tuple(
    place,
    fc.oneof(
      fc.constant(""),
      replacement,
      place.map((index) => words[index]),
    ),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) => Object.assign([...words], Object.fromEntries(edits)).join(" "));
}

function checkPlaced(diagnostics) {
  for (const diagnostic of diagnostics) {
    assert.ok(diagnostic.line >= 1 && diagnostic.column >= 1, formatDiagnostic(diagnostic));
    assert.not.match(diagnostic.message, /undefined|\[object/);
  }
}

/** Anything but a result or an `InputError` escapes, and fails the test. */
function attempt(work) {
  try {
    return work();
  } catch (thrown) {
    assert.instance(thrown, InputError, thrown.stack);
    return undefined;
  }
}

const families = [
  `const n = 3 const t = quotient(n - 1, 2)
  next(i) { i % n + 1 }
  deal(x, e, i) { for j in 1..n { if j != i { m[x]@j := (e + sum d in 1..t { j ^ d * r[x ++ d] })@i } else { m[x]@j := e } } }
  post: { all j in 1..n { NOT m[x]@j == 0 OR T } }
  step(k) { m["w" ++ k + 1]@1 := iszero(m["w" ++ k] / 1)@1 }
  for i in 0..1 { deal(i, s[i], next(i)); step(i) } out@1 := inverse(m[n])@1
  ideal: { for i in 1..1 { let c = r[i]@trusted in out@i := c }; p[n] := s[0]@1 }`,
  `word(x, w: number) { vector i in 1..w { s[x ++ w - i] } }
  f(t) { m[t.a]@t.b := product i in 1..t.c { BVBit(BVUDiv(word("a", 2), BVConst(i, 2)), 0) }@trusted }
  out@1 := 1 post: { BVSLt(BVShl(word("a", 3), 1), BVSlice(BVZeroExtend(word("b", 2), 2), 2, 0))@1 }`,
];

function meaningOf({ functions, diagnostics }) {
  const meanings = [...functions].map(([name, { protocol, constant }]) => [
    name,
    constant,
    protocol && behaviourOf(protocol),
  ]);
  return [hasErrors(diagnostics), meanings];
}

test("the programs to be mutated are good ones", () => {
  for (const text of families) assert.equal(tryCompiling(text).diagnostics, []);
});

test("any source gives placed diagnostics, or a program whose stored text means the same", () => {
  const libraries = ["gmw", "ygc", "bdoz"].map((name) =>
    mutationsOf(loadLibrary(name, binaryField).text, word),
  );
  const sources = [
    soup,
    fc.string({ unit: "binary" }),
    ...libraries,
    ...families.map((text) => mutationsOf(text, word)),
  ];
  const property = fc.property(fc.oneof(...sources), fc.constantFrom(2, 7), (text, field) => {
    const program = tryCompiling(text, field);
    checkPlaced(program.diagnostics);
    if (hasErrors(program.diagnostics)) return;
    for (const name of program.functions.keys()) attempt(() => entryProtocol(program, name));
    const stored = [...program.functions.values()].map(({ definition }) => definition.text).join("\n\n");
    assert.equal(meaningOf(tryCompiling(stored, field)), meaningOf(program), stored);
  });
  fc.assert(property, settings);
});

test("any call, constraint, binding or field gives a result or a diagnostic", () => {
  const program = compileText('f(x) { m[x]@2 := s[x]@1 } f("x"); out@1 := 1');
  const protocol = entryProtocol(program);
  const nearMisses = mutationsOf('m["x"]@2 = mux(s["x"]@1, 1, { a = 1 }.a)', word);
  const property = fc.property(fc.oneof(soup, nearMisses, mutationsOf('f("a" ++ 1)', word)), (text) => {
    attempt(() => entryProtocol(program, text));
    attempt(() => parseConstraint(program, protocol, text));
    attempt(() => parseBindings(protocol, text));
    attempt(() => parseReplacement(program, protocol, text));
    attempt(() => parseField(text));
    attempt(() => parseConstants(text));
  });
  fc.assert(property, settings);
});

test("any circuit gives a program that compiles, or a diagnostic", () => {
  const circuit = "4 7\n2 1 1\n1 2\n2 1 0 1 2 XOR\n1 1 1 3 EQ\n1 1 2 4 INV\n4 2 0 1 3 4 5 6 MAND\n";
  const replacement = fc.constantFrom(
    "0",
    "1",
    "3",
    "7",
    "-1",
    "1e9",
    "999999999999",
    "AND",
    "EQW",
    "\n",
    "x",
  );
  const spec = fc.constantFrom(undefined, "add", "neg", "zero");
  const property = fc.property(mutationsOf(circuit, replacement), spec, (text, spec) => {
    const source = attempt(() => bristolToPrelude(new Source("circuit", text), { spec }));
    if (source) assert.equal(tryCompiling(source).diagnostics, []);
  });
  fc.assert(property, settings);
});

test.run();
