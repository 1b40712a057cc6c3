// format-1/ holds the notebooks of release 0.1.0 as it stored them, but for the bytes of their pictures. Never store them anew.
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareOutputs } from "../../dist/kernel/notebooks/check/compare.js";
import { readNotebook } from "../../dist/kernel/notebooks/read.js";
import { Sandbox } from "../support/jupyter.js";

const folder = new URL("format-1/", import.meta.url);
const names = readdirSync(folder).flatMap((name) => /^(.*)\.gz$/.exec(name)?.[1] ?? []);
const sandbox = new Sandbox();
test.before(() => copyFileSync(new URL("adder4.txt", folder), join(sandbox.folder, "adder4.txt")));
test.after(() => sandbox.remove());

const verdict =
  /(?<=^(?:│ )?[✓✗?] | {2}[✓✗?] )(holds|fails|unproved)\b(?! +(OT choice|p\w+condition|hint)\b)/gm;
const probability = /\b\d+\/\d+\b/g;

/** The output with one verdict or probability of its text altered, in every way. */
function* alterationsOf(output) {
  const text = output.data["text/plain"];
  // Another release may find another witness, and then has nothing to say of this one.
  const isWitness = (match) => /(?<=\n|^)[ │]*│[^\n]*$/.test(text.slice(0, match.index));
  const probabilities = [...text.matchAll(probability)].filter((match) => !isWitness(match));
  for (const { 0: found, index } of [...text.matchAll(verdict), ...probabilities]) {
    const other = found === "holds" ? "fails" : found.includes("/") ? "3/7" : "holds";
    const altered = text.slice(0, index) + other + text.slice(index + found.length);
    yield [altered, { ...output, data: { ...output.data, "text/plain": altered } }];
  }
}

test("all seven are there", () => assert.is(names.length, 7));

for (const name of names) {
  test(`${name} passes --check, and would not with any verdict or probability altered`, async () => {
    writeFileSync(join(sandbox.folder, name), gunzipSync(readFileSync(new URL(`${name}.gz`, folder))));
    const { status, output } = await sandbox.prelude(["execute", name, "--check", "--out", "fresh.ipynb"]);
    assert.is(status, 0, output);

    const [stored, fresh] = [name, "fresh.ipynb"].map((file) => readNotebook(join(sandbox.folder, file)));
    let tried = 0;
    for (const [index, { outputs = [] }] of stored.cells.entries()) {
      for (const [at, each] of outputs.entries()) {
        for (const [text, altered] of each.metadata?.prelude ? alterationsOf(each) : []) {
          const { changes } = compareOutputs(outputs.with(at, altered), fresh.cells[index].outputs);
          assert.ok(changes.length > 0, text);
          tried++;
        }
      }
    }
    assert.ok(tried > 30, `${tried} alterations`);
  });
}

test("an alteration is seen in whichever text it is made, and rewording is not", () => {
  // The tour was the last to run.
  const [stored, fresh] = ["tour.ipynb", "fresh.ipynb"].map((file) =>
    readNotebook(join(sandbox.folder, file)),
  );
  const changesAfter = (id, edit) => {
    const index = stored.cells.findIndex((cell) => cell.id === id);
    const [output] = structuredClone(stored.cells[index].outputs);
    edit(output);
    return compareOutputs([output], fresh.cells[index].outputs).changes;
  };
  const replacing = (type, from, to) => (output) => (output.data[type] = output.data[type].replace(from, to));
  const row = 'P(m["x"]@2 = 0 | s["x"]@1 = 0)';
  assert.equal(changesAfter("tour-8", replacing("text/html", "1/5", "2/5")).slice(0, 2), [
    `- ${row}: 2/5`,
    `+ ${row}: 1/5`,
  ]);
  for (const [id, edit] of [
    ["tour-8", replacing("text/plain", " 0.2 ", " 0.4 ")],
    ["tour-8", replacing("text/plain", "independent", "dependent")],
    ["tour-12", replacing("text/plain", "1/5", "2/5")],
    ["tour-26", replacing("text/markdown", /holds(?!.*holds)/s, "fails")],
    ["tour-26", ({ metadata }) => (metadata.prelude.verdict = "fails")],
    ["tour-28", replacing("text/plain", "! Low", "✓ High")],
    ["tour-30", replacing("text/plain", "out@1 = 1", "out@1 = 0")],
    ["tour-2", replacing("text/plain", "p = 5", "p = 7")],
  ]) {
    assert.ok(changesAfter(id, edit).length > 0, id);
  }
  assert.equal(changesAfter("tour-12", replacing("text/plain", "learns about", "finds out")), []);
  assert.equal(changesAfter("tour-19", replacing("text/plain", /In \[10\]|left side is 1/g, "In [4]")), []);
});

test.run();
