import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { userDataFolder } from "../../dist/kernel/kernelspec.js";
import { Sandbox, notebookOf } from "../support/jupyter.js";
import { KernelClient } from "../support/kernel-client.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const sandbox = new Sandbox();
const copy = join(sandbox.folder, "a copy", "node_modules", "prelude-kernel");
const noPython = {
  PATH: "",
  PRELUDE_PYTHON: "",
  VIRTUAL_ENV: "",
  CONDA_PREFIX: "",
  PRELUDE_HOME: join(sandbox.folder, "home"),
};
const specIn = (data) => JSON.parse(readFileSync(join(data, "kernels", "prelude", "kernel.json"), "utf8"));

test.before(() => {
  for (const part of ["bin", "dist", "editor/prebuilt", "library", "scripts/start.js", "package.json"]) {
    cpSync(join(root, part), join(copy, part), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  mkdirSync(join(copy, "notebooks"));
  writeFileSync(join(copy, "notebooks", "tour.ipynb"), JSON.stringify(notebookOf("%field 7")));
});
test.after(() => sandbox.remove());

test("a kernel installed without Python, from a path with spaces, starts with an empty PATH, and has its types", async () => {
  const { status } = await sandbox.run(
    process.execPath,
    [join(copy, "bin", "prelude.js"), "install"],
    noPython,
  );
  assert.is(status, 0);
  const { argv } = specIn(sandbox.env.JUPYTER_DATA_DIR);
  assert.ok(isAbsolute(argv[0]) && argv[1].includes("a copy"));
  const kernel = await KernelClient.start({ argv, env: { PATH: "" } });
  try {
    const cell = 'import * as d3 from "d3"; const scale = d3.scaleLinear(), all = await prelude.codebase()';
    assert.is((await kernel.execute(cell)).text, "");
    assert.is((await kernel.execute("[scale(1), all.kind]")).text, "[ 1, 'codebase' ]");
    const { text } = await kernel.execute("scale.nothing; all.nothing");
    assert.is(text.match(/TS2339/g).length, 2);
  } finally {
    await kernel.stop();
  }
});

test("--prefix and --sys-prefix install the kernel and the extension under share/jupyter", async () => {
  await sandbox.prelude(["install", "--prefix", "one"], noPython);
  await sandbox.prelude(["install", "--sys-prefix"], {
    ...noPython,
    VIRTUAL_ENV: join(sandbox.folder, "two"),
  });
  for (const prefix of ["one", "two"]) {
    const data = join(sandbox.folder, prefix, "share", "jupyter");
    assert.is(specIn(data).display_name, "Prelude");
    const extension = join(data, "labextensions", "prelude-kernel-editor");
    const { jupyterlab } = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
    assert.ok(existsSync(join(extension, jupyterlab._build.load)));
  }
});

test("the user's data folder is Jupyter's own on each system", () => {
  assert.match(userDataFolder({}, "darwin"), /Library.Jupyter$/);
  assert.is(userDataFolder({ APPDATA: "roaming" }, "win32"), join("roaming", "jupyter"));
  assert.is(userDataFolder({ XDG_DATA_HOME: "data" }, "linux"), join("data", "jupyter"));
});

test("install and lab refuse what they cannot do, with the cause", async () => {
  writeFileSync(join(sandbox.folder, "file"), "");
  for (const [args, message] of [
    [["install", "--user", "--prefix", "x"], /only one of/],
    [["install", "--sys-prefix"], /needs a Python environment/],
    [["install", "--prefix", "file"], /Cannot install in/],
    [["lab", "missing.ipynb"], /no such file/],
    [["lab", "--port", "http"], /must be a number/],
    [["lab"], /needs Python[^]*prelude execute/],
  ]) {
    const { status, output } = await sandbox.prelude(args, noPython);
    assert.is(status, 2, output);
    assert.match(output, message);
  }
});

test("npm start writes the tour as a page when asked to, or when there is no Python", async () => {
  for (const [args, env] of [
    [["--headless"], {}],
    [[], noPython],
  ]) {
    writeFileSync(join(copy, "tour.html"), "");
    const { status, output } = await sandbox.run(
      process.execPath,
      [join(copy, "scripts", "start.js"), ...args],
      env,
    );
    assert.is(status, 0, output);
    assert.match(output, /Open file:.*tour\.html/);
    assert.match(readFileSync(join(copy, "tour.html"), "utf8"), "field 7");
  }
});

test.run();
