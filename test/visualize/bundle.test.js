import { Resvg } from "@resvg/resvg-js";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Workspace } from "../../dist/index.js";
import { toBundle } from "../../dist/visualize/bundle.js";
import { exportAs, exportFormats } from "../../dist/visualize/export.js";
import { indexedPng } from "../../dist/visualize/figures/indexed-png.js";
import { rasterise } from "../../dist/visualize/figures/resvg.js";
import { bgw } from "../support/bgw.js";
import { circuitExamples, smallExamples } from "./examples.js";

const results = await smallExamples();
const moduleOf = (name) => JSON.stringify(new URL(`../../dist/visualize/${name}.js`, import.meta.url));

function runApart(script, input, env = process.env) {
  const prelude = 'const result = JSON.parse((await import("node:fs")).readFileSync(0, "utf8"));';
  return execFileSync(process.execPath, ["--input-type=module", "-e", prelude + script], {
    input: JSON.stringify(input),
    env,
    encoding: "utf8",
  });
}

async function checkSizes(examples) {
  for (const [name, result] of Object.entries(examples)) {
    const bytes = Buffer.byteLength(JSON.stringify(await toBundle(result)));
    assert.ok(bytes < 1_000_000, `${name} takes ${bytes} bytes`);
  }
}

test("a table is HTML, Markdown and text", async () => {
  const { data, metadata } = await toBundle(results.security);
  assert.equal(Object.keys(data), ["text/plain", "text/html", "text/markdown"]);
  assert.match(data["text/html"], "<table");
  assert.is(metadata.prelude.verdict, "fails");
});

test("a graph is an opaque SVG in an <img>, with a PNG and text", async () => {
  const { data, metadata } = await toBundle(results["leakage-fails"]);
  assert.equal(Object.keys(data), ["text/plain", "text/html", "image/png"]);
  assert.not.match(data["text/html"], /<(svg|style|script)|var\(--/);
  const [, alt, source] = data["text/html"].match(
    /<img alt="([^"]*)"[^>]* src="data:image\/svg\+xml;base64,([^"]*)"/,
  );
  assert.match(alt, "fails");
  const svg = Buffer.from(source, "base64").toString();
  assert.match(svg, "prefers-color-scheme:dark");
  assert.match(svg, /<g[^>]*><rect x="0" y="0"[^>]* fill="#ffffff"/);
  assert.is(
    Buffer.from(data["image/png"], "base64").readUInt32BE(16),
    Math.round(metadata["image/png"].width * 1.5),
  );
});

test("the shortest distribution has both a table and a chart", async () => {
  const { data } = await toBundle(results.distribution);
  assert.equal(Object.keys(data), ["text/plain", "text/html", "text/markdown", "image/png"]);
  assert.match(data["text/html"], /<table[^]*<img/);
});

test("a PNG with a palette is smaller, and decodes to nearly the same pixels", async () => {
  const image = rasterise(Buffer.from(await exportAs(results["leakage-fails"], "svg")).toString(), 900);
  const png = indexedPng(image);
  assert.ok(png.length < image.asPng().length / 2);
  const size = `width="${image.width}" height="${image.height}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><image ${size} href="data:image/png;base64,${png.toString("base64")}"/></svg>`;
  const decoded = new Resvg(svg, { imageRendering: 1, font: { loadSystemFonts: false } }).render().pixels;
  assert.ok(image.pixels.every((value, at) => Math.abs(value - decoded[at]) <= 24));
});

test("every result exports in every format", async () => {
  for (const [name, result] of Object.entries(results)) {
    for (const format of exportFormats)
      assert.ok((await exportAs(result, format)).length > 20, `${name}.${format}`);
  }
});

test("CSV has the rows that the display leaves out", async () => {
  const workspace = new Workspace({ field: 31 });
  await workspace.define('out@1 := s["x"]@1; out@2 := s["y"]@2');
  const result = await workspace.distribution("main", { of: "out@1, out@2" });
  assert.match((await toBundle(result)).data["text/plain"], "897 more rows");
  assert.is(
    Buffer.from(await exportAs(result, "csv"))
      .toString()
      .trimEnd()
      .split("\r\n").length,
    1 + 31 * 31,
  );
});

test("another process, in another locale and with no fonts, gives the same bytes", async () => {
  const script = `const { toBundle } = await import(${moduleOf("bundle")});
    const { createHash } = await import("node:crypto");
    process.stdout.write(createHash("sha256").update(JSON.stringify(await toBundle(result))).digest("hex"));`;
  const result = results["leakage-fails"];
  const expected = createHash("sha256")
    .update(JSON.stringify(await toBundle(result)))
    .digest("hex");
  assert.is(
    runApart(script, result, { LC_ALL: "de_DE.UTF-8", TZ: "Asia/Tokyo", FONTCONFIG_FILE: "none" }),
    expected,
  );
});

test("text loads no package, even for a graph", () => {
  const hook =
    "export function resolve(name, context, next) { if (!/^(\\.|file:|node:)/.test(name)) throw new Error(name); return next(name); }";
  const script = `(await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    process.stdout.write((await import(${moduleOf("text")})).toText(result));`;
  assert.match(runApart(script, results["leakage-fails"]), "✗ fails: Gradual release");
});

test("a circuit of 30,000 gates stays under 1 MB", async () => checkSizes(await circuitExamples(104)));

test("so do 126 coalitions", async () => {
  const workspace = new Workspace({ field: "2^31-1" });
  await workspace.define(bgw({ parties: 7, threshold: 1, gates: 1 }));
  const security = await workspace.security("main", { property: "gradual-release" });
  assert.match(
    (await toBundle(security)).data["text/plain"],
    /1 client +✓ holds for all 7\n2 clients +✗ fails for 20 of 21/,
  );
  await checkSizes({ security, leakage: await workspace.leakage(), integrity: await workspace.integrity() });
});

test("and the longest names in a huge field", async () => {
  const workspace = new Workspace({ field: "2^1279-1" });
  const name = (index) => `"${"<".repeat(990)}${index}"`;
  const commands = Array.from(
    { length: 300 },
    (_, at) => `out[${name(at)}]@1 := s[${name(at)}]@1; m[${name(at)}]@2 := s[${name(at)}]@1`,
  );
  const change = await workspace.define(commands.join(";\n"));
  await checkSizes({
    change,
    signature: await workspace.signature("main"),
    expansion: await workspace.expand(),
    run: await workspace.run(),
    leakage: await workspace.leakage(),
    integrity: await workspace.integrity(),
  });
});

test.run();
