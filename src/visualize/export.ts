import { refuse } from "../language/text/diagnostics.js";
import { type Exhibit, descendants } from "./document.js";
import type { Picture } from "./figures/draw.js";
import type { Resolution } from "./figures/raster.js";
import { csv } from "./formats/csv.js";
import { latex } from "./formats/latex.js";
import { type Shown, viewOf } from "./view.js";

export const exportFormats = ["svg", "png", "pdf", "tex", "csv", "json"] as const;

export type ExportFormat = (typeof exportFormats)[number];

export interface ExportOptions {
  /** Leaves out the line with the verdict, for a figure that gets a caption of its own. */
  bare?: boolean;
}

/** 288 dots an inch. */
const print = { scale: 3, mostPixels: 24_000_000 };
const thumbnail = { scale: 1, mostPixels: 10_000 };

async function rasterised(picture: Picture, resolution: Resolution): Promise<Buffer> {
  const { toPng } = await import("./figures/raster.js");
  return (
    (await toPng(picture, resolution)) ??
    refuse("cannot-export", "The renderer failed on this picture.", { hint: "It can be exported as .svg." })
  );
}

function exhibitOf(shown: Shown): Exhibit {
  const { blocks, exhibit } = viewOf(shown);
  return (
    exhibit ?? { title: undefined, table: [...descendants(blocks)].find((block) => block.kind === "table") }
  );
}

function cannotExport(format: ExportFormat, { table, drawing }: Exhibit): never {
  const possible = table ? ".svg, .png, .pdf, .tex or .csv" : drawing && ".svg, .png or .pdf";
  return refuse("cannot-export", `This cannot be exported as .${format}.`, {
    hint: possible ? `It can be exported as ${possible}.` : "It has neither a table nor a figure.",
  });
}

/** The contents of a file. Throws `InputError` if there is nothing to put in that format. */
export async function exportAs(
  shown: Shown,
  format: ExportFormat,
  { bare }: ExportOptions = {},
): Promise<Uint8Array> {
  if (!exportFormats.includes(format)) {
    refuse("cannot-export", `There is no format ${JSON.stringify(format)}.`, {
      hint: `The formats are ${exportFormats.join(", ")}.`,
    });
  }
  if (format === "json" && shown.kind !== "view")
    return Buffer.from(`${JSON.stringify({ format: 1, ...shown }, undefined, 2)}\n`);

  const exhibit = exhibitOf(shown);
  const { table, drawing = table, article } = exhibit;
  const title = !bare && exhibit.title;
  if (format === "csv" && table) return Buffer.from(csv(exhibit.wholeTable?.() ?? table));
  if (format === "tex" && table) return Buffer.from(latex(title, article ?? [table]));
  if ((format !== "svg" && format !== "png" && format !== "pdf") || !drawing) cannotExport(format, exhibit);

  const { draw } = await import("./figures/draw.js");
  const picture = draw(drawing, { title });
  if (format === "svg") return Buffer.from(`${picture.svg}\n`);
  if (format === "pdf") {
    // The PDF writer would make an empty page of malformed SVG, which the PNG renderer refuses.
    if (picture.isForeign) await rasterised(picture, thumbnail);
    return (await import("./figures/pdf.js")).toPdf(picture);
  }
  return rasterised(picture, print);
}
