import { test } from "uvu";
import * as assert from "uvu/assert";
import { bristolToPrelude } from "../../dist/language/bristol/gmw.js";
import { interpret } from "../../dist/language/overture/interpreter.js";
import { Source } from "../../dist/language/text/source.js";
import { Random } from "../../dist/system/random.js";
import { refusalOf } from "../support/diagnostics.js";
import { protocolOf } from "../support/programs.js";

const translate = (text, spec) => bristolToPrelude(new Source("circuit.txt", text), { spec });
const random = new Random(1);

/** The first output as both clients get it, and whether the postcondition is true. */
function evaluate(text, inputs, spec) {
  const protocol = protocolOf(translate(text, spec));
  const { names, kinds, owners } = protocol.variables;
  const { memory, values } = interpret(protocol, (variable) => {
    if (kinds[variable] !== "secret") return random.below(2n);
    const [value, bit] = names[variable].slice(2).split("_").map(Number);
    assert.is(owners[variable], (value % 2) + 1);
    return BigInt((inputs[value] >> bit) & 1);
  });
  const outputs = [0, 0];
  kinds.forEach((kind, variable) => {
    if (kind === "output")
      outputs[owners[variable] - 1] |= Number(memory[variable]) << names[variable].slice(5);
  });
  assert.is(outputs[0], outputs[1]);
  return { output: outputs[0], meetsSpec: spec && values.holds(protocol.postcondition.formula) };
}

const halfAdder = "2 4\n2 1 1\n1 2\n\n2 1 0 1 2 XOR\n2 1 0 1 3 AND\n";
const pairs = [0, 1, 2, 3].map((row) => [row >> 1, row & 1]);

test("every gate computes its function", () => {
  const gates = [
    "2 1 0 1 2 XOR",
    "2 1 0 0 3 AND",
    "1 1 0 4 INV",
    "1 1 1 5 NOT",
    "1 1 1 6 EQW",
    "1 1 1 7 EQ",
    "1 1 0 8 EQ",
  ];
  const text = `8 11\n2 1 1\n1 9\n${gates.join("\n")}\n4 2 0 4 1 1 9 10 MAND`;
  for (const [a, b] of pairs) {
    const bits = [a ^ b, a, 1 - a, 1 - b, b, 1, 0, a & b, (1 - a) & b];
    assert.is(evaluate(text, [a, b]).output, parseInt(bits.reverse().join(""), 2));
  }
});

test("the older format, and text as editors save it, give the same program", () => {
  assert.is(translate(halfAdder.replace("2 1 1\n1 2", "1 1   2")), translate(halfAdder));
  assert.is(translate(`\ufeff${halfAdder.replaceAll("\n", " \t\r\n")}\r\n`), translate(halfAdder));
});

test("a specification pads inputs to the output's width, and is false of another function", () => {
  for (const [a, b] of pairs)
    assert.equal(evaluate(halfAdder, [a, b], "add"), { output: a + b, meetsSpec: true });
  assert.not.ok(evaluate(halfAdder, [0, 1], "sub").meetsSpec);
  assert.not.ok(evaluate(halfAdder, [1, 1], "mul").meetsSpec);
});

test("neg and zero take one input", () => {
  const negator = "2 4\n1 2\n1 2\n1 1 0 2 EQW\n2 1 0 1 3 XOR";
  const zeroTest = "3 5\n1 2\n1 1\n1 1 0 2 INV\n1 1 1 3 INV\n2 1 2 3 4 AND";
  for (const input of [0, 1, 2, 3]) {
    assert.equal(evaluate(negator, [input], "neg"), { output: -input & 3, meetsSpec: true });
    assert.equal(evaluate(zeroTest, [input], "zero"), { output: Number(input === 0), meetsSpec: true });
  }
  assert.is(refusalOf(() => translate(halfAdder, "neg")).code, "bad-specification");
  assert.is(refusalOf(() => translate(negator, "zero")).code, "bad-specification");
});

for (const [from, to, line, message] of [
  ["2 4\n", "2 four\n", 1, "Expected the numbers of gates and of wires."],
  ["2 4\n", "3 4\n", 1, "The header announces 3 gates, and the file has 2."],
  ["2 4\n", "1 4\n", 6, "The header announces 1 gates, and this is one more."],
  ["2 4\n", "2 5\n", 3, "No gate sets wire 4, which is an output."],
  ["2 4\n", "2 99999999999\n", 1, "A circuit may have at most 500,000 wires."],
  ["2 1 1\n", "3 1 1\n", 2, "This line announces 3 inputs, and gives 2 widths."],
  ["2 1 1\n", "2 9 1\n", 2, "The inputs need more than the header's 4 wires."],
  ["XOR", "NAND", 5, "Expected the line to end with the name of a gate."],
  ["0 1 2 XOR", "0 3 2 XOR", 5, "Wire 3 is read before a gate sets it."],
  ["0 1 2 XOR", "0 1 7 XOR", 5, "There is no wire 7: the header gives 4."],
  ["0 1 3 AND", "0 1 2 AND", 6, "Wire 2 already has a value."],
  ["2 1 0 1 3 AND", "1 1 0 3 AND", 6, "AND has the counts 2 1, not 1 1."],
  ["2 1 0 1 3 AND", "2 1 0 3 AND", 6, "This gate needs 3 wires, and lists 2."],
  ["2 1 0 1 3 AND", "1 1 2 3 EQ", 6, "EQ takes the constant 0 or 1."],
]) {
  test(message, () => {
    const refusal = refusalOf(() => translate(halfAdder.replace(from, to)));
    assert.equal([refusal.line, refusal.message], [line, message]);
  });
}

test.run();
