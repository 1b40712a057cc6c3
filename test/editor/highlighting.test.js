import { readFileSync, readdirSync } from "node:fs";
import typescript from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { builtins } from "../../dist/language/program/builtins.js";

const editor = new URL("../../editor/", import.meta.url);
const read = (path) => readFileSync(new URL(path, editor), "utf8");

const compilerOptions = { module: "ES2020", target: "ES2020" };
const { outputText } = typescript.transpileModule(read("src/tokens.ts"), { compilerOptions });
const { tokenAt, isPreludeCell } = await import(`data:text/javascript,${encodeURIComponent(outputText)}`);

/** Each coloured token, as `text:tag`. */
function coloured(line) {
  const tokens = [];
  for (let offset = 0; offset < line.length;) {
    const { length, tag } = tokenAt(line, offset);
    assert.ok(length > 0);
    if (tag) tokens.push(`${line.slice(offset, offset + length)}:${tag.split(".").at(-1)}`);
    offset += length;
  }
  return tokens.join(" ");
}

test("a command", () => {
  assert.is(
    coloured('m["a"]@2 := OT(c, 1, r[w])@i // why'),
    'm:special "a":string @2:atom :=:operator OT:standard 1:number r:special @:atom // why:comment',
  );
});

test("s, r, m and p are plain unless a bracket follows", () => {
  assert.is(coloured("send(s, r) { outer }"), "send:definition");
});

test("a keyword inside a longer word is no keyword", () => {
  assert.is(coloured("post: { inner AND letter }"), "post:keyword AND:keyword");
});

test("loops, conditions and constants", () => {
  assert.is(coloured("const n = 2 ^ k"), "const:keyword =:operator 2:number ^:operator");
  assert.is(coloured("for i in 1..n {"), "for:keyword in:keyword 1:number ..:operator");
  assert.is(coloured("if (i) <= n { a } else {"), "if:keyword <=:operator else:keyword");
  assert.is(coloured("ideal: { c@trusted }"), "ideal:keyword @trusted:atom");
  assert.is(coloured("  % n"), "%:operator");
});

test("the same words are plain where they are names", () => {
  assert.is(coloured("sum(all, for) { if * const + else }"), "sum:definition *:operator +:operator");
});

test("every built-in is coloured as one", () => {
  for (const name of builtins.keys()) assert.is(coloured(`${name}(`), `${name}:standard`);
});

test("a string may hold a comment's slashes, and may be unfinished", () => {
  assert.is(coloured('"a//b" "c'), '"a//b":string "c:string');
});

test("a line magic has options, and Prelude in their values", () => {
  assert.is(coloured("%run f() --set out@1"), "%run:meta f:definition --set:keyword out:special @1:atom");
});

test("a continued magic has options too", () => {
  assert.is(coloured("  --given out@1"), "--given:keyword out:special @1:atom");
});

test("a path is not read as Prelude", () => {
  assert.is(coloured("%bristol in/out-2.txt --spec add"), "%bristol:meta --spec:keyword");
});

test("line magics count only in a TypeScript notebook", () => {
  assert.ok(isPreludeCell(["// why", "", "# how", "%run"], "text/typescript"));
  assert.ok(isPreludeCell(["%run"], "text/javascript"));
  assert.not.ok(isPreludeCell(["%run script.py"], "text/x-ipython"));
  assert.not.ok(isPreludeCell(["const rest = 7", "% 2"], "text/typescript"));
  assert.ok(isPreludeCell(["%%prelude"], "text/plain"));
});

test("the built copy has its entry point, and no path or address", () => {
  const { jupyterlab } = JSON.parse(read("prebuilt/package.json"));
  assert.match(read(`prebuilt/${jupyterlab._build.load}`), "_JUPYTERLAB");
  for (const file of readdirSync(new URL("prebuilt/static/", editor))) {
    assert.not.match(read(`prebuilt/static/${file}`), /https?:|node_modules|\/(?:home|tmp|work|Users)\//);
  }
});

test.run();
