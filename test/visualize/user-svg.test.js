import { axisBottom, scaleLinear } from "d3";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { toBundle } from "../../dist/visualize/bundle.js";
import { exportAs } from "../../dist/visualize/export.js";
import { createSvg, isSvg, svgView } from "../../dist/visualize/user-svg.js";

const sourceOf = ({ data }) => Buffer.from(data["text/html"].match(/base64,([^"]*)/)[1], "base64").toString();

async function refusal(work) {
  try {
    await work();
  } catch (error) {
    return error.diagnostics?.[0].code ?? error;
  }
  return "none";
}

test("a D3 drawing, axis and all, shows with a PNG", async () => {
  const svg = await createSvg(200, 40);
  svg.append("linearGradient").attr("id", "shade");
  svg.append("g").call(axisBottom(scaleLinear([0, 1], [10, 190])));
  svg.append("text").attr("class", 'a<b&"c').style("fill", "red").text("<b> & co");
  assert.ok(isSvg(svg) && isSvg(svg.node()));
  assert.not.ok(isSvg(svg.select("g")) || isSvg("<svg/>") || isSvg(null));
  const bundle = await toBundle(svgView(svg, "An axis"));
  assert.match(sourceOf(bundle), "<linearGradient");
  assert.match(sourceOf(bundle), "&lt;b&gt; &amp; co");
  assert.equal(bundle.metadata["image/png"], { width: 200, height: 40 });
  assert.is(bundle.data["text/plain"], "An axis (SVG, 200 by 40)");
});

test("source gets its namespace, and its size from the view box or from units", async () => {
  const bundle = await toBundle(
    svgView(
      '<?xml version="1.0"?><!-- a > b -->\n<svg viewBox="0 0 40 20" width="1in"><script>alert(1)</script></svg>',
    ),
  );
  assert.match(sourceOf(bundle), '<svg xmlns="http://www.w3.org/2000/svg"');
  assert.not.match(bundle.data["text/html"], "<script");
  assert.equal(bundle.metadata["image/png"], { width: 96, height: 48 });
});

test("a picture on which the PNG renderer aborts is still shown", async () => {
  const picture = svgView(
    '<svg width="100" height="100"><g opacity="0.5"><rect x="5000" y="5000" width="10" height="10"/></g></svg>',
  );
  assert.match(sourceOf(await toBundle(picture)), 'x="5000"');
});

test("bad pictures and impossible exports are refused", async () => {
  assert.is(await refusal(() => svgView("<p>hello</p>")), "bad-svg");
  assert.is(await refusal(() => svgView(undefined)), "bad-svg");
  assert.is(await refusal(() => toBundle(svgView("<svg><g></svg>"))), "bad-svg");
  assert.is(await refusal(() => createSvg(0, NaN)), "bad-svg");
  for (const format of ["csv", "tex", "json", "gif"]) {
    assert.is(await refusal(() => exportAs(svgView("<svg/>"), format)), "cannot-export");
  }
});

test.run();
