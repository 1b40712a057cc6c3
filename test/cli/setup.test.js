// Every download here is from this file's own server, on loopback.
import { once } from "node:events";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { download } from "../../dist/system/download.js";
import {
  bareMachine,
  newFolder,
  sha256,
  standIn,
  standInFiles,
  standInPath,
  thrownBy,
} from "../solver/smt/support.js";
import { prelude } from "./support.js";

const routes = {
  "/release.zip": (response) => response.writeHead(302, { location: "/asset" }).end(),
  "/asset": (response) => response.end(standIn),
  "/cut": (response) =>
    response.writeHead(200, { "content-length": 1000 }).write("PK", () => response.destroy()),
  "/stalls": (response) => response.write("PK"),
};
const server = createServer(({ url }, response) =>
  routes[url] ? routes[url](response) : response.writeHead(404).end(),
);
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;
test.after(() => server.close().closeAllConnections());

const setUpWasm = (machine, from, ...more) =>
  prelude(["setup", "cvc5-wasm", "--from", from, ...more], {}, machine);

function setUpArchive(machine, archive) {
  return setUpWasm(machine, join(newFolder({ "a.zip": archive }), "a.zip"), "--sha256", sha256(archive));
}

const contentsOf = (folder) => readdirSync(folder, { recursive: true }).sort();
const installed = ["cvc5-wasm", join("cvc5-wasm", "cvc5.js"), join("cvc5-wasm", "cvc5.wasm")];

function assertRefused({ status, stderr }, pattern) {
  assert.match(stderr, pattern);
  assert.is(status, 2);
}

test("a download is checked, unpacked and tried, and then verifies programs", async () => {
  const machine = bareMachine();
  const { status, stdout } = await setUpWasm(machine, `${origin}/release.zip`, "--sha256", sha256(standIn));
  assert.is(status, 0);
  assert.match(
    stdout,
    /under its own licence[^]*cvc5-wasm 0.0-stand-in is ready[^]*a true and a false query/,
  );
  assert.equal(contentsOf(machine.PRELUDE_HOME), installed);

  const files = { "a.prelude": 'main() { out@1 := (s["x"] * s["x"])@1 } post: { out@1 == s["x"]@1 }' };
  const { json } = await prelude("check a.prelude --field 3 --solver cvc5-wasm --json", files, machine);
  const [{ verdict, method, witness }] = json.functions[0].obligations;
  assert.equal([verdict, method, witness['s["x"]@1']], ["fails", "cvc5-wasm", "2"]);
});

test("an archive that is not the pinned one is refused, downloaded or not", async () => {
  for (const from of [`${origin}/release.zip`, standInPath]) {
    const machine = bareMachine();
    assertRefused(await setUpWasm(machine, from), `its SHA-256 is ${sha256(standIn)}, not 0366ed68`);
    assert.equal(contentsOf(machine.PRELUDE_HOME), []);
  }
});

test("a download that fails says why", async () => {
  assertRefused(await setUpWasm(bareMachine(), `${origin}/gone`), /status 404[^]*--from FILE/);
  const causeOf = async (path, options) =>
    (await thrownBy(download(origin + path, { mostBytes: 1e6, ...options }, ""))).message;
  assert.match(await causeOf("/cut"), /^Cannot download .*closed/);
  assert.match(await causeOf("/stalls", { stallSeconds: 0.2 }), "nothing came for 0.2 s");
  assert.match(await causeOf("/asset", { mostBytes: 100 }), "larger than expected");
});

test("no other entry of an archive reaches the disk", async () => {
  const outer = newFolder();
  const machine = bareMachine({ PRELUDE_HOME: join(outer, "home") });
  const strays = ["../../escaped", "cvc5-Wasm/../../cvc5.js", join(outer, "absolute"), "cvc5-Wasm/extra.js"];
  const entries = Object.fromEntries(strays.map((name) => [name, strToU8("stray")]));
  assert.is((await setUpArchive(machine, zipSync({ ...standInFiles, ...entries }))).status, 0);
  assert.equal(contentsOf(outer), ["home", ...installed.map((path) => join("home", path))]);
});

test("a bad archive or build leaves what was installed", async () => {
  const machine = bareMachine();
  assert.is((await setUpWasm(machine, newFolder(standInFiles))).status, 0);

  const oversized = Buffer.from(standIn);
  oversized.writeUInt32LE(2 ** 31, oversized.lastIndexOf("PK\x01\x02") + 24);
  for (const [archive, cause] of [
    [strToU8("<html>"), "Cannot unpack"],
    [oversized, "Cannot unpack"],
    [zipSync({ "cvc5-Wasm/cvc5.js": strToU8("") }), "does not hold a cvc5.js beside a cvc5.wasm"],
    [zipSync({ ...standInFiles, "cvc5-Wasm/cvc5.wasm": strToU8("") }), "failed its self-test"],
  ])
    assertRefused(await setUpArchive(machine, archive), cause);
  assert.equal(contentsOf(machine.PRELUDE_HOME), installed);
  const kept = readFileSync(join(machine.PRELUDE_HOME, "cvc5-wasm", "cvc5.wasm"));
  assert.is(sha256(kept), sha256(standInFiles["cvc5-Wasm/cvc5.wasm"]));
});

test("mistakes in the command are explained", async () => {
  const machine = bareMachine();
  assertRefused(await prelude("setup cvc4", {}, machine), /must be one of cvc5, cvc5-wasm, jupyter[^]*cvc5/);
  assertRefused(await prelude("setup cvc5 --from x.zip", {}, machine), "--from is only for");
  assertRefused(await setUpWasm(machine, standInPath, "--sha256", "abc"), "64 hexadecimal digits");
  assertRefused(
    await setUpWasm(machine, "absent.zip"),
    "Cannot read absent.zip: there is no such file or folder.",
  );
  assertRefused(await setUpWasm(machine, newFolder()), "does not hold cvc5.js and cvc5.wasm");
  const inFile = bareMachine({ PRELUDE_HOME: join(standInPath, "home") });
  assertRefused(await setUpWasm(inFile, newFolder(standInFiles)), /Cannot write in[^]*Set PRELUDE_HOME/);
});

test("without Python, setup says so for each part", async () => {
  const machine = bareMachine();
  assertRefused(
    await prelude("setup", {}, machine),
    /cvc5 needs Python[^]*PRELUDE_PYTHON[^]*JupyterLab needs Python/,
  );
  assert.not.ok(existsSync(join(machine.PRELUDE_HOME, "python")));
});

test.run();
