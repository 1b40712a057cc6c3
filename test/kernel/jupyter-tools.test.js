import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as anyTest } from "uvu";
import * as assert from "uvu/assert";
import { environmentProgram } from "../../dist/system/python.js";
import { Sandbox, hasJupyterTools, leakyCell, notebookOf, pictureCells } from "../support/jupyter.js";
import { needs } from "../support/needs.js";

const test = needs(hasJupyterTools, anyTest);
const sandbox = new Sandbox();
const read = (name) => readFileSync(join(sandbox.folder, name), "utf8");

anyTest.before(async () => {
  const notebook = notebookOf(leakyCell, ...pictureCells.map(([code]) => code), "console.log('Γ'); 6 * 7");
  writeFileSync(join(sandbox.folder, "in.ipynb"), JSON.stringify(notebook));
  await sandbox.prelude(["install"]);
});
anyTest.after(() => sandbox.remove());

async function python(...args) {
  const { status, output } = await sandbox.run(environmentProgram("python"), args);
  assert.is(status, 0, output);
  return output;
}

async function assertReproduces(name) {
  assert.equal(JSON.parse(read(name)).cells.at(-1).outputs.at(-1).data, { "text/plain": ["42"] });
  const { output } = await sandbox.prelude(["execute", name, "--check"]);
  assert.is(output, `${name}: 0 of 5 cells changed.\n`);
}

test("jupyter-kernel-test passes", async () => {
  const output = await python(fileURLToPath(new URL("conformance.py", import.meta.url)));
  assert.ok(output.match(/\.\.\. ok$/gm).length >= 10, output);
});

test("nbconvert --execute gets the results that prelude execute gets", async () => {
  await python(
    "-m",
    "nbconvert",
    "--execute",
    "--ExecutePreprocessor.iopub_timeout=180",
    "--to=notebook",
    "--output=converted.ipynb",
    "in.ipynb",
  );
  await assertReproduces("converted.ipynb");
});

test("papermill gets the results that prelude execute gets", async () => {
  await python("-m", "papermill", "in.ipynb", "milled.ipynb");
  await assertReproduces("milled.ipynb");
});

test("what prelude execute writes is valid, and Jupyter saves it unchanged", async () => {
  await sandbox.prelude(["execute", "in.ipynb", "--out", "ours.ipynb"]);
  await python(
    "-c",
    "import nbformat as n; b = n.read('ours.ipynb', 4); n.validate(b); n.write(b, 'theirs.ipynb')",
  );
  assert.ok(read("theirs.ipynb").replaceAll("\r\n", "\n") === read("ours.ipynb"));
});

anyTest.run();
