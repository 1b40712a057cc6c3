import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { commandHelp } from "../../dist/cli/help.js";
import { loadCommand, summaries } from "../../dist/cli/registry.js";
import { Terminal } from "../../dist/cli/terminal.js";
import { flagOf, parseOptions } from "../../dist/workspace/options/option-parser.js";
import { needs } from "../support/needs.js";
import { codesOf, folderWith, wrongSend } from "../workspace/support.js";
import { bin, prelude } from "./support.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");

test("help and the version succeed, and no command at all does not", async () => {
  const [help, one, version, none] = await Promise.all(
    ["--help", "help check", "--version", ""].map((line) => prelude(line)),
  );
  assert.equal([help.status, one.status, version.status, none.status], [0, 0, 0, 2]);
  assert.match(one.stdout, "Usage: prelude check FILE… [OPTION…]");
  assert.is(version.stdout, `${JSON.parse(read("package.json")).version}\n`);
  assert.is(none.stderr, help.stdout);
});

test("every command's examples use options that it has, and the manual lists them all", async () => {
  const manual = read("docs/command-line.md");
  for (const name of summaries.keys()) {
    const command = await loadCommand(name);
    assert.match(commandHelp(name, command), `Usage: prelude ${name}`);
    for (const example of command.examples) parseOptions(command.options, example.split(" "));
    for (const key of Object.keys(command.options)) assert.ok(manual.includes(flagOf(key)), `${name} ${key}`);
  }
});

for (const [line, code, hint] of [
  ["chek a", "unknown-command", "Did you mean check?"],
  ["a.prelude", "unknown-command", "To verify a file: prelude check a.prelude"],
  ["check", "missing-operand", "Usage: prelude check FILE… [OPTION…]"],
  ["check a --proprety passive", "unknown-option", "Did you mean --property?"],
  ["check missing.prelude", "unreadable-file"],
  ["check a --field 2^99999999-1", "field-too-large"],
]) {
  test(`prelude ${line} is bad usage, in JSON too`, async () => {
    const { status, json } = await prelude(`${line} --json`);
    assert.equal([status, codesOf(json), json.diagnostics[0].hint], [2, [code], hint]);
  });
}

test("a reader that leaves early changes neither the status nor standard error", async () => {
  const child = spawn(process.execPath, [bin, "check", "a"], { cwd: folderWith({ a: wrongSend }) });
  child.stdout.destroy();
  const [[status], stderr] = await Promise.all([once(child, "exit"), text(child.stderr)]);
  assert.equal([status, stderr], [1, ""]);
});

needs(process.platform !== "win32", test)("Ctrl-C ends a computation that never yields", async () => {
  const secrets = Array.from({ length: 16 }, (_, index) => `(s["${index}"] + r["k"])`);
  const cwd = folderWith({ a: `out@1 := (${secrets.join(" * ")})@1` });
  const child = spawn(process.execPath, [bin, "distribution", "a", "-s", "3", "--of", "out@1"], { cwd });
  setTimeout(() => child.kill("SIGINT"), 1000);
  assert.equal(await once(child, "exit"), [null, "SIGINT"]);
});

test("progress is drawn on a terminal only, and erased before other output", async () => {
  const streamOf = (isTTY) => ({
    isTTY,
    columns: 40,
    written: [],
    write(text) {
      this.written.push(text);
    },
  });
  const streams = [streamOf(true), streamOf(false)];
  const terminals = streams.map((stream) => new Terminal(stream, stream));
  await new Promise((resolve) => setTimeout(resolve, 450));
  for (const terminal of terminals) {
    terminal.progress("Counting\x1b runs", 1, 4);
    terminal.print("done");
  }
  assert.equal(streams[0].written, ["\r\x1b[K[#####---------------] 25% Counting  ru", "\r\x1b[K", "done\n"]);
  assert.equal(streams[1].written, ["done\n"]);
});

test.run();
