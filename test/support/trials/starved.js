// What large input does to the analyses, on input that is small enough for the oracles.
import { Budget } from "../../../dist/algebra/budget.js";
import { Dice } from "../generators/dice.js";

/** A term that spends this would spend the real budget too, and take a hundred times as long about it. */
const mostSteps = 60_000;

/** The same kind of trial, with large terms and long computations, and with budgets that run out at random moments. */
export function starved(kind) {
  async function answers(runs, seed) {
    const dice = new Dice(seed);
    const { attempt } = Budget.prototype;
    const chance = dice.pick([0, 0.2, 0.5, 0.8]);
    Budget.prototype.attempt = function (work, steps = Infinity) {
      return attempt.call(this, work, Math.min(steps, dice.chance(chance) ? 2 ** dice.below(12) : mostSteps));
    };
    try {
      return (await kind.answers(runs, seed)).map((answer) => ({ ...answer, isMiss: false }));
    } finally {
      Budget.prototype.attempt = attempt;
    }
  }
  return { ...kind, options: { ...kind.options, padding: 0.3 }, answers };
}
