// Against a scripted Python, so that nothing is fetched.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { SetupError, homeFolder } from "../../dist/system/home.js";
import { programsOnPath } from "../../dist/system/programs.js";
import { cvc5Package } from "../../dist/system/python-parts.js";
import { environmentProgram, findPython, installPackages, isInstalled } from "../../dist/system/python.js";
import { bareMachine, newFolder, thrownBy, withEnvironment } from "../solver/smt/support.js";
import { needs } from "../support/needs.js";
import { isPosix } from "../support/processes.js";

const posixTest = needs(isPosix, test);

function scriptedPython({ version = "3.11.7", venv = 'mkdir -p "$4/bin"; cp "$0" "$4/bin/python"' } = {}) {
  return `#!/bin/sh
PATH=/usr/bin:/bin
case $* in
  --version) echo Python ${version} ;;
  *"-m venv"*) ${venv} ;;
  *) echo "$*" >> "$PRELUDE_HOME/pip.log"; echo "Collecting thing"; [ -z "$PIP_FAILS" ] || { echo "ERROR: no route"; exit 1; } ;;
esac
`;
}

function withPython(options, work) {
  return withEnvironment(bareMachine({ PATH: newFolder({ python3: scriptedPython(options) }) }), work);
}

const pipRuns = () => readFileSync(join(homeFolder(), "pip.log"), "utf8").trim().split("\n");
const quietly = () => {};
const other = { title: "Other", requirements: ["other"] };

posixTest("cvc5 is installed once, with its licence said first, even if two ask at the same time", () =>
  withPython({}, async () => {
    const said = [];
    const installing = () => installPackages(cvc5Package, (line) => said.push(line));
    assert.not.ok(isInstalled(cvc5Package.requirements));
    assert.equal(await Promise.all([installing(), installing()]), [true, false]);
    assert.match(
      said.join("\n"),
      /separate program under its own licence.*GPL[^]*fetching thing[^]*Installed cvc5/,
    );
    assert.ok(isInstalled(cvc5Package.requirements));
    assert.is(await installPackages(cvc5Package, assert.unreachable), false);
    assert.is(pipRuns().length, 1);
    assert.match(pipRuns()[0], /--only-binary=:all: cvc5-gpl==/);
  }),
);

posixTest("a failed installation does not count, spares the others, and is redone from the start", () =>
  withPython({}, async () => {
    await installPackages(other, quietly);
    const failure = await withEnvironment({ PIP_FAILS: "1" }, () =>
      thrownBy(installPackages(cvc5Package, quietly)),
    );
    assert.instance(failure, SetupError);
    assert.match(failure.message, /pip could not install cvc5[^]*no route/);
    assert.equal([isInstalled(cvc5Package.requirements), isInstalled(other.requirements)], [false, true]);
    await installPackages(cvc5Package, quietly);
    await installPackages(other, quietly, { again: true });
    assert.equal(
      pipRuns().map((run) => run.includes("--ignore-installed")),
      [false, false, true, true],
    );
    assert.ok(isInstalled([...cvc5Package.requirements, "other"]));
  }),
);

posixTest("an environment whose Python has gone or moved on is made anew", () =>
  withPython({}, async () => {
    await installPackages(other, quietly);
    writeFileSync(environmentProgram("python"), scriptedPython({ version: "3.13.0" }));
    assert.is(await installPackages(other, quietly), true);
    rmSync(environmentProgram("python"));
    assert.not.ok(isInstalled(other.requirements));
    assert.is(await installPackages(other, quietly), true);
  }),
);

posixTest("a Python that is too old, or lacks venv, is explained", async () => {
  await withPython({ version: "3.8.10" }, async () => assert.is(await findPython(), undefined));
  await withPython({ venv: "echo 'ensurepip is not available'; exit 1" }, async () =>
    assert.match((await thrownBy(installPackages(other, quietly))).hint, "python3-venv"),
  );
});

posixTest("programs are not taken from a relative entry of PATH", async () => {
  const [folder, before] = [newFolder({ cvc5: "" }), process.cwd()];
  process.chdir(folder);
  await withEnvironment({ PATH: `.::${folder}` }, () =>
    assert.equal(programsOnPath("cvc5"), [join(folder, "cvc5")]),
  );
  process.chdir(before);
});

posixTest("the private folder follows each system's custom", () => {
  assert.is(homeFolder({ PRELUDE_HOME: "/a", XDG_DATA_HOME: "/b" }, "linux"), "/a");
  assert.is(homeFolder({ XDG_DATA_HOME: "/b" }, "linux"), "/b/prelude-kernel");
  assert.match(homeFolder({}, "darwin"), /Library\/Application Support\/prelude-kernel$/);
  assert.is(homeFolder({ LOCALAPPDATA: "/c" }, "win32"), "/c/prelude-kernel");
});

test.run();
