// node test/solver/smt/stand-in/build.js: remakes stand-in.zip from solver.c. It needs Emscripten's emcc.
// The settings and the archive's layout are those of cvc5's WebAssembly release.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { zipSync } from "fflate";

const settings = [
  "ENVIRONMENT=web",
  "MODULARIZE=0",
  "EXPORTED_RUNTIME_METHODS=callMain,FS",
  "INCOMING_MODULE_JS_API=arguments,print,printErr,locateFile,onRuntimeInitialized,onAbort",
  "ALLOW_MEMORY_GROWTH=1",
  "ASSERTIONS=1",
];

const folder = mkdtempSync(join(tmpdir(), "prelude-stand-in-"));
const source = fileURLToPath(new URL("solver.c", import.meta.url));
const args = [source, "-O1", "-fno-builtin", "-o", "cvc5.js", ...settings.map((setting) => `-s${setting}`)];
execFileSync("emcc", args, { cwd: folder, stdio: "inherit" });
const files = ["cvc5.js", "cvc5.wasm"].map((name) => [`cvc5-Wasm/${name}`, readFileSync(join(folder, name))]);
const archive = zipSync(Object.fromEntries(files), { level: 9, mtime: new Date(2000, 0) });
writeFileSync(new URL("stand-in.zip", import.meta.url), archive);
rmSync(folder, { recursive: true });
