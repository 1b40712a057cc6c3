import { test } from "uvu";
import * as assert from "uvu/assert";
import { Algebra } from "../../../dist/solver/algebra/algebra.js";
import { Budget } from "../../../dist/algebra/budget.js";
import { cancels } from "../../../dist/solver/algebra/cancellation.js";
import {
  decideByAlgebra,
  decideByWords,
  decideWithoutSolver,
  simulate,
} from "../../../dist/solver/algebra/decide.js";
import { SolvedForm } from "../../../dist/solver/algebra/solved-form.js";
import { modelOf } from "../../../dist/solver/simulation/evaluate.js";
import { unattended } from "../../../dist/system/control.js";
import { bruteForce, checkAnswer, randomBitEntailment, randomEntailment } from "../../support/entailments.js";

// For a longer trial: TRIALS=50000 node FILE
const trials = Number(process.env.TRIALS ?? 400);

/** With so few steps the first attempt runs out, and the later ones, meant for large queries, get their turn. */
function starvedAlgebra(query, steps) {
  const budget = new Budget(Infinity, unattended);
  const form = new SolvedForm(query, budget);
  const outcome = budget.attempt(() => new Algebra(form, budget).decide(), steps);
  return outcome === "valid"
    ? { status: "valid" }
    : outcome && { status: "invalid", model: modelOf(form, outcome) };
}

for (const order of [2, 3, 5, 7]) {
  for (const draw of [randomEntailment, randomBitEntailment]) {
    test(`every method agrees with brute force on ${draw.name} over F_${order}`, () => {
      const counts = { valid: 0, invalid: 0, simulated: 0, cancelled: 0, starved: 0, circuits: 0 };
      for (let seed = 0; seed < trials; seed++) {
        const query = draw(order, seed);
        const status = bruteForce(query);
        const check = (answer) => checkAnswer(answer, status, query, `seed ${seed}`);
        counts[status]++;
        check(decideWithoutSolver(query, unattended));
        check(decideByAlgebra(query, unattended));
        const partial = {
          simulated: simulate(query, unattended),
          cancelled: cancels(query) ? { status: "valid" } : undefined,
          starved: starvedAlgebra(query, 200 + 100 * (seed % 20)),
          circuits: decideByWords(query, unattended),
        };
        assert.is.not(partial.simulated?.status, "valid");
        for (const [method, answer] of Object.entries(partial).filter(([, answer]) => answer)) {
          check(answer);
          counts[method]++;
        }
      }
      const summary = JSON.stringify(counts);
      assert.ok(
        Math.min(counts.valid, counts.invalid, counts.simulated, counts.starved) > trials / 5,
        summary,
      );
      assert.ok(counts.cancelled > trials / 50, summary);
      if (order === 2) assert.is(counts.circuits, trials);
      else if (draw === randomBitEntailment) assert.ok(counts.circuits > trials / 3, summary);
    });
  }
}

test.run();
