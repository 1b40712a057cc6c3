import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as anyTest } from "uvu";
import * as assert from "uvu/assert";
import { endlessCells } from "../support/endless-cells.js";
import { Sandbox, leakyCell, notebookOf, pictureCells, wordsIn } from "../support/jupyter.js";
import { needs } from "../support/needs.js";
import { until } from "../support/waiting.js";
import { canBrowse, openLab } from "./lab.js";

const test = needs(canBrowse, anyTest);
const sandbox = new Sandbox();
let page, close;

anyTest.before(async () => {
  if (!canBrowse) return;
  writeFileSync(join(sandbox.folder, "my notebook.ipynb"), JSON.stringify(notebookOf("")));
  writeFileSync(join(sandbox.folder, "send.prelude"), "send(x) { let y = x in m[y]@2 := s[y]@1 }\n");
  ({ page, close } = await openLab(sandbox, "my notebook.ipynb"));
});
anyTest.after(async () => {
  await close?.();
  sandbox.remove();
});

const kernelIsIdle = () => page.getByText("Prelude | Idle").waitFor();
const cells = () => page.locator(".jp-Notebook .jp-CodeCell");

/** Writes in the last cell, in place of what it holds. */
async function write(code) {
  const cell = cells().nth((await cells().count()) - 1);
  await cell.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
  return cell;
}

async function submit() {
  const count = await cells().count();
  await page.keyboard.press("Shift+Enter");
  await cells().nth(count).waitFor();
}

async function outputOf(cell) {
  await cell.locator(".jp-InputPrompt", { hasText: /\[\d+\]/ }).waitFor();
  await kernelIsIdle();
  return cell.locator(".jp-OutputArea");
}

async function run(code) {
  const cell = await write(code);
  await submit();
  return outputOf(cell);
}

const shows = (output, text) => output.filter({ hasText: text }).waitFor();

/** The colour of the token that is exactly `word`, unless it is that of plain text. */
function highlightOf(editor, word) {
  return until(
    () =>
      editor.evaluate((node, word) => {
        const colourOf = (element) => globalThis.getComputedStyle(element).color;
        const token = [...node.querySelectorAll(".cm-line span")].find(
          ({ textContent }) => textContent === word,
        );
        return token && colourOf(token) !== colourOf(token.closest(".cm-line")) && colourOf(token);
      }, word),
    `${word} to be highlighted`,
  );
}

test("a TypeScript cell is typed, highlighted and run", async () => {
  const cell = await write("");
  await page.keyboard.type("const kept: number = 6 * 7; kept");
  await highlightOf(cell, "const");
  assert.is(await cell.locator(".cm-prelude").count(), 0);
  await submit();
  await shows(await outputOf(cell), /42$/);
});

test("a %%prelude cell is highlighted, and shows its verdict", async () => {
  const cell = await write(leakyCell);
  await cell.locator(".cm-prelude").waitFor();
  assert.is.not(await highlightOf(cell, "post"), await highlightOf(cell, '"pad"'));
  await submit();
  await shows(await outputOf(cell), "holds");
});

async function complete(word) {
  await page.keyboard.press("Tab");
  await shows(page.locator(".jp-Completer-item.jp-mod-active:visible"), word);
  await page.keyboard.press("Enter");
}

test("Tab completes a magic and a function, and Shift-Tab shows the verdict", async () => {
  const cell = await write("%leak");
  const editor = cell.locator(".cm-prelude .cm-content");
  await complete("%leakage");
  await page.keyboard.type(" mai");
  await complete("main");
  await shows(editor, "%leakage main");
  await page.keyboard.press("Shift+Tab");
  await shows(page.locator(".jp-Tooltip"), "holds");
  await page.keyboard.press("Escape");
});

for (const [code, words] of pictureCells) {
  test(`${code} draws its picture`, async () => {
    const picture = (await run(code)).locator("img").first();
    await until(() => picture.evaluate((image) => image.naturalWidth > 100), "the picture to be drawn");
    assert.ok(await picture.isVisible());
    assert.ok(await picture.getAttribute("alt"));
    const drawn = wordsIn(await picture.getAttribute("src"));
    for (const word of words) assert.match(drawn, word);
  });
}

async function interrupt(code, sign) {
  const cell = await write(code);
  await submit();
  await cell.locator(".jp-OutputArea").locator(sign).waitFor();
  await page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]').click();
  const output = await outputOf(cell);
  await shows(output, "Interrupted");
  return output;
}

test("the stop button ends a loop, and keeps the variables", async () => {
  await interrupt(endlessCells["a loop"], "text=begun");
  await shows(await run("kept + 1"), /43$/);
});

test("the stop button ends an enumeration, whose progress bar goes, and keeps the codebase", async () => {
  const output = await interrupt(endlessCells["an enumeration"], "progress[value]");
  assert.is(await output.locator("progress").count(), 0);
  await shows(await run("%type main"), "holds");
});

test("a restart starts afresh", async () => {
  await page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:restart-kernel"]').click();
  const restarted = page.waitForResponse(/\/restart/);
  await page.locator(".jp-Dialog .jp-mod-accept").click();
  await restarted;
  await page.locator(".jp-Dialog").waitFor({ state: "detached" });
  await kernelIsIdle();
  await shows(await run("%type main"), "error[");
  await shows(
    cells()
      .nth((await cells().count()) - 2)
      .locator(".jp-InputPrompt"),
    "[1]",
  );
});

test("a .prelude file is highlighted", async () => {
  await page.locator(".jp-DirListing-item", { hasText: "send.prelude" }).dblclick();
  const editor = page.locator(".jp-FileEditor");
  assert.is.not(await highlightOf(editor, "let"), await highlightOf(editor, "@2"));
});

anyTest.run();
