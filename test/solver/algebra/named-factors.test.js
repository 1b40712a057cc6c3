import { test } from "uvu";
import * as assert from "uvu/assert";
import { Field } from "../../../dist/language/overture/field.js";
import { Op, Terms } from "../../../dist/language/overture/terms.js";
import { proveByNames } from "../../../dist/solver/algebra/decide.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { bruteForce, randomEntailment } from "../../support/entailments.js";

// For a longer trial: TRIALS=20000 node FILE
const trials = Number(process.env.TRIALS ?? 200);

/** A circuit on values with MACs, in which a gate is sometimes wrong. The claim is that the last MAC is right. */
function randomMacCircuit(order, seed) {
  const random = new Random(seed);
  const terms = new Terms(new Field(BigInt(order)));
  const pick = (items) => items[random.word() % items.length];
  const [plus, minus, times] = [Op.Add, Op.Subtract, Op.Multiply].map((op) => (a, b) => terms.make(op, a, b));
  const [key, x, y, mask] = [0, 1, 2, 3].map((variable) => terms.variable(variable));
  const wires = [x, y, plus(x, y), mask].map((value) => ({ value, mac: times(key, value) }));
  const gates = [
    (a, b) => ({ value: plus(a.value, b.value), mac: plus(b.mac, a.mac) }),
    (a, b) => ({ value: times(a.value, b.value), mac: times(b.value, a.mac) }),
    (a, b) => ({
      value: times(a.value, b.value),
      mac: plus(times(a.mac, minus(b.value, mask)), times(a.mac, mask)),
    }),
    (a, b, c) => ({
      value: times(times(a.value, b.value), c.value),
      mac: times(a.mac, times(b.value, c.value)),
    }),
    (a, b) => {
      const inverse = (term) => (order === 2 ? term : terms.make(Op.Inverse, term));
      return { value: inverse(plus(a.value, b.value)), mac: times(key, inverse(plus(b.value, a.value))) };
    },
  ];
  for (let count = 1 + (random.word() % 6); count > 0; count--) {
    const wire = pick(gates)(wires.at(-1), pick(wires), pick(wires));
    const wrong = pick([plus, times])(wire.mac, pick([key, pick(wires).value, pick(wires).mac]));
    wires.push(random.word() % 8 === 0 ? { ...wire, mac: wrong } : wire);
  }
  const { value, mac } = wires.at(-1);
  return { terms, assumptions: [], goal: terms.make(Op.Equal, mac, times(value, key)) };
}

const draws = {
  "circuits with MACs": randomMacCircuit,
  "any entailments": (order, seed) => randomEntailment(order, seed, { inverses: order > 2 }),
};

for (const order of [2, 3, 5]) {
  for (const [name, draw] of Object.entries(draws)) {
    test(`what names prove of ${name} over F_${order} is true`, () => {
      const counts = { valid: 0, invalid: 0, proved: 0 };
      for (let seed = 0; seed < trials; seed++) {
        const query = draw(order, seed);
        const status = bruteForce(query);
        counts[status]++;
        if (!proveByNames(query, unattended)) continue;
        assert.is(status, "valid", `seed ${seed}`);
        counts.proved++;
      }
      assert.ok(counts.proved > counts.valid / 2 && counts.invalid > trials / 10, JSON.stringify(counts));
    });
  }
}

test.run();
