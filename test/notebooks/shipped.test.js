// After a change that is meant, store the new outputs: prelude execute NOTEBOOK --out NOTEBOOK.
import { execFile } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";

const folder = new URL("../../notebooks/", import.meta.url);
const program = fileURLToPath(new URL("../../bin/prelude.js", import.meta.url));
const names = readdirSync(folder).filter((name) => name.endsWith(".ipynb"));

const cellsOf = (name) => JSON.parse(readFileSync(new URL(name, folder), "utf8")).cells;

function check(name) {
  const words = [program, "execute", fileURLToPath(new URL(name, folder)), "--check"];
  return new Promise((resolve) => {
    execFile(process.execPath, words, (failure, stdout, stderr) =>
      resolve({ failure, output: stdout + stderr }),
    );
  });
}

for (const name of names) {
  test(`${name} gives the results that are stored in it`, async () => {
    const { failure, output } = await check(name);
    assert.not(failure, output);
  });

  test(`${name} starts afresh, is stored whole and small, and its links lead somewhere`, () => {
    assert.is(cellsOf(name).find(({ outputs }) => outputs).source[0], "%reset\n");
    assert.not.match(JSON.stringify(cellsOf(name)), '"outOfDate"');
    for (const { cell_type: type, source, outputs } of cellsOf(name)) {
      const text = source.join("");
      if (type === "code") assert.ok(outputs.length > 0 && outputs.every((output) => !output.ename), text);
      else
        for (const [, target] of text.matchAll(/\]\(([^)#:]+)\)/g))
          assert.ok(existsSync(new URL(target, folder)), target);
    }
    assert.ok(statSync(new URL(name, folder)).size < 1_500_000);
  });
}

test("the tour has the three pictures and a simulator with its chart, and leads to every other notebook", () => {
  const cells = cellsOf("tour.ipynb");
  const pictured = cells
    .flatMap(({ outputs = [] }) => outputs)
    .filter(({ data }) => data?.["image/png"])
    .map(({ metadata }) => metadata.prelude.kind);
  for (const kind of ["distribution", "leakage", "integrity"]) assert.ok(pictured.includes(kind), kind);
  const simulator = cells
    .flatMap(({ outputs = [] }) => outputs)
    .find(({ metadata }) => metadata.prelude.kind === "simulator");
  assert.match(simulator.data["text/html"].join(""), "<img");
  const text = cells.flatMap(({ source }) => source).join("");
  assert.is(names.length, 9);
  for (const name of names.filter((name) => name !== "tour.ipynb")) assert.match(text, `(${name})`);
});

test.run();
