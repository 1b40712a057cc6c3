// The two obligations that Skalka and Near time, three-party addition and a BDOZ product, and then deep circuits.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Backend } from "../../dist/solver/smt/backend.js";
import { defaultSolverSettings } from "../../dist/solver/query.js";
import { createSolver } from "../../dist/solver/solver.js";
import { unattended } from "../../dist/system/control.js";
import { chainOf, schemeNames } from "../../test/support/arithmetic-chains.js";
import { postconditionQuery } from "../../test/support/gate-styles.js";
import { protocolOf } from "../../test/support/programs.js";
import { bin, duration, median, time, timeProcess } from "../measure.js";

const fields = ["2", "2^31-1", "2^255-19"];
const targetRatio = 20;
const batch = 200;
const chainSizes = [600, 6_000];
const targetGrowth = 12;

const addition = `
split(x, i, j, k) { m[x]@j := (s[x] - r["kept"] - r["sent"])@i; m[x]@k := r["sent"]@i }
publish(w, x, y, i) { p[w] := (r["kept"] + m[x] + m[y])@i }
total(i) { out@i := (p["1"] + p["2"] + p["3"])@i }
main() {
  split("a", 1, 2, 3); split("b", 2, 1, 3); split("c", 3, 1, 2);
  publish("1", "b", "c", 1); publish("2", "a", "c", 2); publish("3", "a", "b", 3);
  total(1); total(2); total(3)
}
post: { out@1 == s["a"]@1 + s["b"]@2 + s["c"]@3 }`;

const product = `
share(x) { m[x ++ "_share"] }
mac(x) { m[x ++ "_mac"] }
key(x) { m[x ++ "_key"] }
value(x) { share(x)@1 + share(x)@2 }
checkable(x, i, j) { mac(x)@j == key(x)@i + m["delta"]@i * share(x)@j }
authentic(x) { checkable(x, 1, 2) AND checkable(x, 2, 1) }
add(z, x, y, i) {
  m[z ++ "_share"]@i := (share(x) + share(y))@i;
  m[z ++ "_mac"]@i := (mac(x) + mac(y))@i;
  m[z ++ "_key"]@i := (key(x) + key(y))@i
}
open(x, i, j) {
  m[x ++ "_other"]@i := share(x)@j;
  m[x ++ "_other_mac"]@i := mac(x)@j;
  m[x]@i := (m[x ++ "_other"] + share(x))@i
}
combine(part, i) {
  m["z" ++ part]@i := (m["d"] * m["y" ++ part] - m["e"] * m["a" ++ part] + m["c" ++ part])@i
}
finish(i) { combine("_share", i); combine("_mac", i); combine("_key", i) }
pre: {
  authentic("x") AND authentic("y") AND authentic("a") AND authentic("b") AND authentic("c") AND
  value("c") == value("a") * value("b")
}
main() {
  add("d", "x", "a", 1); add("d", "x", "a", 2); open("d", 1, 2); open("d", 2, 1);
  add("e", "y", "b", 1); add("e", "y", "b", 2); open("e", 1, 2); open("e", 2, 1);
  finish(1); finish(2)
}
post: { authentic("z") AND value("z") == value("x") * value("y") }`;

const obligations = { "3-party addition": addition, "BDOZ multiplication": product };

/** From the query to the verdict. Nothing is kept from one call to the next. */
async function timeOurs(query) {
  const solver = createSolver(defaultSolverSettings);
  const proveMany = async () => {
    for (let count = 0; count < batch; count++) {
      const { status, method } = await solver.entails(query, unattended);
      if (status !== "valid" || method !== "algebra") throw new Error("Algebra did not prove it.");
    }
  };
  return (await time(proveMany, { warmUps: 25, runs: 25 })) / batch;
}

/** Its own time for `(check-sat)`, without parsing or pipes. */
async function timeCvc5(cvc5, query, options) {
  const times = [];
  for (let run = 0; run < 25; run++) {
    const { answer, solvingMilliseconds } = await cvc5.solve(
      query,
      { timeoutSeconds: 10, ...options },
      unattended,
    );
    if (answer.status !== "valid") return undefined;
    times.push(solvingMilliseconds);
  }
  return median(times.slice(10));
}

/** `prelude check` and `prelude run` as whole processes. The postcondition states the whole circuit. */
function timeChain(folder, name, count, shape) {
  const file = join(folder, "chain.prelude");
  writeFileSync(file, chainOf(name, count, { shape, field: name === "gmw" ? "2" : "2^61-1", post: true }));
  return { check: timeProcess([bin, "check", file]), run: timeProcess([bin, "run", file], { runs: 1 }) };
}

function chainRows() {
  const folder = mkdtempSync(join(tmpdir(), "prelude-bench-"));
  const describe = ({ ms, megabytes }) => `${duration(ms)}, ${Math.round(megabytes)} MB`;
  try {
    return schemeNames.flatMap((name) =>
      ["rounds", "random"].map((shape) => {
        const [small, large] = chainSizes.map((count) => timeChain(folder, name, count, shape));
        const growth = large.check.ms / small.check.ms;
        const [few, many] = chainSizes.map((count) => count.toLocaleString("en"));
        return {
          work: `contracts of ${many} products: ${name}, ${shape}`,
          measured: describe(large.check),
          baseline: `${few} products: ${describe(small.check)} (${growth.toFixed(1)}×); \`prelude run\`: ${describe(large.run)}`,
          target: `holds, in at most ${targetGrowth} times`,
          met: small.check.status === 0 && large.check.status === 0 && growth <= targetGrowth,
        };
      }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function run() {
  const cvc5 = new Backend("cvc5");
  const { hasFiniteFields } = await cvc5.status(unattended);
  const rows = [];
  for (const [name, text] of Object.entries(obligations)) {
    for (const field of fields) {
      const query = postconditionQuery(protocolOf(text, { field }));
      const ours = await timeOurs(query);
      const row = {
        work: `${name}, p = ${field}`,
        measured: duration(ours),
        target: `${targetRatio} times faster`,
      };
      if (!hasFiniteFields) {
        rows.push({ ...row, baseline: "no cvc5 with finite fields: run `prelude setup cvc5`", met: false });
        continue;
      }
      const literal = await timeCvc5(cvc5, query, { encoding: "finite-field", literal: true });
      const inlined = await timeCvc5(cvc5, query, {});
      const compare = (ms) =>
        ms === undefined ? "over 10 s" : `${duration(ms)} (${(ms / ours).toFixed(0)}×)`;
      const baseline = `cvc5 as in the paper: ${compare(literal)}; with definitions inlined: ${compare(inlined)}`;
      rows.push({
        ...row,
        baseline,
        met: Math.min(literal ?? 10_000, inlined ?? 10_000) >= targetRatio * ours,
      });
    }
  }
  await cvc5.close();
  return [...rows, ...chainRows()];
}
