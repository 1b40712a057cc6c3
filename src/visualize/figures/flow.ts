import { group, linkVertical, max, sum } from "d3";
import { muted } from "../document.js";
import { grouped } from "../numbers.js";
import { paintFrame } from "./boxes.js";
import { type Canvas, type Mark, stacked } from "./canvas.js";
import type { FlowGraph, Totals } from "./drawing.js";
import { type Segment, type Slot, layOut } from "./flow-layout.js";
import { laneHeaderHeight, paintLane } from "./lanes.js";
import { boxEntry, legend, lineEntry, remarkEntry } from "./legend.js";
import { directions, endLength, inPaintingOrder, paintEnd, paintStroke } from "./lines.js";
import { richText } from "./rich-text.js";

const margin = 14;
const laneGap = 4;
const portSpacing = 14;

/** Spreads the ends of lines along their box, in the order of their other ends. */
function ports(segments: readonly Segment[], end: "from" | "to"): Map<Segment, number> {
  const otherEnd = end === "from" ? "to" : "from";
  const xs = new Map<Segment, number>();
  for (const [slot, meeting] of group(segments, (segment) => segment[end])) {
    const step = slot.box ? Math.min(portSpacing, (slot.box.width - 16) / meeting.length) : 0;
    meeting.sort((a, b) => a[otherEnd].x - b[otherEnd].x);
    meeting.forEach((segment, index) => xs.set(segment, slot.x + (index - (meeting.length - 1) / 2) * step));
  }
  return xs;
}

/** The whole protocol as one bar. */
function totalsMark({ title, parts }: Totals, width: number): Mark {
  const present = parts.filter(({ count }) => count > 0);
  const [least, height] = [10, 12];
  const unit = (width - least * present.length) / sum(present, ({ count }) => count);
  const paint = (canvas: Canvas): void => {
    let x = 0;
    for (const { count, look } of present) {
      const size = least + count * unit;
      paintFrame(canvas.at(x, 0), look, size - 3, height);
      x += size;
    }
  };
  const entries = present.map(({ label, count, look }) => ({
    ...boxEntry(look),
    meaning: `${grouped(count)} ${label}`,
    rank: undefined,
  }));
  return stacked([richText(muted(title), width, 11), { width, height, paint }, legend(entries, width)], 3);
}

export function flowMark(graph: FlowGraph): Mark {
  const { rows, segments, laneEdges } = layOut(graph);
  const leaving = group(segments, ({ from }) => from.row);
  let y = laneHeaderHeight + margin;
  const bands = rows.map((row, index) => {
    const band = { top: y, bottom: y + (max(row, ({ box }) => box?.height) ?? 0) };
    // A line that goes far sideways needs more height to be followed.
    const sideways = max(leaving.get(index) ?? [], ({ from, to }) => Math.abs(from.x - to.x));
    y = band.bottom + (sideways === undefined ? margin : Math.round(Math.min(68, 28 + sideways / 11)));
    return band;
  });
  const topOf = ({ row, box }: Slot): number => (bands[row].top + bands[row].bottom - (box?.height ?? 0)) / 2;
  const [starts, ends] = [ports(segments, "from"), ports(segments, "to")];

  function paintSegment(canvas: Canvas, segment: Segment): void {
    const { from, to, look, isReversed } = segment;
    const [x1, x2] = [starts.get(segment)!, ends.get(segment)!];
    const hasEnd = to.box !== undefined && !isReversed;
    const shortfall = hasEnd ? endLength : 0;
    const curve = linkVertical()({
      source: [x1, bands[from.row].bottom],
      target: [x2, bands[to.row].top - shortfall - (hasEnd ? 2 : 0)],
    })!;
    paintStroke(
      canvas,
      `M${x1},${topOf(from) + (from.box?.height ?? 0)}L${curve.slice(1)}V${topOf(to) - shortfall}`,
      look,
    );
    if (hasEnd) paintEnd(canvas, [x2, topOf(to) - 0.5], directions.down, look);
  }

  const [width, height] = [laneEdges.at(-1)!, y];
  const paint = (canvas: Canvas): void => {
    graph.lanes.forEach((lane, index) => {
      paintLane(
        canvas,
        lane,
        laneEdges[index] + laneGap / 2,
        laneEdges[index + 1] - laneEdges[index] - laneGap,
        height,
      );
    });
    for (const segment of inPaintingOrder(segments)) paintSegment(canvas, segment);
    for (const slot of rows.flat()) slot.box?.paint(canvas.at(slot.x - slot.box.width / 2, topOf(slot)));
  };
  const entries = [
    ...graph.boxes.map(({ look }) => boxEntry(look)),
    ...graph.boxes.flatMap(({ remarks = [] }) => remarks.map(remarkEntry)),
    ...graph.links.map(({ look }) => lineEntry(look)),
  ];
  const key = legend(entries, width);
  return stacked(
    [{ width, height, paint }, key, graph.totals && totalsMark(graph.totals, Math.max(width, key.width))],
    10,
  );
}
