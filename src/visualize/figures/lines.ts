import type { Canvas } from "./canvas.js";
import type { LineLook } from "./drawing.js";
import { disc } from "./icons.js";

export type Point = [x: number, y: number];

export const directions = { down: [0, 1], right: [1, 0], left: [-1, 0] } satisfies Record<string, Point>;

/** A line stops this far short of its tip, to leave room for its end. */
export const endLength = 7;

const dashes = { dashed: "5 3.5", dotted: "0.5 3.5" };

export function paintStroke(canvas: Canvas, outline: string, { stroke, dash, weight }: LineLook): void {
  const thickness = weight === "double" ? 3.8 : weight === "thick" ? 2.6 : dash === "dotted" ? 1.7 : 1.15;
  canvas.path(outline, { stroke, weight: thickness, dash: dash && dashes[dash] });
  if (weight === "double") canvas.path(outline, { stroke: "paper", weight: 1.5 });
}

export function paintEnd(
  canvas: Canvas,
  [x, y]: Point,
  [dx, dy]: Point,
  { stroke, weight, end = "arrow" }: LineLook,
): void {
  const point = (back: number, side: number): string =>
    `${x - back * dx - side * dy},${y - back * dy + side * dx}`;
  if (end === "dot") canvas.path(disc(x, y, 3.2), { fill: stroke });
  else if (end === "stop") canvas.path(`M${point(5, -5)}L${point(5, 5)}`, { stroke, weight: 2.4 });
  else {
    const [length, spread] = weight ? [9.5, 4.8] : [7.5, 3.3];
    canvas.path(`M${x},${y}L${point(length, spread)}L${point(length, -spread)}z`, { fill: stroke });
  }
}

/** A level arrow. */
export function paintArrow(canvas: Canvas, from: number, to: number, y: number, look: LineLook): void {
  const sign = Math.sign(to - from);
  paintStroke(canvas, `M${from},${y}H${to - (look.end === "dot" ? 0 : sign * endLength)}`, look);
  paintEnd(canvas, [to, y], sign > 0 ? directions.right : directions.left, look);
}

/** Thick lines go last, and so on top. */
export function inPaintingOrder<Line extends { look: LineLook }>(lines: readonly Line[]): Line[] {
  return lines.toSorted((a, b) => Number(a.look.weight === "thick") - Number(b.look.weight === "thick"));
}
