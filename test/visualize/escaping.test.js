import { DOMParser, parseHTML } from "linkedom";
import { marked } from "marked";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { toBundle } from "../../dist/visualize/bundle.js";
import {
  badge,
  code,
  figure,
  listing,
  paragraph,
  strong,
  table,
  view,
} from "../../dist/visualize/document.js";
import { exportAs } from "../../dist/visualize/export.js";
import { toText } from "../../dist/visualize/text.js";
import { oddExamples, oddNames } from "./examples.js";

const results = await oddExamples();
const names = oddNames.filter((name) => !name.includes("\u202e"));
const ownTags = "div span b code pre table thead tbody tr th td details summary ul li img".split(" ");

const parsed = (html) => parseHTML(`<html><body>${html}</body></html>`).document.body;
const exported = async (shown, format) => Buffer.from(await exportAs(shown, format)).toString();
const everyWay = (name) =>
  view(
    paragraph("a ", name),
    paragraph(strong(name)),
    paragraph(code(name)),
    listing(name),
    table([name], [[code(name)], [badge("note", name)]]),
  );
const occurrences = (text, part) => text.split(part).length - 1;

test("no result makes an element or a handler of a name", async () => {
  for (const [name, result] of Object.entries(results)) {
    for (const element of parsed((await toBundle(result)).data["text/html"]).querySelectorAll("*")) {
      assert.ok(ownTags.includes(element.localName), `${name}: <${element.localName}>`);
      for (const attribute of element.getAttributeNames())
        assert.match(attribute, /^(style|class|open|alt|src|width)$/);
    }
  }
});

test("names come back whole from HTML and from Markdown", async () => {
  for (const name of names) {
    const { data } = await toBundle(everyWay(name));
    assert.is(occurrences(parsed(data["text/html"]).textContent, name), 7, name);
    assert.is(occurrences(parsed(marked(data["text/markdown"])).textContent, name), 7, name);
  }
});

test("nothing invites MathJax", async () => {
  const { data } = await toBundle(view(paragraph("$x$ and \\(y\\)")));
  assert.match(data["text/html"], /^<div class="[^"]*tex2jax_ignore mathjax_ignore"/);
  assert.not.match(data["text/markdown"], /[$\\]/);
});

test("alt text stays in its attribute", async () => {
  const alt = '"><script>alert(1)</script>';
  const { data } = await toBundle(view(figure(table(["a"], [["b"]]), alt)));
  assert.is(parsed(data["text/html"]).querySelector("img").getAttribute("alt"), alt);
});

test("every figure is well-formed XML, with names as text", async () => {
  for (const [name, result] of Object.entries(results)) {
    const svg = new DOMParser().parseFromString(await exported(result, "svg"), "image/svg+xml");
    for (const { localName } of svg.querySelectorAll("*"))
      assert.match(localName, /^(svg|g|rect|path|text)$/, name);
    // The renderer's parser is strict, where the one above is not.
    assert.is(Buffer.from(await exportAs(result, "png")).toString("latin1", 1, 4), "PNG", name);
  }
  const svg = new DOMParser().parseFromString(
    await exported(
      view(
        table(
          ["Name"],
          names.map((name) => [code(name)]),
        ),
      ),
      "svg",
    ),
    "image/svg+xml",
  );
  assert.equal(
    [...svg.querySelectorAll("text")].map(({ textContent }) => textContent),
    ["Name", ...names],
  );
});

test("CSV quotes its fields, and starts none as a formula", async () => {
  const cells = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", 'm["a,b"]@1', "1/4"];
  assert.equal(
    (
      await exported(
        view(
          table(
            ["=title"],
            cells.map((cell) => [cell]),
          ),
        ),
        "csv",
      )
    ).split("\r\n"),
    ["'=title", "'=1+1", "'+1", "'-1", "'@SUM(A1)", "' =1", '"m[""a,b""]@1"', "1/4", ""],
  );
});

test("control characters cannot command a terminal or reorder a line", () => {
  assert.is(toText(view(paragraph(code("a\x1b[2J\u202eb\ud800")))), "a\\u001b[2J\\u202eb\\ud800");
});

test("wide characters keep a table's columns in line", () => {
  assert.is(
    toText(
      view(
        table(
          ["", ""],
          [
            ["漢字", "a"],
            ["abc", "b"],
          ],
        ),
      ),
    ),
    "漢字  a\nabc   b",
  );
});

test.run();
