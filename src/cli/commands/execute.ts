import { accessSync, constants, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { kernelName } from "../../kernel/identity.js";
import { compareOutputs } from "../../kernel/notebooks/check/compare.js";
import { checkFormat } from "../../kernel/notebooks/check/stored.js";
import { localRunner } from "../../kernel/notebooks/local-runner.js";
import { type Notebook, type NotebookCell, describeCell } from "../../kernel/notebooks/notebook.js";
import { readNotebook } from "../../kernel/notebooks/read.js";
import { type Runner, runNotebook } from "../../kernel/notebooks/run.js";
import { serializeNotebook } from "../../kernel/notebooks/serialize.js";
import { type CellError, plainTextOf } from "../../kernel/outputs.js";
import { refuse } from "../../language/text/diagnostics.js";
import { writing } from "../../language/text/file-errors.js";
import { linkTarget, writeAtomically } from "../../system/atomic-write.js";
import { switchOption, textOption } from "../../workspace/options/option-parser.js";
import { defineCommand, exitStatus } from "../command.js";

/** Before the run, which may be long. */
function checkTargets(notebook: string, out: string | undefined, html: string | undefined): void {
  for (const path of [out, html].filter((given) => given !== undefined)) {
    writing(path, () => {
      accessSync(dirname(linkTarget(path)), constants.W_OK);
      if (statSync(resolve(path), { throwIfNoEntry: false })?.isFile() === false)
        throw new Error("it is not a file");
    });
  }
  if (html !== undefined && [notebook, out].some((path) => path && linkTarget(path) === linkTarget(html))) {
    refuse("conflicting-options", `--html ${html} would overwrite the notebook.`);
  }
}

function checkLanguage({ metadata: { kernelspec } }: Notebook, path: string): void {
  const { name = kernelName, language = name } = kernelspec ?? {};
  if (name === kernelName || /^(type|java)script$/i.test(String(language))) return;
  refuse("wrong-kernel", `${path} is a notebook for the kernel ${name}.`, {
    hint: "If its cells are Prelude, choose the Prelude kernel in Jupyter and save it.",
  });
}

async function openRunner(notebook: string, server: string | undefined): Promise<Runner> {
  if (server === undefined) return localRunner(dirname(notebook));
  const { serverRunner } = await import("../../kernel/notebooks/server-runner.js");
  const route = relative(".", dirname(notebook)).split(sep);
  const runner = await serverRunner(
    server,
    process.env.JUPYTER_TOKEN,
    route[0] === ".." ? undefined : route.join("/"),
  );
  // The kernel would otherwise run on, with nobody to stop it.
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => void runner.close().then(() => process.exit(exitStatus.interrupted)));
  }
  return runner;
}

function transcriptOf({ outputs = [] }: NotebookCell): string {
  return outputs.map((output) => plainTextOf(output).replace(/\n$/, "")).join("\n");
}

export const command = defineCommand({
  operands: { usage: "NOTEBOOK", least: 1, most: 1 },
  options: {
    out: textOption("FILE", "Write the notebook with its new outputs. FILE may be the notebook itself."),
    html: textOption("FILE", "Write one self-contained page."),
    check: switchOption(
      "Fail if a verdict, value, probability or error is not the stored one. Cells write no file.",
    ),
    server: textOption("URL", "Run on a Jupyter server or hub, with the token in JUPYTER_TOKEN."),
  },
  examples: [
    "prelude execute tour.ipynb",
    "prelude execute tour.ipynb --out tour.ipynb --html tour.html",
    "prelude execute tour.ipynb --check",
    "prelude execute tour.ipynb --check --server http://localhost:8888",
  ],
  async run({ operands: [path], options: { out, html, check, server }, control, print, warn }) {
    const stored = readNotebook(path);
    checkLanguage(stored, path);
    checkTargets(path, out, html);
    if (check) checkFormat(stored, path);

    const changed = new Set<number>();
    let [ran, strengthened] = [0, 0];
    const onCell = (cell: NotebookCell, index: number): void => {
      ran++;
      if (check) {
        const { changes, stronger } = compareOutputs(stored.cells[index].outputs!, cell.outputs!);
        const report = (news: string, lines: string[]): void =>
          print([`${path}, ${describeCell(cell, index)} ${news}:`, ...lines, ""].join("\n"));
        if (stronger.length > 0) {
          strengthened++;
          report("has a stronger verdict than the stored one", stronger);
        }
        if (changes.length > 0) {
          changed.add(index);
          report("has changed (- stored, + now)", changes);
        }
      } else if (out === undefined && html === undefined && cell.outputs!.length > 0) {
        print(`── ${describeCell(cell, index)}\n${transcriptOf(cell)}\n`);
      }
    };
    const runner = await openRunner(path, server);
    const run = await runNotebook(stored, runner, {
      control,
      readOnly: check === true,
      onCell,
      tolerates: (_, index) => check === true && !changed.has(index),
    }).finally(() => runner.close());
    const { notebook, failedCell } = run;
    const isStored = (index: number, { ename, evalue }: CellError): boolean =>
      transcriptOf(stored.cells[index]).includes(`${ename}: ${evalue}`);
    const uncaught = run.uncaught.filter(({ index, error }) => !(check && isStored(index, error)));

    const save = (target: string, text: string): void => {
      writing(target, () => writeAtomically(target, Buffer.from(text)));
      print(`Wrote ${target}`);
    };
    if (out !== undefined) save(out, serializeNotebook(notebook));
    if (html !== undefined) {
      const { notebookPage } = await import("../../kernel/notebooks/page.js");
      save(html, notebookPage(run, path));
    }
    if (failedCell !== undefined) {
      const cell = notebook.cells[failedCell];
      warn(
        `${path} stopped at an error in ${describeCell(cell, failedCell)}:\n${plainTextOf(cell.outputs!.at(-1)!)}`,
      );
    }
    for (const { index, error } of uncaught) {
      const cell = describeCell(notebook.cells[index], index);
      warn(`${path}, ${cell} left an error that nothing caught:\n${error.traceback.join("\n")}`);
    }
    if (check) {
      const news = strengthened > 0 ? ` ${strengthened} got a stronger verdict: --out stores it.` : "";
      print(`${path}: ${changed.size} of ${ran} ${ran === 1 ? "cell" : "cells"} changed.${news}`);
    }
    return failedCell === undefined && changed.size + uncaught.length === 0
      ? exitStatus.success
      : exitStatus.fails;
  },
});
