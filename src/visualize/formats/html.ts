// Untrusted notebooks lose <style>, <svg> and CSS variables. What is used here survives JupyterLab's sanitiser, and
// takes its text colour from the theme.
import { printable, printableLines } from "../characters.js";
import {
  type Block,
  type Figure,
  type Table,
  type Text,
  hasHeader,
  muted,
  visibleRows,
} from "../document.js";
import { type Hue, hues, midtones, symbols } from "../palette.js";
import { type Span, spansOf } from "./spans.js";
import { escapeHtml } from "./escape-html.js";

/** A figure's picture. */
export interface Image {
  svg: string;
  width: number;
}

const barPixels = 160;
/** Shorter code stays on one line. */
const longestUnbroken = 40;

const tint = (hue: Hue, opacity: number): string => `rgba(${midtones[hue]},${opacity})`;

function spanHtml({ text, code, strong, muted, raised, tone, bar }: Span): string {
  if (bar !== undefined) {
    const width = Math.max(bar > 0 ? 1 : 0, Math.round(bar * barPixels));
    return `<span style="display:inline-block;width:${width}px;height:10px;background-color:${tint("blue", 1)}"></span>`;
  }
  if (tone) {
    const style = `background-color:${tint(hues[tone], 0.18)};border-radius:4px;padding:1px 6px;white-space:nowrap`;
    return `<span style="${style}"><b style="color:${tint(hues[tone], 1)}">${symbols[tone]}</b> <b>${escapeHtml(text)}</b></span>`;
  }
  let html = raised ? `<sup>${escapeHtml(text.slice(1))}</sup>` : escapeHtml(text);
  if (code) {
    const wrapping = text.length > longestUnbroken ? "pre-wrap" : "pre";
    html = `<code style="background-color:transparent;padding:0;white-space:${wrapping}">${html}</code>`;
  }
  if (strong) html = `<b>${html}</b>`;
  return muted && html !== "" ? `<span style="opacity:0.72">${html}</span>` : html;
}

const textHtml = (text: Text): string => spansOf(text).map(spanHtml).join("");

function paragraphHtml(text: Text): string {
  const html = textHtml(text);
  return html === "" ? "" : `<div style="margin:6px 0">${html}</div>`;
}

function tableHtml(table: Table): string {
  const { rows, rest } = visibleRows(table);
  const isRuled = hasHeader(table);
  const row = (cells: readonly Text[], tag: string, rule: string): string => {
    const html = table.columns.map(({ align = "left" }, index) => {
      const style = `text-align:${align};vertical-align:baseline;padding:${isRuled ? 4 : 2}px 10px`;
      return `<${tag} style="${style}">${textHtml(cells[index])}</${tag}>`;
    });
    return `<tr style="background:transparent${rule}">${html.join("")}</tr>`;
  };
  const rule = (opacity: number): string =>
    isRuled ? `;border-bottom:1px solid ${tint("grey", opacity)}` : "";
  const titles = table.columns.map(({ title }) => title);
  const head = isRuled ? `<thead>${row(titles, "th", rule(0.8))}</thead>` : "";
  const body = `<tbody>${rows.map((cells) => row(cells, "td", rule(0.2))).join("\n")}</tbody>`;
  const style = "border-collapse:collapse;table-layout:auto;margin:6px 0;font-size:13px";
  return `${paragraphHtml(table.caption)}<div style="overflow-x:auto"><table style="${style}">${head}${body}</table></div>${paragraphHtml(muted(rest))}`;
}

function imageHtml({ alt }: Figure, { svg, width }: Image): string {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  const style = "max-width:100%;height:auto;margin:0;background-color:#ffffff";
  return `<div style="margin:8px 0"><img alt="${escapeHtml(printable(alt))}" width="${width}" style="${style}" src="${source}"></div>`;
}

function blockHtml(block: Block, images: ReadonlyMap<Figure, Image>): string {
  const inner = (blocks: readonly Block[]): string =>
    blocks.map((each) => blockHtml(each, images)).join("\n");
  switch (block.kind) {
    case "heading":
      return `<div style="margin:10px 0 6px 0"><b>${textHtml(block.text)}</b></div>`;
    case "paragraph":
      return paragraphHtml(block.text);
    case "list":
      return `<ul style="margin:6px 0">${block.items.map((item) => `<li>${textHtml(item)}</li>`).join("")}</ul>`;
    case "listing": {
      const style = `margin:6px 0;padding:6px 10px;white-space:pre-wrap;font-size:12px;background-color:${tint("grey", 0.1)}`;
      return `<pre style="${style}">\n${escapeHtml(printableLines(block.text).join("\n"))}</pre>`;
    }
    case "detail":
      return `<div style="margin:8px 0;padding:1px 12px;border-left:3px solid ${tint(hues[block.tone], 1)}">${inner(block.blocks)}</div>`;
    case "beside": {
      const style = "display:inline-block;vertical-align:top;max-width:100%;margin-right:16px";
      return `<div>${block.blocks.map((each) => `<div style="${style}">${inner([each])}</div>`).join("")}</div>`;
    }
    case "table":
      return tableHtml(block);
    case "figure":
      return imageHtml(block, images.get(block)!);
    case "fold": {
      const summary = `<summary style="cursor:pointer;display:list-item">${textHtml(block.summary)}</summary>`;
      return `<details${block.open ? " open" : ""} style="margin:6px 0">${summary}<div style="margin-left:14px">${inner(block.blocks)}</div></details>`;
    }
  }
}

export function html(blocks: readonly Block[], images: ReadonlyMap<Figure, Image>): string {
  // The classes keep MathJax 2 and 3 from reading `$…$` in a name as mathematics.
  const body = blocks.map((block) => blockHtml(block, images)).join("\n");
  return `<div class="prelude-result tex2jax_ignore mathjax_ignore" style="line-height:1.5">\n${body}\n</div>`;
}
