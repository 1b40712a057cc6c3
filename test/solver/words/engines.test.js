import { test } from "uvu";
import * as assert from "uvu/assert";
import { Op } from "../../../dist/language/overture/terms.js";
import { Budget } from "../../../dist/algebra/budget.js";
import { SolvedForm } from "../../../dist/solver/algebra/solved-form.js";
import { evaluateLanes } from "../../../dist/solver/simulation/evaluate.js";
import { Circuit, high, lanesOf, low, not } from "../../../dist/solver/words/circuit.js";
import { rewrite } from "../../../dist/solver/words/rewriting.js";
import { Sat } from "../../../dist/solver/words/sat.js";
import { Sweeping } from "../../../dist/solver/words/sweeping.js";
import { Wires } from "../../../dist/solver/words/wires.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { multiplier } from "../../support/circuits.js";
import { randomEntailment } from "../../support/entailments.js";
import { gateStyles, postconditionQuery, programOf } from "../../support/gate-styles.js";
import { protocolOf } from "../../support/programs.js";

// For a longer trial: TRIALS=5000 node FILE
const trials = Number(process.env.TRIALS ?? 150);
const unlimited = () => new Budget(Infinity, unattended);

/** Signals as a literal and, computed apart from the circuit, a truth table with one bit for each value of the inputs. */
class Signals {
  constructor(seed, inputs) {
    this.random = new Random(seed);
    this.circuit = new Circuit();
    this.rows = 1 << inputs;
    this.full = (1n << BigInt(this.rows)) - 1n;
    this.all = Array.from({ length: inputs }, (_, input) => {
      const digits = Array.from({ length: this.rows }, (_, row) => (row >> input) & 1).reverse();
      return { literal: this.circuit.input(input), table: BigInt(`0b${digits.join("")}`) };
    });
  }

  negate({ literal, table }) {
    return { literal: not(literal), table: table ^ this.full };
  }

  pick(among = this.all.length) {
    const signal = this.all.at(-1 - (this.random.word() % Math.min(among, this.all.length)));
    return this.random.word() % 2 ? signal : this.negate(signal);
  }

  and(a, b) {
    return { literal: this.circuit.and(a.literal, b.literal), table: a.table & b.table };
  }

  xor(a, b) {
    return { literal: this.circuit.xor(a.literal, b.literal), table: a.table ^ b.table };
  }

  grow(gates) {
    for (let count = 0; count < gates; count++)
      this.all.push(
        this[this.random.word() % 2 ? "and" : "xor"](this.pick(4), this.pick(count % 2 ? 6 : 1000)),
      );
    return this;
  }

  /** A search's finding must match the table. */
  check(finding, table) {
    assert.is(finding === "impossible", table === 0n);
    if (table !== 0n) assert.is((table >> BigInt(rowOf(finding))) & 1n, 1n);
  }
}

const rowOf = (pattern) => [...pattern].reduce((row, [input, value]) => row | (value << input), 0);

test("simplified gates keep their truth tables", () => {
  for (let seed = 0; seed < trials; seed++) {
    const { circuit, all } = new Signals(seed, 5).grow(60);
    const lanes = circuit.simulate((input) => Number(all[input].table));
    for (const { literal, table } of all) assert.is(lanesOf(lanes, literal) >>> 0, Number(table));
  }
});

test("one search answers many questions about a growing circuit", () => {
  const outcomes = new Set();
  for (let seed = 0; seed < trials; seed++) {
    const signals = new Signals(seed, 10);
    const sat = new Sat(signals.circuit, 1000, unlimited());
    for (let round = 0; round < 20; round++) {
      const targets = Array.from({ length: 1 + (round % 10) }, () => signals.grow(2).pick());
      const finding = sat.solve(
        targets.map(({ literal }) => literal),
        Infinity,
      );
      signals.check(
        finding,
        targets.reduce((table, target) => table & target.table, signals.full),
      );
      outcomes.add(finding === "impossible");
    }
  }
  assert.is(outcomes.size, 2);
});

test("sweeping decides random clauses near their threshold", () => {
  const outcomes = new Set();
  for (let seed = 0; seed < trials; seed++) {
    const signals = new Signals(seed, 13);
    const clause = () =>
      signals.negate(
        signals.and(signals.xor(signals.pick(), signals.pick()), signals.and(signals.pick(), signals.pick())),
      );
    const { literal, table } = Array.from({ length: 66 }, clause).reduce((a, b) => signals.and(a, b));
    const sweeping = new Sweeping(signals.circuit, literal, unlimited());
    signals.check(sweeping.sweep([]) ?? sweeping.finish(), table);
    signals.check(
      new Sat(signals.circuit, signals.circuit.count, unlimited()).solve([literal], Infinity),
      table,
    );
    outcomes.add(table === 0n);
  }
  assert.is(outcomes.size, 2);
});

test("rewriting is exact on adders of arbitrary signals, right and wrong", () => {
  const outcomes = { holds: 0, fails: 0 };
  for (let seed = 0; seed < 4 * trials; seed++) {
    const signals = new Signals(seed, 6).grow(12);
    const width = 1 + (seed % 4);
    const [a, b] = [0, 1].map(() => Array.from({ length: width }, () => signals.pick()));
    let carry = seed % 7 ? { literal: low, table: 0n } : { literal: high, table: signals.full };
    const sums = a.map((bit, place) => {
      const [either, other] = [signals.xor(bit, carry), signals.xor(b[place], carry)];
      carry = signals.random.word() % 5 ? signals.xor(carry, signals.and(either, other)) : signals.pick();
      return signals.xor(either, b[place]);
    });
    const numberAt = (bits, row) =>
      bits.reduceRight((sum, { table }) => 2 * sum + Number((table >> BigInt(row)) & 1n), 0);
    const holdsAt = (row) => (numberAt(a, row) + numberAt(b, row)) % (1 << width) === numberAt(sums, row);
    const words = [a, b, sums].map((bits) => ({ bits: bits.map(({ literal }) => literal) }));
    words.push({ op: Op.VectorAdd, left: 0, right: 1 }, { op: Op.VectorSubtract, left: 2, right: 3 });
    const result = rewrite(signals.circuit, { width, words }, unlimited());
    if (result === "holds") assert.ok(Array.from({ length: signals.rows }, (_, row) => row).every(holdsAt));
    else if (result) assert.not(holdsAt(rowOf(result)));
    if (result) outcomes[result === "holds" ? "holds" : "fails"]++;
  }
  assert.ok(Math.min(outcomes.holds, outcomes.fails) > trials, JSON.stringify(outcomes));
});

test("a recovered wire has the value of its term, whatever is guessed about masks", () => {
  const protocols = gateStyles.map((style) => protocolOf(programOf(multiplier(3), "mul", style)));
  for (let seed = 0; seed < 2 * trials; seed++) {
    const query =
      seed % 4 ? randomEntailment(2, seed) : postconditionQuery(protocols[seed % protocols.length]);
    const form = new SolvedForm(query, unlimited());
    const random = new Random(seed);
    const observed = form.definitions.slice(-1 - (seed % 7)).filter(() => random.word() % 4 > 0);
    const wires = new Wires(form, observed, unlimited());
    const literals = Array.from({ length: form.terms.count }, (_, term) => wires.literalOf(term));
    const inputs = form.inputs.map(() => random.word());
    const lanes = wires.circuit.simulate((input) => inputs[input]);
    assert.equal(
      literals.map((literal) => lanesOf(lanes, literal)),
      [...evaluateLanes(form.terms, inputs)],
    );
  }
});

test.run();
