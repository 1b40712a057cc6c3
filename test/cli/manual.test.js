// The examples of the pages about the command line and the API, run as a reader would.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { needs } from "../support/needs.js";
import { folderWith } from "../workspace/support.js";
import { bin } from "./support.js";

function blocksIn(page, language) {
  const text = readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8");
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, block]) => block);
}

needs(process.platform !== "win32", test)("each command line exits as the page says", () => {
  const cwd = folderWith({ "sum.prelude": blocksIn("command-line", "prelude")[0] });
  const lines = blocksIn("command-line", "sh").join("").trim().split("\n");
  assert.ok(lines.length > 5);
  for (const line of [...lines, "cat and.txt | prelude bristol - | prelude check -"]) {
    const script = `node=$0 bin=$1; prelude() { "$node" "$bin" "$@"; }; ${line}`;
    const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, bin], {
      cwd,
      encoding: "utf8",
    });
    assert.is(status, Number(/# status (\d)/.exec(line)?.[1] ?? 0), `${line}\n${stderr}`);
  }
});

test("the API's examples print what their comments say", () => {
  const index = JSON.stringify(new URL("../../dist/index.js", import.meta.url));
  const input = blocksIn("api", "js").join("").replace('"prelude-kernel"', index);
  const expected = [...input.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, comment]) => comment);
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input,
    encoding: "utf8",
  });
  assert.equal([stdout.trim().split("\n"), stderr], [expected, ""]);
});

test.run();
