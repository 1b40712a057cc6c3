import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { codesOf, folderWith, namesOf, other, relay, send, sum, wrongSend } from "../workspace/support.js";
import { prelude } from "./support.js";

const check = (text, options = "") => prelude(`check a.prelude ${options}`, { "a.prelude": text });
const square = `out@1 := (s["x"] * s["x"])@1\npost: { out@1 == s["x"]@1 }`;

test("status 0: every function holds or is assumed", async () => {
  const { status, json, stderr } = await check(
    `${relay}\nsend(x: string)\npost: { m[x]@2 == s[x]@1 }`,
    "--json",
  );
  assert.equal(
    [status, stderr, json.format, json.field, json.properties, json.diagnostics],
    [0, "", 1, "2", [], []],
  );
  assert.equal(
    json.functions.map(({ name, verdict, assumes }) => [name, verdict, assumes]),
    [
      ["relay", "holds", ["send"]],
      ["send", "assumed", []],
    ],
  );
});

test("status 1: a failure has its line and a witness", async () => {
  const { status, json } = await check(square, "--field 3 --json");
  const [{ kind, line, verdict, witness }] = json.functions[0].obligations;
  assert.equal([status, kind, line, verdict, witness], [1, "post", 2, "fails", { 's["x"]@1': "2" }]);
});

test("status 2: bad input gives one object, with the place of each error", async () => {
  const { status, json } = await prelude("check a.prelude b.prelude --json", {
    "a.prelude": "\nf( {",
    "b.prelude": "out@1 :=",
  });
  assert.equal([status, json.format, json.functions, json.properties], [2, 1, [], []]);
  assert.equal(
    json.diagnostics.map(({ severity, file, line }) => `${severity} ${file}:${line}`),
    ["error a.prelude:2", "error b.prelude:1"],
  );
});

test("status 3: nothing fails, but something is unproved", async () => {
  const { status, json } = await check(sum, "--property integrity --corrupt 1 --json");
  assert.equal([status, json.properties[0].verdict], [3, "unproved"]);
});

test("as text, verdicts go to standard output and errors to standard error", async () => {
  const [failed, bad] = await Promise.all([check(wrongSend), check(relay)]);
  assert.equal([failed.status, failed.stderr, bad.status, bad.stdout], [1, "", 2, ""]);
  assert.match(failed.stdout, /send.*fails|fails.*send/);
  assert.not.match(failed.stdout, "\x1b");
  assert.match(bad.stderr, "error[unknown-function]: There is no function send.\n --> a.prelude:1:12");
});

test("there is one verdict for each property and coalition, and the API gives the same", async () => {
  const path = join(folderWith({ "a.prelude": sum }), "a.prelude");
  const { status, json } = await prelude([
    "check",
    path,
    "-s",
    "3",
    "--property",
    "gradual-release,passive",
    "--json",
  ]);
  assert.equal(
    [status, json.properties.map(({ name, corrupt, verdict }) => `${name} ${corrupt} ${verdict}`)],
    [0, ["gradual-release 1 holds", "gradual-release 2 holds", "passive 1 holds", "passive 2 holds"]],
  );
  const workspace = new Workspace({ field: 3 });
  await workspace.import(path);
  const result = await workspace.check({ property: ["gradual-release", "passive"] });
  assert.equal(json, JSON.parse(JSON.stringify({ format: 1, ...result })));
});

test("--entry must prove what its function leaves to callers", async () => {
  const text = `zero(x) { assert(s[x] = 0)@1 }`;
  const [plain, entry] = await Promise.all([check(text, "--json"), check(text, "--entry zero(a) --json")]);
  assert.equal([plain.status, entry.status], [0, 1]);
  assert.equal(namesOf(entry.json.functions), ["zero", "zero(a)"]);
});

test("a file's own field is used unless --field overrides it", async () => {
  const text = `// field: 3\n${square}`;
  const [own, chosen, mixed] = await Promise.all([
    check(text, "--json"),
    check(text, "--field-size=2 --json"),
    prelude("check a b --json", { a: text, b: `// field: 5\n${other}` }),
  ]);
  assert.equal([own.status, own.json.field], [1, "3"]);
  assert.equal([chosen.status, codesOf(chosen.json)], [0, ["other-field"]]);
  assert.equal([mixed.status, codesOf(mixed.json)], [2, ["field-conflict"]]);
});

test("--const overrides a constant of any file, which a loose name in another may mean", async () => {
  const files = { a: "m[n]@1 := 1; out@1 := m[n]@1", b: "const n = 2" };
  const [declared, given, unknown] = await Promise.all(
    ["", "--const n=7", "--const k=7"].map((option) => prelude(`run a b ${option} --json`, files)),
  );
  assert.equal([declared.json.memory['m["2"]@1'], given.json.memory['m["7"]@1']], ["1", "1"]);
  assert.equal([unknown.status, codesOf(unknown.json)], [2, ["unknown-constant"]]);
});

test("an imported function that needs a call to be verified does not count without one", async () => {
  const files = { a: other, b: "row(n) { for i in 1..n { m[i]@1 := 0 } }" };
  const [imported, own] = await Promise.all([
    prelude("check a --import b", files),
    prelude("check a b", files),
  ]);
  assert.equal([imported.status, own.status], [0, 3]);
});

test("repeated --corrupt is one coalition, and says so", async () => {
  const text = 'm["a"]@2 := r["a"]@1; m["b"]@3 := r["b"]@2';
  const { json } = await check(text, "--property passive --corrupt 3 --corrupt 1 --json");
  assert.equal(
    [json.properties.map(({ corrupt }) => corrupt), codesOf(json)],
    [[[1, 3]], ["merged-coalition"]],
  );
});

test("malicious gives an error for a proof, and an attack that run replays", async () => {
  const text =
    '// field: 2^61-1\nm["x"]@2 := (s["x"] + r["k"])@1; m["x"]@1 := m["x"]@2; out@1 := (m["x"] - r["k"])@1';
  const { status, json } = await check(text, "--property malicious --json");
  const [proved, { attack }] = json.properties;
  assert.equal([status, proved.error, attack.kind, attack.advantage], [1, "0", "wrong-output", "1"]);
  const { memory } = (await prelude(["run", "a", ...attack.options, "--json"], { a: text })).json;
  assert.is.not(memory["out@1"], memory['s["x"]@1']);
});

test("it reads the file in which a workspace keeps its codebase", async () => {
  const path = join(folderWith(), "kept.prelude");
  const workspace = new Workspace({ field: "2^31-1" });
  await workspace.codebase(path);
  await workspace.import("additive");
  await workspace.define(sum);
  const { status, json } = await prelude(["check", path, "--import", "additive", "--json"]);
  assert.equal([status, json.field, json.diagnostics], [0, "2147483647", []]);
  assert.equal(namesOf(json.functions), namesOf((await workspace.check()).functions));
});

test("--import loads functions that a file may call, or replace with a warning", async () => {
  const files = { "lib.prelude": send, "a.prelude": relay, "b.prelude": wrongSend };
  const [called, replaced, twice] = await Promise.all(
    ["a.prelude --import lib.prelude", "b.prelude --import lib.prelude", "b.prelude lib.prelude"].map(
      (words) => prelude(`check ${words} --json`, files),
    ),
  );
  assert.equal([called.status, namesOf(called.json.functions)], [0, ["send", "relay"]]);
  assert.equal([replaced.status, codesOf(replaced.json)], [1, ["replaces-import"]]);
  assert.equal([twice.status, codesOf(twice.json)], [2, ["defined-twice"]]);
});

test("success that checked less than it seems to says so", async () => {
  const results = await Promise.all([
    check("// Nothing.", "--json"),
    check(sum, "--corrupt 1 --json"),
    check("out@1 := 1", "--property passive --json"),
  ]);
  assert.equal(
    results.flatMap(({ json }) => codesOf(json)),
    ["nothing-to-check", "no-property", "no-coalition"],
  );
});

test("a named solver that is missing is bad usage", async () => {
  const env = { PRELUDE_HOME: folderWith(), PRELUDE_CVC5_WASM: "" };
  const { status, json } = await prelude("check a --solver cvc5-wasm --json", { a: send }, env);
  assert.equal([status, codesOf(json)], [2, ["solver-missing"]]);
});

test.run();
