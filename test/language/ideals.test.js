import { test } from "uvu";
import * as assert from "uvu/assert";
import { formatCommand, formatTerm } from "../../dist/language/overture/format.js";
import { clientsOf, inputsOf, participantsOf } from "../../dist/language/overture/protocol.js";
import { trustedClient } from "../../dist/language/overture/variables.js";
import { refusalOf } from "../support/diagnostics.js";
import { compileText, protocolOf } from "../support/programs.js";

const commandsOf = (protocol) => protocol.commands.map((command) => formatCommand(protocol, command));

function idealOf(protocol) {
  const { outputs, leaks } = protocol.ideal;
  return [...[...outputs].map(([target, term]) => [protocol.variables.format(target), term]), ...leaks].map(
    ([target, term]) => `${target} := ${formatTerm(protocol, term)}`,
  );
}

function assertRefused(text, code, message, entry = "main") {
  const found = refusalOf(() => protocolOf(text, { entry }));
  assert.equal([found.code, found.message], [code, message]);
}

test("trusted is a client, an argument and a name", () => {
  const protocol = protocolOf(`
    send(i, j) { m["from" ++ i]@j := r["k"]@i }
    send(trusted, 0); send(1, trusted); m[trusted]@1 := 0`);
  assert.equal(commandsOf(protocol), [
    'm["fromtrusted"]@0 := r["k"]@trusted',
    'm["from1"]@trusted := r["k"]@1',
    'm["trusted"]@1 := 0@1',
  ]);
  assert.equal(clientsOf(protocol), [0, 1]);
  assert.equal(participantsOf(protocol), [0, 1, trustedClient]);
});

test("a parameter or a let hides trusted", () => {
  const protocol = protocolOf(
    'f(trusted) { m["a"]@trusted := 0 }\nf(2); let trusted = 3 in m["a"]@trusted := 0',
  );
  assert.equal(participantsOf(protocol), [2, 3]);
});

test("trusted has no secrets or outputs, and is no number", () => {
  assertRefused('m["a"]@1 := s["a"]@trusted', "trusted-client", "The client trusted has no secrets.");
  assertRefused("f(i) { out@i := 0 }\nf(trusted)", "trusted-client", "The client trusted has no outputs.");
  assertRefused(
    "out@1 := trusted",
    "wrong-kind",
    "Expected a field expression, but this is the client trusted.",
  );
});

test("an ideal has outputs, leaks and coins of its own", () => {
  const protocol = protocolOf(`
    both(x) { s[x]@1 * s[x]@2 }
    main() { m["c"]@1 := r["c"]@trusted; out@1 := m["c"]@1; p["n"] := s["n"]@1 }
    ideal: { let c = r["c"]@trusted in p["n"] := both("n"); m["c"]@1 := c; out@1 := m["c"]@1 + p["n"] }`);
  assert.equal(idealOf(protocol), [
    'm["c"]@1 := r["c"]@trusted',
    'out@1 := r["c"]@trusted + s["n"]@1 * s["n"]@2',
    'p["n"] := s["n"]@1 * s["n"]@2',
  ]);
  const { variables, terms, ideal } = protocol;
  assert.is(variables.kinds[terms.variableOf([...ideal.outputs.values()][0])], "coin");
  assert.equal(
    inputsOf(protocol).map((input) => variables.kinds[input]),
    ["random", "secret", "secret"],
  );
});

const gate = `
  gate(z, x, e, i) { m[z]@i := m["in"]@i }
  ideal: { m[z]@i := m[x]@i + e@i + r[z]@trusted; p[z] := s["only"]@3; p[x] := 0 }
  main() { gate("z", "x", 0, 1) }`;

test("an entry call keeps the ideal, and a caller gets nothing of it", () => {
  assert.equal(idealOf(protocolOf(gate, { entry: 'gate("c", "a", s["e"], 2)' })), [
    'm["c"]@2 := m["a"]@2 + s["e"]@2 + r["c"]@trusted',
    'p["c"] := s["only"]@3',
    'p["a"] := 0',
  ]);
  const main = protocolOf(gate);
  assert.is(main.ideal, undefined);
  assert.equal(main.variables.names, ["z", "in"]);
});

test("arguments cannot spoil an ideal", () => {
  const result = 'An ideal cannot read m["a"]@1, which is a result of the protocol.';
  assertRefused(gate, "bad-ideal", result, 'gate("a", "a", 0, 1)');
  const tape = 'An ideal cannot read r["k"]@1, which is on a tape of the protocol.';
  assertRefused(gate, "bad-ideal", tape, 'gate("c", "a", r["k"], 1)');
});

test("an ideal that is ill formed is refused", () => {
  const body = 'main() { m["a"]@1 := s["a"]@2; out@1 := m["a"]@1 }\n';
  for (const [ideal, code, message] of [
    ["", "bad-ideal", "The ideal says nothing of out@1."],
    ["out@1 := 0; out@2 := 0", "bad-ideal", "The ideal assigns out@2, and the protocol does not."],
    ["out@1 := 0; out@1 := 1", "assigned-twice", "The ideal assigns out@1 twice."],
    ['p["a"] := 0; p["a"] := 1', "assigned-twice", 'The ideal assigns p["a"] twice.'],
    ['out@1 := p["a"]; p["a"] := 0', "read-before-assigned", 'p["a"] is read before it is assigned.'],
    ['out@1 := m["a"]@1', "bad-ideal", 'An ideal cannot read m["a"]@1, which is a result of the protocol.'],
    [
      'out@1 := r["c"]@trusted; p["a"] := out@1',
      "bad-ideal",
      'A leak cannot read r["c"]@trusted, which is a coin.',
    ],
    ['out@1 := s["a"]', "missing-client", 'Say whose s["a"] this is.'],
    ['s["a"]@2 := 0', "assigns-input", "A secret is an input, and cannot be assigned."],
    ["assert(1 = 1)@1", "bad-ideal", "An ideal is made of assignments."],
    ["out@1 := 0 }\nideal: { out@1 := 0", "misplaced-contract", "This is a second ideal for one function."],
  ]) {
    assertRefused(`${body}ideal: { ${ideal} }`, code, message);
  }
  assertRefused("f() { 1 }\nideal: { }", "misplaced-contract", "f gives no commands, so it has no contract.");
  assertRefused("f(i: cid)\nideal: { }", "misplaced-contract", "f has no body to compare with an ideal.");
});

test("a definition's text keeps its ideal", () => {
  const { text } = compileText(
    "out@1 := s[a]@1\n// All it does.\nideal: { out@1 := s[a]@1 }\npost: { T }",
  ).functions.get("main").definition;
  assert.is(
    text,
    'main() {\n  out@1 := s["a"]@1\n}\n// All it does.\nideal: { out@1 := s["a"]@1 }\npost: { T }',
  );
});

test.run();
