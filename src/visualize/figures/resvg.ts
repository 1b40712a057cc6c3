import { type RenderedImage, Resvg } from "@resvg/resvg-js";
import { fontFiles } from "./fonts.js";

/** An image this many pixels wide. Throws if the SVG is malformed. */
export function rasterise(svg: string, width: number): RenderedImage {
  const font = {
    loadSystemFonts: false,
    fontFiles: Object.values(fontFiles),
    defaultFontFamily: "Arimo",
    sansSerifFamily: "Arimo",
    serifFamily: "Arimo",
    monospaceFamily: "DejaVu Sans Mono",
  };
  const fitTo = { mode: "width", value: width } as const;
  return new Resvg(svg, { font, fitTo, background: "white", logLevel: "off" }).render();
}
