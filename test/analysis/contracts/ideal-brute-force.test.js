import { test } from "uvu";
import * as assert from "uvu/assert";
import { Facts } from "../../../dist/analysis/contracts/facts.js";
import { GoalProver } from "../../../dist/analysis/contracts/goal-prover.js";
import { IdealQuestion } from "../../../dist/analysis/contracts/ideal/question.js";
import { refuteBySamples } from "../../../dist/analysis/contracts/ideal/samples.js";
import { endOf } from "../../../dist/analysis/contracts/obligations.js";
import { unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { autoSolver, verifyText } from "../../support/contracts.js";
import { protocolOf } from "../../support/programs.js";

// For a longer trial: TRIALS=5000 node FILE
const most = Number(process.env.TRIALS ?? 150);

const [secrets, tape, coins] = [
  ["x", "y"],
  ["a", "b", "c"],
  ["i", "j", "k"],
];

/** An expression is a letter, a number, or an operator with its operands. */
function write(tree, inIdeal) {
  if (typeof tree === "number") return String(tree);
  if (coins.includes(tree)) return `r["${tree}"]@trusted`;
  if (typeof tree === "string")
    return `${secrets.includes(tree) ? "s" : "r"}["${tree}"]${inIdeal ? "@1" : ""}`;
  const [left, right] = tree.slice(1).map((operand) => write(operand, inIdeal));
  return tree[0] === "inverse" ? `inverse(${left})` : `(${left} ${tree[0]} ${right})`;
}

function valueOf(tree, values, p) {
  if (!Array.isArray(tree)) return (values[tree] ?? tree) % p;
  const [left, right] = tree.slice(1).map((operand) => valueOf(operand, values, p));
  return (
    { "+": left + right, "-": left + p - right, "*": left * right, inverse: left && left ** (p - 2) }[
      tree[0]
    ] % p
  );
}

const replaced = (tree, by) =>
  Array.isArray(tree)
    ? [tree[0], ...tree.slice(1).map((operand) => replaced(operand, by))]
    : (by[tree] ?? tree);

/** The protocol is the ideal with expressions in the place of its coins, so that it is often right. */
function randomProgram(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.word() % items.length];
  const tree = (leaves, depth) => {
    if (depth === 0 || random.word() % 4 === 0) return pick(leaves);
    const operator = random.word() % 16 === 0 ? "inverse" : pick(["+", "+", "-", "*", "*"]);
    return [operator, tree(leaves, depth - 1), ...(operator === "inverse" ? [] : [tree(leaves, depth - 1)])];
  };
  const ideal = Array.from({ length: pick([1, 2, 2, 3]) }, () =>
    tree([...coins, ...coins, ...secrets, 2], 2),
  );
  const real = [...tape, ...secrets, 1];
  const stand = (pad) => pick([pad, ["+", pad, tree(real, 1)], ["-", tree(real, 2), pad], tree(real, 1)]);
  const by = Object.fromEntries(coins.map((coin, index) => [coin, stand(tape[index])]));
  const outputs = ideal.map((value) => (random.word() % 12 === 0 ? tree(real, 2) : replaced(value, by)));
  const constraint = pick([0, 0, 1])
    ? { sides: [tree(real, 1), pick(real)], isEqual: pick([true, false]) }
    : undefined;
  const pre = constraint
    ? `${constraint.isEqual ? "" : "NOT "}${constraint.sides.map((side) => write(side, true)).join(" == ")}`
    : "T";
  const text = `pre: { ${pre} }
    main() { ${outputs.map((value, index) => `out[${index}]@1 := (${write(value, false)})@1`).join("; ")} }
    ideal: { ${ideal.map((value, index) => `out[${index}]@1 := ${write(value, true)}`).join("; ")} }`;
  return { ideal, outputs, constraint, text };
}

const assignments = (names, p) =>
  names.reduce(
    (all, name) =>
      all.flatMap((values) => Array.from({ length: p }, (_, value) => ({ ...values, [name]: value }))),
    [{}],
  );

/** The outcomes of the protocol and of the ideal, one for each run. */
function outcomesAt({ ideal, outputs, constraint }, inputs, p) {
  const isAllowed = (values) =>
    !constraint ||
    (valueOf(constraint.sides[0], values, p) === valueOf(constraint.sides[1], values, p)) ===
      constraint.isEqual;
  const runs = (names) => assignments(names, p).map((values) => ({ ...inputs, ...values }));
  const outcome = (trees) => (values) => trees.map((tree) => valueOf(tree, values, p));
  return [runs(tape).filter(isAllowed).map(outcome(outputs)), runs(coins).map(outcome(ideal))];
}

function isRight(program, p) {
  return assignments(secrets, p).every((inputs) => {
    const [real, ideal] = outcomesAt(program, inputs, p);
    const balance = new Map();
    for (const outcome of real) balance.set(`${outcome}`, (balance.get(`${outcome}`) ?? 0) + ideal.length);
    for (const outcome of ideal) balance.set(`${outcome}`, (balance.get(`${outcome}`) ?? 0) - real.length);
    return [...balance.values()].every((difference) => difference === 0);
  });
}

function checkDiscrepancy(program, p, { inputs, event, real, ideal }) {
  const given = Object.fromEntries(secrets.map((name) => [name, Number(inputs[`s["${name}"]@1`] ?? 0)]));
  const wanted = [...event.matchAll(/out\["(\d)"\]@1 == (\d+)/g)];
  outcomesAt(program, given, p).forEach((outcomes, side) => {
    const count = outcomes.filter((outcome) =>
      wanted.every(([, at, value]) => outcome[at] === Number(value)),
    ).length;
    const [, isBound, above, below = 1] = /^(more than )?(\d+)(?:\/(\d+))?$/.exec([real, ideal][side]);
    assert.is(Math.sign(count * below - above * outcomes.length), isBound ? 1 : 0, program.text);
  });
}

/** The method for large fields, alone. */
async function discrepancyBySamples(text, field) {
  const protocol = protocolOf(text, { field });
  const prover = new GoalProver(protocol, new Facts(protocol, () => true), autoSolver, unattended, false);
  const question = new IdealQuestion(protocol, protocol.ideal.outputs, [], unattended);
  const standpoint = { point: endOf(protocol), unfolded: "all", underInferred: true };
  const found = await refuteBySamples(question, {
    excludes: (condition) => prover.excludes(condition),
    runWith: (inputs, condition) => prover.runWith(question.equationsFor(inputs), condition, standpoint),
  });
  const named = found?.run.memory.map((value, variable) => [protocol.variables.format(variable), value]);
  return found && { ...found, inputs: Object.fromEntries(named), event: question.eventOf(found.outputs) };
}

// Brute force is slow in F_5.
for (const [p, trials] of [
  [2, most],
  [3, most],
  [5, most / 5],
]) {
  test(`ideals with coins agree with brute force over F_${p}`, async () => {
    const counts = { "change-of-variables": 0, enumeration: 0, wrong: 0, sampled: 0 };
    for (let seed = 0; seed < trials; seed++) {
      const program = randomProgram(seed);
      const isVacuous = assignments(secrets, p).every(
        (inputs) => outcomesAt(program, inputs, p)[0].length === 0,
      );
      if (isVacuous) continue;
      const { verdict, method, discrepancy } = (await verifyText(program.text, { field: p })).main
        .obligations[0];
      const right = isRight(program, p);
      assert.is(verdict, right ? "holds" : "fails", program.text);
      counts[right ? method : "wrong"]++;
      if (discrepancy) checkDiscrepancy(program, p, discrepancy);
      const sampled = await discrepancyBySamples(program.text, p);
      if (!sampled) continue;
      counts.sampled++;
      checkDiscrepancy(program, p, sampled);
    }
    const summary = JSON.stringify(counts);
    assert.ok(counts["change-of-variables"] > trials / 5 && (p === 5 || counts.enumeration > 0), summary);
    assert.ok(counts.wrong > trials / 10 && counts.sampled > counts.wrong / 2, summary);
  });
}

test.run();
