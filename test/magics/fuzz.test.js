// FUZZ_CELLS=100000 node test/magics/fuzz.test.js tries more.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { helpOf } from "../../dist/magics/help-of.js";
import { magics } from "../../dist/magics/registry.js";
import fc from "fast-check";
import { withNotebooks } from "../support/session.js";

withNotebooks(test);

const settings = { seed: 7, numRuns: Number(process.env.FUZZ_CELLS ?? 600) };

const codebase = `%field 3
%%prelude
pair(x) { { left = m[x]; right = 1 } }
hide(x, to) { m[x]@to := (s[x] + r[x])@1 }
main() { hide("x", 2); out@2 := m["x"]@2 }`;

// No slash, tilde or lone dot, so that any file that a cell names is in the test's own folder.
const word = fc.oneof(
  fc.constantFrom(
    "main",
    "hide",
    'hide("x", 2)',
    "pair",
    'pair("x").left',
    "gmw",
    "a.json",
    "__proto__",
    "constructor",
  ),
  fc.constantFrom(
    's["x"]@1',
    'm["x"]@2',
    "out@2",
    'r["x"]@1=1',
    'm["x"]@2=s["x"]+1',
    "|= out@2 == 1",
    "P(out@2=0)=0",
  ),
  fc.constantFrom(
    "0",
    "1",
    "2",
    "1,2",
    "7",
    "-1",
    "1e999",
    "9".repeat(30),
    "holds",
    "passive",
    "paper",
    "[2]=fails",
  ),
  fc.constantFrom(..."\"'“”[](){}=,;@|%?-–\n\r\t\0\uFEFF\uD800😀", "--", "|=", " \\\n", "\n  "),
);
const words = fc
  .array(word, { maxLength: 3 })
  .chain((parts) => fc.constantFrom(parts.join(" "), parts.join("")));

function statementOf({ name, options }) {
  const flags = options.map(({ usage }) => usage.split(" ")[0]);
  const option = fc.tuple(
    fc.constantFrom(...flags, "--x"),
    fc.constantFrom(" ", " ", "="),
    fc.oneof(word, words),
  );
  return fc
    .tuple(fc.oneof(fc.constantFrom("", "main"), words), fc.array(option, { maxLength: 3 }))
    .map(([operand, written]) => [name, operand, ...written.map((parts) => parts.join(""))].join(" "));
}

const cells = fc
  .array(fc.oneof(...magics.map(helpOf).map(statementOf)), { minLength: 1, maxLength: 2 })
  .map((statements) => statements.join("\n"));

test("any cell gives a result, or a diagnostic with its place", async ({ run, attempt }) => {
  const tally = { accepted: 0, refused: 0 };
  await run(codebase);
  const property = fc.asyncProperty(cells, async (cell) => {
    // The last line fails, which undoes whatever the others did.
    const { displays, errors } = await attempt(`${cell}\n%type never_defined`);
    tally[errors[0].message.includes("never_defined") ? "accepted" : "refused"]++;
    for (const { code, message, line } of errors) assert.ok(code && message && line >= 1, message);
    for (const { data } of displays) assert.type(data["text/plain"], "string");
  });
  await fc.assert(property, settings);
  assert.ok(Math.min(tally.accepted, tally.refused) > settings.numRuns / 50, JSON.stringify(tally));
});

test("completion and inspection answer at any place in any cell", async ({ run, session }) => {
  await run(codebase);
  const bodies = fc.array(words).map((parts) => `%%prelude\n${parts.join("")}`);
  const property = fc.asyncProperty(fc.oneof(cells, bodies), fc.nat(), async (cell, place) => {
    const cursor = place % (cell.length + 1);
    const { start, end } = await session.complete(cell, cursor);
    assert.ok(0 <= start && start <= cursor && cursor <= end && end <= cell.length);
    await session.inspect(cell, cursor);
    session.isComplete(cell);
  });
  await fc.assert(property, settings);
});

test("huge cells are answered", async ({ run, attempt, session }) => {
  await run(codebase);
  const huge = ["(", '"', "a", " ", "\\", " --seed 1", "\n%x", "a,", "%"].flatMap((part) =>
    ["%run ", "%leakage --corrupt ", "%%prelude\n"].map((start) => `${start}${part.repeat(20_000)}?`),
  );
  for (const cell of huge) {
    const { errors, displays } = await attempt(cell);
    assert.ok(errors.length + displays.length > 0);
    assert.ok(
      errors.every(({ message }) => message.length < 1000),
      cell.slice(0, 30),
    );
    await session.complete(cell, cell.length - 1);
    await session.inspect(cell, cell.length - 1);
    session.isComplete(cell);
  }
});

test.run();
