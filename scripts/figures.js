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

const figures = {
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
