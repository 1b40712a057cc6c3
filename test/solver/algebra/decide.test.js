import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseField } from "../../../dist/language/overture/field.js";
import { Op, Terms } from "../../../dist/language/overture/terms.js";
import { cancels } from "../../../dist/solver/algebra/cancellation.js";
import { decideByAlgebra, decideWithoutSolver } from "../../../dist/solver/algebra/decide.js";
import { Interrupted, unattended } from "../../../dist/system/control.js";
import { Random } from "../../../dist/system/random.js";
import { checkAnswer, shuffled } from "../../support/entailments.js";
import { postconditionQuery } from "../../support/gate-styles.js";
import { protocolOf } from "../../support/programs.js";

const large = "2^255-19";
const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** In these texts, `$x` is a variable. */
function entailment(facts, goal, field = large) {
  const text = `pre: { ${["T", ...facts].join(" AND ")} } main() { out@1 := 0 } post: { ${goal} }`;
  return postconditionQuery(protocolOf(text.replace(/\$(\w+)/g, 'm["$1"]@1'), { field }));
}

function decides(status, ...parts) {
  const query = entailment(...parts);
  const answer = decideWithoutSolver(query, unattended);
  checkAnswer(answer, status, query, parts[1].slice(0, 80));
  return answer;
}

const proves = (...parts) => decides("valid", ...parts);
const refutes = (...parts) => decides("invalid", ...parts);

test("x^p is x, and only in F_p", () => {
  proves([], "$x * $x * $x == $x", 3);
  refutes([], "$x * $x * $x == $x", 5);
  const power = `let t = $x in ${"let t = t * t in ".repeat(16)} t * $x == $x`;
  proves([], power, 65537);
  refutes([], power, 65539);
});

test("cancellation is modulo p, and exact for large constants", () => {
  const cancelsIn = (field, goal) => cancels(entailment(["$y == 2 * $x"], goal, field));
  assert.ok(cancelsIn(3, "$y + $x == 0"));
  assert.not(cancelsIn(5, "$y + $x == 0"));
  assert.ok(cancelsIn(large, "$y - $x * $z == $x - ($x * $z - $x) AND -1 * $y == $x * -2"));
  assert.not(cancelsIn(large, "$y == 2 * $x AND $y == $x"));
  assert.not(cancelsIn(large, "9007199254740993 * $x == 9007199254740992 * $x"));
  assert.not(cancelsIn(large, "134217728 * (134217728 * $x) + $x == 134217728 * (134217728 * $x)"));
  assert.not(cancels(entailment(["$x == $y + 1", "$y == $x - 1"], "$x == 0")));
});

test("equations may come in any order and arrangement", () => {
  const facts = ["$c1 + $c2 == $c", "$a * $b - $c == 0", "3 * $a == 3 * $a1 + $a2 * 3", "$b1 == $b - $b2"];
  for (let seed = 0; seed < 20; seed++) {
    const order = shuffled(facts, new Random(seed));
    proves(order, "$c1 + $c2 == ($a1 + $a2) * ($b1 + $b2)");
    refutes(order, "$c1 - $c2 == ($a1 + $a2) * ($b1 + $b2)");
  }
});

test("a long shuffled chain of definitions is met, and a cycle that cannot be is not", () => {
  const chain = times(1000, (i) => `2 * $x${i} == 3 * $x${i + 1} * $x${i + 1} + 1`);
  refutes(shuffled(chain, new Random(1)), "NOT T");
  const cycle = times(200, (i) => `$x${i} == $x${(i + 1) % 200} + 1`);
  proves(shuffled(cycle, new Random(1)), "NOT T");
  refutes(shuffled(cycle, new Random(1)), "NOT T", 5);
});

test("one bad input is found", () => {
  assert.equal([...refutes([], "NOT 7 * $x == 7 * 987654321987").model.values()], [987654321987n]);
  refutes([], "NOT $x * $x == 123456789 * 123456789");
  refutes([], `NOT ${times(12, (i) => `($x - ${1000003 * (i + 7)})`).join(" * ")} == 0`);
  refutes([], `let t = $x in ${times(40, (i) => `let t = t * t + $k${i} in`).join(" ")} NOT t == 987654321`);
});

test("-1 is a square just when p is 1 modulo 4", () => {
  proves([], "NOT $x * $x == -1", "2^127-1");
  refutes([], "NOT $x * $x == -1", large);
});

test("a field has no zero divisors", () => {
  proves(["$x * $y == 0"], "$x == 0 OR $y == 0");
  refutes(["$x * $y == 0"], "$x == 0");
  proves(["$x * $x == $y * $y"], "$x == $y OR $x == -$y");
  refutes(["$x * $x == $y * $y"], "$x == $y OR $x == 1 - $y");
  proves(["$x * $y == 1", "$x * $z == 1"], "$y == $z");
  const macs = ["$m == $k + $d * $s", "$m == $k + $d * $t"];
  proves([...macs, "NOT $d == 0"], "$s == $t");
  refutes(macs, "$s == $t");
});

test("bits in a large field stay bits through any number of gates", () => {
  const bits = times(41, (i) => (i % 2 ? `$b${i} * $b${i} == $b${i}` : `($b${i} == 0 OR $b${i} == 1)`));
  const chain = (gate) => times(40, (i) => `let t = ${gate("t", `$b${i + 1}`)} in`).join(" ");
  const xor = chain((a, b) => `${a} + ${b} - 2 * ${a} * ${b}`);
  proves(bits, `let t = $b0 in ${xor} t * t == t`);
  refutes(bits.slice(1), `let t = $b0 in ${xor} t * t == t`);
  proves(
    bits,
    `let t = $b0 in ${xor} let u = t in let t = $b0 in ${chain((a, b) => `mux(${b}, ${a}, ~${a})`)} t == u`,
  );
  refutes(bits, `let t = $b0 in ${chain((a, b) => `mux(${b}, 0, ${a})`)} t * (1 - $c) == 0`);
  const number = times(8, (i) => `${2 ** i} * $b${i}`).join(" + ");
  refutes(bits, `NOT ${number} == 201`);
  proves(bits, `NOT ${number} == 256`);
});

test("a sum of shares counts as one variable", () => {
  const product = (order) => order.map((i) => `(1 + $a${i} + $b${i})`).join(" * ");
  const indices = times(64, (i) => i);
  for (const field of [2, large]) {
    const same = entailment([], `${product(indices)} == ${product(indices.toReversed())}`, field);
    checkAnswer(decideByAlgebra(same, unattended), "valid", same);
    const other = entailment([], `${product(indices)} == ${product(indices.slice(1))}`, field);
    checkAnswer(decideByAlgebra(other, unattended), "invalid", other);
  }
});

test("a deep circuit of Beaver products is proved from its bodies", () => {
  const rounds = times(100, (i) => [
    `$c${i} + $cc${i} == ($a${i} + $aa${i}) * ($b${i} + $bb${i})`,
    `$d${i} == $x${i} + $xx${i} + $k${i} - $a${i} - $aa${i}`,
    `$e${i} == $x${i} + $xx${i} + $k${i} - $b${i} - $bb${i}`,
    `$x${i + 1} == $c${i} + $d${i} * $b${i} + $e${i} * $a${i} + $d${i} * $e${i}`,
    `$xx${i + 1} == $cc${i} + $d${i} * $bb${i} + $e${i} * $aa${i}`,
  ]).flat();
  const plain = `let t = $s in ${times(100, (i) => `let t = (t + $k${i}) * ($k${i} + t) in`).join(" ")}`;
  proves(["$x0 + $xx0 == $s", ...rounds], `${plain} $x100 + $xx100 == t`);
  refutes(["$x0 + $xx0 == $s", ...rounds], `${plain} $x100 - $xx100 == t`);
});

/** Assignments, contracts on shares, and constraints that zeros do not meet. */
function manyAssumptions(count, field) {
  const terms = new Terms(parseField(field));
  let variables = 0;
  const fresh = () => terms.variable(variables++);
  const assumptions = [];
  for (let last = fresh(); assumptions.length < count;) {
    const [factor, product, first, second] = [fresh(), fresh(), fresh(), fresh()];
    assumptions.push(
      terms.make(Op.Not, terms.make(Op.Equal, factor, terms.constant(0n))),
      terms.make(Op.Equal, product, terms.make(Op.Multiply, last, factor)),
      terms.make(Op.Equal, terms.make(Op.Add, first, second), product),
    );
    last = first;
  }
  return { terms, assumptions, goal: terms.falsity() };
}

test("whether assumptions can be met takes linear work", () => {
  for (const field of ["2", "2^31-1"]) {
    const [few, many] = [6_000, 60_000].map((count) => {
      let checkpoints = 0;
      const query = manyAssumptions(count, field);
      checkAnswer(decideWithoutSolver(query, { checkpoint: () => checkpoints++ }), "invalid", query);
      return checkpoints;
    });
    assert.ok(many <= 12 * few, `${few} checkpoints, then ${many}`);
  }
});

const hard = () => {
  const rounds = times(30, (i) => `let t = t * t * t + $x * ${i + 2} + $y in`).join(" ");
  return entailment([], `let t = $x in ${rounds} NOT t * t == 12345 * 12345`);
};

test("it hands over when the budget runs out", () => {
  assert.is(decideWithoutSolver(hard(), unattended, "quick"), undefined);
});

test("it can be interrupted", () => {
  let calls = 0;
  const checkpoint = () => {
    if (++calls === 10) throw new Interrupted();
  };
  assert.throws(
    () => decideWithoutSolver(hard(), { checkpoint }),
    (error) => error instanceof Interrupted,
  );
});

test.run();
