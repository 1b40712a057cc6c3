// One function is edited in a warm codebase of 200, and timed to its verdict and signature.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Workspace } from "../../dist/index.js";
import { duration, time } from "../measure.js";

const size = 200;
const target = 50;
const wire = (name) => `(m[${name}]@1 + m[${name}]@2)`;

/** A GMW gate with a contract. Each revision uses another pad, so that no verdict can be reused. */
function gate(index, revision = 0) {
  const row = (a, b) => `r[z ++ "${revision}"] + (m[x] + ${a}) * (m[y] + ${b})`;
  return `gate${index}(z, x, y) {
    m[z]@2 := OT4(m[x], m[y], {row1 = ${row(0, 0)}; row2 = ${row(0, 1)}; row3 = ${row(1, 0)}; row4 = ${row(1, 1)}}, 2, 1);
    m[z]@1 := r[z ++ "${revision}"]@1
  }
  post: { ${wire("z")} == ${wire("x")} * ${wire("y")} }`;
}

function caller(index, callee) {
  return `triple${index}(z, a, b, c) { gate${callee}(z ++ "t", a, b); gate${callee}(z, z ++ "t", c) }
  post: { ${wire("z")} == ${wire("a")} * ${wire("b")} * ${wire("c")} }`;
}

// 20 gates, each with 9 callers.
const source = Array.from({ length: size }, (_, index) =>
  index < 20 ? gate(index) : caller(index, index % 20),
).join("\n");

async function expectHolds(change, dependents) {
  const result = await change;
  if (result.verdict !== "holds" || result.dependents.length !== dependents)
    throw new Error("The edit gave a wrong result.");
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), "prelude-bench-"));
  const workspace = new Workspace();
  await workspace.define(source);
  const whole = await time(() => expectHolds(new Workspace().define(source), 0), { warmUps: 1 });
  let revision = 0;
  const rows = [];
  async function measure(work, edit, dependents) {
    const ms = await time(() => expectHolds(workspace.define(edit()), dependents), { warmUps: 3, runs: 21 });
    const baseline = `all ${size} anew: ${duration(whole)}`;
    rows.push({ work, measured: duration(ms), baseline, target: `${target} ms`, met: ms <= target });
  }
  try {
    await measure(`edit one function of ${size}`, () => caller(size - 1, 1 + (++revision % 19)), 0);
    await measure("edit one with 9 dependents", () => gate(0, ++revision), 9);
    await workspace.codebase(join(folder, "codebase.prelude"));
    await measure("the same, kept in a file", () => gate(0, ++revision), 9);
    return rows;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
