// Real processes, killed or out of space.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { needs } from "../support/needs.js";
import { folderWith, namesOf, other, send } from "./support.js";

const posix = needs(process.platform !== "win32", test);
const index = new URL("../../dist/index.js", import.meta.url).href;

/** Node's arguments for a script that has `workspace` open on the file. */
function script(path, body) {
  const start = `import { Workspace } from ${JSON.stringify(index)};
    const workspace = new Workspace(); await workspace.codebase(${JSON.stringify(path)});`;
  return ["--input-type=module", "-e", start + body];
}

test("a kill at each step of a write leaves the old file or the new one, and the next writer goes on", async () => {
  const steps = ["openSync", "writeFileSync", "fsyncSync", "renameSync", "rmdirSync"];
  const outcomes = new Set();
  for (const step of steps) {
    const folder = folderWith({ "kept.prelude": send });
    const path = join(folder, "kept.prelude");
    const body = `
      const { default: fs } = await import("node:fs");
      const [real, realRemove] = [fs.${step}, fs.rmSync];
      let writing = false;
      fs.rmSync = (path, ...rest) => { writing ||= path.endsWith(".new"); return realRemove(path, ...rest); };
      fs.${step} = (...given) => {
        if (writing && "${step}" === "writeFileSync") real(given[0], given[1].subarray(0, 50));
        return writing ? process.kill(process.pid, "SIGKILL") : real(...given);
      };
      (await import("node:module")).syncBuiltinESMExports();
      await workspace.define(${JSON.stringify(other)});`;
    assert.is.not(spawnSync(process.execPath, script(path, body)).status, 0, step);
    const workspace = new Workspace();
    outcomes.add(String(namesOf((await workspace.codebase(path)).functions)));
    await workspace.define(`last() { out@1 := 0 }`);
    assert.equal(fs.readdirSync(folder), ["kept.prelude"]);
  }
  assert.equal([...outcomes], ["send", "send,other"]);
});

posix("a write that runs out of space changes neither the file nor the codebase", () => {
  const folder = folderWith({ "kept.prelude": send });
  const body = `
    const code = await workspace.define("// " + "x".repeat(100000) + "\\nbig() { out@1 := 0 }").catch((e) => e.diagnostics[0].code);
    console.log(code, (await workspace.codebase()).functions.map(({ name }) => name).join());`;
  const limited = ["-c", 'ulimit -f 8 && exec "$@"', "sh", process.execPath];
  const { stdout } = spawnSync("sh", [...limited, ...script(join(folder, "kept.prelude"), body)], {
    encoding: "utf8",
  });
  assert.is(stdout, "cannot-write send\n");
  assert.is(fs.readFileSync(join(folder, "kept.prelude"), "utf8"), send);
  assert.equal(fs.readdirSync(folder), ["kept.prelude"]);
});

test("two processes that write at once lose nothing", async () => {
  const path = join(folderWith({ "kept.prelude": "" }), "kept.prelude");
  const writers = ["a", "b"].map((prefix) => {
    const body = `for (let n = 0; n < 25; ) {
      await workspace.define("${prefix}" + n + "() { out@1 := 0 }").then(() => n++, (e) => {
        if (e.diagnostics?.[0].code !== "changed-outside") throw e;
      });
    }`;
    return once(spawn(process.execPath, script(path, body), { stdio: "inherit" }), "exit");
  });
  assert.equal((await Promise.all(writers)).flat(), [0, null, 0, null]);
  assert.is((await new Workspace().codebase(path)).functions.length, 50);
});

posix("a link stays a link, and permissions are kept", async () => {
  const folder = folderWith({ "real.prelude": send });
  const [real, link] = [join(folder, "real.prelude"), join(folder, "link.prelude")];
  fs.chmodSync(real, 0o640);
  fs.symlinkSync("real.prelude", link);
  const workspace = new Workspace();
  await workspace.codebase(link);
  await workspace.define(other);
  assert.ok(fs.lstatSync(link).isSymbolicLink());
  assert.match(fs.readFileSync(real, "utf8"), other);
  assert.is(fs.statSync(real).mode & 0o777, 0o640);
});

test("a refusal that nobody awaits is reported", () => {
  const body = `workspace.define("f( {");`;
  const { status, stderr } = spawnSync(process.execPath, script(join(folderWith(), "a.prelude"), body));
  assert.is(status, 1);
  assert.match(String(stderr), "error[syntax]");
});

test.run();
