import type { Display } from "../magics/session.js";
import { badge, detail, paragraph, prose } from "../visualize/document.js";
import { html } from "../visualize/formats/html.js";
import { markdown } from "../visualize/formats/markdown.js";
import { plainText } from "../visualize/formats/plain.js";

/** The display below a line that says why it is out of date. With no reason, the display as it was. */
export function markedOutOfDate({ data, metadata }: Display, reason: string | undefined): Display {
  if (reason === undefined) return { data, metadata };
  const line = paragraph(badge("warning", "out of date"), " ", prose(reason));
  // A PNG would stand for the whole result in a PDF, with no mark on it.
  const marked: Display["data"] = { "text/plain": `${plainText([line])}\n\n${data["text/plain"] ?? ""}` };
  if (data["text/markdown"]) marked["text/markdown"] = `${markdown([line])}\n\n${data["text/markdown"]}`;
  if (data["text/html"]) {
    const banner = html([detail("warning", line)!], new Map());
    marked["text/html"] =
      `${banner}\n<div style="opacity:0.55;filter:grayscale(1)">${data["text/html"]}</div>`;
  }
  return { data: marked, metadata: { prelude: { ...(metadata.prelude as object), outOfDate: reason } } };
}
