// node scripts/soundness-trial.js [--coalitions N] [--seed N] [--linear]
// Checks every method of confidentiality against brute force on random protocols. Build first.
import { parseArgs } from "node:util";
import { Trial } from "../test/support/soundness.js";

const { values } = parseArgs({
  options: {
    coalitions: { type: "string", default: "100000" },
    seed: { type: "string", default: "1" },
    linear: { type: "boolean", default: false },
  },
});
const [wanted, firstSeed] = [Number(values.coalitions), Number(values.seed)];
if (!Number.isInteger(wanted) || wanted < 1 || !Number.isInteger(firstSeed)) {
  console.error("--coalitions and --seed take whole numbers.");
  process.exit(2);
}

const trial = new Trial();
for (let seed = firstSeed; trial.coalitions < wanted && trial.faults.length === 0; seed++) {
  trial.add(seed, { linear: values.linear });
  if (process.stderr.isTTY) process.stderr.write(`\r${trial.coalitions} coalitions`);
}

console.log(
  `\n${trial.coalitions} coalitions of ${trial.protocols} protocols, and ${trial.blocked} more that may not hold.`,
);
for (const [definition, counts] of Object.entries(trial.counts)) {
  const { secure = 0, leaking = 0, "without honest secrets": trivial = 0 } = counts;
  console.log(
    `\n${definition}: ${secure} secure (${trivial} without an honest secret), ${leaking} leaking\n`,
  );
  console.log(
    "| method | holds | fails | unproved | secure ones with a secret that it proves |\n|---|---|---|---|---|",
  );
  for (const method of ["types", "named pass", "elimination", "enumeration", "auto"]) {
    const verdicts = ["holds", "fails", "unproved"].map((verdict) => counts[`${method} ${verdict}`] ?? 0);
    console.log(
      `| ${method} | ${verdicts.join(" | ")} | ${(100 * trial.shareProved(method, definition)).toFixed(1)}% |`,
    );
  }
}
console.log(`\n${trial.faults.length} wrong verdicts or witnesses.`);
for (const fault of trial.faults) console.log(`\n${fault}`);
process.exitCode = trial.faults.length > 0 ? 1 : 0;
