// A block marked `prelude` is a whole program. The blocks marked `cell` on one page are a notebook.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { marked } from "marked";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { tryCompiling } from "../support/programs.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

function tokensOf(page, type) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(join(root, page), "utf8")), (token) => {
    if (token.type === type) found.push(token);
  });
  return found;
}

function execute(cells) {
  const folder = mkdtempSync(join(tmpdir(), "prelude-docs-"));
  const asCell = (source) => ({
    cell_type: "code",
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  });
  const notebook = { nbformat: 4, nbformat_minor: 4, metadata: {}, cells: cells.map(asCell) };
  writeFileSync(join(folder, "page.ipynb"), JSON.stringify(notebook));
  const command = [join(root, "bin/prelude.js"), "execute", "page.ipynb"];
  const result = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 });
  rmSync(folder, { recursive: true });
  return result;
}

const anchorOf = ({ text }) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");

for (const page of pages) {
  const blocks = (language) =>
    tokensOf(page, "code")
      .filter(({ lang }) => lang === language)
      .map(({ text }) => text);
  blocks("prelude").forEach((text, index) => {
    test(`${page}: program ${index + 1} compiles`, () => {
      assert.equal(tryCompiling(text, /^\/\/ field: (.*)/m.exec(text)?.[1]).diagnostics, []);
    });
  });

  if (blocks("cell").length > 0) {
    test(`${page}: its cells run`, () => {
      const { status, stdout, stderr } = execute(blocks("cell"));
      assert.is(status, 0, stdout.slice(-2_000) + stderr);
    });
  }
}

test("links lead to files and headings that exist", () => {
  for (const page of pages) {
    for (const { href } of [...tokensOf(page, "link"), ...tokensOf(page, "image")]) {
      if (/^https?:/.test(href)) continue;
      const [file, anchor] = href.split("#");
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(root, target)), `${page}: ${href}`);
      if (anchor) assert.ok(tokensOf(target, "heading").map(anchorOf).includes(anchor), `${page}: ${href}`);
    }
  }
});

test.run();
