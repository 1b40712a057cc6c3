// Random programs with true, false and weak contracts, against the interpreter on every input.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { interpret } from "../../../dist/language/overture/interpreter.js";
import { inputsOf } from "../../../dist/language/overture/protocol.js";
import { Random } from "../../../dist/system/random.js";
import { autoSolver, verifyText } from "../../support/contracts.js";
import { compileText } from "../../support/programs.js";

function randomProgram(seed) {
  const random = new Random(seed);
  const below = (bound) => random.word() % bound;
  const pick = (items) => items[below(items.length)];
  const term = (names, depth) => {
    if (depth === 0 || below(3) === 0) return below(5) === 0 ? String(below(3)) : `m[${pick(names)}]`;
    return `(${term(names, depth - 1)} ${pick(["+", "-", "*"])} ${term(names, depth - 1)})`;
  };
  const equation = (names) => `${term(names, 1)}@1 == ${term(names, 1)}@1`;
  const constraint = (names) =>
    pick([
      equation(names),
      equation(names),
      `NOT ${equation(names)}`,
      `${equation(names)} AND ${equation(names)}`,
      "T",
    ]);

  const callees = [];
  function define(header, inputs, targets) {
    const known = [...inputs];
    const commands = [];
    const truths = ["T"];
    for (const target of targets) {
      const value = term(known, 2);
      if (below(6) === 0) commands.push(`assert(${term(known, 1)} = ${term(known, 1)})@1`);
      if (below(12) === 0) commands.push(`given(${pick(known)}, ${pick(known)})`);
      if (callees.length > 0 && below(2) === 0)
        commands.push(`${pick(callees)}(${target}, ${pick(known)}, ${pick(known)})`);
      else if (below(8) === 0) commands.push(`m[${target}]@1 := OT(m[${pick(known)}]@1, 1, 2)@2`);
      else {
        commands.push(`m[${target}]@1 := ${value}@1`);
        truths.push(`m[${target}]@1 == ${value}@1`);
        if (below(6) === 0) commands.push(`m[${target}]@1 as ${below(3) ? value : term(known, 1)}@1`);
      }
      known.push(target);
    }
    const pre = below(3) === 0 ? `pre: { ${constraint(inputs)} }` : "";
    const post = pick([
      "",
      pick(truths),
      truths.join(" AND "),
      header === "main()" || below(3) === 0 ? constraint(known) : "T",
    ]);
    return `${pre} ${header} { ${commands.join("; ")} } ${post && `post: { ${post} }`}`;
  }

  const lines = [
    `${below(3) ? "" : `pre: { ${constraint(["x"])} }`} given(x: string, y: string) post: { ${constraint(["x", "y"])} }`,
  ];
  for (const name of ["f", "g"]) {
    lines.push(define(`${name}(z, x, y)`, ["x", "y"], [`z ++ "${name}"`, "z"]));
    callees.push(name);
  }
  return [...lines, define("main()", ['"a"', '"b"'], ['"c"', '"d"', '"e"'])].join("\n");
}

/** What goes wrong first in one run: "excluded", "violated" or "fine". */
function judgeRun(protocol, input) {
  const { values, memory } = interpret(protocol, input, { corrupt: new Set([1]), replacements: new Map() });
  const { commands, calls, precondition, postcondition } = protocol;
  const isFalse = (formula) => formula !== undefined && !values.holds(formula);
  if (isFalse(precondition?.formula)) return "excluded";
  if (commands.some(({ kind, condition }) => kind === "assume" && isFalse(condition))) return "excluded";
  const isViolated = ({ kind, condition, target, value, transfer }) =>
    (kind === "assert" && isFalse(condition)) ||
    (kind === "hint" && memory[target] !== values.of(value)) ||
    transfer?.choices.some((choice) => values.of(choice) > 1n);
  const inCalls = calls.some((call) => isFalse(call.precondition) || isFalse(call.postcondition));
  return commands.some(isViolated) || inCalls || isFalse(postcondition?.formula) ? "violated" : "fine";
}

function judgeAllRuns(protocol, order) {
  const inputs = inputsOf(protocol);
  const digit = (run, variable) => BigInt(Math.floor(run / order ** inputs.indexOf(variable)) % order);
  return Array.from({ length: order ** inputs.length }, (_, run) =>
    judgeRun(protocol, (variable) => digit(run, variable)),
  );
}

test("verdicts agree with brute force", async () => {
  const counts = { holds: 0, fails: 0, unproved: 0 };
  for (let seed = 0; seed < Number(process.env.RUNS ?? 1_500); seed++) {
    const [text, field, modular] = [randomProgram(seed), [2, 3, 5][seed % 3], seed % 7 === 0];
    const { main, f, g } = await verifyText(text, { field, modular });
    const { protocol } = compileText(text, field).functions.get("main");
    const runs = judgeAllRuns(protocol, field);
    const truth = runs.includes("violated") ? "fails" : runs.includes("fine") ? "holds" : "unproved";
    const context = `seed ${seed}, p = ${field}, ${main.reason}:\n${text}`;
    const mustDecide =
      !modular && main.assumes.length === 0 && f.verdict === "holds" && g.verdict === "holds";
    if (main.verdict !== "unproved" || mustDecide) assert.is(main.verdict, truth, context);
    for (const { witness } of main.obligations.filter(({ verdict }) => verdict === "fails")) {
      assert.is(
        judgeRun(protocol, (variable) => BigInt(witness[protocol.variables.format(variable)])),
        "violated",
        context,
      );
    }
    counts[main.verdict]++;
  }
  for (const count of Object.values(counts)) assert.ok(count >= 100, JSON.stringify(counts));
});

test.after(() => autoSolver.close());
test.run();
