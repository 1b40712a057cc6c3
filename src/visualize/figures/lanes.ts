import type { Canvas } from "./canvas.js";
import type { Lane } from "./drawing.js";
import { textWidth } from "./metrics.js";

export const laneHeaderHeight = 28;

/** A band from the top of the figure, headed by its client. A corrupt one is shaded, and says so. */
export function paintLane(
  canvas: Canvas,
  { title, role, shaded }: Lane,
  left: number,
  width: number,
  height: number,
): void {
  const [titleFont, roleFont] = [{ strong: true, size: 12.5 }, { size: 11.5 }];
  const [titleWidth, roleWidth] = [textWidth(title, titleFont), role ? textWidth(role, roleFont) + 7 : 0];
  canvas.rect(
    left,
    0,
    width,
    height,
    { fill: shaded ? "redTint" : "lane", opacity: shaded ? 0.4 : undefined },
    6,
  );
  const start = left + (width - titleWidth - roleWidth) / 2;
  canvas.text(start, laneHeaderHeight / 2, title, titleFont);
  if (role)
    canvas.text(start + titleWidth + 7, laneHeaderHeight / 2 + 0.3, role, {
      ...roleFont,
      colour: shaded ? "red" : "grey",
    });
  canvas.line(left + 8, laneHeaderHeight, left + width - 8, laneHeaderHeight, {
    stroke: shaded ? "red" : "rule",
    weight: 1,
  });
}
