import type { Text } from "../document.js";
import { colours } from "../palette.js";
import { barsMark } from "./bars.js";
import { callsMark } from "./calls.js";
import { Canvas, type Mark, stacked } from "./canvas.js";
import { emptySvg } from "./dom.js";
import type { Drawing, OwnSvg } from "./drawing.js";
import { flowMark } from "./flow.js";
import { heatMapMark } from "./heat-map.js";
import { fonts } from "./metrics.js";
import { richText } from "./rich-text.js";
import { sequenceMark } from "./sequence.js";
import { tableMark } from "./table.js";

export interface Picture {
  svg: string;
  width: number;
  height: number;
  /** A user made it, so it may hold anything. */
  isForeign?: boolean;
}

export interface DrawOptions {
  /** For a picture that stands alone. */
  title?: Text;
  /** Turns dark inside a dark page. Without this it is always light, as a paper needs. */
  followsTheme?: boolean;
}

const margin = 14;
const shortestTitle = 560;

function markOf(drawing: Exclude<Drawing, OwnSvg>): Mark {
  switch (drawing.kind) {
    case "flow":
      return flowMark(drawing);
    case "calls":
      return callsMark(drawing);
    case "sequence":
      return sequenceMark(drawing);
    case "heat-map":
      return heatMapMark(drawing);
    case "bars":
      return barsMark(drawing);
    case "table":
      return tableMark(drawing);
  }
}

/** In an `<img>`, the query asks about the page's colour scheme. */
function darkStyle(): string {
  const rules = Object.values(colours).map(
    ([light, dark]) => `[fill='${light}']{fill:${dark}}[stroke='${light}']{stroke:${dark}}`,
  );
  return `@media (prefers-color-scheme:dark){${rules.join("")}}`;
}

export function draw(drawing: Drawing, { title, followsTheme }: DrawOptions = {}): Picture {
  if (drawing.kind === "svg") return { ...drawing, isForeign: true };
  const body = markOf(drawing);
  const whole = stacked([richText(title, Math.max(body.width, shortestTitle), 13), body], 12);
  const [width, height] = [whole.width, whole.height].map((size) => Math.ceil(size) + 2 * margin);
  const svg = emptySvg(width, height);
  if (followsTheme) svg.append("style").text(darkStyle());
  const root = svg
    .append("g")
    .attr("xml:space", "preserve")
    .attr("stroke-linejoin", "round")
    .attr("stroke-linecap", "round")
    .attr("font-family", fonts.sans);
  const canvas = new Canvas(root);
  canvas.rect(0, 0, width, height, { fill: "paper" });
  whole.paint(canvas.at(margin, margin));
  return { svg: svg.node()!.outerHTML, width, height };
}
