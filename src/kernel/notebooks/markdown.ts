import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import katex from "katex";
import { Marked, type TokenizerAndRendererExtension } from "marked";
import type { NotebookCell } from "./notebook.js";

const imageTypes: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};

/** As MathML, which browsers set with no script and no font of ours. */
const mathematics: TokenizerAndRendererExtension = {
  name: "mathematics",
  level: "inline",
  start: (text) => text.indexOf("$"),
  tokenizer(text) {
    const [raw, display, inline] = /^\$\$([^]+?)\$\$|^\$(?!\s)([^$`]+?)(?<!\s)\$(?!\d)/.exec(text) ?? [];
    return raw ? { type: "mathematics", raw, tex: display ?? inline, displayMode: !inline } : undefined;
  },
  renderer: ({ tex, displayMode }) =>
    katex.renderToString(tex, { output: "mathml", displayMode, throwOnError: false, strict: false }),
};

/** The data URI of an attachment, or of a picture on this machine. */
function embedded(link: string, { attachments }: NotebookCell, folder: string): string | undefined {
  try {
    const name = decodeURI(link);
    if (name.startsWith("attachment:")) {
      const [[type, content]] = Object.entries(attachments![name.slice("attachment:".length)]);
      return `data:${type};base64,${[content].flat().join("").replace(/\s/g, "")}`;
    }
    const type = imageTypes[extname(name).toLowerCase()];
    return type && `data:${type};base64,${readFileSync(resolve(folder, name), "base64")}`;
  } catch {
    return undefined;
  }
}

/** A Markdown cell as HTML that needs no other file. A picture that cannot be embedded becomes a link. */
export function markdownToHtml(cell: NotebookCell, folder: string): string {
  const marked = new Marked({
    extensions: [mathematics],
    walkTokens(token) {
      if (token.type !== "image" || token.href.startsWith("data:")) return;
      const href = embedded(token.href, cell, folder);
      Object.assign(token, href ? { href } : { type: "link" });
    },
  });
  return marked.parse(cell.source, { async: false });
}
