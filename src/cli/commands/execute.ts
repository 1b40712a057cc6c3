import { accessSync, constants, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { kernelName } from "../../kernel/identity.js";
import { differenceOf } from "../../kernel/notebooks/compare.js";
import { localRunner } from "../../kernel/notebooks/local-runner.js";
import { type Notebook, type NotebookCell, describeCell } from "../../kernel/notebooks/notebook.js";
import { readNotebook } from "../../kernel/notebooks/read.js";
import { type Runner, runNotebook } from "../../kernel/notebooks/run.js";
import { serializeNotebook } from "../../kernel/notebooks/serialize.js";
import { plainTextOf } from "../../kernel/outputs.js";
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
    check: switchOption("Fail, showing the difference, if a result is not the stored one."),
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
    const difference = (cell: NotebookCell, index: number): string[] =>
      differenceOf(stored.cells[index].outputs!, cell.outputs!);

    let [ran, changed] = [0, 0];
    const onCell = (cell: NotebookCell, index: number): void => {
      ran++;
      if (check) {
        const lines = difference(cell, index);
        if (lines.length === 0) return;
        changed++;
        print(
          [`${path}, ${describeCell(cell, index)} has changed (- stored, + now):`, ...lines, ""].join("\n"),
        );
      } else if (out === undefined && html === undefined && cell.outputs!.length > 0) {
        print(`── ${describeCell(cell, index)}\n${transcriptOf(cell)}\n`);
      }
    };
    const runner = await openRunner(path, server);
    const { notebook, failedCell, provenances } = await runNotebook(stored, runner, {
      control,
      onCell,
      tolerates: (cell, index) => check === true && difference(cell, index).length === 0,
    }).finally(() => runner.close());

    const save = (target: string, text: string): void => {
      writing(target, () => writeAtomically(target, Buffer.from(text)));
      print(`Wrote ${target}`);
    };
    if (out !== undefined) save(out, serializeNotebook(notebook));
    if (html !== undefined) {
      const { notebookPage } = await import("../../kernel/notebooks/page.js");
      save(html, notebookPage({ notebook, failedCell, provenances }, path));
    }
    if (failedCell !== undefined) {
      const cell = notebook.cells[failedCell];
      warn(
        `${path} stopped at an error in ${describeCell(cell, failedCell)}:\n${plainTextOf(cell.outputs!.at(-1)!)}`,
      );
    }
    if (check) print(`${path}: ${changed} of ${ran} ${ran === 1 ? "cell" : "cells"} changed.`);
    return failedCell === undefined && changed === 0 ? exitStatus.success : exitStatus.fails;
  },
});
