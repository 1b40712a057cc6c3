// What the page says, and what the codebase's file holds, as cells are edited, moved and deleted.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as anyTest } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, notebookOf } from "../support/jupyter.js";
import { needs } from "../support/needs.js";
import { until } from "../support/waiting.js";
import { canBrowse, openLab } from "./lab.js";

const test = needs(canBrowse, anyTest);
const sandbox = new Sandbox();
const pathOf = (name) => join(sandbox.folder, name);
let page, close;

const sealed = '%%prelude\nsend() { m["x"]@2 := (s["x"] + r["k"])@1 }';
const clear = '%%prelude\nsend() { m["x"]@2 := s["x"]@1 }';
const leakage = "%leakage send --corrupt 2";
const original = 'send() { m["x"]@2 := (s["x"] + r["original"])@1 }';

const notebooks = {
  "edit.ipynb": [
    sealed,
    leakage,
    '%%prelude\nother() { p["y"] := r["y"]@1 }',
    'await prelude.leakage("send")',
  ],
  "move.ipynb": [sealed, leakage, "%type send"],
  "file.ipynb": ["%codebase kept.prelude", clear, '%%prelude\nmine() { p["y"] := r["y"]@1 }', "%codebase"],
  "faults.ipynb": [sealed, ""],
};

anyTest.before(async () => {
  if (!canBrowse) return;
  for (const [name, cells] of Object.entries(notebooks))
    writeFileSync(pathOf(name), JSON.stringify(notebookOf(...cells)));
  writeFileSync(pathOf("kept.prelude"), `${original}\n`);
  copyFileSync(new URL("../../notebooks/tour.ipynb", import.meta.url), pathOf("tour.ipynb"));
  ({ page, close } = await openLab(sandbox, "faults.ipynb"));
});
anyTest.after(async () => {
  await close?.();
  sandbox.remove();
});

const cells = () => page.locator('.jp-NotebookPanel:not([style*="hidden"], .lm-mod-hidden) .jp-CodeCell');
const output = (index) => cells().nth(index).locator(".jp-OutputArea");
const prompts = () => cells().locator(".jp-InputPrompt").allTextContents();
const counts = async () => (await prompts()).map((prompt) => Number(/\d+/.exec(prompt)?.[0] ?? 0));
const shows = (index, text) => output(index).filter({ hasText: text }).waitFor();
const kernelIsIdle = () => page.getByText("Prelude | Idle").waitFor();

/** The cells that show a result as out of date. */
async function marked() {
  const texts = await cells().locator(".jp-OutputArea").allTextContents();
  return texts.flatMap((text, index) => (text.includes("out of date") ? [index] : []));
}

async function open(name) {
  await page.locator(".jp-DirListing-item", { hasText: name }).dblclick();
  await page.locator(".lm-DockPanel-tabBar .lm-mod-current", { hasText: name }).waitFor();
  await cells().first().waitFor();
  await kernelIsIdle();
}

async function menu(title, item) {
  await page.locator(".lm-MenuBar-item", { hasText: title }).click();
  await page.locator(".lm-Menu-itemLabel").getByText(item, { exact: true }).click();
}

/** `last` is the execution count that the last cell will get. */
async function runAll(last) {
  await menu("Run", "Run All Cells");
  await until(
    async () => (await counts()).at(-1) === last && !(await prompts()).join().includes("*"),
    "Run All",
  );
  await kernelIsIdle();
}

/** Presses keys on a cell, outside its editor. */
async function command(index, ...keys) {
  await cells().nth(index).locator(".cm-content").click();
  await page.keyboard.press("Escape");
  await page.getByText("Mode: Command").waitFor();
  for (const key of keys) await page.keyboard.press(key);
}

async function run(index, code) {
  const latest = Math.max(...(await counts()));
  await cells().nth(index).locator(".cm-content").click();
  if (code !== undefined) {
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(code);
  }
  await page.keyboard.press("ControlOrMeta+Enter");
  await until(async () => (await counts())[index] > latest, `cell ${index} to run`);
  await kernelIsIdle();
}

test("a definition that a later error takes back does not stay green", async () => {
  await run(0);
  await run(1, `${clear}\n%run sned`);
  await shows(1, /out of date[^]*took its changes back[^]*error\[[^]*send/);
});

test("loose commands that replace another cell's say so", async () => {
  await run(0, '%%prelude\np["a"] := r["a"]@1');
  await run(1, '%%prelude\np["b"] := r["b"]@1');
  await shows(1, /warning[^]*main/);
});

test("a misspelt call gets a suggestion, a signature unfolds, and a result exports as PDF", async () => {
  await run(0, '%%prelude\nsplit(x) { m[x]@2 := (s[x] - r[x])@1 }\ndeal() { splt("x") }');
  await shows(0, /splt[^]*[Dd]id you mean split/);
  const signature = output(0).getByText("dependencies").first();
  assert.not.ok(await signature.isVisible());
  await output(0).locator("summary").first().click();
  await signature.waitFor();
  await run(1, '%leakage split("x") --corrupt 2\n%export leakage.pdf');
  assert.match(readFileSync(pathOf("leakage.pdf"), "latin1"), /^%PDF/);
});

test("a script shows a refusal that it did not await, the line of an error, a picture and a child's output", async () => {
  await run(1, 'prelude.define("broken( {"); 1');
  await shows(1, "error[");
  await run(1, 'const text = "{";\n\nJSON.parse(text)');
  await shows(1, /SyntaxError[^]*3 \| JSON.parse\(text\)/);
  await run(1, 'import * as d3 from "d3"; d3.create("svg").attr("width", 70).attr("height", 20)');
  await until(
    () =>
      output(1)
        .locator("img")
        .evaluate((image) => image.naturalWidth === 70),
    "the picture",
  );
  await run(
    1,
    'import { spawnSync } from "node:child_process"; void spawnSync(process.execPath, ["-p", "6 * 7"], { stdio: "inherit" })',
  );
  await shows(1, "42");
});

test("an edit marks the results that rested on the old text, until it is taken back; Run All marks nothing", async () => {
  await open("edit.ipynb");
  await runAll(4);
  await runAll(8);
  assert.equal(await marked(), []);
  await run(0, clear);
  await shows(1, /out of date.*send[^]*holds/);
  assert.equal(await marked(), [1, 3]);
  await run(0, sealed);
  assert.equal(await marked(), []);
  await run(0, clear);
  await runAll(15);
  await shows(1, "fails");
  assert.equal(await marked(), []);
});

test("deleting a cell marks them too, when the next cell runs", async () => {
  await runAll(19);
  await command(0, "d", "d");
  await run(1);
  assert.equal(await marked(), [0, 2]);
});

test("cut and paste, delete and undo, and deleting a copy lose nothing", async () => {
  await open("move.ipynb");
  await runAll(3);
  for (const move of [
    () => command(0, "d", "d", "z"),
    async () => (await command(0, "c", "v"), await run(1), await command(1, "d", "d")),
    () => command(0, "x", "v"),
  ]) {
    await move();
    await until(async () => (await cells().count()) === 3, "three cells");
    await run(2);
    await shows(2, "dependencies");
    assert.equal(await marked(), []);
  }
});

test("a function of the file comes back when the cell that overrode it is deleted, and none leaves the file", async () => {
  const file = () => readFileSync(pathOf("kept.prelude"), "utf8");
  await open("file.ipynb");
  await runAll(4);
  assert.not.match(file(), original);
  await command(1, "d", "d");
  await run(2);
  assert.match(file(), original);
  await command(1, "d", "d");
  await run(1);
  assert.match(file(), "mine()");
});

test("the tour runs twice in a row, and the second page is what a fresh kernel gives", async () => {
  const stored = JSON.parse(readFileSync(pathOf("tour.ipynb"), "utf8"));
  const count = stored.cells.filter(({ cell_type }) => cell_type === "code").length;
  const texts = async () =>
    (await cells().locator(".jp-OutputArea").allTextContents()).map((text) =>
      text.replace(/In \[\d+\]/g, "In"),
    );
  await open("tour.ipynb");
  await until(async () => (await cells().count()) === count, "every cell");
  // The stored page already ends at this count.
  await menu("Edit", "Clear Outputs of All Cells");
  await runAll(count);
  const first = await texts();
  await runAll(2 * count);
  assert.equal(await texts(), first);
  assert.equal(await marked(), []);

  await page.keyboard.press("ControlOrMeta+s");
  await until(
    () => readFileSync(pathOf("tour.ipynb"), "utf8").includes(`"execution_count": ${2 * count},`),
    "the save",
  );
  const { status, output } = await sandbox.prelude(["execute", "tour.ipynb", "--check"]);
  assert.is(status, 0, output);
});

anyTest.run();
