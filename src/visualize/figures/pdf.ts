import { buffer } from "node:stream/consumers";
import PdfDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import type { Picture } from "./draw.js";
import { fontFiles } from "./fonts.js";

const pointsPerPixel = 72 / 96;
/** The file's identifier is a hash of these, and the date is the only one that would vary. */
const info = { Producer: "prelude-kernel", Creator: "prelude-kernel", CreationDate: new Date(0) };

/** A label in a PDF has one font, with none to fall back on, and Arimo lacks signs such as ⊥. */
function withSymbolFont(svg: string): string {
  return svg.replace(
    /<text(?![^>]*font-family)(?=[^>]*>[^<]*[\u2190-\u2bff])/g,
    '<text font-family="symbols"',
  );
}

function fontOf(family: string, isBold: boolean): keyof typeof fontFiles {
  if (family === "symbols") return family;
  if (/mono|courier|consolas|menlo/i.test(family)) return isBold ? "monoBold" : "mono";
  return isBold ? "sansBold" : "sans";
}

/** One page of the picture's own size, in vectors, with its fonts embedded and its text selectable. */
export function toPdf({ svg, width, height }: Picture): Promise<Buffer> {
  const size = { width: width * pointsPerPixel, height: height * pointsPerPixel };
  const document = new PdfDocument({
    size: [size.width, size.height],
    margin: 0,
    info,
    font: fontFiles.sans,
  });
  for (const [name, file] of Object.entries(fontFiles)) document.registerFont(name, file);
  drawSvg(document, withSymbolFont(svg), 0, 0, {
    ...size,
    fontCallback: fontOf,
    // Any other link would be read as a path, and put that file in the PDF.
    imageCallback: (link) => (link.startsWith("data:") ? link.replace(/\s/g, "") : ""),
    warningCallback: () => {},
  });
  document.end();
  return buffer(document);
}
