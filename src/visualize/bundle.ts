import type { Verdict } from "../analysis/verdict.js";
import { type Block, type Figure, descendants } from "./document.js";
import { type Image, html } from "./formats/html.js";
import { markdown } from "./formats/markdown.js";
import { plainText } from "./formats/plain.js";
import { shortened } from "./shorten.js";
import { type Shown, viewOf } from "./view.js";

/** The `data` and `metadata` of a Jupyter display. */
export interface Bundle {
  data: Record<string, string>;
  metadata: {
    prelude: { kind: Shown["kind"]; verdict?: Verdict };
    "image/png"?: { width: number; height: number };
  };
}

const consoleWidth = 100;
/** Front ends prefer the HTML, so the PNG is kept small. */
const preview = { scale: 1.5, mostPixels: 1_600_000, isCompact: true };
/** For all but the PNG. */
const mostBytes = 640_000;

/** One in a fold does not count: a PDF would show its PNG in place of all the text. */
const showsFigure = (blocks: readonly Block[]): boolean => blocks.some(({ kind }) => kind === "figure");

async function imagesOf(blocks: readonly Block[]): Promise<Map<Figure, Image>> {
  const figures = [...descendants(blocks)].filter((block) => block.kind === "figure");
  if (figures.length === 0) return new Map();
  const { draw } = await import("./figures/draw.js");
  return new Map(figures.map((figure) => [figure, draw(figure.drawing, { followsTheme: true })]));
}

async function textBundle(shown: Shown, blocks: readonly Block[]): Promise<Bundle> {
  const data = {
    "text/plain": plainText(blocks, { width: consoleWidth }),
    "text/html": html(blocks, await imagesOf(blocks)),
    ...((!showsFigure(blocks) || blocks.some(({ kind }) => kind === "table")) && {
      "text/markdown": markdown(blocks),
    }),
  };
  const verdict = "verdict" in shown ? { verdict: shown.verdict } : {};
  return { data, metadata: { prelude: { kind: shown.kind, ...verdict } } };
}

/** Has neither `image/svg+xml`, which breaks PDF export, nor `application/json`, which hides the HTML in VS Code. */
export async function toBundle(shown: Shown): Promise<Bundle> {
  const { blocks, exhibit } = viewOf(shown);
  let bundle = await textBundle(shown, blocks);
  for (const lines of shown.kind === "view" ? [] : [40, 10, 2]) {
    if (Buffer.byteLength(JSON.stringify(bundle)) <= mostBytes) break;
    bundle = await textBundle(shown, shortened(blocks, lines));
  }
  if (!exhibit?.drawing || !showsFigure(blocks)) return bundle;

  const [{ draw }, { toPng }] = await Promise.all([
    import("./figures/draw.js"),
    import("./figures/raster.js"),
  ]);
  const picture = draw(exhibit.drawing, { title: exhibit.title });
  const png = await toPng(picture, preview);
  if (png) {
    bundle.data["image/png"] = png.toString("base64");
    bundle.metadata["image/png"] = { width: picture.width, height: picture.height };
  }
  return bundle;
}
