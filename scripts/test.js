// node scripts/test.js [FOLDER…]: runs each uvu file under test/ in a process of its own, and sums the counts.
// Without a folder it runs all but the slow ones, which need a browser or a registry.
import { spawn, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

const root = fileURLToPath(new URL("..", import.meta.url));
const slowFolders = ["browser", "package"];
const minutesPerFile = 30;

function prepare(...args) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

function testFiles(folders) {
  const isChosen = (folder) =>
    folders.length > 0 ? folders.includes(folder) : !slowFolders.includes(folder);
  return readdirSync(join(root, "test"), { recursive: true })
    .filter((file) => file.endsWith(".test.js") && isChosen(file.split(sep)[0]))
    .map((file) => join("test", file))
    .sort();
}

function countsIn(output, status) {
  const count = (label) =>
    Number([...output.matchAll(new RegExp(`^ +${label}: +(\\d+)$`, "gm"))].at(-1)?.[1] ?? 0);
  const passed = count("Passed");
  // A file that crashes, hangs or runs nothing counts as a failure.
  const isBroken = status !== 0 || count("Total") + count("Skipped") === 0;
  return { passed, skipped: count("Skipped"), failed: Math.max(count("Total") - passed, isBroken ? 1 : 0) };
}

function runFile(file) {
  const child = spawn(process.execPath, [file], {
    cwd: root,
    stdio: ["ignore", "pipe", "pipe"],
    timeout: minutesPerFile * 60_000,
    killSignal: "SIGKILL",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => (output += text));
  return new Promise((resolve) => {
    child.on("close", (status) => resolve({ output, ...countsIn(stripVTControlCharacters(output), status) }));
  });
}

const files = testFiles(process.argv.slice(2));
if (files.length === 0) {
  console.error(`There are no tests in ${process.argv.slice(2).join(", ")}.`);
  process.exit(2);
}
prepare("scripts/build.js");
prepare("scripts/setup-tests.js");

const totals = { passed: 0, failed: 0, skipped: 0 };
async function work() {
  for (let file = files.shift(); file; file = files.shift()) {
    const result = await runFile(file);
    for (const key of Object.keys(totals)) totals[key] += result[key];
    console.log(`${result.failed > 0 ? "FAIL" : "ok  "} ${file} (${result.passed})`);
    if (result.failed > 0) console.log(result.output);
  }
}
await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));

if (totals.skipped > 0) console.log(`${totals.skipped} skipped, for want of an outside program`);
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
