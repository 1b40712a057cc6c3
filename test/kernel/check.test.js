import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareOutputs } from "../../dist/kernel/notebooks/check/compare.js";
import { withFacts } from "../../dist/magics/facts/facts.js";
import { Sandbox, leakyCell, notebookOf } from "../support/jupyter.js";

const sandbox = new Sandbox();
test.after(() => sandbox.remove());

const read = (name) => readFileSync(join(sandbox.folder, name), "utf8");
const write = (name, text) => writeFileSync(join(sandbox.folder, name), text);
const check = (name) => sandbox.prelude(["execute", name, "--check"]);
async function store(name, ...cells) {
  write(name, JSON.stringify(notebookOf(...cells)));
  const { status, output } = await sandbox.prelude(["execute", name, "--out", name]);
  assert.is(status, 0, output);
}

const printed = (text, name = "stdout") => ({ output_type: "stream", name, text });
const failed = (ename, ...traceback) => ({ output_type: "error", ename, evalue: traceback[0], traceback });
const shown = (result, text = "") => ({
  output_type: "display_data",
  ...withFacts({ data: { "text/plain": text }, metadata: { prelude: { kind: result.kind } } }, result),
});
const malicious = (report, text) => {
  const coalitions = [{ report: { name: "malicious", corrupt: [2], ...report } }];
  return shown(
    { kind: "simulator", field: "7", verdict: report.verdict, entry: { verdict: "holds" }, coalitions },
    text,
  );
};
const changes = (stored, fresh) => compareOutputs([stored].flat(), [fresh].flat()).changes;

test("printed text is compared line by line, but for cell numbers and solvers' names", () => {
  assert.equal(changes(printed("a\nb\nc\nd\ne\n"), printed("a\nb\nc\nD\ne\n")), [
    "  b",
    "  c",
    "- d",
    "+ D",
    "  e",
  ]);
  assert.equal(changes([], printed("new\n")), ["+ new"]);
  assert.equal(changes(printed("cvc5-wasm in In [4]"), printed("z3 in In [2]")), []);
  assert.equal(
    changes(printed("Error: late\n", "stderr"), printed("Error: late\n1 | f()\n    at In [1]:1\n", "stderr")),
    [],
  );
});

test("our errors are compared by their codes, and a script's by its message", () => {
  const refusal = (code, words) => failed("InputError", `error[${code}]: ${words}`, " --> In [4]:1:1");
  assert.equal(changes(refusal("bad-name", "No."), refusal("bad-name", "Not that.")), []);
  assert.equal(changes(refusal("bad-name", "No."), refusal("syntax", "No.")), [
    "- error[bad-name]",
    "+ error[syntax]",
  ]);
  assert.equal(changes(failed("Error", "one"), failed("Error", "two")), ["- Error: one", "+ Error: two"]);
});

test("a verdict may only get stronger, and is then reported as such", () => {
  for (const [before, after, isChange, isStronger] of [
    ["holds", "holds", false, false],
    ["unproved", "holds", false, true],
    ["unproved", "fails", false, true],
    ["holds", "unproved", true, false],
    ["fails", "unproved", true, false],
    ["fails", "holds", true, false],
  ]) {
    const found = compareOutputs([malicious({ verdict: before })], [malicious({ verdict: after })]);
    assert.equal(
      [found.changes.length > 0, found.stronger.length > 0],
      [isChange, isStronger],
      `${before} to ${after}`,
    );
  }
});

test("an error must stay, and so must an attack's advantage while it is the same attack", () => {
  const proved = (error) => malicious({ verdict: "holds", error });
  assert.equal(changes(proved("1/7"), proved("2/7")), [
    "- malicious against {2}: error: 1/7",
    "+ malicious against {2}: error: 2/7",
  ]);
  const attacked = (tamper, advantage) =>
    malicious({ verdict: "fails", attack: { kind: "leak", advantage, options: ["--tamper", tamper] } });
  assert.is(changes(attacked("p=1", "6/7"), attacked("p=1", "1/7")).length, 2);
  assert.equal(changes(attacked("p=1", "6/7"), attacked("p=2", "1/7")), []);
});

test("wording is free, but a verdict or a fraction that was edited in the text alone is seen", () => {
  const saying = (text) => malicious({ verdict: "holds", error: "1/7" }, text);
  assert.equal(changes(saying("It holds, up to 1/7"), saying("Proved, and nothing fails")), []);
  assert.is(changes(saying("It fails, up to 1/7"), saying("It holds, up to 1/7")).length, 2);
  assert.is(changes(saying("It holds, up to 1/9"), saying("It holds, up to 1/7")).length, 2);
});

test("a result may neither go nor come, but a notice may", () => {
  const [result, notice] = [
    malicious({ verdict: "holds" }, "proved"),
    shown({ kind: "view", blocks: [] }, "Wrote"),
  ];
  assert.equal(changes([result], [notice]), ["- proved"]);
  assert.equal(changes([notice], [result]), ["+ proved"]);
  assert.equal(changes([notice, result], [result, notice, notice]), []);
});

test("a change far down a very large result is seen", () => {
  const run = (last) => {
    const memory = Object.fromEntries(
      Array.from({ length: 5000 }, (_, index) => [`p["${index}"]`, index < 4999 ? "0" : last]),
    );
    const none = { items: [], total: 0 };
    return shown({
      kind: "run",
      field: "2",
      aborted: false,
      memory,
      inputs: none,
      outputs: none,
      steps: none,
    });
  };
  assert.equal(changes(run("0"), run("0")), []);
  assert.match(changes(run("0"), run("1"))[0], "the rest");
  assert.ok(JSON.stringify(run("0")).length < 50_000);
});

test("the command says which verdict got stronger, and passes; a later format is refused", async () => {
  await store("weak.ipynb", leakyCell, "%leakage main --corrupt 2");
  write("weak.ipynb", read("weak.ipynb").replaceAll('"fails"', '"unproved"'));
  const { status, stdout } = await check("weak.ipynb");
  assert.is(status, 0, stdout);
  assert.match(
    stdout,
    /cell 2 .* has a stronger verdict[^]*gradual-release against \{2\}: was unproved, now fails/,
  );

  write("weak.ipynb", read("weak.ipynb").replaceAll('"format": 2', '"format": 99'));
  const later = await check("weak.ipynb");
  assert.is(later.status, 2);
  assert.match(later.output, "format 99");
});

test("--check writes nothing, and a notebook fresh from --out passes though it made its codebase's file", async () => {
  const failing = '%%prelude\nwrong() { out@1 := s["x"]@1 }\npost: { out@1 == 0 }';
  await store("kept.ipynb", "%codebase kept.prelude", leakyCell, failing, "%field 7\n%export made.json");
  const edited = read("kept.prelude").replace('r["k"]@1', 'r["edited"]@1');
  write("kept.prelude", edited);
  write("made.json", "mine");
  const files = readdirSync(sandbox.folder);
  const { status, output } = await check("kept.ipynb");
  assert.is(status, 0, output);
  assert.equal(
    [read("kept.prelude"), read("made.json"), readdirSync(sandbox.folder)],
    [edited, "mine", files],
  );

  await store("kept.ipynb", "%codebase kept.prelude", leakyCell, failing.replace("wrong", "worse"));
  assert.is((await check("kept.ipynb")).status, 0);
});

test("what nothing catches fails a run, even after its cell has ended", async () => {
  const late = 'void new Promise((go) => setTimeout(go, 100)).then(() => { throw new Error("late") })';
  write(
    "stray.ipynb",
    JSON.stringify(notebookOf('void Promise.reject(new Error("early"))', "%field 3", late)),
  );
  const { status, output } = await sandbox.prelude(["execute", "stray.ipynb", "--out", "stray-out.ipynb"]);
  assert.is(status, 1);
  assert.match(output, /cell 1 .* nothing caught:\nError: early[^]*cell 3 .* nothing caught:\nError: late/);
  assert.ok(existsSync(join(sandbox.folder, "stray-out.ipynb")));
});

test.run();
