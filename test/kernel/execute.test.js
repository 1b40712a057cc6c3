import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, leakyCell, notebookOf } from "../support/jupyter.js";

const sandbox = new Sandbox();
test.after(() => sandbox.remove());

const read = (name) => readFileSync(join(sandbox.folder, name), "utf8");
const write = (name, text) => writeFileSync(join(sandbox.folder, name), text);
const save = (name, ...cells) => write(name, JSON.stringify(notebookOf(...cells)));
/** With no PATH, and so no Python. */
const execute = (...args) => sandbox.prelude(["execute", ...args], { PATH: "" });
const markdown = (source, fields) => ({ cell_type: "markdown", source, ...fields });

test("with no option, it prints the results and leaves the notebook alone", async () => {
  save("plain.ipynb", markdown("Hello"), leakyCell, "console.log(6 * 7)");
  const before = read("plain.ipynb");
  const { status, stdout } = await execute("plain.ipynb");
  assert.is(status, 0);
  assert.match(stdout, /cell 2 \(%%prelude\)\n[^]*holds[^]*cell 3 .*\n42\n/);
  assert.is(read("plain.ipynb"), before);
});

test("--out stores outputs, and the same bytes each time; --check then passes", async () => {
  save("stored.ipynb", leakyCell, "%leakage main --corrupt 2", "");
  assert.is((await execute("stored.ipynb", "--out", "stored.ipynb")).status, 0);
  const { cells, metadata } = JSON.parse(read("stored.ipynb"));
  assert.equal(
    cells.map(({ execution_count }) => execution_count),
    [1, 2, null],
  );
  assert.ok(cells[1].outputs[0].data["image/png"]);
  assert.is(metadata.language_info.name, "typescript");
  const { status, stdout } = await execute("stored.ipynb", "--check", "--out", "again.ipynb");
  assert.is(status, 0);
  assert.match(stdout, "0 of 2 cells changed");
  assert.is(read("again.ipynb"), read("stored.ipynb"));
  assert.equal(
    readdirSync(sandbox.folder).filter((name) => name.startsWith(".")),
    [],
  );
});

test("--check fails on a changed verdict, and shows the lines", async () => {
  write("edited.ipynb", read("stored.ipynb").replace("post: (out@2 ==", "post: (out@2 + 1 =="));
  const { status, stdout } = await execute("edited.ipynb", "--check");
  assert.is(status, 1);
  assert.match(stdout, /edited.ipynb, cell 1 \(%%prelude\) has changed/);
  assert.match(stdout, /^- .*holds/m);
  assert.match(stdout, /^\+ .*fails/m);
});

test("an error stops the run with status 1, unless its cell is tagged", async () => {
  save("error.ipynb", "%nonsense", "%field");
  const { status, output } = await execute("error.ipynb", "--out", "error.ipynb");
  assert.is(status, 1);
  assert.match(output, /stopped at an error in cell 1 \(%nonsense\):\nerror\[/);
  assert.equal(
    JSON.parse(read("error.ipynb")).cells.map(({ outputs }) => outputs.length),
    [1, 0],
  );

  const tagged = (tag) => ({ source: "%nonsense", metadata: { tags: [tag] } });
  save("tagged.ipynb", tagged("raises-exception"), tagged("skip-execution"), "%field 7");
  const passed = await execute("tagged.ipynb");
  assert.is(passed.status, 0);
  assert.equal(passed.stdout.match(/(?<=── cell )\d/g), ["1", "3"]);
});

test("cells run in the notebook's folder, and outputs go to the caller's", async () => {
  mkdirSync(join(sandbox.folder, "deep"));
  write("deep/send.prelude", "send(x) { m[x]@2 := s[x]@1 }");
  save("deep/import.ipynb", "%import send.prelude");
  assert.is((await execute("deep/import.ipynb", "--out", "here.ipynb")).status, 0);
  assert.match(read("here.ipynb"), "holds");
});

test("--html writes one page that names its version, fields and solver, and needs nothing else", async () => {
  write("dot.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>');
  const prose =
    "# A <b> title\n\n$x_1 + y_1$ costs $5 ![file](dot.svg) ![kept](attachment:a.png) ![far](https://example.org/a.png)";
  const attachments = { "a.png": { "image/png": "AAAA" } };
  save(
    "page.ipynb",
    markdown(prose, { attachments }),
    `${leakyCell} // <script>`,
    "%leakage main --corrupt 2",
    "%field 7",
  );
  assert.is((await execute("page.ipynb", "--html", "page.html")).status, 0);
  const page = read("page.html");
  assert.match(page, /prelude-kernel \d+\.\d+\.\d+ · field 2, 7 · solver auto/);
  assert.match(page, "<title>A &lt;b&gt; title</title>");
  assert.match(page, /<math[^]*<\/math>.* costs \$5/);
  assert.match(page, 'src="data:image/png;base64,AAAA"');
  assert.ok(page.match(/src="data:image\/svg\+xml/g).length >= 2);
  assert.not.match(page, /src="(?!data:)|<script|<link/);
});

test("a place that cannot be written is refused before any cell runs", async () => {
  save("effect.ipynb", leakyCell, "%export ran.json");
  for (const [args, message] of [
    [["--out", "missing/out.ipynb"], /Cannot write missing\/out.ipynb: its folder does not exist/],
    [["--html", "."], /it is not a file/],
    [["--html", "effect.ipynb"], /would overwrite the notebook/],
    [["--server", "localhost:8888"], /must be an http or https URL/],
  ]) {
    const { status, output } = await execute("effect.ipynb", ...args);
    assert.is(status, 2);
    assert.match(output, message);
  }
  assert.not.ok(existsSync(join(sandbox.folder, "ran.json")));
});

test("another language's notebook is refused", async () => {
  const kernelspec = { name: "python3", language: "python" };
  write("python.ipynb", JSON.stringify({ ...notebookOf("print(1)"), metadata: { kernelspec } }));
  const { status, output } = await execute("python.ipynb");
  assert.is(status, 2);
  assert.match(output, "for the kernel python3");
});

test.run();
