import { test } from "uvu";
import * as assert from "uvu/assert";
import { Budget } from "../../../dist/algebra/budget.js";
import { orByExhaustion } from "../../../dist/solver/simulation/exhaustion.js";
import { Circuit, not } from "../../../dist/solver/words/circuit.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";

// For a longer trial: TRIALS=20000 node FILE
const trials = Number(process.env.TRIALS ?? 400);

const exhausted = (circuit, target) =>
  orByExhaustion(
    circuit,
    target,
    new Budget(Infinity, unattended),
    () => undefined,
    (finding) => finding,
  );

/** The target's truth table is computed apart from the circuit, with one bit for each value of the inputs. */
function randomCircuit(seed) {
  const random = new Random(seed);
  const circuit = new Circuit();
  const inputs = 1 + (random.word() % (seed % 10 === 0 ? 13 : 8));
  const full = (1n << (1n << BigInt(inputs))) - 1n;
  const signals = Array.from({ length: inputs }, (_, input) => {
    const run = 1n << BigInt(input);
    return { literal: circuit.input(input), table: (full / ((1n << run) + 1n)) << run };
  });
  const pick = () => {
    const { literal, table } = signals[random.word() % signals.length];
    return random.word() % 2 ? { literal, table } : { literal: not(literal), table: table ^ full };
  };
  const and = (a, b) => ({ literal: circuit.and(a.literal, b.literal), table: a.table & b.table });
  const xor = (a, b) => ({ literal: circuit.xor(a.literal, b.literal), table: a.table ^ b.table });
  for (let gates = random.word() % 40; gates > 0; gates--)
    signals.push((random.word() % 4 === 0 ? and : xor)(pick(), pick()));
  return { circuit, target: Array.from({ length: 1 + (random.word() % 12) }, pick).reduce(and) };
}

test("trying all inputs agrees with truth tables", () => {
  let impossible = 0;
  for (let seed = 0; seed < trials; seed++) {
    const { circuit, target } = randomCircuit(seed);
    const finding = exhausted(circuit, target.literal);
    assert.is(finding === "impossible", target.table === 0n, `seed ${seed}`);
    if (finding === "impossible") impossible++;
    else {
      const row = [...finding].reduce((sum, [input, value]) => sum + (value ? 2 ** input : 0), 0);
      assert.is((target.table >> BigInt(row)) & 1n, 1n, `seed ${seed}`);
    }
  }
  assert.ok(impossible > trials / 5 && impossible < (4 * trials) / 5, `${impossible}`);
});

test("it finds the one run in 2^24, counts a value's shares once, and leaves 25 inputs alone", () => {
  const circuit = new Circuit();
  const values = Array.from({ length: 25 }, (_, at) =>
    circuit.xor(circuit.input(2 * at), circuit.input(2 * at + 1)),
  );
  const finding = exhausted(circuit, circuit.all(values.slice(0, 24)));
  assert.equal([...finding.values()], Array(24).fill(true));
  assert.is(exhausted(circuit, circuit.all(values)), undefined);
});

test.run();
