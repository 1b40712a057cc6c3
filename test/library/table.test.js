import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decide, properties, protocols } from "./protocols.js";

const page = readFileSync(new URL("../../docs/library.md", import.meta.url), "utf8");
const [table] = /^\| protocol .*(\n\|.*)+/m.exec(page);
const [heading, , ...rows] = table.split("\n").map((line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim()),
);

test("the table has every protocol, and every property", () => {
  assert.equal([...new Set(rows.map(([name]) => name))], Object.keys(protocols));
  assert.equal(heading.slice(1), [
    "clients",
    "threshold",
    ...properties.map((name) => `\`${name}\``),
    "error",
  ]);
});

for (const [name, clients, threshold, ...cells] of rows) {
  test(`${name}, among ${clients}`, async () => {
    assert.equal(await decide(name, Number(clients), Number(threshold)), {
      contracts: "holds",
      clients: Number(clients),
      cells,
    });
  });
}

test.run();
