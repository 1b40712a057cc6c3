// Installs the last commit as a user would, outside the checkout, with nothing on PATH but Node, npm, git and a shell.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, sum } from "../workspace/support.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

function bareEnvironment() {
  const tools = folderWith();
  fs.symlinkSync(process.execPath, join(tools, "node"));
  // git's own scripts use the last four.
  for (const name of ["npm", "git", "sh", "basename", "sed", "uname", "tr"]) {
    const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
    fs.symlinkSync(paths.find(fs.existsSync), join(tools, name));
  }
  const inherited = Object.entries(process.env).filter(
    ([key]) => !/^(npm_(?!config_)|npm_config_local|PRELUDE_|NODE_PATH)/i.test(key),
  );
  return { ...Object.fromEntries(inherited), PATH: tools, PRELUDE_HOME: folderWith() };
}

const env = bareEnvironment();

function run(cwd, [program, ...words], expectedStatus = 0) {
  const { status, stdout, stderr, error } = spawnSync(program, words, { cwd, env, encoding: "utf8" });
  assert.is(status, expectedStatus, `${program} ${words.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

const npm = (cwd, ...words) => run(cwd, ["npm", ...words, "--no-audit", "--no-fund", "--prefer-offline"]);

function clone() {
  const folder = folderWith();
  run(folder, ["git", "clone", "--quiet", root, "."]);
  return folder;
}

const origins = {
  "npm pack"() {
    const folder = clone();
    npm(folder, "ci");
    npm(folder, "pack");
    return join(
      folder,
      fs.readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  },
  "a git URL": () => `git+${pathToFileURL(clone())}`,
};

const cells = [
  "%import gmw",
  `%%prelude\n${sum}`,
  "%leakage --corrupt 2 --expect holds",
  'import * as d3 from "d3";\nconst bits: number = (await prelude.distribution("main", { of: "out@2" })).entropy;\nconsole.log(`${bits} bit`, d3.sum([1, 2]));',
];
const notebook = {
  nbformat: 4,
  nbformat_minor: 4,
  metadata: {},
  cells: cells.map((source) => ({
    cell_type: "code",
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  })),
};

const consumer = `
import { InputError, Workspace, type RunResult, type Verdict } from "prelude-kernel";

const workspace = new Workspace({ field: 7 });
await workspace.import("additive");
const verdict: Verdict = (await workspace.import("sum.prelude")).verdict;
const run: RunResult = await workspace.run("main", { set: { 's["x"]@1': 3, 's["y"]@2': 2n } });
// @ts-expect-error There is no such property.
const refused: unknown = await workspace.security("main", { property: "active" }).catch((error) => error);
console.log(verdict, run.memory["out@2"], refused instanceof InputError);
`;

for (const [name, origin] of Object.entries(origins)) {
  const test = suite(`installed from ${name}`);
  const project = folderWith({
    "package.json": JSON.stringify({ private: true, type: "module" }),
    "sum.prelude": sum,
    "work.ipynb": JSON.stringify(notebook),
    "consumer.ts": consumer,
  });
  const installed = join(project, "node_modules", "prelude-kernel");
  const prelude = (...words) => run(project, [join(project, "node_modules", ".bin", "prelude"), ...words]);

  test("it installs, without its tests or sources", () => {
    npm(project, "install", origin());
    const contents = fs.readdirSync(installed);
    for (const present of ["LICENSE", "library", "notebooks"]) assert.ok(contents.includes(present), present);
    for (const absent of ["src", "test", "bench"]) assert.not.ok(contents.includes(absent), absent);
  });

  test("check finds the library, and has a solver", () => {
    const report = JSON.parse(prelude("check", "sum.prelude", "--import", "gmw", "--solver", "z3", "--json"));
    assert.ok(report.functions.length > 1 && report.functions.every(({ verdict }) => verdict === "holds"));
    assert.is(report.functions.at(-1).obligations[0].method, "z3");
  });

  test("execute runs magics, pictures and TypeScript", () => {
    prelude("execute", "work.ipynb", "--out", "work.ipynb", "--html", "work.html");
    const [, , leakage, script] = JSON.parse(fs.readFileSync(join(project, "work.ipynb"), "utf8")).cells;
    assert.ok(leakage.outputs.some(({ data }) => data?.["image/png"]));
    assert.is([script.outputs[0].text].flat().join(""), "1 bit 3\n");
    assert.match(fs.readFileSync(join(project, "work.html"), "utf8"), "data:image/svg+xml");
  });

  test("the shipped tour gives its stored results", () => {
    assert.match(
      prelude("execute", join(installed, "notebooks", "tour.ipynb"), "--check"),
      /: 0 of \d+ cells changed/,
    );
  });

  test("install places a kernelspec that starts this copy, and the editor extension", () => {
    prelude("install", "--prefix", "prefix");
    const data = join(project, "prefix", "share", "jupyter");
    const { argv } = JSON.parse(fs.readFileSync(join(data, "kernels", "prelude", "kernel.json"), "utf8"));
    assert.ok(argv.some((word) => word.startsWith(fs.realpathSync(installed)) && fs.existsSync(word)));
    assert.ok(
      fs
        .readdirSync(join(data, "labextensions"), { recursive: true })
        .some((file) => file.includes("remoteEntry")),
    );
  });

  test("the API imports, with its types", () => {
    const compiler = join(root, "node_modules", "typescript", "bin", "tsc");
    run(project, ["node", compiler, "--strict", "--module", "nodenext", "--target", "es2022", "consumer.ts"]);
    assert.is(run(project, ["node", "consumer.js"]), "holds 5 true\n");
  });

  test.run();
}
