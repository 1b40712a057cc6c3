import { execFileSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseField } from "../../../dist/language/overture/field.js";
import { Op, Terms } from "../../../dist/language/overture/terms.js";
import { readFinding } from "../../../dist/solver/smt/replies.js";
import { smtComment, smtScript } from "../../../dist/solver/solver.js";
import { environmentProgram } from "../../../dist/system/python.js";
import { bruteForce, randomEntailment } from "../../support/entailments.js";
import { postconditionQuery } from "../../support/gate-styles.js";
import { needs } from "../../support/needs.js";
import { protocolOf } from "../../support/programs.js";
import { hasCvc5 } from "./support.js";

const stockCvc5 = `
import json, sys, cvc5
for script in json.load(sys.stdin):
    parser = cvc5.InputParser(solver := cvc5.Solver(cvc5.TermManager()))
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "script")
    while not (command := parser.nextCommand()).isNull():
        print(command.invoke(solver, parser.getSymbolManager()), end="")
`;

function answersOfStockCvc5(scripts) {
  const options = { input: JSON.stringify(scripts), encoding: "utf8" };
  return execFileSync(environmentProgram("python"), ["-I", "-c", stockCvc5], options).trim().split(/\r?\n/);
}

const queryOf = (text, field) => postconditionQuery(protocolOf(text, { field }));

test("a script numbers the variables, and defines what is assigned", () => {
  const protocol = protocolOf('main() { out@1 := (s["|) (x"] - 2 * r["k"])@1 } post: { out@1 == 0 }', {
    field: 7,
  });
  const { text, logic, legend } = smtScript(postconditionQuery(protocol));
  assert.snapshot(
    text,
    `(set-option :produce-models true)
(set-logic QF_FF)
(define-sort F () (_ FiniteField 7))
(declare-const v0 F)
(declare-const v1 F)
(define-fun v2 () F (ff.add v0 (ff.neg (ff.mul (as ff2 F) v1))))
(assert (not (= v2 (as ff0 F))))
(check-sat)
`,
  );
  assert.is(logic, "QF_FF");
  const names = legend.map(({ symbol, variable }) => `${symbol} ${protocol.variables.format(variable)}`);
  assert.equal(names, ['v0 s["|) (x"]@1', 'v1 r["k"]@1', "v2 out@1"]);
});

test("an equation defines only a variable that it is the first to mention, and has once", () => {
  const scriptOf = (precondition) =>
    smtScript(queryOf(`pre: { ${precondition} } main() { out@1 := 0 } post: { m["a"]@1 == m["b"]@1 }`, 7))
      .text;
  assert.match(scriptOf('m["a"]@1 + m["b"]@1 == 3'), "(define-fun v1 () F (ff.add (as ff3 F) (ff.neg v0)))");
  for (const precondition of [
    'm["a"]@1 == m["a"]@1 * m["b"]@1',
    'm["a"]@1 + m["a"]@1 == m["b"]@1 * 2',
    'NOT m["a"]@1 == m["b"]@1 AND m["a"]@1 == 3',
  ])
    assert.not.match(scriptOf(precondition), "(define-fun v");
});

test("a script is linear in a term that shares, or is very deep", () => {
  for (const next of [
    (terms, term) => terms.make(Op.Multiply, term, term),
    (terms, term) => terms.make(Op.Negate, term),
  ]) {
    const terms = new Terms(parseField("7"));
    let term = terms.variable(0);
    for (let depth = 0; depth < 100_000; depth++) term = next(terms, term);
    const { text } = smtScript({
      terms,
      assumptions: [],
      goal: terms.make(Op.Equal, term, terms.constant(0n)),
    });
    assert.ok(text.length < 60 * 100_000);
    assert.ok(text.split("\n").every((line) => line.length < 1000));
  }
});

needs(hasCvc5, test)("cvc5 with its default options runs scripts as they are", () => {
  const queries = [2, 3, 7].flatMap((order) =>
    Array.from({ length: 25 }, (_, seed) => randomEntailment(order, seed)),
  );
  const heading = smtComment("a\n(assert false)\r(assert false)\u2028(assert false)\0é");
  assert.equal(
    answersOfStockCvc5(queries.map((query) => heading + smtScript(query).text)),
    queries.map((query) => (bruteForce(query) === "valid" ? "unsat" : "sat")),
  );
});

test("values are read as each solver prints them", () => {
  const written = {
    true: 1n,
    false: 0n,
    12: 12n,
    "(- 12)": -12n,
    "#b101": 5n,
    "#x1F": 31n,
    "(_ bv5 3)": 5n,
    "#f3m7": 3n,
    "#f-2m7": -2n,
    "(as ff-2 (_ FiniteField 7))": -2n,
  };
  for (const [text, value] of Object.entries(written)) {
    for (const model of [`((v0 ${text}))`, `(\n; a comment\n(define-fun v0 () (_ BitVec 3)\n ${text})\n)`])
      assert.is(readFinding({ output: `sat\r\n${model}\n` }, ["v0"]).values.get("v0"), value);
  }
  for (const text of ["1.5", "(/ 1 2)", "(+ 1 2)", "(- 1 2)", "v1", "#b12", ""])
    assert.throws(() => readFinding({ output: `sat ((v0 ${text}))` }, ["v0"]), /cannot be read/, text);
});

test.run();
