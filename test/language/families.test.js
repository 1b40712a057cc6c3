import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseField } from "../../dist/language/overture/field.js";
import { formatCommand, formatTerm } from "../../dist/language/overture/format.js";
import { turnsOf } from "../../dist/language/overture/protocol.js";
import { instancesOf } from "../../dist/language/program/instances.js";
import { checkDiagnostic, refusalOf } from "../support/diagnostics.js";
import { compileText, protocolOf, tryCompiling } from "../support/programs.js";

const commandsOf = (text, options = { field: 7 }) => {
  const protocol = protocolOf(text, options);
  return protocol.commands.map((command) => formatCommand(protocol, command));
};
const numberOf = (expression) => protocolOf(`m[${expression}]@1 := 0`).variables.names[0];
const termOf = (expression, field = 7) => {
  const protocol = protocolOf(`out@1 := (${expression})@1`, { field });
  return formatTerm(protocol, protocol.commands[0].value, { at: 1 });
};

test("numbers are integers, whatever the field", () => {
  for (const [expression, value] of [
    ["1 + 2 * 3", "7"],
    ["-7 % 3", "2"],
    ["7 % -3", "1"],
    ["2 * 7 % 4", "2"],
    ["quotient(-7, 2)", "-4"],
    ["-2 ^ 2", "-4"],
    ["2 ^ 3 ^ 2", "512"],
    ["0 ^ 0", "1"],
    ["(-1) ^ (10 ^ 30 + 1)", "-1"],
    ['"x" ++ 2 + 1', "x3"],
    ["sum i in 1..100 { i }", "5050"],
    ["sum i in 1..0 { i } ++ product i in 1..0 { i }", "01"],
    ["if 2 == 0 { 1 } else if (3) >= 3 { 2 } else { 3 }", "2"],
    ["if 0 != 0 AND 1 % 0 == 0 { 1 } else { 2 }", "2"],
    ["let small = 1 < 2 in if small { 1 } else { 2 }", "1"],
  ]) {
    assert.is(numberOf(expression), value, expression);
  }
});

test("division and inverses are in the field, and powers print as written", () => {
  assert.is(termOf("1 / 2 + 1"), "5");
  assert.is(termOf("s[1] / 3"), 's["1"] * 5');
  assert.is(termOf("inverse(3) + inverse(7) + iszero(14)"), "6");
  assert.is(
    termOf("-s[1]@1 ^ 2 + iszero(s[2]) * inverse(s[3])"),
    '-s["1"] ^ 2 + iszero(s["2"]) * inverse(s["3"])',
  );
  assert.is(termOf("inverse(s[1]) * s[2] ^ 9", 2), 's["1"] * s["2"]');
  assert.equal(commandsOf("m[1]@2 := s[1]@1 ^ 0"), ['m["1"]@2 := 1@1']);
});

test("a counter and a let last for their own turn", () => {
  assert.equal(
    commandsOf("let i = 5 in let y = 1 in for i in 1..2 { let y = y + i in m[y]@1 := 0 } m[i + y]@1 := 0"),
    ['m["2"]@1 := 0@1', 'm["3"]@1 := 0@1', 'm["6"]@1 := 0@1'],
  );
  assert.is(tryCompiling("for i in 1..2 { }; out@i := 0").diagnostics[0].code, "unbound-name");
});

test("the new words are still names", () => {
  const functions = `
    sum(for, all) { for + all }  if(const) { const - 1 }  inverse(a, b) { a * b }  vector(if) { if - 1 == 2 }
    else(product) { out@1 := product }\n`;
  assert.equal(commandsOf(`${functions}else(inverse(sum(1, 2), if(3)))`), ["out@1 := ((1 + 2) * (3 - 1))@1"]);
  assert.equal(commandsOf("let if = 1 in out@1 := if\nf(x) { x }"), ["out@1 := 1@1"]);
});

test("each command knows its turns, through calls", () => {
  const protocol = protocolOf(
    "f(x) { for j in 0..1 { m[x ++ j]@1 := 0 } }\nfor i in 1..2 { for k in 5..5 { f(i) } }; out@1 := 0",
  );
  const turns = protocol.commands.map((command) => turnsOf(protocol.calls, command));
  assert.equal(
    turns.map((own) => own.map(({ text }) => text).join(", ")),
    ["i = 1, k = 5, j = 0", "i = 1, k = 5, j = 1", "i = 2, k = 5, j = 0", "i = 2, k = 5, j = 1", ""],
  );
  assert.is(turns[0][0].loop, turns[3][0].loop);
  assert.is.not(turns[0][1].loop, turns[3][1].loop);
});

const labelsOf = (program, name) => instancesOf(program, name).map(({ instance }) => instance);

test("a function is expanded for each value that shapes it", () => {
  const program = compileText(
    `fill(x, k, l) { if k > 0 { for i in 1..l { m[x ++ i]@1 := 0 } } }
     pass(x, t) { fill(x, t.k, 2); m[x]@(t.i + 1) := 0 }
     scale(x, c) { m[x]@1 := (s[x] / c)@1 }
     unused(k) { m[k % 2]@1 := 0 }
     fill("a", 0, 8); fill("b", 0, 9); pass("c", { i = 1; k = 1 }); fill("d", 2 - 1, 2); scale("e", 1 / 2)`,
    7,
  );
  assert.equal(labelsOf(program, "fill"), ["k = 0", "k = 1, l = 2"]);
  assert.equal(
    instancesOf(program, "fill")[1].parameters.map(({ type }) => type),
    ["string", "number", "number"],
  );
  assert.equal(labelsOf(program, "pass"), ["t.k = 1, t.i = 1"]);
  assert.equal(labelsOf(program, "scale"), ["c = 4 / 1"]);
  assert.equal([program.functions.get("unused").shape, labelsOf(program, "unused")], [["k"], []]);
  assert.is(program.functions.get("main").protocol.calls[0].callee, instancesOf(program, "fill")[0]);
});

test("an entry call gives such a function its values", () => {
  const fill = "fill(x, k) { for i in 1..k { m[x ++ i]@1 := 0 } }";
  assert.is(commandsOf(fill, { entry: "fill(a, 3)" }).length, 3);
  const { message } = refusalOf(() => protocolOf(fill, { entry: "fill" }));
  assert.is(message, "The shape of fill depends on k, so it needs arguments.");
});

test("a sum in a name does not shape a function, and equal sums are one name", () => {
  const text = `
    step(k, j) { m["w" ++ k + 1]@1 := m["w" ++ 2 * (j - k) + k - 10]@1 }
    twice(k) { step(k, k + 5); step(1 + k, k + 6) }
    twice(3)`;
  const { shape, protocol } = compileText(text).functions.get("twice");
  assert.is(shape, undefined);
  assert.equal(
    protocol.commands.map((command) => formatCommand(protocol, command)),
    ['m["w" ++ k + 1]@1 := m["w" ++ k]@1', 'm["w" ++ k + 2]@1 := m["w" ++ k + 1]@1'],
  );
  assert.equal(commandsOf(text), ['m["w4"]@1 := m["w3"]@1', 'm["w5"]@1 := m["w4"]@1']);
  const aliased = "f(k) { m[k + 1]@1 := 0; m[2 * k]@1 := 0 }\n";
  assert.equal(
    [1, 2].map((k) => tryCompiling(`${aliased}f(${k})`).diagnostics[0]?.code),
    ["assigned-twice", undefined],
  );
});

test("an error gives its turns, and the values that shape its function", () => {
  checkDiagnostic({
    accepted: "f(k) { for i in 1..k { m[k ++ i]@(6 % (3 - i)) := 0 } }\nfor j in 1..2 { f(j) }",
    rejected: "f(k) { for i in 1..k { m[k ++ i]@(6 % (3 - i)) := 0 } }\nfor j in 1..3 { f(j) }",
    shown: `
error[division-by-zero]: This divides by 0. Here j = 3, k = 3, i = 3.
 --> test.prelude:1:40
1 | f(k) { for i in 1..k { m[k ++ i]@(6 % (3 - i)) := 0 } }
  |                                        ^^^^^
  = in f, called at test.prelude:2:17`,
  });
  checkDiagnostic({
    accepted: "for i in 1..2 { m[i % 2]@1 := 0 }",
    rejected: "for i in 1..3 { m[i % 2]@1 := 0 }",
    shown: `
error[assigned-twice]: m["1"]@1 is assigned twice. Here i = 3.
 --> test.prelude:1:17
1 | for i in 1..3 { m[i % 2]@1 := 0 }
  |                 ^^^^^^^^^^^^^^^
  = hint: It is first assigned at line 1 (i = 1).`,
  });
});

test("what must be known while expanding is refused otherwise", () => {
  for (const [text, code, message] of [
    [
      "for i in 1..s[1]@1 { }",
      "not-a-number",
      "A bound must be known while expanding, and this depends on a variable.",
    ],
    ["if p[1] == 0 { }", "not-a-number", "What a condition compares must be known while expanding"],
    ["out@1 := 2 ^ p[1]", "not-a-number", "An exponent must be known while expanding"],
    ["out@1 := 2 / p[1]", "not-a-number", "A divisor must be known while expanding"],
    ["out@1 := p[1] % 2", "not-a-number", "Each side of % must be known while expanding"],
    ["m[4 / 2]@1 := 0", "not-a-number", "A number in a name must be a whole number"],
    ["f(k) { if k < 1 { } }\nf(p[1])", "not-a-number", "The shape of f depends on k."],
    ["out@1 := 1 / 14", "division-by-zero", "This divides by 14, which is 0 in F_7."],
    ["out@1 := 2 ^ -1", "negative-exponent", "The exponent is -1."],
    [
      "for i in 0..1 { out@(i - 1) := 0 }",
      "negative-client",
      "Clients are numbered from 0, and this is -1. Here i = 0.",
    ],
    [
      "out@1 := sum i in 1..2 { if i == 1 { 0 } }",
      "wrong-kind",
      "An if that gives a value needs an else. Here i = 1.",
    ],
    ["out@1 := for i in 1..2 { 0 }", "wrong-kind", "A for gives commands, so it has no value."],
    [
      "out@1 := sum i in 1..2 { m[i]@1 := 0 }",
      "wrong-kind",
      "Between these braces there must be one expression.",
    ],
    ['f(a, b) { m[a + b]@1 := 0 }\nf("a", "b")', "wrong-kind", "Expected a number, but this is a name."],
  ]) {
    const [found] = tryCompiling(text, 7).diagnostics;
    assert.equal([found.code, found.message.slice(0, message.length)], [code, message], text);
  }
});

test("nested loops with too many turns are refused in the first, unless their bounds may shrink", () => {
  const messageOf = (text) => tryCompiling(text).diagnostics[0]?.message;
  assert.match(messageOf("for i in 1..2000 { for j in 1..2000 { } }"), "turns of loops. Here i = 1.");
  assert.is(messageOf("for i in 1..2000 { for j in i * 2000..4000 { } }"), undefined);
  assert.is(messageOf("for i in 1..2000 { let k = i * 2000 in for j in k..4000 { } }"), undefined);
  assert.is(messageOf("for i in 1..2000 { if i == 1 { for j in 1..2000 { } } }"), undefined);
  assert.is(messageOf("for i in 1..2000 { for j in i..1 { for k in 1..2000 { } } }"), undefined);
});

test("a first guess at the syntax gets one error, and the form to write", () => {
  for (const [guess, form] of [
    ["for (i = 0; i < 3; i++) { m[i]@1 := 0 }", "for i in 1..n {"],
    ["f() { for (let i = 0; i < 3; i++) { m[i]@1 := 0 } }", "for i in 1..n {"],
    ["for i in range(3):\n  m[i]@1 := 0", "for i in 1..n {"],
    ["for i = 1 to 3 do m[i]@1 := 0", "for i in 1..n {"],
    ["for i in {1, 2} { m[i]@1 := 0 }", "for i in 1..n {"],
    ["for i ∈ 1..3 { }", "for i in 1..n {"],
    ["while (1 < 3) { }", "for i in 1..n {"],
    ["out@1 := sum(s[i] for i in 1..3)@1", "sum i in 1..n {"],
    ["out@1 := 0 post: { forall i in 1..3 { T } }", "all i in 1..n {"],
    ["if 1 < 2 then out@1 := 1", "if a == b {"],
    ["if 1 < 2 { } elif 2 < 3 { }", "else if"],
    ["f() { const n = 3; out@1 := n }", "outside any function"],
    ["out@1 := 2 ** 3", "^"],
  ]) {
    const { diagnostics } = tryCompiling(guess);
    assert.is(diagnostics.length, 1, guess);
    assert.ok(diagnostics[0].hint.includes(form), guess);
  }
  assert.is(tryCompiling("out@1 := sum(1, )").diagnostics[0].hint, undefined);
});

test("a power of two is said to be a ring", () => {
  assert.match(
    refusalOf(() => parseField("2^64")).message,
    "rings such as the integers modulo 2^64 are not supported",
  );
  assert.not.match(refusalOf(() => parseField("15")).message, "ring");
});

test("a postcondition after the constraint function that it calls is one error", () => {
  const { diagnostics } = tryCompiling("f() { out@1 := 0 }\ngood() { out@1 == 0 }\npost: { good() }");
  assert.equal(
    diagnostics.map(({ code }) => code),
    ["misplaced-contract"],
  );
});

test.run();
