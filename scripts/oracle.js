// node scripts/oracle.js FILE: the exact answers for a small protocol, by the oracles alone. See docs/trials.md.
import { readFileSync } from "node:fs";
import { exactAdvantage } from "../test/support/oracle/advantage.js";
import { idealFailuresOf } from "../test/support/oracle/ideal.js";
import { readTree } from "../test/support/oracle/read.js";
import { Runs } from "../test/support/oracle/runs.js";
import { isIndependent, setsOf } from "../test/support/oracle/secrecy.js";
import { coalitionsOf, isWellFormed } from "../test/support/oracle/tree.js";

const text = readFileSync(process.argv[2] ?? 0, "utf8");
const tree = readTree(text, Number(text.match(/\/\/ field: (\d+)/)?.[1] ?? 2));
if (!isWellFormed(tree)) throw new Error("The protocol is not well formed.");
const runs = new Runs(tree);
const blocker =
  runs.blocker ?? (idealFailuresOf(runs).length > 0 ? "It does not meet its ideal." : undefined);
console.log(`${runs.count} runs in F_${tree.field}. ${blocker ?? "Every obligation holds."}`);
for (const corrupt of coalitionsOf(tree)) {
  const verdicts = ["gradual-release", "passive", "semi-honest"].map(
    (property) =>
      `${property} ${isIndependent(runs, setsOf(runs, { property, corrupt })) ? "holds" : "fails"}`,
  );
  if (!blocker) verdicts.push(`malicious advantage ${Number(exactAdvantage(runs, corrupt).toFixed(6))}`);
  console.log(`[${corrupt}] ${verdicts.join(", ")}`);
}
