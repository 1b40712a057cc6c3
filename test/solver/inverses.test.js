import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseField } from "../../dist/language/overture/field.js";
import { Op, Terms } from "../../dist/language/overture/terms.js";
import { decideByAlgebra, decideByWords, decideWithoutSolver } from "../../dist/solver/algebra/decide.js";
import { withoutInverses } from "../../dist/solver/inverses.js";
import { defaultSolverSettings } from "../../dist/solver/query.js";
import { createSolver, smtScript } from "../../dist/solver/solver.js";
import { unattended } from "../../dist/system/control.js";
import { bruteForce, checkAnswer, randomEntailment } from "../support/entailments.js";

// For a longer trial: TRIALS=20000 node FILE
const trials = Number(process.env.TRIALS ?? 300);

for (const order of [3, 5, 7]) {
  test(`with inverses, every method agrees with brute force over F_${order}`, () => {
    const counts = { valid: 0, invalid: 0 };
    for (let seed = 0; seed < trials; seed++) {
      const query = randomEntailment(order, seed, { inverses: true });
      if (!withoutInverses(query)) continue;
      const status = bruteForce(query);
      counts[status]++;
      checkAnswer(decideWithoutSolver(query, unattended), status, query, `seed ${seed}`);
      for (const decide of [decideByAlgebra, decideByWords]) {
        const answer = decide(query, unattended);
        if (answer) checkAnswer(answer, status, query, `seed ${seed}`);
      }
    }
    assert.ok(Math.min(counts.valid, counts.invalid) > trials / 8, JSON.stringify(counts));
  });
}

/** Each with its status. */
function claimsOver(field) {
  const terms = new Terms(parseField(field));
  const [x, y, zero, one] = [terms.variable(0), terms.variable(1), terms.constant(0n), terms.constant(1n)];
  const inverse = (term) => terms.make(Op.Inverse, term);
  const times = (left, right) => terms.make(Op.Multiply, left, right);
  const equal = (left, right) => terms.make(Op.Equal, left, right);
  const claim = (goal, ...assumptions) => ({ terms, assumptions, goal });
  return [
    ["valid", claim(equal(times(x, inverse(x)), one), terms.make(Op.Not, equal(x, zero)))],
    ["invalid", claim(equal(times(x, inverse(x)), one))],
    ["valid", claim(equal(inverse(x), zero), equal(x, zero))],
    ["valid", claim(equal(inverse(inverse(x)), x))],
    ["valid", claim(equal(inverse(times(x, y)), times(inverse(y), inverse(x))))],
    ["invalid", claim(terms.make(Op.Not, equal(inverse(x), terms.constant(123457n))))],
  ];
}

test("algebra decides claims about inverses in a large field", () => {
  for (const [index, [status, query]] of claimsOver("2^255-19").entries()) {
    const answer = decideWithoutSolver(query, unattended);
    assert.is(answer?.status, status, `claim ${index}`);
    if (answer.model) assert.ok([...answer.model.keys()].every((variable) => variable < 2));
  }
});

test("a named solver gets the defining equations, and its models replay", async () => {
  const solver = createSolver({ ...defaultSolverSettings, solver: "z3" });
  try {
    for (const [status, query] of claimsOver("7"))
      checkAnswer(await solver.entails(query, unattended), status, query);
  } finally {
    await solver.close();
  }
});

test("a script lists its inverses apart from the variables", () => {
  const { text, legend } = smtScript(claimsOver("2^61-1")[0][1]);
  assert.match(text, /^; Inverses, each y defined by/);
  assert.equal(
    legend.map(({ variable }) => variable),
    [0],
  );
});

test.run();
