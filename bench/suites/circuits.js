// Arithmetic circuits under GMW against their bit-vector specifications.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Backend } from "../../dist/solver/smt/backend.js";
import { defaultSolverSettings } from "../../dist/solver/query.js";
import { createSolver } from "../../dist/solver/solver.js";
import { unattended } from "../../dist/system/control.js";
import * as generators from "../../test/support/circuits.js";
import { postconditionQuery, programOf } from "../../test/support/gate-styles.js";
import { protocolOf } from "../../test/support/programs.js";
import { duration, median, time } from "../measure.js";
import { outcome } from "../rows.js";

const small = [
  { name: "zero_equal", spec: "zero", generate: generators.zeroTest },
  { name: "neg64", spec: "neg", generate: generators.negator },
  { name: "adder64", spec: "add", generate: generators.adder },
  { name: "sub64", spec: "sub", generate: generators.subtractor },
];
const large = { name: "mult64", spec: "mul", generate: generators.multiplier };

const cutOffSeconds = 60;

async function timeOurs(query, repeats) {
  const solver = createSolver(defaultSolverSettings);
  return time(async () => {
    const { status, method } = await solver.entails(query, unattended);
    if (status !== "valid" || method !== "word-level")
      throw new Error("It was not proved at the word level.");
  }, repeats);
}

/** Its own time for `(check-sat)`, or Infinity if it is cut off. */
async function timeCvc5(cvc5, query, runs) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const { answer, seconds, solvingMilliseconds } = await cvc5.solve(
      query,
      { timeoutSeconds: cutOffSeconds },
      unattended,
    );
    if (answer.status !== "valid") return Infinity;
    times.push(solvingMilliseconds ?? 1000 * seconds);
  }
  return median(times.slice(runs >> 1));
}

/** The last AND becomes an XOR. */
const withWrongGate = (bristol) => bristol.replace(/AND(?![^]*AND)/, "XOR");

export async function run({ circuits, runner }) {
  const cvc5 = new Backend("cvc5");
  const hasCvc5 = (await cvc5.status(unattended)).state === "ready";
  const read = ({ name, generate }) =>
    circuits ? readFileSync(join(circuits, `${name}.txt`), "utf8") : generate(64);
  const label = ({ name }) => (circuits ? name : `${name} (generated)`);
  const besideCvc5 = (ms) => {
    if (!hasCvc5) return "no cvc5: run `prelude setup cvc5`";
    return ms === Infinity ? `cvc5: no answer in ${cutOffSeconds} s` : `cvc5: ${duration(ms)}`;
  };

  function processRow(work, program, verdict, seconds, baseline = "") {
    const checked = runner.check(runner.write(program));
    return {
      work: `${work}, whole process`,
      measured: outcome(checked),
      baseline,
      target: `${verdict} in ${seconds} s`,
      met: checked.verdict === verdict && checked.ms <= 1000 * seconds,
    };
  }

  const rows = [];
  try {
    for (const circuit of small) {
      const program = programOf(read(circuit), circuit.spec);
      const query = postconditionQuery(protocolOf(program));
      const ours = await timeOurs(query, { warmUps: 30, runs: 15 });
      const theirs = hasCvc5 ? await timeCvc5(cvc5, query, 10) : NaN;
      rows.push(
        {
          work: `${label(circuit)}, warm`,
          measured: duration(ours),
          baseline: besideCvc5(theirs),
          target: "no slower",
          met: ours <= theirs,
        },
        processRow(label(circuit), program, "holds", 1),
      );
    }
    const bristol = read(large);
    const program = programOf(bristol, "mul");
    const theirs = hasCvc5 ? await timeCvc5(cvc5, postconditionQuery(protocolOf(program)), 1) : NaN;
    const rarelyWrong = generators.multiplierWrongAt(64, 0x9e3779b97f4a7c15n, 0xc2b2ae3d27d4eb4fn);
    const fancy = generators.multiplier(64, "booth-sklansky");
    rows.push(
      processRow(label(large), program, "holds", 5, besideCvc5(theirs)),
      processRow(`${label(large)}, gates without contracts`, programOf(bristol, "mul", "bodies"), "holds", 5),
      processRow(`${label(large)}, one wrong gate`, programOf(withWrongGate(bristol), "mul"), "fails", 5),
      processRow(
        "64-bit multiplier, wrong for one input in 2^128",
        programOf(rarelyWrong, "mul"),
        "fails",
        5,
      ),
      processRow("64-bit Booth multiplier with a prefix adder", programOf(fancy, "mul"), "holds", 5),
    );
  } finally {
    await cvc5.close();
  }
  return rows;
}
