import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { toBundle } from "../../dist/visualize/bundle.js";
import { exportAs } from "../../dist/visualize/export.js";
import { toText } from "../../dist/visualize/text.js";
import { isShown, viewOf } from "../../dist/visualize/view.js";
import { view } from "../../dist/visualize/document.js";
import { diagnosticBlocks } from "../../dist/visualize/views/diagnostics.js";
import { helpIndex, helpPage } from "../../dist/visualize/views/help.js";
import { multiplier } from "../support/circuits.js";
import { tryCompiling } from "../support/programs.js";
import { smallExamples } from "./examples.js";
import { matchesSnapshot } from "./snapshot.js";

const magic = {
  name: "%run",
  usage: "%run CALL [--seed N]",
  summary: "Runs `CALL` once.",
  details: ["Inputs are drawn from the seed."],
  options: [{ usage: "--seed N", summary: "By default 0." }],
  example: "%run main --seed 3",
};
const results = await smallExamples();
const examples = {
  ...results,
  "help-index": helpIndex([magic]),
  "help-page": helpPage(magic),
  diagnostics: view(diagnosticBlocks(tryCompiling('set(x) { m[x]@1 := 1 }\nset("a"); set("a")').diagnostics)),
};
const exported = async (shown, format) => Buffer.from(await exportAs(shown, format)).toString();

for (const [name, shown] of Object.entries(examples)) {
  test(`${name} looks as it did`, async () => {
    const { data } = await toBundle(shown);
    matchesSnapshot(`${name}.txt`, data["text/plain"]);
    matchesSnapshot(`${name}.html`, data["text/html"].replace(/base64,[^"]*/g, "base64,"));
    if (viewOf(shown).exhibit?.drawing || name === "security") {
      matchesSnapshot(`${name}.svg`, (await exported(shown, "svg")).replaceAll("><", ">\n<"));
    }
  });
}

for (const name of ["security", "distribution", "leakage-fails", "simulator-malicious"]) {
  test(`${name} exports as it did`, async () => {
    for (const format of ["tex", "csv"])
      matchesSnapshot(`${name}.${format}`, await exported(results[name], format));
  });
}

test("a failure in Markdown looks as it did", async () => {
  matchesSnapshot("change-fails.md", (await toBundle(results["change-fails"])).data["text/markdown"]);
});

test("every result leads with its verdict", () => {
  for (const [name, result] of Object.entries(results)) {
    if (!result.verdict || result.kind === "settings") continue;
    assert.is(toText(result).split(/[ :]/)[1], result.verdict, name);
  }
});

test("a result reads the same after a trip through JSON", async () => {
  for (const [name, result] of Object.entries(results)) {
    const copy = JSON.parse(await exported(result, "json"));
    assert.ok(isShown(copy), name);
    assert.is(toText(copy), toText(result), name);
  }
});

test("other values are not taken for results", () => {
  for (const value of [
    null,
    3,
    "run",
    {},
    { kind: "run" },
    { kind: "toString", field: "2", diagnostics: [] },
  ]) {
    assert.not.ok(isShown(value));
  }
});

test("text breaks at the width asked for, and has colours only when asked", () => {
  const narrow = toText(results.security, { width: 80 });
  assert.ok(narrow.split("\n").every((line) => line.length <= 80));
  assert.not.match(narrow, "\x1b");
  assert.match(toText(results.security, { color: true }), "\x1b[31m✗ fails\x1b[0m");
});

test("a witness shows the secrets that differ, however many agree", () => {
  const security = structuredClone(results.security);
  const { witness } = security.properties.find((report) => report.witness);
  const same = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`s["same${index}"]@1`, "0"]));
  witness.cases[0].secrets = { ...same };
  witness.cases[1].secrets = { ...same, 's["last"]@1': "1" };
  assert.match(toText(security), /s\["last"\]@1 = 0 .*\n.*s\["last"\]@1 = 1 /);
});

test("a circuit's bits are shown as numbers", async () => {
  const workspace = new Workspace();
  await workspace.bristol({ text: multiplier(8) });
  const bitsOf = (value, input) =>
    Array.from({ length: 8 }, (_, bit) => `s["in${input}_${bit}"]@${input + 1}=${(value >> bit) & 1}`);
  const text = toText(await workspace.run("main", { set: [...bitsOf(13, 0), ...bitsOf(11, 1)] }));
  assert.match(text, /s\["in0_\*"\]@1 +8 +0x0d\n/);
  assert.match(text, /out\["out0_\*"\]@2 +8 +0x8f\n/);
});

test("no secret looks safe when a false assertion stands in the way of a proof", async () => {
  const workspace = new Workspace();
  const meanings = async (source) => {
    await workspace.define(source);
    const { exhibit } = viewOf(await workspace.leakage("main", { corrupt: [2] }));
    return exhibit.drawing.boxes.map(({ look }) => look.meaning);
  };
  const send = 'm["a"]@2 := (s["x"] + r["k"])@1';
  assert.ok((await meanings(send)).includes("secret, not reached"));
  assert.not.ok((await meanings(`assert(s["x"] = 0)@1; ${send}`)).includes("secret, not reached"));
});

test("a long name is cut for display, and whole in CSV", async () => {
  const [workspace, name] = [new Workspace(), "n".repeat(200)];
  await workspace.define(`m["${name}"]@2 := s["x"]@1`);
  const result = await workspace.leakage("main", { corrupt: [2] });
  assert.match(toText(result), /m\["n{76}… +\{s/);
  assert.match(await exported(result, "csv"), name);
});

test.run();
