import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { programsOnPath } from "../../dist/system/programs.js";
import { code, table, view } from "../../dist/visualize/document.js";
import { exportAs } from "../../dist/visualize/export.js";
import { needs } from "../support/needs.js";
import { oddExamples, oddNames, smallExamples } from "./examples.js";

const withLatex = needs(programsOnPath("pdflatex").length > 0, test);
const withPdfText = needs(
  programsOnPath("pdflatex").length > 0 && programsOnPath("pdftotext").length > 0,
  test,
);
const examples = await smallExamples();
const folder = mkdtempSync(join(tmpdir(), "prelude-latex-"));
test.after(() => rmSync(folder, { recursive: true }));

/** Gives the log. */
function compile(name, source) {
  writeFileSync(join(folder, `${name}.tex`), source);
  const { status, stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", name], {
    cwd: folder,
    encoding: "utf8",
  });
  assert.is(status, 0, stdout);
  return readFileSync(join(folder, `${name}.log`), "utf8");
}

withLatex("every result goes into a paper that has only booktabs, within its margins", async () => {
  const results = Object.entries({ ...examples, ...(await oddExamples()) });
  for (const [name, result] of results)
    writeFileSync(join(folder, `${name}.tex`), await exportAs(result, "tex"));
  const inputs = results.map(([name]) => `\\input{${name}}\\bigskip`).join("\n");
  const preamble = "\\documentclass{article}\\usepackage{booktabs}\\setlength{\\textwidth}{16cm}";
  assert.not.match(
    compile("paper", `${preamble}\\begin{document}\n${inputs}\n\\end{document}`),
    /Overfull|Missing character/,
  );
});

withLatex("an export compiles alone, and a long table takes several pages", async () => {
  const rows = Array.from({ length: 150 }, (_, index) => [`[${index}]`, "*"]);
  const log = compile("long", await exportAs(view(table(["Row", "Star"], rows)), "tex"));
  assert.match(log, /\(4 pages/);
  assert.not.match(log, "Overfull");
});

withPdfText("a simulator compiles alone, with its rows, checks and error", async () => {
  assert.not.match(compile("proof", await exportAs(examples["simulator-malicious"], "tex")), "Overfull");
  const { stdout } = spawnSync("pdftotext", ["-layout", "proof.pdf", "-"], { cwd: folder, encoding: "utf8" });
  assert.match(stdout, /uniform since r\["a"\]@1 masks it[^]*error\(m\["a"\]@3\)[^]*Total error.*1\/p/);
});

withPdfText("names are printed as they are", async () => {
  const names = oddNames.filter((name) => /^[ -_a-~]+$/.test(name));
  compile(
    "names",
    await exportAs(
      view(
        table(
          ["Name", "Words"],
          names.map((name) => [code(name), name]),
        ),
      ),
      "tex",
    ),
  );
  const { stdout } = spawnSync("pdftotext", ["-layout", "names.pdf", "-"], { cwd: folder, encoding: "utf8" });
  for (const name of names) assert.ok(stdout.includes(name), `${name} is not in:\n${stdout}`);
});

test.run();
