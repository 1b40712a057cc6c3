import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { KernelClient } from "../support/kernel-client.js";

let kernel;
test.before(async () => (kernel = await KernelClient.start()));
test.after(() => kernel.stop());

async function valueOf(code, options) {
  const { reply, text } = await kernel.execute(code, options);
  assert.is(reply.status, "ok", text);
  return text;
}

async function errorOf(code) {
  const { reply, text } = await kernel.execute(code);
  assert.is(reply.status, "error", text);
  return text;
}

const unnumbered = (text) => text.replace(/In \[\d+\]/g, "In").split("\n");

const ask = async (type, code) => (await kernel.request(type, { code, cursor_pos: code.length })).reply;

test("variables, functions, classes and types last from cell to cell, and can be declared again", async () => {
  await valueOf(
    "const n = 2; function twice(x: number) { return n * x } class Box { v = 5 } type Pair = [number, Box]",
  );
  assert.is(await valueOf("const pair: Pair = [twice(4), new Box()]; pair"), "[ 8, Box { v: 5 } ]");
  assert.is(await valueOf('const n = "again"; n'), "'again'");
});

test("an earlier cell's variable works as a shorthand property", async () => {
  await valueOf("let seed = 3; const escape = 4");
  assert.is(await valueOf("({ seed, escape })"), "{ seed: 3, escape: 4 }");
  assert.is(await valueOf("[5].map((seed) => ({ seed }))"), "[ { seed: 5 } ]");
  assert.is(await valueOf("({ seed } = { seed: 9 }); seed"), "9");
});

test("a last value is shown unless it is undefined, and a promise is awaited", async () => {
  assert.is(await valueOf("0"), "0");
  assert.is(await valueOf("null"), "null");
  assert.is(await valueOf("undefined"), "");
  assert.is(await valueOf("Promise.resolve(2n ** 64n)"), "18446744073709551616n");
});

test("a type error shows its place, and the cell does not run", async () => {
  const text = await errorOf('console.log("ran");\r\nconst count: number = "three";');
  assert.match(
    text,
    /^error\[typescript\]: Type 'string' is not assignable to type 'number'. \(TS2322\)\n --> In \[\d+\]:2:7\n/,
  );
  assert.match(text, '2 | const count: number = "three";\n  |       ^^^^^');
});

test("an exception gives its line and the cell's functions, and no path of this machine", async () => {
  const text = await errorOf(
    'function inner() { throw new RangeError("too far") }\nfunction outer() { inner() }\nouter()',
  );
  assert.equal(unnumbered(text), [
    "RangeError: too far",
    '1 | function inner() { throw new RangeError("too far") }',
    "    at inner (In:1)",
    "    at outer (In:2)",
    "    at In:3",
  ]);
  assert.is(await errorOf("throw { code: 1 }"), "Uncaught: { code: 1 }");
  assert.match(await errorOf("const down = (): number => 1 + down(); down()"), /call stack/);
});

test("a cell that fails leaves the variables that it would have declared", async () => {
  await valueOf("const kept = 1");
  await errorOf('JSON.parse("{"); const kept = 2');
  assert.is(await valueOf("kept"), "1");
});

test("a stray exception or rejection is printed, and the kernel goes on", async () => {
  const text =
    await valueOf(`setTimeout(() => { throw new Error("thrown") }); void Promise.reject(new Error("rejected"));
    await new Promise((go) => setTimeout(go, 20))`);
  assert.equal(text.match(/^\w.*?: \w+$/gm), ["Error: rejected", "Error: thrown"]);
});

test("the line is the cell's own, whatever the compiler drops, adds or joins", async () => {
  await valueOf(
    "type Late = number;\n\n\nfunction earlier(): Late {\n  return JSON.parse('{');\n}\nconst tag = 1",
  );
  for (const [code, calls] of [
    [
      'import { basename } from "node:path";\ninterface A {\n  b: 1;\n}\n\n// é\nbasename(7 as any)',
      ["In:7"],
    ],
    ["enum E { a }\nawait 0;\r\nconsole.log(\n  { tag },\n  (null as any).x,\n  2,\n)", ["In:5"]],
    [
      "for (const a of [1]) for (const b of [2])\n  if (a) Math.max(\n b,\n earlier(),\n 1)",
      ["earlier (In:5)", "In:4"],
    ],
    ['\nawait prelude.signature("absent")', ["In:2"]],
  ]) {
    const lines = unnumbered(await errorOf(code));
    assert.equal(
      lines.flatMap((line) => /^ {4}at (.*)/.exec(line)?.[1] ?? []),
      calls,
      lines.join("\n"),
    );
  }
});

test("bad input to a call that is not awaited is the cell's error", async () => {
  assert.match(await errorOf('prelude.define("broken( {"); console.log("went on")'), /went on\nerror\[/);
  assert.match(await errorOf('prelude.codebase().then(() => prelude.run("absent")); 1'), /^error\[/);
  assert.is(await valueOf('prelude.define("broken( {").catch(() => console.log("caught")); 1'), "caught\n1");
});

test("what a child process prints comes to the cell", async () => {
  await valueOf(`import { execFileSync, spawn, spawnSync } from "node:child_process";
    const talk = ["-e", "console.log('said'); console.error('warned')"]`);
  for (const code of [
    'void execFileSync(process.execPath, talk, { stdio: "inherit" })',
    "void spawnSync(process.execPath, talk, { stdio: [0, 1, 2] })",
    'await new Promise<void>((go) => spawn(process.execPath, talk, { stdio: "inherit" }).on("close", () => go()))',
  ]) {
    const { broadcasts } = await kernel.execute(code);
    const printed = broadcasts
      .filter(({ type }) => type === "stream")
      .map(({ content }) => `${content.name} ${content.text}`);
    assert.equal(printed.sort(), ["stderr warned\n", "stdout said\n"], code);
  }
  assert.is(await valueOf("String(spawnSync(process.execPath, talk).stdout)"), "'said\\n'");
  assert.not.match(kernel.log, "said");
});

test("Prelude without its magic gets advice", async () => {
  assert.match(await errorOf('main() { m["x"]@2 := s["x"]@1 }'), /hint: .*%%prelude/);
});

test("the global prelude is the magics' workspace, and is typed", async () => {
  await valueOf("%%prelude\nsend(x) { m[x]@2 := s[x]@1 }");
  await valueOf('const signature = await prelude.signature("send")');
  assert.is(await valueOf("signature.kind"), "'signature'");
  assert.match(await errorOf("signature.knid"), /TS2339|TS2551/);
  assert.match(await errorOf("prelude.define(7)"), /TS2345/);
  assert.match(await errorOf('await prelude.signature("sned")'), /Did you mean send/);
});

test("a result as the last value is shown as its magic shows it", async () => {
  const { broadcasts } = await kernel.execute('prelude.signature("send")');
  assert.match(broadcasts.find(({ type }) => type === "execute_result").content.data["text/html"], "send");
});

test("d3 imports in a folder with no node_modules, with its types, and draws a picture", async () => {
  await valueOf('import * as d3 from "d3"');
  assert.is(await valueOf("d3.scaleLinear([0, 1], [0, 10])(0.5)"), "5");
  assert.match(await errorOf("d3.scaleLinaer()"), /TS2551/);
  assert.is(await valueOf('import { sum } from "d3"; sum([1, 2])'), "3");
  const { broadcasts, text } = await kernel.execute(`const svg = await prelude.svg(200, 60);
    svg.append("g").call(d3.axisBottom(d3.scaleLinear([0, 5], [10, 190])));
    svg`);
  const data = broadcasts.find(({ type }) => type === "execute_result")?.content.data;
  assert.ok(data?.["image/png"], text);
  assert.match(atob(/base64,([^"]+)/.exec(data["text/html"])[1]), 'class="tick"');
});

test("d3.create makes a picture, with no global document", async () => {
  const { broadcasts, text } =
    await kernel.execute(`const made = d3.create("svg").attr("viewBox", [0, 0, 80, 40]);
    made.append("linearGradient");
    made.selectAll("circle").data([1, 2]).join("circle").attr("r", (radius) => radius);
    made.node()`);
  const data = broadcasts.find(({ type }) => type === "execute_result")?.content.data;
  assert.match(data?.["text/plain"] ?? text, "80 by 40");
  assert.match(atob(/base64,([^"]+)/.exec(data["text/html"])[1]), /<linearGradient.*<circle r="2"/);
  assert.is(await valueOf('"document" in globalThis'), "false");
});

test("Node's modules, this package and the notebook's own files import", async () => {
  writeFileSync(join(kernel.folder, "helper.ts"), "export const answer: number = 42;");
  assert.is(
    await valueOf(
      'import { answer } from "./helper"; import { basename } from "node:path"; basename(`a/${answer}`)',
    ),
    "'42'",
  );
  assert.is(
    await valueOf('import { Workspace } from "prelude-kernel"; prelude instanceof Workspace'),
    "true",
  );
});

test("a variable whose type cannot be named lasts all the same", async () => {
  await valueOf('const files = await import("node:fs")');
  assert.is(await valueOf('files.existsSync("helper.ts")'), "true");
});

test("a package that was missing is found once it is installed", async () => {
  const code = 'import { late } from "late"; late';
  assert.match(await errorOf(code), /TS2307/);
  const folder = join(kernel.folder, "node_modules", "late");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "index.js"), "exports.late = 1;");
  assert.is(await valueOf(code), "1");
});

test("loops mean what they did, with their checks in them", async () => {
  const code = `let log = "";
    outer: for (const a of [1, 2]) for (const b in { x: 1, y: 2 }) { if (b === "y") continue outer; log += a + b }
    let i = 0; do i++; while (i < 3); while (i-- > 1); if (i) for (;;) break; else log += "!";
    for await (const c of [Promise.resolve("z")]) log += c; log`;
  assert.is(await valueOf(code), "'1x2x!z'");
});

test("completion and inspection know variables and prelude's methods", async () => {
  assert.is((await ask("complete_request", "twic")).matches[0], "twice");
  assert.is((await ask("complete_request", "prelude.leak")).matches[0], "leakage");
  assert.match((await ask("inspect_request", "twice(")).data["text/plain"], "twice(x: number): number");
  assert.is((await ask("inspect_request", "  ")).found, false);
  assert.match((await ask("inspect_request", "%type send")).data["text/plain"], "send");
});

test("a console is told whether its input is complete", async () => {
  assert.equal(await ask("is_complete_request", "1 + 1"), { status: "complete" });
  assert.equal(await ask("is_complete_request", "if (true) {"), { status: "incomplete", indent: "  " });
});

test("an edited, emptied or deleted cell loses its functions", async () => {
  const define = (name) => `%%prelude\n${name}() { m["a"]@2 := s["a"]@1 }`;
  const exists = async (name) => (await kernel.execute(`%type ${name}`)).reply.status === "ok";
  await valueOf(define("first"), { metadata: { cellId: "one" } });
  await valueOf(define("second"), { metadata: { cellId: "one" } });
  await valueOf(define("third"), { metadata: { cellId: "two" } });
  assert.equal([await exists("first"), await exists("second"), await exists("third")], [false, true, true]);
  await valueOf("", { metadata: { cellId: "one" } });
  await valueOf("1", { metadata: { cellId: "three", deletedCells: ["two"] } });
  assert.equal([await exists("second"), await exists("third")], [false, false]);
});

test("process.exit in a cell says what is lost, and the kernel goes on", async () => {
  assert.match(await errorOf("process.exit(3)"), /codebase and the variables are lost/);
  assert.match(await valueOf("%field"), "2");
});

test.run();
