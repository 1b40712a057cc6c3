import { basename, dirname } from "node:path";
import { packageVersion } from "../../system/version.js";
import { escapeHtml } from "../../visualize/formats/escape-html.js";
import { type Output, plainTextOf } from "../outputs.js";
import { markdownToHtml } from "./markdown.js";
import type { NotebookCell } from "./notebook.js";
import type { NotebookRun } from "./run.js";

/** The page runs no script and fetches nothing, whatever HTML its Markdown holds. */
const policy =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const style = `
:root { color-scheme: light dark; --shade: #8881; --rule: #8885; }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif; }
pre, code { font-family: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre { margin: 0; font-size: 13.5px; overflow-x: auto; }
.prose code { font-size: 0.9em; }
.prose pre, .source { padding: 0.6rem 0.8rem; background: var(--shade); border: 1px solid var(--rule); border-radius: 4px; }
.cell { margin: 1rem 0; }
.output { margin: 0.6rem 0 0.6rem 0.8rem; overflow-x: auto; font-size: 14px; }
.error, .stderr { padding: 0.4rem 0.8rem; border-left: 3px solid #d55e00; background: #d55e0018; }
.comment { opacity: 0.65; font-style: italic; }
.magic { font-weight: bold; }
img { max-width: 100%; }
table { border-collapse: collapse; }
.prose th, .prose td { padding: 0.2rem 0.6rem; text-align: left; border-bottom: 1px solid var(--rule); }
.provenance { padding-bottom: 0.6rem; border-bottom: 1px solid var(--rule); font-size: 14px; opacity: 0.8; }
`;

function sourceHtml(source: string): string {
  const pieces = /(^%%?[a-z]+)|(\/\/.*|\/\*[^]*?\*\/)|"[^"\n]*"|[^]/gm;
  return source.replace(pieces, (piece, magic, comment) =>
    magic || comment
      ? `<span class="${magic ? "magic" : "comment"}">${escapeHtml(piece)}</span>`
      : escapeHtml(piece),
  );
}

function outputHtml(output: Output): string {
  if ("data" in output && output.data["text/html"])
    return `<div class="output">${output.data["text/html"]}</div>`;
  const kind = output.output_type === "stream" ? output.name : output.output_type;
  return `<pre class="output ${escapeHtml(kind)}">${escapeHtml(plainTextOf(output))}</pre>`;
}

function cellHtml(cell: NotebookCell, folder: string): string {
  if (cell.cell_type === "markdown")
    return `<section class="prose">${markdownToHtml(cell, folder)}</section>`;
  if (cell.source.trim() === "") return "";
  const outputs = (cell.outputs ?? []).map(outputHtml).join("\n");
  return `<section class="cell"><pre class="source">${sourceHtml(cell.source)}</pre>\n${outputs}</section>`;
}

/** A notebook may change its field or solver on the way, so each that it used is named. */
function provenanceLine({ provenances, failedCell }: NotebookRun): string {
  const all = (key: "field" | "solver"): string =>
    [...new Set(provenances.map((each) => each[key]))].join(", ");
  const parts = [`prelude-kernel ${provenances[0]?.version ?? packageVersion()}`];
  if (provenances.length > 0) parts.push(`field ${all("field")}`, `solver ${all("solver")}`);
  if (failedCell !== undefined) parts.push(`stopped by an error in cell ${failedCell + 1}`);
  return parts.join(" · ");
}

/** One self-contained page. `path` is the notebook's. */
export function notebookPage(run: NotebookRun, path: string): string {
  const { cells } = run.notebook;
  const opening = cells.find(({ cell_type }) => cell_type === "markdown")?.source ?? "";
  const title = /^# +(.+)/m.exec(opening)?.[1] ?? basename(path, ".ipynb");
  return `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${escapeHtml(title)}</title>
<style>${style}</style>
</head>
<body>
<p class="provenance">${escapeHtml(provenanceLine(run))}</p>
${cells.map((cell) => cellHtml(cell, dirname(path))).join("\n")}
</body>
</html>
`;
}
