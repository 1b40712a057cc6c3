import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { InputError, Workspace } from "../../dist/index.js";
import { programsOnPath } from "../../dist/system/programs.js";
import { table, view } from "../../dist/visualize/document.js";
import { exportAs } from "../../dist/visualize/export.js";
import { svgView } from "../../dist/visualize/user-svg.js";
import { needs } from "../support/needs.js";

const withPdfText = needs(programsOnPath("pdftotext").length > 0, test);
const textOf = (pdf) => spawnSync("pdftotext", ["-", "-"], { input: pdf, encoding: "utf8" }).stdout;

const workspace = new Workspace({ field: 7 });
await workspace.define('m["a"]@2 := (s["x"] + r["k"])@1; m["b"]@2 := (s["y"] + r["k"])@1');
const leakage = await workspace.leakage("main", { corrupt: [2] });

test("a PDF has the same bytes at any time, and embeds its fonts", async () => {
  const first = Buffer.from(await exportAs(leakage, "pdf"));
  assert.ok(first.equals(await exportAs(leakage, "pdf")));
  const source = first.toString("latin1");
  assert.match(source, /^%PDF-/);
  assert.equal(source.match(/D:\d{8}/g), ["D:19700101"]);
  assert.match(source, "/FontFile2");
  assert.not.match(source, "Helvetica");
});

withPdfText("a PDF's labels are text, signs that the main font lacks included", async () => {
  assert.match(textOf(await exportAs(leakage, "pdf")), /fails[^]*s\["x"\]@1/);
  assert.match(textOf(await exportAs(view(table(["Γ"], [["⊥ ≤ 1"]])), "pdf")), /Γ[^]*⊥ ?≤ ?1/);
});

test("a bare export has the figure and no verdict", async () => {
  for (const format of ["svg", "tex"]) {
    const [whole, bare] = await Promise.all(
      [{}, { bare: true }].map(async (options) =>
        Buffer.from(await exportAs(leakage, format, options)).toString(),
      ),
    );
    assert.match(whole, "Gradual release");
    assert.not.match(bare, "Gradual release");
    assert.match(bare, /\]@2/);
  }
});

test("a user's picture becomes a PDF with its own images, and no file that it names", async () => {
  const folder = mkdtempSync(join(tmpdir(), "prelude-pdf-"));
  const png = Buffer.from(await exportAs(view(table(["a"], [["b"]])), "png"));
  writeFileSync(join(folder, "private.png"), png);
  const hasImage = async (link) => {
    const picture = svgView(
      `<svg width="40" height="40"><image width="40" height="40" href="${link}"/></svg>`,
    );
    return Buffer.from(await exportAs(picture, "pdf")).includes("/Subtype /Image");
  };
  try {
    assert.ok(await hasImage(`data:image/png;base64,${png.toString("base64")}`));
    assert.not.ok(await hasImage(join(folder, "private.png")));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("malformed SVG is refused as PDF too", async () => {
  const thrown = await exportAs(svgView("<svg><g></svg>"), "pdf").catch((error) => error);
  assert.instance(thrown, InputError);
  assert.is(thrown.diagnostics[0].code, "bad-svg");
});

test.run();
