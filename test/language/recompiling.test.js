import { test } from "uvu";
import * as assert from "uvu/assert";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { binaryField, parseField } from "../../dist/language/overture/field.js";
import { formatCommand } from "../../dist/language/overture/format.js";
import { parse } from "../../dist/language/parsing/parse.js";
import { compile } from "../../dist/language/program/program.js";
import { Source } from "../../dist/language/text/source.js";
import { protocolOf } from "../support/programs.js";

const definitionsOf = (text) => parse(new Source("cell", text)).definitions;
const [value, ...others] = definitionsOf(
  "one() { 1 } uses() { out@1 := one() } top() { uses() } apart() { out@2 := 0 }",
);
const previous = compile([value, ...others], binaryField);

function keptIn({ functions }) {
  return [...functions]
    .filter(([name, compiled]) => compiled === previous.functions.get(name))
    .map(([name]) => name);
}

test("a new definition recompiles those that depend on it, and no other", () => {
  assert.equal(keptIn(compile([...definitionsOf("one() { 0 }"), ...others], binaryField, { previous })), [
    "apart",
  ]);
});

test("a new field recompiles all", () => {
  assert.equal(keptIn(compile([value, ...others], parseField("3"), { previous })), []);
});

test("a function waits for a callee that is not defined", () => {
  const program = compile(others, binaryField, { previous, allowUndefined: true });
  assert.equal(program.diagnostics, []);
  assert.equal(program.functions.get("top").waitsFor, ["one"]);
  assert.is(program.functions.get("top").protocol, undefined);
});

test("a call is expanded anew once a function in its arguments changes, or hides a built-in", () => {
  const give = definitionsOf("give(e) { out@1 := e@1 }");
  const call = "give(mux(0, 0, 1))";
  let program;
  const listings = ["", "mux(c, a, b) { b }", "mux(c, a, b) { a }", ""].map((more) => {
    program = compile([...give, ...definitionsOf(more)], binaryField, { previous: program });
    const protocol = entryProtocol(program, call);
    assert.is(entryProtocol(program, call), protocol);
    return formatCommand(protocol, protocol.commands[0]);
  });
  const builtIn = "out@1 := (~0 * 0 + 0 * 1)@1";
  assert.equal(listings, [builtIn, "out@1 := 1@1", "out@1 := 0@1", builtIn]);
});

test("a definition's text stands alone, with its comments and contracts", () => {
  const text =
    "// Shares.\nm[a]@2 := s[x]@1; // first\nf() { 1 }\nout@2 := m[a]@2\npost: { out@2 == s[x]@1 }";
  const saved = definitionsOf(text)
    .map((definition) => definition.text)
    .join("\n");
  const listing = (protocol) => protocol.commands.map((command) => formatCommand(protocol, command));
  assert.equal(listing(protocolOf(saved)), listing(protocolOf(text)));
  for (const kept of ["// Shares.", "// first", 'post: { out@2 == s["x"]@1 }']) assert.match(saved, kept);
});

test("a long source, and one long call, can be interrupted on the way", () => {
  const sends = Array.from({ length: 10_000 }, (_, index) => `m[${index}]@1 := 1`).join(";");
  const checkpointsIn = (work) => {
    let count = 0;
    work({ checkpoint: () => count++ });
    return count;
  };
  const source = new Source("cell", `long() { ${sends} }`);
  assert.ok(checkpointsIn((control) => parse(source, "main", control)) > 10);
  const previous = compile(parse(source).definitions, binaryField);
  const definitions = [previous.functions.get("long").definition, ...definitionsOf("long()")];
  assert.ok(checkpointsIn((control) => compile(definitions, binaryField, { previous, control })) > 4);
});

test.run();
