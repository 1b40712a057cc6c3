import { readFileSync, readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

const source = readdirSync(new URL("src", root), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => read(`src/${file}`))
  .join("\n");
const raising =
  /\b(?:refuse|error|warning|refuseAt)\(\s*(?:(?:\w+|\{[^{}]*\}),\s*)?"([a-z]+(?:-[a-z0-9]+)*)",/g;
const raised = new Set([...source.matchAll(raising)].map(([, code]) => code));
const documented = new Set(
  [...read("docs/diagnostics.md").matchAll(/^\| (`[^|]*)/gm)].flatMap(([, cell]) =>
    cell.match(/[a-z][a-z0-9-]*/g),
  ),
);

test("every code is documented", () => {
  assert.ok(raised.size > 50);
  assert.equal(
    [...raised].filter((code) => !documented.has(code)),
    [],
  );
});

test("every documented code is in the source", () => {
  assert.equal(
    [...documented].filter((code) => !source.includes(`"${code}"`)),
    [],
  );
});

test.run();
