import { type RenderedImage, Resvg } from "@resvg/resvg-js";
import { createRequire } from "node:module";

// The machine's own fonts are never used, so that the same picture gives the same bytes everywhere.
const fontFiles = [
  "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf",
  "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf",
  "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
  "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf",
  "dejavu-fonts-ttf/ttf/DejaVuSansMono-Bold.ttf",
].map((file) => createRequire(import.meta.url).resolve(file));

/** An image this many pixels wide. Throws if the SVG is malformed. */
export function rasterise(svg: string, width: number): RenderedImage {
  const font = {
    loadSystemFonts: false,
    fontFiles,
    defaultFontFamily: "Arimo",
    sansSerifFamily: "Arimo",
    serifFamily: "Arimo",
    monospaceFamily: "DejaVu Sans Mono",
  };
  const fitTo = { mode: "width", value: width } as const;
  return new Resvg(svg, { font, fitTo, background: "white", logLevel: "off" }).render();
}
