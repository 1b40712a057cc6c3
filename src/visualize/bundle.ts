import type { Verdict } from "../analysis/verdict.js";
import { type Figure, descendants } from "./document.js";
import { type Image, html } from "./formats/html.js";
import { markdown } from "./formats/markdown.js";
import { plainText } from "./formats/plain.js";
import { type Shown, viewOf } from "./view.js";

/** The `data` and `metadata` of a Jupyter display. */
export interface Bundle {
  data: Record<string, string>;
  metadata: {
    /** `comparable` is the whole result as text, but for what depends on which solver is installed. */
    prelude: { kind: Shown["kind"]; verdict?: Verdict; comparable: string };
    "image/png"?: { width: number; height: number };
  };
}

const consoleWidth = 100;
/** Front ends prefer the HTML, so the PNG is kept small. */
const mostPixels = 1_600_000;

/** Has neither `image/svg+xml`, which breaks PDF export, nor `application/json`, which hides the HTML in VS Code. */
export async function toBundle(shown: Shown): Promise<Bundle> {
  const { blocks, exhibit } = viewOf(shown);
  const data: Bundle["data"] = { "text/plain": plainText(blocks, { width: consoleWidth }) };
  const verdict = "verdict" in shown ? { verdict: shown.verdict } : {};
  const comparable = plainText(blocks, { comparable: true });
  const metadata: Bundle["metadata"] = { prelude: { kind: shown.kind, ...verdict, comparable } };

  const images = new Map<Figure, Image>();
  for (const block of descendants(blocks)) {
    if (block.kind !== "figure") continue;
    const { draw } = await import("./figures/draw.js");
    images.set(block, draw(block.drawing, { followsTheme: true }));
  }
  data["text/html"] = html(blocks, images);
  if (!blocks.some(({ kind }) => kind === "figure")) data["text/markdown"] = markdown(blocks);

  if (exhibit?.drawing) {
    const [{ draw }, { toPng }] = await Promise.all([
      import("./figures/draw.js"),
      import("./figures/raster.js"),
    ]);
    const picture = draw(exhibit.drawing, { title: exhibit.title });
    const png = await toPng(picture, { scale: 1.5, mostPixels });
    if (png) {
      data["image/png"] = png.toString("base64");
      metadata["image/png"] = { width: picture.width, height: picture.height };
    }
  }
  return { data, metadata };
}
