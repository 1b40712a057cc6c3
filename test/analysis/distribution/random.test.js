import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  measureDistribution,
  measureIndependence,
} from "../../../dist/analysis/distribution/distribution.js";
import { entryProtocol } from "../../../dist/language/program/entry.js";
import { formatTerm } from "../../../dist/language/overture/format.js";
import {
  parseConstraint,
  parseReplacement,
  parseVariables,
} from "../../../dist/language/program/fragments.js";
import { clientsOf } from "../../../dist/language/overture/protocol.js";
import { TermValues } from "../../../dist/language/overture/term-values.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import {
  allMemories,
  areIndependent,
  countBy,
  keyOf,
  sample,
  seeds,
} from "../../support/brute-force-runs.js";
import { refusalOf } from "../../support/diagnostics.js";
import { compileText } from "../../support/programs.js";
import { randomProtocol } from "../../support/random-protocols.js";

/** Assertions that honest runs may fail too, so that ⊥ is common. */
function withAssertions(text, random) {
  return text.replace(/^ {2}(m\["v\d+"\])@(\d) := .*;$/gm, (line, message, owner) =>
    random.word() % 4 === 0 ? `${line} assert(${message} = ${random.word() % 2})@${owner};` : line,
  );
}

function randomAdversary(program, protocol, random) {
  const { commands, variables, assignedAt } = protocol;
  const [sent] = sample(
    random,
    commands.filter(({ kind, transfer }) => kind === "assign" && !transfer),
    1,
  );
  if (!sent || clientsOf(protocol).length < 2) return {};
  const held = [...variables.owners.keys()].filter(
    (v) => variables.owners[v] === sent.client && assignedAt[v] < assignedAt[sent.target],
  );
  const change = sample(random, ["1", ...held.map((variable) => variables.format(variable))], 1);
  const text = `${variables.format(sent.target)} = ${formatTerm(protocol, sent.value)} + ${change}`;
  const { target, value } = parseReplacement(program, protocol, text);
  return {
    request: { corrupt: [sent.client], tamper: [text] },
    adversary: { corrupt: new Set([sent.client]), replacements: new Map([[target, value]]) },
  };
}

function assertFraction(text, count, total, label) {
  const [numerator, denominator = 1n] = text.split("/").map(BigInt);
  assert.is(numerator * BigInt(total), denominator * BigInt(count), label);
}

function entropyOf(memories, variables) {
  return [...countBy(memories, variables).values()].reduce(
    (sum, n) => sum - (n / memories.length) * Math.log2(n / memories.length),
    0,
  );
}

function assertRows(report, memories, of, given, label) {
  const [joint, conditions] = [countBy(memories, [...given, ...of]), countBy(memories, given)];
  const keys = report.rows.map(({ values }) =>
    [...report.given, ...report.of].map((name) => values[name] ?? "⊥"),
  );
  assert.equal(keys.map(String), [...joint.keys()].sort(), label);
  assert.is(report.rowCount, String(joint.size), label);
  report.rows.forEach(({ probability }, row) =>
    assertFraction(
      probability,
      joint.get(keys[row].join()),
      conditions.get(keys[row].slice(0, given.length).join()),
      label,
    ),
  );
}

function assertInformation(report, memories, of, given, label) {
  const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, label);
  const conditional = (some) => entropyOf(memories, [...given, ...some]) - entropyOf(memories, given);
  near(report.entropy, entropyOf(memories, of));
  if (given.length > 0) {
    near(report.conditional.entropy, conditional(of));
    near(report.conditional.mutualInformation, entropyOf(memories, of) - conditional(of));
    assert.is(report.conditional.independent, areIndependent(memories, [of, given], []), label);
  }
  if (of.length > 1) {
    near(
      report.among.mutualInformation,
      of.reduce((sum, one) => sum + conditional([one]), -conditional(of)),
    );
    assert.is(
      report.among.independent,
      areIndependent(
        memories,
        of.map((one) => [one]),
        given,
      ),
      label,
    );
  }
}

/** Reads the description back as Prelude: each run must be in one case, and each case have its stated weight. */
function assertDescription(program, protocol, description, memories, of, given, label) {
  const [joint, conditions] = [countBy(memories, [...given, ...of]), countBy(memories, given)];
  const runsByCase = description.map(({ unassigned, determined, except }) => {
    const missing = unassigned.flatMap((name) => parseVariables(protocol, name));
    const equations = determined.map(({ variable, expression }) => `${variable} == ${expression}`);
    const claim = [...equations, except.length > 0 ? `NOT (${except.join(" AND ")})` : "T"].join(" AND ");
    const formula = parseConstraint(program, protocol, claim);
    return memories.filter(
      (memory) =>
        [...given, ...of].every(
          (variable) => (memory[variable] === undefined) === missing.includes(variable),
        ) && new TermValues(protocol.terms, (variable) => memory[variable]).holds(formula),
    );
  });
  assert.is(new Set(runsByCase.flat()).size, memories.length, label);
  assert.is(runsByCase.flat().length, memories.length, label);
  description.forEach(({ probability, outcomes, each }, index) => {
    const runs = runsByCase[index];
    assertFraction(probability, runs.length, memories.length, label);
    assert.is(String(countBy(runs, [...given, ...of]).size), outcomes, label);
    for (const run of each ? runs : [])
      assertFraction(
        each,
        joint.get(keyOf(run, [...given, ...of])),
        conditions.get(keyOf(run, given)),
        label,
      );
  });
}

test("distributions agree with brute force on random protocols, adversaries and events", () => {
  const seen = { enumeration: 0, "linear-algebra": 0, impossible: 0, aborts: 0, exceptions: 0 };
  for (const seed of seeds(700)) {
    const [random, label] = [new Random(~seed), `seed ${seed}`];
    const { text, field } = randomProtocol(seed, { linear: seed % 3 === 0 });
    const program = compileText(withAssertions(text, random), field);
    const protocol = entryProtocol(program);
    const names = (variables) => variables.map((variable) => protocol.variables.format(variable));
    const { request, adversary } = seed % 2 ? randomAdversary(program, protocol, random) : {};
    const pool = sample(random, [...protocol.assignedAt.keys()], 7);
    const [of, given, fixed] = [1 + (random.word() % 3), random.word() % 3, random.word() % 3].map((count) =>
      pool.splice(0, count),
    );
    const event = fixed.map((variable) => [variable, random.below(protocol.field.order)]);
    const conditions = [
      ...names(given),
      ...event.map(([variable, value]) => `${names([variable])} = ${value}`),
    ];
    const measure = (more) =>
      measureDistribution(
        program,
        protocol,
        { ...request, of: names(of), given: conditions, ...more },
        unattended,
      );

    const all = allMemories(protocol, adversary);
    const memories = all.filter((memory) => event.every(([variable, value]) => memory[variable] === value));
    if (memories.length === 0) {
      assert.is(refusalOf(measure).code, all.length === 0 ? "no-runs" : "impossible-event", label);
      seen.impossible++;
      continue;
    }
    const report = measure();
    assertRows(report, memories, of, given, label);
    assertInformation(report, memories, of, given, label);
    assertFraction(report.event?.probability ?? "1", memories.length, all.length, label);
    const aborted = memories.filter((memory) => keyOf(memory, [...given, ...of]).includes("⊥"));
    assertFraction(report.abortProbability ?? "0", aborted.length, memories.length, label);
    seen[report.method]++;
    if (aborted.length > 0) seen.aborts++;

    const { rows, description } = measure({ limit: 1 });
    if (description) assertDescription(program, protocol, description, memories, of, given, label);
    else assert.equal(rows, report.rows.slice(0, 1), label);
    if (description?.some(({ except }) => except.length > 0)) seen.exceptions++;

    const [left, right] = [of.slice(0, 1), of.slice(-2)];
    const question = { ...request, left: names(left), right: names(right), given: conditions };
    assert.is(
      measureIndependence(program, protocol, question, unattended).independent,
      areIndependent(memories, [left, right], given),
      label,
    );
  }
  for (const [kind, count] of Object.entries(seen)) assert.ok(count >= 5, `${kind}: ${count}`);
});

test.run();
