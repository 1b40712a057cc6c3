import * as fs from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { unattended } from "../../dist/system/control.js";
import { hostOf } from "../../dist/workspace/workspace.js";
import {
  codesOf,
  folderWith,
  namesOf,
  other,
  refusal,
  relay,
  send,
  verdictsOf,
  wrongSend,
} from "./support.js";

const header = (field) => `// prelude-codebase: 1\n// field: ${field}\n`;

async function opened(path, settings) {
  const workspace = new Workspace(settings);
  await workspace.codebase(path);
  return workspace;
}

function fileWith(contents) {
  const path = join(folderWith(contents === undefined ? {} : { "kept.prelude": contents }), "kept.prelude");
  const read = () => fs.readFileSync(path, "utf8");
  return { path, read, edit: (change) => fs.writeFileSync(path, change(read())) };
}

test("the file is plain source, with the format, the field and the comments", async () => {
  const { path, read } = fileWith();
  const workspace = await opened(path, { field: "2^31-1" });
  await workspace.define(`// Transport\n\n// In the clear.\n${send} // as sent\n\n// The end.`);
  await workspace.define(`// Once.\nsend("a");\nout@2 := m[a]@2`);
  const main = `// Once.\nmain() {\n  send("a");\n  out@2 := m["a"]@2\n}`;
  const blocks = ["// Transport", `// In the clear.\n${send} // as sent`, "// The end.", main];
  assert.is(read(), `${header("2^31-1")}\n${blocks.join("\n\n")}\n`);
  assert.equal(fs.readdirSync(dirname(path)), ["kept.prelude"]);
});

test("after a restart everything comes back, verified anew", async () => {
  const { path, read, edit } = fileWith();
  const first = await opened(path, { field: 7 });
  await first.define(`${send}\n${relay}\nlater() { missing() }`);
  await first.import("additive");
  const describe = ({ field, functions }) => [
    field,
    functions.map((f) => [f.name, f.origin, f.report?.verdict]),
  ];
  const text = read();
  assert.equal(describe(await new Workspace().codebase(path)), describe(await first.codebase()));
  assert.is(read(), text);

  edit((text) => text.replace(send, wrongSend));
  assert.is(verdictsOf((await new Workspace().codebase(path)).functions).send, "fails");
});

test("a redefined function keeps its place, so a diff shows only it", async () => {
  const { path, read } = fileWith();
  const workspace = await opened(path);
  await workspace.define(`${other}\n${send}\n${relay}`);
  const before = read();
  await workspace.define(wrongSend);
  assert.is(read(), before.replace(send, wrongSend));
});

test("opening a file written by hand leaves its bytes alone, and a change keeps its line ends", async () => {
  const text = `\uFEFFcmdfunctions:\n\n\n// Mine.\n${send}\n`.replaceAll("\n", "\r\n");
  const { path, read } = fileWith(text);
  const workspace = await opened(path);
  assert.is(read(), text);
  await workspace.define(other);
  assert.is(read(), `${header(2)}\n// Mine.\n${send}\n\n${other}\n`.replaceAll("\n", "\r\n"));
});

test("a file in another encoding keeps its characters, and a guess is pointed out", async () => {
  const text = `// field: 3\n// Café\n${send}`;
  const encodings = [
    [Buffer.from(`\uFEFF${text}`, "utf16le"), []],
    [Buffer.from(text, "latin1"), ["guessed-encoding"]],
  ];
  for (const [bytes, codes] of encodings) {
    const { path, read } = fileWith(bytes);
    const workspace = new Workspace();
    assert.equal(codesOf(await workspace.codebase(path)), codes);
    await workspace.define(other);
    assert.is(read(), `${header(3)}\n// Café\n${send}\n\n${other}\n`);
  }
});

test("what was defined before the file was named joins it, and a conflict needs a choice", async () => {
  for (const [prefer, kept] of Object.entries({ file: send, session: wrongSend })) {
    const { path, read } = fileWith(send);
    const workspace = new Workspace();
    await workspace.define(`${wrongSend}\n${other}`);
    await refusal(workspace.codebase(path), "codebase-conflict");
    assert.equal([read(), (await workspace.codebase()).file], [send, undefined]);
    await workspace.codebase(path, { prefer });
    assert.is(read(), `${header(2)}\n${kept}\n\n${other}\n`);
  }
});

test("an editor's change is noticed by the next question", async () => {
  const { path, edit } = fileWith(`${header(2)}\n${send}\n\n${other}\n`);
  const workspace = await opened(path);
  edit((text) => text.replace(send, wrongSend).replace(other, relay).replace("field: 2", "field: 3"));
  const { diagnostics, functions, field } = await workspace.codebase();
  assert.match(diagnostics[0].message, "the field is now 3, send changed, relay added, other removed.");
  assert.equal([field, namesOf(functions), verdictsOf(functions).send], ["3", ["send", "relay"], "fails"]);
  assert.equal(codesOf(await workspace.codebase()), []);
});

test("an editor's change is not overwritten until the file is opened again", async () => {
  for (const edited of [wrongSend, send.replace("}\n", "} // Checked by hand.\n")]) {
    const { path, read, edit } = fileWith();
    const workspace = await opened(path);
    await workspace.define(send);
    edit((text) => text.replace(send, edited));
    const replacement = `send(x) { m[x]@2 := 0 }`;
    await refusal(workspace.define(replacement), "changed-outside");
    await refusal(workspace.forget("send"), "changed-outside");
    await workspace.define(other);
    assert.match(read(), edited);
    await workspace.codebase(path);
    const [warning] = (await workspace.define(replacement)).diagnostics;
    assert.equal([warning.code, warning.hint], ["replaces-stored", `The file had:\n${edited}`]);
  }
});

test("comments added in an editor survive running the same definition again", async () => {
  const { path, read, edit } = fileWith();
  const workspace = await opened(path);
  await workspace.define(send);
  edit((text) => `${text.replace("send(x)", "// Why.\nsend(x)")}\n// To do.\n`);
  const text = read();
  await workspace.define(send);
  await workspace.define(other);
  assert.is(read(), `${text}\n${other}\n`);
});

test("a change inside a string is a change of code, even after //", async () => {
  const { path, read } = fileWith(`// Why.\nf() { out@1 := s[„a // b“]@1 }`);
  const workspace = await opened(path);
  await workspace.define(`f() { out@1 := s[„a  // b“]@1 }`);
  assert.match(read(), `// Why.\nf() { out@1 := s[„a  // b“]@1 }`);
});

test("two workspaces on one file keep each other's work", async () => {
  const { path } = fileWith();
  const [one, two] = [await opened(path), await opened(path)];
  await one.define(send);
  assert.is((await two.define(relay)).verdict, "holds");
  await one.define(other);
  await refusal(two.define(wrongSend), "changed-outside");
  assert.equal(verdictsOf((await two.codebase()).functions), {
    send: "holds",
    relay: "holds",
    other: "holds",
  });
});

test("a change that lands while a definition is being verified is not overwritten", async () => {
  const { path, read } = fileWith();
  const workspace = await opened(path);
  const control = { ...unattended, checkpoint: () => fs.writeFileSync(path, other) };
  await hostOf(workspace).beginCell({ name: "cell", control });
  await refusal(workspace.define(send), "changed-outside");
  assert.is(read(), other);
  assert.equal(namesOf((await workspace.codebase()).functions), ["other"]);
});

test("a file that cannot be read is reported and left alone", async () => {
  const cases = [
    [`${header(2)}\n${other}\n<<<<<<< HEAD\n`, "unexpected-character", 6],
    [`// prelude-codebase: 2\n${other}`, "unknown-format", 1],
    [header(4), "field-not-prime", 2],
    ["PK\x03\x04\0\0", "not-text", undefined],
  ];
  for (const [text, code, line] of cases) {
    const { path, read } = fileWith(text);
    const workspace = new Workspace();
    const diagnostic = await refusal(workspace.codebase(path), code);
    assert.equal([diagnostic.file, diagnostic.line], [path, line]);
    await workspace.define(send);
    assert.is(read(), text);
  }
});

test("while the open file does not parse, questions are answered and changes refused", async () => {
  const { path, read, edit } = fileWith(send);
  const workspace = await opened(path);
  edit((text) => `${text}\nhalf(`);
  await refusal(workspace.define(other), "syntax");
  const answer = await workspace.signature("send");
  assert.equal([answer.diagnostics[0].severity, answer.function.report.verdict], ["warning", "holds"]);
  assert.is(read(), `${send}\nhalf(`);
  edit((text) => `${text}) { out@1 := 1 }`);
  await workspace.define(other);
  assert.equal(namesOf((await workspace.codebase()).functions), ["send", "half", "other"]);
});

test("a file that was removed is reported, and written again by the next change", async () => {
  const { path, read } = fileWith(send);
  const workspace = await opened(path);
  fs.rmSync(path);
  assert.equal(codesOf(await workspace.define(other)), ["file-removed"]);
  assert.match(read(), send);
});

test("a folder, or a path in a missing one, is refused", async () => {
  const folder = folderWith();
  await refusal(new Workspace().codebase(folder), "unreadable-file");
  await refusal(new Workspace().codebase(join(folder, "typo", "a.prelude")), "cannot-write");
  assert.equal(fs.readdirSync(folder), []);
});

test("after any series of edits, the file reads back as the same functions", async () => {
  const name = fc.constantFrom("f", "g", "h");
  const comment = fc.constantFrom(
    "",
    "// libraries: a\n",
    "// b\n\n",
    '// field: 5 "\n',
    "// c\n// d\n\n\n// e\n",
  );
  const code = fc.constantFrom(
    (name) => `${name}(x) { m[x]@2 := s[x]@1 } // sent`,
    (name) => `pre: { s["//"]@1 == 0 }\n${name}() { out@1 := s["//"]@1 }\npost: { out@1 == 0 }`,
    (name) => `${name}() {\n  // inner\n\n  out@1 := s["x"]@1\n}\npre: { s["x"]@1 == 1 }`,
    (name) => `cmdfunctions:\n${name}(x)\npost: { m[x]@1 == 0 }`,
    (name) => `${name}(e) { e + 1 }`,
    () => `out@1 := s[x]@1; // loose\npost: { out@1 == 1 }`,
  );
  const source = fc
    .tuple(comment, code, name, comment)
    .map(([a, write, name, b]) => `${a}${write(name)}\n${b}`);
  const describe = ({ field, functions }) => [
    field,
    functions.map((f) => [f.name, f.kind, f.report?.verdict]),
  ];
  const property = fc.asyncProperty(
    fc.array(fc.oneof(source, source, name), { maxLength: 6 }),
    async (steps) => {
      const { path, read } = fileWith();
      const workspace = await opened(path, { field: 3 });
      for (const step of steps) {
        if (step.length > 1) await workspace.define(step);
        else if (hostOf(workspace).originOf(step)) await workspace.forget(step);
      }
      const text = read();
      const restarted = await opened(path);
      assert.equal(describe(await restarted.codebase()), describe(await workspace.codebase()));
      await restarted.define(other);
      assert.is(read(), `${text}\n${other}\n`);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test.run();
