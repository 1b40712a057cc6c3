import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { InputError } from "../../dist/language/text/diagnostics.js";

const root = mkdtempSync(join(tmpdir(), "prelude-test-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** A new folder with these files in it. It is removed when the process ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(root, "with space "));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

/** Asserts that the call is refused with this code, and gives the first diagnostic. */
export async function refusal(promise, code) {
  const thrown = await promise.then(
    () => assert.unreachable(`expected ${code}`),
    (thrown) => thrown,
  );
  if (!(thrown instanceof InputError)) throw thrown;
  assert.is(thrown.diagnostics[0].code, code, thrown.message);
  return thrown.diagnostics[0];
}

export const namesOf = (functions) => functions.map(({ name }) => name);
export const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

/** The verdict of each command function, by name. */
export function verdictsOf(functions) {
  return Object.fromEntries(
    functions.filter(({ report }) => report).map(({ name, report }) => [name, report.verdict]),
  );
}

export const send = `send(x) { m[x]@2 := s[x]@1 }\npost: { m[x]@2 == s[x]@1 }`;
export const wrongSend = `send(x) { m[x]@2 := (s[x] + 1)@1 }\npost: { m[x]@2 == s[x]@1 }`;
export const relay = `relay(x) { send(x); m[x]@3 := m[x]@2 }\npost: { m[x]@3 == s[x]@1 }`;
export const other = `other() { out@1 := 1 }\npost: { out@1 == 1 }`;

/** Client 2 learns the sum of the two secrets. */
export const sum = `
m["x"]@2 := (s["x"] + r["j"])@1;
p["j"] := r["j"]@1;
out@2 := (m["x"] - p["j"] + s["y"])@2
post: { out@2 == s["x"]@1 + s["y"]@2 }
`;
