// node scripts/figures.js: remakes the pictures in docs/images/. Build first.
import { mkdirSync, writeFileSync } from "node:fs";
import { Workspace } from "../dist/index.js";
import { exportAs } from "../dist/visualize/export.js";

const folder = new URL("../docs/images/", import.meta.url);

// Client 1 hides three secrets, and uses one pad twice.
const reusedPad = `
m["a"]@2 := (s["x"] + r["k"])@1;
m["b"]@2 := (s["y"] + r["k"])@1;
m["c"]@2 := (s["z"] + r["fresh"])@1`;

// A product hides every secret but 0.
const multiplicativeMask = `m["masked"]@2 := (s["x"] * r["k"])@1`;

// Client 1 checks the MAC on one of the two values that it receives.
const halfChecked = `
pre: { m["mac"]@2 == m["key"]@1 + m["delta"]@1 * m["share"]@2 }
main() {
  m["x"]@1 := m["share"]@2;
  m["tag"]@1 := m["mac"]@2;
  assert(m["tag"] = m["key"] + m["delta"] * m["x"])@1;
  m["y"]@1 := s["y"]@2;
  out["x"]@1 := m["x"]@1;
  out["sum"]@1 := (m["x"] + m["y"])@1
}`;

// Three clients add their secrets around a ring.
const ringSum = `
m["x"]@2 := (s["x"] + r["k"])@1;
m["xy"]@3 := (m["x"] + s["y"])@2;
m["xyz"]@1 := (m["xy"] + s["z"])@3;
p["sum"] := (m["xyz"] - r["k"])@1;
out@1 := p["sum"]@1; out@2 := p["sum"]@2; out@3 := p["sum"]@3`;

// Client 2 relays two shares. One batched check covers both, but its coin is tossed first.
const earlyCoin = `
p["coin"] := r["coin"]@trusted;
m["a"]@2 := r["a"]@1;
m["b"]@2 := r["b"]@1;
m["rest"]@3 := (s["x"] - r["a"] - r["b"])@1;
m["digest"]@3 := (r["a"] + p["coin"] * r["b"])@1;
m["a"]@3 := m["a"]@2;
m["b"]@3 := m["b"]@2;
assert(m["digest"] = m["a"] + p["coin"] * m["b"])@3;
out@3 := (m["a"] + m["b"] + m["rest"])@3`;

const figures = {
  simulator: ["2^61-1", ringSum, (workspace) => workspace.simulator("main", { corrupt: [2] })],
  attack: [
    "2^61-1",
    earlyCoin,
    (workspace) => workspace.simulator("main", { corrupt: [2], malicious: true }),
  ],
  leakage: [7, reusedPad, (workspace) => workspace.leakage("main", { corrupt: [2] })],
  distribution: [
    7,
    multiplicativeMask,
    (workspace) => workspace.distribution("main", { of: 'm["masked"]@2', given: 's["x"]@1' }),
  ],
  integrity: ["2^31-1", halfChecked, (workspace) => workspace.integrity("main", { corrupt: [2] })],
};

mkdirSync(folder, { recursive: true });
for (const [name, [field, source, analyse]] of Object.entries(figures)) {
  const workspace = new Workspace({ field });
  await workspace.define(source);
  writeFileSync(new URL(`${name}.png`, folder), await exportAs(await analyse(workspace), "png"));
  await workspace.close();
  console.log(`docs/images/${name}.png`);
}
