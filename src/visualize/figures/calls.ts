import dagre from "@dagrejs/dagre";
import { curveBasis, line } from "d3";
import { boxMark } from "./boxes.js";
import { type Canvas, type Mark, stacked } from "./canvas.js";
import type { CallGraph } from "./drawing.js";
import { boxEntry, legend, lineEntry } from "./legend.js";
import { type Point, directions, endLength, inPaintingOrder, paintEnd, paintStroke } from "./lines.js";

/** Callers on the left. */
export function callsMark({ boxes, links }: CallGraph): Mark {
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: "LR", nodesep: 12, edgesep: 10, ranksep: 64 });
  // Dagre keeps nodes in plain objects, where a function named `constructor` would not be safe.
  const keys = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
  const marks = boxes.map((box) => boxMark(box));
  marks.forEach(({ width, height }, index) => graph.setNode(`n${index}`, { width, height }));
  for (const { from, to } of links) graph.setEdge(keys.get(from)!, keys.get(to)!, {});
  dagre.layout(graph);

  const nodeOf = (id: string): { x: number; y: number; width: number } => graph.node(keys.get(id)!);
  /** Boxes of one rank share their middle. Lines keep level until they are clear of the widest. */
  const reach = (x: number): number =>
    Math.max(...boxes.map(({ id }) => (nodeOf(id).x === x ? nodeOf(id).width / 2 : 0)));
  const paint = (canvas: Canvas): void => {
    for (const { from, to, look } of inPaintingOrder(links)) {
      const [caller, callee] = [nodeOf(from), nodeOf(to)];
      const bends: { x: number; y: number }[] = graph
        .edge(keys.get(from)!, keys.get(to)!)
        .points.slice(1, -1);
      const level = (x: number, y: number): Point[] =>
        [-16, 0, 0, 0, 0, 16].map((dx, at) => [x + dx + (at < 3 ? -1 : 1) * reach(x), y]);
      const tip = callee.x - callee.width / 2;
      const route: Point[] = [
        [caller.x + caller.width / 2, caller.y],
        ...level(caller.x, caller.y).slice(3),
        ...bends.filter(({ x }) => reach(x) > 0).flatMap(({ x, y }) => level(x, y)),
        [callee.x - reach(callee.x) - 26, callee.y],
        [callee.x - reach(callee.x) - endLength, callee.y],
        [tip - endLength, callee.y],
      ];
      paintStroke(canvas, line().curve(curveBasis)(route)!, look);
      paintEnd(canvas, [tip - 0.5, callee.y], directions.right, look);
    }
    boxes.forEach(({ id }, index) => {
      const [{ x, y }, mark] = [nodeOf(id), marks[index]];
      mark.paint(canvas.at(x - mark.width / 2, y - mark.height / 2));
    });
  };
  const { width = 0, height = 0 } = graph.graph();
  const entries = [...boxes.map(({ look }) => boxEntry(look)), ...links.map(({ look }) => lineEntry(look))];
  return stacked([{ width, height, paint }, legend(entries, width)], 14);
}
