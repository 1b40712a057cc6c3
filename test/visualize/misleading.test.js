// Results that are true, and would mislead if they were only green.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { toBundle } from "../../dist/visualize/bundle.js";
import { descendants } from "../../dist/visualize/document.js";
import { exportAs } from "../../dist/visualize/export.js";
import { toText } from "../../dist/visualize/text.js";
import { viewOf } from "../../dist/visualize/view.js";

async function holding(source, field = 7) {
  const workspace = new Workspace({ field });
  return Object.assign(workspace, { defined: await workspace.define(source) });
}

const drawings = (result) =>
  [...descendants(viewOf(result).blocks)]
    .filter(({ kind }) => kind === "figure")
    .map(({ drawing }) => drawing);
const marked = ({ boxes }, meaning) =>
  boxes.filter(({ look }) => look.meaning === meaning).map(({ id }) => id);

test("a function with nothing to prove is neutral wherever it is shown", async () => {
  const workspace = await holding('send() { m["a"]@2 := s["x"]@1 }\nmain() { send() }');
  const results = [
    workspace.defined,
    await workspace.signature("send"),
    await workspace.codebase(),
    await workspace.check(),
  ];
  for (const result of results) {
    assert.match(toText(result), /^• nothing to prove/);
    assert.not.match(toText(result), "holds");
  }
  assert.is(workspace.defined.verdict, "holds");
  assert.equal(marked(drawings(results[2])[0], "nothing to prove").sort(), ["main", "send"]);
});

test("one with a contract is green, and is counted apart", async () => {
  const { defined } = await holding(
    'send() { m["a"]@2 := s["x"]@1 }\npost: { m["a"]@2 == s["x"]@1 }\nmain() { send() }',
  );
  assert.match(toText(defined), /^✓ holds: 2 functions: 1 holds, 1 with nothing to prove/);
});

test("signatures are folded until one is asked for", async () => {
  const workspace = await holding('m["a"]@2 := s["x"]@1');
  const { data } = await toBundle(workspace.defined);
  assert.match(data["text/html"], /<details style[^]*dependencies/);
  assert.not.match(data["text/plain"], "dependencies");
  assert.match(toText(await workspace.signature("main")), "dependencies");
});

const masked = 'm["a"]@2 := (s["x"] + r["k"])@1; p["k"] := r["k"]@1';

test("gradual release is not green where the reveals give a secret away", async () => {
  const leakage = await (await holding(masked)).leakage("main", { corrupt: [2] });
  assert.is(leakage.verdict, "holds");
  assert.match(toText(leakage), /^! holds, until the reveals: .* client 2 about s\["x"\]@1/);
  assert.equal(marked(drawings(leakage)[0], "secret, leaks with the reveals"), ['s["x"]@1']);
});

test("it is, where they tell only the output", async () => {
  const workspace = await holding(`${masked}; out@2 := (m["a"] - p["k"])@2`);
  assert.match(toText(await workspace.leakage("main", { corrupt: [2] })), /^✓ holds[^]*passive holds too/);
});

test("a leak of two secrets marks both, and a path to each", async () => {
  const workspace = await holding('m["a"]@2 := (s["x"] + r["k"])@1; m["b"]@2 := (s["y"] + r["k"])@1');
  const [graph] = drawings(await workspace.leakage("main", { corrupt: [2] }));
  const secrets = ['s["x"]@1', 's["y"]@1'];
  assert.equal(marked(graph, "secret, leaks"), secrets);
  assert.equal(
    graph.links.filter(({ look }) => look.meaning === "leaking path").map(({ from }) => from),
    secrets,
  );
});

test("the matrix has a picture of its first leak, reveals included", async () => {
  const [graph, ...others] = drawings(
    await (await holding(masked)).security("main", { property: "gradual-release,passive" }),
  );
  assert.equal(others, []);
  assert.equal(marked(graph, "secret, leaks"), ['s["x"]@1']);
  assert.equal(marked(graph, "seen, and gives the secrets away").sort(), ['m["a"]@2', 'p["k"]']);
});

test("a security result names the inputs that it took as uniform", async () => {
  const security = async (source) =>
    toText(await (await holding(source)).security("main", { property: "passive" }));
  assert.match(await security('m["a"]@2 := (s["x"] + m["pad"])@1'), /Taken as uniform.*: m\["pad"\]@1\./);
  assert.not.match(await security('m["a"]@2 := (s["x"] + r["pad"])@1'), "Taken as uniform");
});

test("a warning about one coalition names it", async () => {
  const workspace = await holding('m["a"]@2 := (s["x"] + r["k"])@1');
  assert.match(
    toText(await workspace.security("main", { property: "passive" })),
    /warning: Against \{1\}: No honest/,
  );
});

test("an unproved integrity points to malicious, once", async () => {
  const workspace = await holding(
    'p["x"] := s["x"]@1; p["y"] := s["y"]@2; out@1 := p["y"]@1; out@2 := p["x"]@2',
  );
  assert.is(toText(await workspace.integrity()).split("%simulator --malicious").length, 2);
  const safe = await holding('m["a"]@2 := r["k"]@1');
  assert.not.match(toText(await safe.integrity()), "malicious");
});

test("100,000 coalitions fit a screen, and CSV has each", async () => {
  const result = await (await holding(masked)).security("main", { property: "passive" });
  const [holds, fails] = result.properties;
  const members = (bits) => [...Array(17).keys()].filter((bit) => (bits >> bit) & 1).map((bit) => bit + 1);
  result.properties = Array.from({ length: 100_000 }, (_, index) => members(index + 1))
    .sort((a, b) => a.length - b.length)
    .map((corrupt) => ({ ...(corrupt.length > 8 ? fails : holds), corrupt, warnings: [] }));
  const { data } = await toBundle(result);
  assert.match(data["text/plain"], /8 clients +✓ holds for all 19,686\n9 clients +✗ fails for all 18,105/);
  assert.ok(data["text/plain"].split("\n").length < 90);
  assert.ok(data["text/html"].length < 400_000);
  assert.is(
    Buffer.from(await exportAs(result, "csv"))
      .toString()
      .split("\r\n").length,
    100_002,
  );
});

test.run();
