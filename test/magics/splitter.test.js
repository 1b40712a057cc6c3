import { test } from "uvu";
import * as assert from "uvu/assert";
import { Source, textOf } from "../../dist/language/text/source.js";
import { splitCell, splitEntailment, startsWithMagic } from "../../dist/magics/splitter.js";

function split(code) {
  return splitCell(new Source("cell", code)).statements.map(({ name, operand, options, body }) => [
    name.text,
    operand.text,
    ...options.map(({ flag, value }) => `${flag.text}:${value.text}`),
    ...(body ? [textOf(body)] : []),
  ]);
}

test("a value runs up to the next option, spaces and quotes included", () => {
  assert.equal(split('%run f("a b", 1) --set s["x"]@1 = 1, s["y"]@2=0 --seed=3'), [
    ["%run", 'f("a b", 1)', '--set:s["x"]@1 = 1, s["y"]@2=0', "--seed:3"],
  ]);
});

test("a string may hold what looks like an option or a comment", () => {
  assert.equal(split('%run f("a --seed // b") // why --set'), [["%run", 'f("a --seed // b")']]);
});

test("a minus sign is no option", () => {
  assert.equal(split('%run --tamper m["a"]@1 = -m["b"] - -1'), [
    ["%run", "", '--tamper:m["a"]@1 = -m["b"] - -1'],
  ]);
});

test("a magic goes on over indented lines, and after a backslash", () => {
  assert.equal(split("%run f\n  --seed 1 \\\n--corrupt 2\n%help"), [
    ["%run", "f", "--seed:1", "--corrupt:2"],
    ["%help", ""],
  ]);
});

test("a body ends at the next magic", () => {
  assert.equal(split("%field 7\n%%prelude f\n  one\ntwo\n%run f"), [
    ["%field", "7"],
    ["%%prelude", "f", "  one\ntwo"],
    ["%run", "f"],
  ]);
});

test("comments and blank lines may come before the first magic, and code may not", () => {
  assert.ok(startsWithMagic("\n// why\n  %run"));
  assert.ok(startsWithMagic("\uFEFF%run\r\n"));
  assert.not.ok(startsWithMagic("const rest = 7\n  % 2"));
  assert.not.ok(startsWithMagic("// %run"));
});

test("the turnstile is not found in a string, or at the end of a bit vector", () => {
  assert.equal(splitEntailment('f("|=") |= |a|==|b|'), { call: 'f("|=")', constraint: "|a|==|b|" });
  assert.equal(splitEntailment("|a|==|b|"), { call: "", constraint: "|a|==|b|" });
  assert.equal(splitEntailment("f ⊨ T"), { call: "f", constraint: "T" });
});

test("within Prelude, a line that starts with a remainder starts no magic", () => {
  const text = "%%prelude\nf(i) { i\n  % 3\n%(2) }\n%run g(7\n  % 3)";
  const [source, call] = splitCell(new Source("cell", text)).statements;
  assert.is(text.slice(source.body.start, source.body.end), "f(i) { i\n  % 3\n%(2) }");
  assert.is(call.operand.text, "g(7   % 3)");
});

test.run();
