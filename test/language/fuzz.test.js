import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bristolToPrelude } from "../../dist/language/bristol/gmw.js";
import { InputError, formatDiagnostic, hasErrors } from "../../dist/language/text/diagnostics.js";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { binaryField, parseField } from "../../dist/language/overture/field.js";
import { parseBindings, parseConstraint, parseReplacement } from "../../dist/language/program/fragments.js";
import { loadLibrary } from "../../dist/language/text/library.js";
import { Source } from "../../dist/language/text/source.js";
import { compileText, tryCompiling } from "../support/programs.js";

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1_000) };

const vocabulary = `( ) [ ] { } | , ; : := = == @ . + - * ~ ++ let in as assert pre: post: cmdfunctions: T NOT AND OR IFF
  IMPLIES s r m p out x z i mux OT OT4 BVAdd string cid 0 1 2 "x" "" " // 😀 \\ out@1 m[x] s["x"]@1 {a=1} f() f(x)`;
const word = fc.constantFrom(...vocabulary.split(/\s+/), "\n", "\0");
const soup = fc.array(word, { maxLength: 12 }).map((words) => words.join(" "));

/** The text with a few of its words dropped, replaced or swapped. */
function mutationsOf(text, replacement) {
  const words = text.replace(/\/\/.*/g, "").match(/"[^"]*"|\w+|:=|==|\+\+|\n|\S/g);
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

test("any source gives a program or placed diagnostics", () => {
  const libraries = ["gmw", "ygc", "bdoz"].map((name) =>
    mutationsOf(loadLibrary(name, binaryField).text, word),
  );
  const property = fc.property(fc.oneof(soup, fc.string({ unit: "binary" }), ...libraries), (text) => {
    const program = tryCompiling(text);
    checkPlaced(program.diagnostics);
    if (hasErrors(program.diagnostics)) return;
    for (const name of program.functions.keys()) attempt(() => entryProtocol(program, name));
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
