// node scripts/soundness-trial.js [KIND] [--coalitions N] [--seconds N] [--seed N] [--faults N] [--misses N] [--starved]
//   [--aimed] [--origins PATTERN]
// Checks the product against the oracles on random and mutated protocols: see docs/trials.md. Build first.
import { parseArgs } from "node:util";
import * as kinds from "../test/support/trials/kinds.js";
import { starved } from "../test/support/trials/starved.js";
import { Trial } from "../test/support/trials/trial.js";

const number = (text) => ({ type: "string", default: text });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    coalitions: number("2000"),
    seconds: number("86400"),
    seed: number("1"),
    faults: number("3"),
    misses: number("0"),
    origins: { type: "string" },
    aimed: { type: "boolean" },
    starved: { type: "boolean" },
  },
});
const { origins, aimed: isAimed, starved: isStarved, ...numbers } = values;
const [name = "secrecy"] = positionals;
if (!(name in kinds) || !Object.values(numbers).every((value) => Number.isInteger(Number(value)))) {
  console.error(`The kinds are ${Object.keys(kinds).join(", ")}. Counts and seeds are whole numbers.`);
  process.exit(2);
}

const trial = new Trial(isStarved ? starved(kinds[name]) : kinds[name], {
  isAimed,
  ...(origins && { origins: new RegExp(origins) }),
});
let seed = Number(values.seed);
while (
  trial.coalitions < Number(values.coalitions) &&
  process.uptime() < Number(values.seconds) &&
  trial.faults.length < Number(values.faults)
) {
  await trial.add(seed++);
  if (process.stderr.isTTY) process.stderr.write(`\r${trial.coalitions} coalitions`);
}

const seconds = (process.cpuUsage().user / 1e6).toFixed(0);
console.log(
  `\n${name}: ${trial.coalitions} coalitions, seeds ${values.seed} to ${seed - 1}, ${seconds} s of CPU\n`,
);
const verdicts = [...new Set(trial.rows.map(({ verdict }) => verdict))].sort();
const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
printRow(["question", "method", "truth", ...verdicts]);
printRow(Array(3 + verdicts.length).fill("---"));
for (const key of new Set([...trial.counts.keys()].sort().map((key) => key.replace(/\|[^|]*$/, ""))))
  printRow([...key.split("|"), ...verdicts.map((verdict) => trial.counts.get(`${key}|${verdict}`) ?? 0)]);

for (const miss of trial.misses.slice(0, Number(values.misses)))
  console.log(`\nMISS ${await trial.describe(miss)}`);
for (const fault of trial.faults) console.log(`\nWRONG ${await trial.describe(fault)}`);
console.log(`\n${trial.faults.length} protocols with a wrong verdict or witness.`);
process.exitCode = trial.faults.length > 0 ? 1 : 0;
