import { test } from "uvu";
import * as assert from "uvu/assert";
import { findDependence } from "../../../dist/analysis/enumeration/dependence.js";
import { planEnumeration, planOf } from "../../../dist/analysis/enumeration/enumeration.js";
import { unpaddedQuestionOf } from "../../../dist/analysis/enumeration/question.js";
import { completeInputs } from "../../../dist/analysis/preprocessing/sampling.js";
import { bristolToPrelude } from "../../../dist/language/bristol/gmw.js";
import { parseVariables } from "../../../dist/language/program/fragments.js";
import { interpret } from "../../../dist/language/overture/interpreter.js";
import { Source } from "../../../dist/language/text/source.js";
import { Interrupted, unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import {
  allMemories,
  areIndependent,
  countBy,
  keyOf,
  meetsPrecondition,
  sample,
  seeds,
} from "../../support/brute-force-runs.js";
import { multiplier } from "../../support/circuits.js";
import { protocolOf } from "../../support/programs.js";
import { randomProtocol } from "../../support/random-protocols.js";

const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const everyVariable = (protocol) => upTo(protocol.variables.count);
const keyIn = (tally, outcome, columns) =>
  columns.map((column) => tally.value(outcome, column) ?? "⊥").join();

function assertCountsAgree(protocol, variables, label) {
  const memories = allMemories(protocol);
  const counts = countBy(memories, variables);
  const plans = [
    planEnumeration(protocol, variables, unattended),
    planOf(unpaddedQuestionOf(protocol, variables, {}, unattended), unattended),
  ];
  const tallies = plans.map((plan) => plan.tally(unattended));
  for (const tally of tallies) {
    assert.is(tally.size, counts.size, label);
    for (const outcome of upTo(tally.size))
      assert.is(
        tally.count(outcome) * memories.length,
        counts.get(keyIn(tally, outcome, upTo(variables.length))) * tally.total,
        label,
      );
  }
  return { memories, tally: tallies[0] };
}

test("counts, example runs and dependence agree with brute force on random protocols", () => {
  let dependent = 0;
  for (const seed of seeds(400)) {
    const { text, field } = randomProtocol(seed);
    const protocol = protocolOf(text, { field });
    if (!completeInputs(protocol, new Map(), unattended)) continue;
    const variables = sample(new Random(seed), everyVariable(protocol), 2 + (seed % 5));
    const { memories, tally } = assertCountsAgree(protocol, variables, `seed ${seed}`);

    const columns = upTo(variables.length);
    const inputs = completeInputs(protocol, tally.chosenInputs(seed % tally.size), unattended);
    assert.ok(meetsPrecondition(protocol, inputs));
    assert.is(
      keyOf(interpret(protocol, (input) => inputs.get(input)).memory, variables),
      keyIn(tally, seed % tally.size, columns),
    );

    const [left, right, given] = [columns.slice(0, 1), columns.slice(1, 4), columns.slice(4)];
    const named = (some) => some.map((column) => variables[column]);
    const evidence = findDependence(tally, left, right, given);
    assert.is(!evidence, areIndependent(memories, [named(left), named(right)], named(given)), `seed ${seed}`);
    if (!evidence) continue;
    dependent++;
    const like = (outcome, some) => (memory) => keyOf(memory, named(some)) === keyIn(tally, outcome, some);
    for (const { outcome, count, total } of evidence) {
      const runs = memories.filter(like(outcome, [...left, ...given]));
      assert.is(runs.filter(like(evidence[0].outcome, right)).length * total, count * runs.length);
    }
    assert.is(keyIn(tally, evidence[0].outcome, given), keyIn(tally, evidence[1].outcome, given));
    assert.is.not(evidence[0].count * evidence[1].total, evidence[1].count * evidence[0].total);
  }
  assert.ok(dependent > 50);
});

for (const [field, inputs] of [
  [2, 13],
  [3, 7],
  [101, 2],
]) {
  test(`many blocks of runs, and keys of several words, in F_${field}`, () => {
    const input = (n) => `s[x${n % inputs}]`;
    const commands = upTo(40).map(
      (n) => `m[v${n}]@2 := (${input(n)} * ${input(3 * n + 1)} - ${input(n + 5)})@1`,
    );
    const protocol = protocolOf([...commands, "assert(m[v0] = m[v1])@2", "out@2 := m[v2]@2"].join(";"), {
      field,
    });
    assertCountsAgree(
      protocol,
      everyVariable(protocol).filter((variable) => protocol.assignedAt[variable] >= 0),
    );
  });
}

for (const operator of ["BVAdd", "BVSub", "BVMult"]) {
  test(`a precondition may use ${operator}`, () => {
    const vector = (name) => `|s[${name}2]@1, s[${name}1]@1, s[${name}0]@1|`;
    const claim = `BVConcat(|s[z]@1|, ${operator}(${vector("a")}, ${vector("b")})) == BVConcat(${vector("c")}, |1|)`;
    const protocol = protocolOf(`pre: { ${claim} IMPLIES (s[z]@1 == 1 IFF s[a0]@1 == 0) } out@1 := s[z]@1`);
    assertCountsAgree(protocol, everyVariable(protocol));
  });
}

test("only the inputs that the question depends on are enumerated", () => {
  const masks = upTo(40)
    .map((n) => `r[k${n}]`)
    .join(" + ");
  const protocol = protocolOf(
    `m[c]@2 := (s[x] * s[y] + ${masks})@1; m[k]@2 := (${masks})@1; out@2 := (m[c] + m[k])@2; out@1 := s[z]@1`,
  );
  const { inputs, runs } = planEnumeration(protocol, parseVariables(protocol, "out@2"), unattended);
  assert.equal([inputs, runs], [parseVariables(protocol, "s[x]@1, s[y]@1"), 4n]);
});

test("the pads of a circuit cancel even where its normal form is too large", () => {
  const protocol = protocolOf(bristolToPrelude(new Source("circuit", multiplier(8)), {}));
  const bits = parseVariables(
    protocol,
    upTo(8)
      .map((bit) => `out[out0_${bit}]@1`)
      .join(),
  );
  const plan = planEnumeration(protocol, bits, unattended);
  assert.is(plan.runs, 2n ** 16n);
  const expected = new Array(256).fill(0);
  for (const x of upTo(256)) for (const y of upTo(256)) expected[(x * y) % 256]++;
  const tally = plan.tally(unattended);
  const productOf = (outcome) =>
    upTo(8).reduce((sum, bit) => sum + (Number(tally.value(outcome, bit)) << bit), 0);
  assert.equal(
    upTo(256).map(tally.count, tally),
    upTo(256).map((outcome) => expected[productOf(outcome)]),
  );
});

function wideSum(count) {
  const protocol = protocolOf(
    `out@1 := (${upTo(count)
      .map((n) => `s[a${n}] * s[b${n}]`)
      .join(" + ")})@1`,
  );
  return planEnumeration(protocol, parseVariables(protocol, "out@1"), unattended);
}

test("an inner product of 10 bits is 0 in 2^19 + 2^9 runs, with progress on the way", () => {
  const reports = [];
  const tally = wideSum(10).tally({
    ...unattended,
    progress: (_, done, total) => reports.push(done / total),
  });
  assert.equal([tally.value(0, 0), tally.count(0), tally.total], [0n, 2 ** 19 + 2 ** 9, 2 ** 20]);
  assert.ok(
    reports.length > 4 && reports.every((part, index) => part < 1 && part > (reports[index - 1] ?? 0)),
  );
});

test("a long enumeration can be interrupted", () => {
  let left = 10;
  const checkpoint = () => {
    if (left-- === 0) throw new Interrupted();
  };
  assert.throws(
    () => wideSum(15).tally({ ...unattended, checkpoint }),
    (thrown) => thrown instanceof Interrupted,
  );
});

test.run();
