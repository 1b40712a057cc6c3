// Exact counting over every run, beside the interpreter doing the same one run at a time.
import { measureDistribution } from "../../dist/analysis/distribution/distribution.js";
import { entryProtocol } from "../../dist/language/program/entry.js";
import { parseVariables } from "../../dist/language/program/fragments.js";
import { interpret } from "../../dist/language/overture/interpreter.js";
import { inputsOf } from "../../dist/language/overture/protocol.js";
import { unattended } from "../../dist/system/control.js";
import { compileText } from "../../test/support/programs.js";
import { duration, time } from "../measure.js";

/** The interpreter would take minutes over all runs, so its time for these is scaled up. */
const interpreted = 2 ** 16;

/** A ripple-carry adder, or the same formulas in a larger field. No input cancels or acts as a pad. */
function adder(width) {
  const commands = ["m[c0]@1 := 0@1"];
  for (let bit = 0; bit < width; bit++) {
    commands.push(
      `m[y${bit}]@1 := s[y${bit}]@2`,
      `m[h${bit}]@1 := (s[x${bit}] + m[y${bit}])@1`,
      `out[z${bit}]@1 := (m[h${bit}] + m[c${bit}])@1`,
      `m[c${bit + 1}]@1 := (s[x${bit}] * m[y${bit}] + m[h${bit}] * m[c${bit}])@1`,
    );
  }
  return { text: commands.join(";\n"), of: `m[c${width}]@1, out[z${width - 1}]@1, out[z${width - 2}]@1` };
}

function countByInterpreter(protocol, variables) {
  const order = Number(protocol.field.order);
  const periods = new Map(inputsOf(protocol).map((input, index) => [input, order ** index]));
  const counts = new Map();
  for (let run = 0; run < interpreted; run++) {
    const { memory } = interpret(protocol, (input) => BigInt(Math.floor(run / periods.get(input)) % order));
    const key = variables.map((variable) => memory[variable]).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

async function compare(field, width, target) {
  const { text, of } = adder(width);
  const program = compileText(text, field);
  const protocol = entryProtocol(program);
  const runs = field ** (2 * width);
  const bulk = await time(
    () => {
      const { enumerated } = measureDistribution(program, protocol, { of: [of] }, unattended);
      if (enumerated.runs !== runs) throw new Error(`${enumerated.runs} runs were enumerated, not ${runs}.`);
    },
    { runs: 3 },
  );
  const sample = await time(() => countByInterpreter(protocol, parseVariables(protocol, of)), { runs: 3 });
  const single = (sample * runs) / interpreted;
  return {
    work: `a distribution over ${field}^${2 * width} runs of ${protocol.commands.length} commands in F_${field}`,
    measured: `${duration(bulk)} (${Math.round(single / bulk)} times faster)`,
    baseline: `the interpreter: ${duration(single)}, scaled from its first 2^${Math.log2(interpreted)} runs`,
    target: `${target} times faster`,
    met: single / bulk >= target,
  };
}

export async function run() {
  return [await compare(2, 12, 20), await compare(3, 7, 20)];
}
