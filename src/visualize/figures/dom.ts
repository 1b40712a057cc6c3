import { type Selection, select } from "d3";
import { DOMParser } from "linkedom/worker";

export type SvgSelection = Selection<SVGSVGElement, unknown, null, undefined>;

/** An empty picture in a document of its own. */
export function emptySvg(width: number, height: number): SvgSelection {
  const document = new DOMParser().parseFromString(
    '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "image/svg+xml",
  );
  return select(document.documentElement as unknown as SVGSVGElement)
    .attr("viewBox", `0 0 ${width} ${height}`)
    .attr("height", height)
    .attr("width", width);
}
