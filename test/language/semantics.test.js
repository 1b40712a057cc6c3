import { test } from "uvu";
import * as assert from "uvu/assert";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { parseField } from "../../dist/language/overture/field.js";
import { formatCommand, formatTerm } from "../../dist/language/overture/format.js";
import { parseBindings, parseConstraint, parseVariables } from "../../dist/language/program/fragments.js";
import { interpret } from "../../dist/language/overture/interpreter.js";
import { inputsOf } from "../../dist/language/overture/protocol.js";
import { decodeText } from "../../dist/language/text/text-files.js";
import { refusalOf } from "../support/diagnostics.js";
import { compileText, protocolOf } from "../support/programs.js";

function run(text, field, inputs = {}) {
  const protocol = protocolOf(text, { field });
  const name = (variable) => protocol.variables.format(variable);
  const { memory, abortedAt, values } = interpret(protocol, (variable) => BigInt(inputs[name(variable)]));
  const named = Object.fromEntries(memory.map((value, variable) => [name(variable), value]));
  return { memory: named, abortedAt, post: () => values.holds(protocol.postcondition.formula) };
}

const valueOf = (expression, field) => run(`out@1 := (${expression})@1`, field).memory["out@1"];
const truthOf = (constraint, field = 2) => run(`out@1 := 0 post: { ${constraint} }`, field).post();

function listing(text, options) {
  const protocol = protocolOf(text, options);
  return protocol.commands.map((command) => formatCommand(protocol, command));
}

test("operators bind as documented, and group to the left", () => {
  assert.is(valueOf("2 + 3 * 4", 101), 14n);
  assert.is(valueOf("10 - 3 - 2", 101), 5n);
  assert.is(valueOf("~3 * 2", 101), 97n);
  assert.is(valueOf("-3 + 4", 101), 1n);
  assert.equal(listing('m["a" ++ 1 ++ "b"]@1 := 0'), ['m["a1b"]@1 := 0@1']);
});

test("arithmetic is exact in a 255-bit field", () => {
  assert.is(valueOf(`${2n ** 254n} * 2`, "2^255-19"), 19n);
  assert.is(valueOf("0 - 1", "2^255-19"), 2n ** 255n - 20n);
});

test("a field's order is a prime, however it is written", () => {
  for (const text of ["2147483647", "2^31-1", "0x7fffffff", "2**31 - 1"]) {
    assert.is(parseField(text).order, 2n ** 31n - 1n);
  }
  for (const text of ["1", "561", "2^32-1"])
    assert.is(refusalOf(() => parseField(text)).code, "field-not-prime");
  assert.is(refusalOf(() => parseField("seven")).code, "bad-field");
});

test("mux, OT and OT4 choose by their bits", () => {
  assert.equal([valueOf("mux(0, 5, 6)", 7), valueOf("mux(1, 5, 6)", 7)], [5n, 6n]);
  const text = `m["one"]@1 := OT(s["a"]@1, 5, 6)@2;
    m["two"]@1 := OT4(s["a"], s["b"], { row1 = 1; row2 = 2; row3 = 3; row4 = 4 }, 1, 2)`;
  for (const row of [0, 1, 2, 3]) {
    const { memory } = run(text, 7, { 's["a"]@1': row >> 1, 's["b"]@1': row & 1 });
    assert.equal([memory['m["one"]@1'], memory['m["two"]@1']], [BigInt(5 + (row >> 1)), BigInt(row + 1)]);
  }
});

test("a user's function hides a built-in", () => {
  assert.is(run("mux(a) { a + 1 } out@1 := mux(3)", 7).memory["out@1"], 4n);
});

test("let and records are lexically scoped", () => {
  assert.is(valueOf("let a = 2 in (let a = { x = a + 1; y = a } in a.x * a.y) + a", 101), 8n);
});

test("s, r, m and p are ordinary words without a bracket", () => {
  assert.equal(listing('f(m, s, r) { m[m]@r := s[m]@s } f("x", 1, 2)'), ['m["x"]@2 := s["x"]@1']);
});

test("connectives bind as documented", () => {
  const [yes, no] = ["1 == 1", "1 == 0"];
  assert.ok(truthOf(`${yes} OR ${yes} AND ${no}`));
  assert.not.ok(truthOf(`NOT ${yes} AND ${no}`));
  assert.not.ok(truthOf(`${no} AND ${yes} IFF ${no}`));
  assert.not.ok(truthOf(`${no} IMPLIES ${yes} IMPLIES ${no}`));
  assert.ok(truthOf(`${no} /\\ ${no} \\/ T`));
});

test("vectors wrap, with the most significant bit first", () => {
  assert.ok(truthOf("BVAdd(|0, 1, 1|, |1, 1, 0|) == |0, 0, 1|"));
  assert.ok(truthOf("BVSub(|0, 0, 1|, |0, 1, 1|) == |1, 1, 0|"));
  assert.ok(truthOf("BVMult(|0, 1, 1|, |0, 1, 1|) == |0, 0, 1|"));
  assert.ok(truthOf("BVConcat(|1|, |0, 0|) == |1, 0, 0|"));
  assert.not.ok(truthOf("|1, 0| == |0, 1|"));
});

test("@ spreads over brackets, an inner one wins, and a reveal has none", () => {
  const protocol = protocolOf('out@1 := 0 post: { (s["a"] + s["b"]@2 * p["c"])@1 == p["c"]@2 }');
  assert.is(formatTerm(protocol, protocol.postcondition.formula), 's["a"]@1 + s["b"]@2 * p["c"] == p["c"]');
});

test("a failed assert aborts, and leaves the rest unassigned", () => {
  const text = 'm["a"]@1 := 1; assert(s["x"] = 0)@1; out@1 := 1';
  assert.is(run(text, 2, { 's["x"]@1': 0 }).memory["out@1"], 1n);
  const { memory, abortedAt } = run(text, 2, { 's["x"]@1': 1 });
  assert.equal([abortedAt, memory['m["a"]@1'], memory["out@1"]], [1, 1n, undefined]);
});

test("a message that nothing assigns is an input", () => {
  const protocol = protocolOf('out@1 := (m["dealt"] + s[1])@1');
  const inputs = inputsOf(protocol).map((variable) => protocol.variables.format(variable));
  assert.equal(inputs, ['m["dealt"]@1', 's["1"]@1']);
});

test("a precondition that no function follows belongs to the one before", () => {
  const { functions } = compileText(
    "f() { out@1 := 0 } pre: { T } g() { out@1 := 0 } h() { out@1 := 0 } pre: { T }",
  );
  const declared = [...functions.values()].map(({ protocol }) => protocol.precondition !== undefined);
  assert.equal(declared, [false, true, true]);
});

test("headings, types and functions without a body are read", () => {
  const { functions } = compileText(`exprfunctions: twice(x) { x + x }
    cmdfunctions: given(z) postcondition: ( m[z]@1 == 0 )
    send(t: { name: string; to: cid }, e) { m[t.name]@t.to := twice(e)@1 }`);
  assert.ok(functions.get("given").assumed);
  assert.is(functions.get("twice").kind, "value");
  const types = functions.get("send").parameters.map(({ type }) => type);
  assert.equal(types, ["{name: string; to: cid}", "field"]);
});

test("an entry point is a call, or a bare name with arguments made up", () => {
  const text = "send(x, e, i, j) { m[x]@j := e@i }";
  assert.equal(listing(text, { entry: 'send("a", s["b"] + 1, 3, 1)' }), ['m["a"]@1 := (s["b"] + 1)@3']);
  assert.equal(listing(text, { entry: "send" }), ['m["x"]@2 := s["e"]@1']);
  assert.is(refusalOf(() => protocolOf(text, { entry: "sent" })).hint, "Did you mean send?");
  assert.is(refusalOf(() => protocolOf(text, { entry: 'send("a")' })).code, "wrong-arity");
});

test("options name the protocol's own variables", () => {
  const program = compileText('out@1 := s["x"]@1', 7);
  const protocol = entryProtocol(program);
  assert.is(parseVariables(protocol, "s[x]@1, out@1").length, 2);
  assert.is(parseBindings(protocol, "s[x]@1 = -1")[0].value, 6n);
  assert.is(formatTerm(protocol, parseConstraint(program, protocol, "out@1 = 3")), "out@1 == 3");
  assert.is(refusalOf(() => parseVariables(protocol, 's["x"]@2')).code, "unknown-variable");
});

test("text reads the same however it was saved", () => {
  const plain = 'm["é"]@2 := (s["x"] - r["x"])@1;\nout@1 := 0\npost: { NOT out@1 == 1 AND T }';
  const typeset = "m[“e\u0301”]@2\u00a0:=\t(s[“x”] − r[“x”])@1;\r\nout@1 := 0\r\npost: { ¬ out@1 ≡ 1 ∧ T }";
  const files = [
    Buffer.from(`\ufeff${typeset}`),
    Buffer.from(`\ufeff${typeset}`, "utf16le"),
    Buffer.from(`\ufeff${typeset}`, "utf16le").swap16(),
    Buffer.from(plain, "utf16le"),
    Buffer.from(plain, "latin1"),
  ];
  for (const bytes of files) assert.equal(listing(decodeText(bytes, "file")), listing(plain));
  assert.is(refusalOf(() => decodeText(Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), "file")).code, "not-text");
});

test("UTF-8 with a stray byte is refused at that byte, and not read as another encoding", () => {
  const bytes = Buffer.concat([Buffer.from('m["é"]@1 := 0\n// caf'), Buffer.from([0xe9])]);
  const { code, line, column } = refusalOf(() => decodeText(bytes, "file"));
  assert.equal([code, line, column], ["not-text", 2, 7]);
});

test.run();
