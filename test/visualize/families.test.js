import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { exportAs } from "../../dist/visualize/export.js";
import { toText } from "../../dist/visualize/text.js";
import { viewOf } from "../../dist/visualize/view.js";
import { foldedRepeats } from "../../dist/visualize/views/repeats.js";

async function holding(source) {
  const workspace = new Workspace({ field: 11 });
  return Object.assign(workspace, { defined: await workspace.define(source) });
}

const chartOf = async (source) => viewOf(await (await holding(source)).expand()).exhibit.drawing;
const labelsOf = async (source) => (await chartOf(source)).events.map(({ label }) => label);
const sends = (count) => `for i in 1..${count} { m[i]@2 := (s[i] + r[i])@1 }`;

test("a chart draws one turn of a long loop, and what follows it", async () => {
  assert.equal(await labelsOf(`${sends(20)}; out@2 := m[1]@2`), [
    'm["1"]@2 := (s["1"] + r["1"])@1',
    "… 19 other turns of this loop, from i = 1 to i = 20",
    'out@2 := m["1"]@2',
  ]);
});

test("a short protocol is drawn whole", async () => assert.is((await labelsOf(sends(5))).length, 5));

test("the turn that is drawn sends something", async () => {
  const { events } = await chartOf(
    'for k in 1..2 { m[k]@1 := s[k]@1 }; for j in 1..6 { m["x"]@j := r[j]@1; m["y"]@j := 1@1 }',
  );
  assert.equal(
    events.slice(2, 4).map(({ kind, group }) => [kind, group]),
    [
      ["arrow", "j = 2"],
      ["arrow", "j = 2"],
    ],
  );
});

test("inner loops fold only while the chart is long, and two loops stay apart", async () => {
  const nested = (inner) =>
    `for i in 1..3 { for j in 1..${inner} { m[i ++ "_" ++ j]@2 := r[i ++ "_" ++ j]@1 } }`;
  assert.is((await labelsOf(nested(5))).length, 5 + 1);
  assert.is((await labelsOf(nested(40))).length, 1 + 2);
  assert.is((await labelsOf(`f(x) { for i in 1..9 { m[x ++ i]@2 := 1@1 } }\nf("a"); f("b")`)).length, 4);
});

test("a loop that outlasts the listing is not given a false end", async () => {
  const labels = await labelsOf(sends(1000));
  assert.match(labels[1], /^… at least \d+ other turns of this loop, from i = 1 on$/);
  assert.is(labels.at(-1), "1,000 messages");
});

test("a chart has every character of a long command", async () => {
  const workspace = await holding(
    'm["total"]@5 := (sum i in 1..14 { s["secret" ++ i] })@1; for j in 2..4 { m["x"]@j := 1@1 }',
  );
  const expansion = await workspace.expand();
  const svg = Buffer.from(await exportAs(expansion, "svg")).toString();
  const drawn = [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text).join(" ");
  assert.match(drawn, expansion.commands.items[0].text);
});

test("the trusted client has a lane of its own, by name, in every picture and table", async () => {
  const workspace = await holding(
    'm["x"]@trusted := s["x"]@1; m["x"]@2 := m["x"]@trusted; out@2 := m["x"]@2',
  );
  const results = [
    await workspace.expand(),
    await workspace.run(),
    await workspace.leakage("main", { corrupt: [2] }),
    await workspace.integrity("main", { corrupt: [1] }),
  ];
  const number = String(results[0].clients.at(-1));
  for (const result of results) {
    const { clients, lanes = clients } = viewOf(result).exhibit.drawing;
    assert.equal(
      lanes.map(({ title }) => title),
      ["Client 1", "Client 2", "Trusted"],
      result.kind,
    );
    const text = toText(result) + Buffer.from(await exportAs(result, "csv"));
    assert.not.match(text.replaceAll(",", ""), number, result.kind);
  }
});

test("a signature folds a loop's turns, and its export has them all", async () => {
  const signature = await (await holding(sends(12))).signature("main");
  assert.match(toText(signature), /m\["1"\]@2 : \{c.*\n +… 10 more like this\n +m\["12"\]@2 : \{c/);
  assert.match(Buffer.from(await exportAs(signature, "csv")).toString(), 'm[""7""]@2');
});

test("repeats of any period fold, and lines that differ in more than numbers do not", () => {
  const fold = (lines) => foldedRepeats(lines, (line) => line).map((line) => line.item ?? line.lines);
  const pairs = [1, 2, 3, 4, 5].flatMap((turn) => [`a${turn}`, `b${turn}`]);
  assert.equal(fold(["x", ...pairs, "y"]), ["x", "a1", "b1", 6, "a5", "b5", "y"]);
  for (const lines of [
    ["a1", "a2", "a3"],
    ["a", "b", "c", "d", "e"],
  ])
    assert.equal(fold(lines), lines);
});

test("a report lists its instances by verdict", async () => {
  const { defined } = await holding(`
    power(k) { m["y" ++ k]@1 := (s["x"] ^ k)@1 }
    post: { m["y" ++ k]@1 == s["x"]@1 }
    main() { power(1); power(2); power(11) }`);
  const text = toText(defined);
  assert.match(text, "the postcondition for k = 2 is false");
  assert.match(text, "Fails for k = 2. Holds for k = 1 and k = 11.");
});

test("constants are shown where they are defined, overridden and listed", async () => {
  const workspace = await holding("const n = 3\nconst t = n - 1");
  assert.match(toText(workspace.defined), "defined: n = 3, t = 2 (from n - 1)");
  assert.match(
    toText(await workspace.configure({ constants: { n: 5 } })),
    /n +5 +overrides 3\nt +4 +from n - 1/,
  );
  assert.match(toText(await workspace.codebase()), "Constants: n = 5 (overrides 3), t = 4");
  assert.match(toText(await workspace.configure({ field: 7 })), "with n = 5");
});

test.run();
