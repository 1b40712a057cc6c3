import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readNotebook } from "../../dist/kernel/notebooks/read.js";
import { serializeNotebook } from "../../dist/kernel/notebooks/serialize.js";
import { Sandbox, notebookOf } from "../support/jupyter.js";

const sandbox = new Sandbox();
test.after(() => sandbox.remove());

function readBytes(bytes) {
  const file = join(sandbox.folder, "a.ipynb");
  writeFileSync(file, bytes);
  return readNotebook(file);
}

const clean = JSON.stringify(notebookOf("%%prelude\n// é\nmain() {}"), null, 1);

test("a notebook reads the same however it was saved", () => {
  for (const bytes of [
    `\ufeff${clean}`,
    clean.replaceAll("\n", "\r\n"),
    clean.replaceAll("\\n", "\\r\\n"),
    clean.replace(/"%%prelude\\n(.*")/, '["%%prelude\\n", "$1]'),
    Buffer.from(`\ufeff${clean}`, "utf16le"),
    Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
    Buffer.from(clean, "latin1"),
  ]) {
    assert.equal(readBytes(bytes), readBytes(clean));
  }
});

test("what is not a notebook is refused with its cause", () => {
  const withCell = (cell) => JSON.stringify(notebookOf(cell));
  for (const [text, cause] of [
    ["", /it is empty/],
    [clean.slice(0, -20), /it is not JSON/],
    ['{\n "cells": [],\n}', /it is not JSON[^]*a\.ipynb:3:1/],
    ["{\n<<<<<<< HEAD\n", /merge conflict[^]*a\.ipynb:2:1/],
    ["[]", /its content is not a JSON object/],
    ["{}", /it has no nbformat/],
    ['{"nbformat": 3}', /its format is 3/],
    ['{"nbformat": 4}', /its cells are not a list/],
    [withCell({ source: 7 }), /the source of cell 1 is not text/],
    [withCell({ source: "", cell_type: "heading" }), /cell 1 has no known cell_type/],
    [withCell({ source: "", outputs: [{}] }), /an output of cell 1 has no known output_type/],
  ]) {
    assert.throws(
      () => readBytes(text),
      (error) => error.name === "InputError" && cause.test(error.message),
      String(cause),
    );
  }
});

test("missing and repeated ids are replaced, and unknown keys are kept", () => {
  const cells = [{ id: undefined }, { id: "cell-1" }, { id: "cell-1", metadata: { mine: 1 } }];
  const notebook = readBytes(
    JSON.stringify({ ...notebookOf(...cells.map((cell) => ({ source: "", ...cell }))), nbformat_minor: 2 }),
  );
  const saved = JSON.parse(serializeNotebook(notebook));
  assert.equal(
    saved.cells.map(({ id }) => id),
    ["cell-2", "cell-1", "cell-3"],
  );
  assert.equal([saved.nbformat_minor, saved.cells[2].metadata], [5, { mine: 1 }]);
});

test.run();
