// node scripts/trial-coverage.js: runs the brute-force trials alone under c8, and fails if they leave out a branch
// that can lead to `holds`. Build first. What counts is listed in test/support/trials/paths-to-holds.js.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { Report } from "c8";
import { excused, files, runs } from "../test/support/trials/paths-to-holds.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "trial-coverage-"));

function passes(run) {
  const { status, stdout, stderr } = spawnSync(process.execPath, run.split(" "), {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, NODE_V8_COVERAGE: folder },
  });
  console.log(status === 0 ? `ok   ${run}` : `FAIL ${run}\n${stdout}${stderr}`);
  return status === 0;
}

/** V8's blocks, and the functions that were never called. */
function branchesOf({ path, b, branchMap, f, fnMap }) {
  const lines = readFileSync(path, "utf8").split("\n");
  const branch = ({ loc: { start, end } }, count) => {
    const text = lines.slice(start.line - 1, end.line).join("\n");
    const cut = text.length - (lines[end.line - 1].length - end.column);
    const code = text.slice(Math.max(0, start.column), cut).replace(/\s+/g, " ").trim();
    const context = lines
      .slice(Math.max(0, start.line - 2), start.line)
      .join(" ")
      .replace(/\s+/g, " ");
    return { file: relative(join(root, "dist"), path), line: start.line, code, context, count };
  };
  return [
    ...Object.keys(b).map((key) => branch(branchMap[key], b[key][0])),
    ...Object.keys(f).flatMap((key) => (f[key] === 0 ? branch(fnMap[key], 0) : [])),
  ];
}

/** A branch that only gives up cannot lead to `holds`. */
const givesUp = ({ code }) =>
  /^(\{ )?(throw |(\?\? )?[\w.]*giveUp\(\))/.test(code) ||
  /^[{} ]*$/.test(code) ||
  code.startsWith("catch (error)");
const isExcused = ({ file, context }) =>
  excused.some(([name, text]) => file.endsWith(name) && context.includes(text));

try {
  const failed = runs.filter((run) => !passes(run)).length;
  const include = files.map((file) => `dist/${file}`);
  const report = Report({
    include,
    src: [join(root, "dist")],
    all: true,
    tempDirectory: folder,
    reporter: [],
    omitRelative: true,
    resolve: root,
  });
  const branches = Object.values((await report.getCoverageMapFromAllCoverageFiles()).data).flatMap(
    branchesOf,
  );
  const unreached = branches.filter(({ count }) => count === 0);
  const missed = unreached.filter((branch) => !givesUp(branch) && !isExcused(branch));
  for (const { file, line, code, context } of missed)
    console.log(
      `Not reached: dist/${file}:${line}: ${code.slice(0, 60)}\n  in: ${context.trim().slice(0, 200)}`,
    );
  console.log(
    `${branches.length} branches: ${branches.length - unreached.length} reached, ` +
      `${unreached.length - missed.length} that give up or are excused, ${missed.length} missed.`,
  );
  process.exitCode = failed + missed.length > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true });
}
