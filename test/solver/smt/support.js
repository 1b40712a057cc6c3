import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { unzipSync } from "fflate";
import { createSolver } from "../../../dist/solver/solver.js";
import { cvc5Package } from "../../../dist/system/python-parts.js";
import { isInstalled } from "../../../dist/system/python.js";
import { descendantsOf } from "../../support/processes.js";

export * from "./claims.js";

export const hasCvc5 = isInstalled(cvc5Package.requirements);

const scratch = mkdtempSync(join(tmpdir(), "prelude solvers "));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function newFolder(files = {}) {
  const folder = mkdtempSync(join(scratch, "x"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: 0o755 });
  }
  return folder;
}

/** An environment in which there is no Python, and no solver but Z3. */
export function bareMachine(more = {}) {
  return { PRELUDE_HOME: newFolder(), PATH: newFolder(), PRELUDE_CVC5_WASM: "", PRELUDE_PYTHON: "", ...more };
}

export async function withEnvironment(variables, work) {
  const before = { ...process.env };
  Object.assign(process.env, variables);
  try {
    return await work();
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
    Object.assign(process.env, before);
  }
}

/** Gives `work` a solver, and closes it. `decide` replaces the front end of `auto`. */
export async function withSolver({ decide, ...settings }, work) {
  const solver = createSolver(
    { solver: "auto", timeoutSeconds: 120, crossCheck: false, ...settings },
    decide,
  );
  try {
    return await work(solver);
  } finally {
    await solver.close();
  }
}

export function thrownBy(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`Nothing was thrown, and the result is ${JSON.stringify(value)}`)),
    (error) => error,
  );
}

/** The processes of solvers that this one has started, without their watchdogs. */
export function solverProcesses(root) {
  return descendantsOf(root).filter(({ line }) => !line.includes("prelude-watchdog"));
}

/** A build of stand-in/solver.c, laid out as cvc5's WebAssembly release. */
export const standInPath = fileURLToPath(new URL("stand-in/stand-in.zip", import.meta.url));
export const standIn = readFileSync(standInPath);
export const standInFiles = unzipSync(standIn);

export function sha256(bytes) {
  return createHash("sha256").update(bytes).digest("hex");
}

/**
 * A `cvc5` for PATH. It passes the self-test by rote, unless `selfTest` is shell code to run instead, and meets every
 * other script with the shell code last given to `does`.
 */
export function scriptedCvc5({ hasFiniteFields = true, selfTest = "" } = {}) {
  const model = (x, y) => `echo 'sat ((define-fun v0 () F ${x}) (define-fun v1 () F ${y}))'`;
  const refusal = `echo '(error "no such logic")'; exit 1`;
  const folder = newFolder({
    cvc5: `#!/bin/sh
PATH=/usr/bin:/bin
script=$(cat)
case $script in *"(_ bv7 "* | *"FiniteField 7)"*) ${selfTest} ;; esac
case $script in
  *:version*) echo '(:version "0.0-scripted")' ;;
  *"(_ bv7 "*"(_ bv5 "*) ${model("#b101", "#b011")} ;;
  *"(_ bv7 "*) echo unsat ;;
  *"FiniteField 7)"*"ff5 "*) ${hasFiniteFields ? model("#f-2m7", "#f3m7") : refusal} ;;
  *"FiniteField 7)"*) ${hasFiniteFields ? "echo unsat" : refusal} ;;
  *) . "\${0%/*}/behaviour" ;;
esac
`,
  });
  return { folder, does: (code) => writeFileSync(join(folder, "behaviour"), code) };
}
