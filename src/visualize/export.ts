import { refuse } from "../language/text/diagnostics.js";
import { type Exhibit, descendants } from "./document.js";
import { csv } from "./formats/csv.js";
import { latex } from "./formats/latex.js";
import { type Shown, viewOf } from "./view.js";

export const exportFormats = ["svg", "png", "tex", "csv", "json"] as const;

export type ExportFormat = (typeof exportFormats)[number];

/** 288 dots an inch. */
const print = { scale: 3, mostPixels: 24_000_000 };

function exhibitOf(shown: Shown): Exhibit {
  const { blocks, exhibit } = viewOf(shown);
  return (
    exhibit ?? { title: undefined, table: [...descendants(blocks)].find((block) => block.kind === "table") }
  );
}

function cannotExport(format: ExportFormat, { table, drawing }: Exhibit): never {
  const possible = table ? ".svg, .png, .tex or .csv" : drawing && ".svg or .png";
  return refuse("cannot-export", `This cannot be exported as .${format}.`, {
    hint: possible ? `It can be exported as ${possible}.` : "It has neither a table nor a figure.",
  });
}

/** The contents of a file. Throws `InputError` if there is nothing to put in that format. */
export async function exportAs(shown: Shown, format: ExportFormat): Promise<Uint8Array> {
  if (!exportFormats.includes(format)) {
    refuse("cannot-export", `There is no format ${JSON.stringify(format)}.`, {
      hint: `The formats are ${exportFormats.join(", ")}.`,
    });
  }
  if (format === "json" && shown.kind !== "view")
    return Buffer.from(`${JSON.stringify({ format: 1, ...shown }, undefined, 2)}\n`);

  const exhibit = exhibitOf(shown);
  const { title, table, drawing = table } = exhibit;
  if (format === "csv" && table) return Buffer.from(csv(table));
  if (format === "tex" && table) return Buffer.from(latex(title, table));
  if ((format !== "svg" && format !== "png") || !drawing) cannotExport(format, exhibit);

  const { draw } = await import("./figures/draw.js");
  const picture = draw(drawing, { title });
  if (format === "svg") return Buffer.from(`${picture.svg}\n`);
  const { toPng } = await import("./figures/raster.js");
  return (
    (await toPng(picture, print)) ??
    refuse("cannot-export", "The PNG renderer failed on this picture.", {
      hint: "It can be exported as .svg.",
    })
  );
}
