// Icons are outlines, not characters, so that they need no font. Each fits a square of 12 about the origin.
import type { Colour } from "../palette.js";
import type { Canvas } from "./canvas.js";
import type { Icon } from "./drawing.js";

export const iconSize = 12;

export function disc(x: number, y: number, radius: number): string {
  return `M${x - radius},${y}a${radius},${radius} 0 1 0 ${2 * radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0`;
}

const lockBody = "M-4.4,-0.8h8.8v6.4h-8.8z";

const outlines: Record<Icon, { stroke?: string; fill?: string; weight?: number }> = {
  holds: { stroke: "M-4.2,0.4L-1.4,3.4L4.4,-3.6", weight: 1.9 },
  fails: { stroke: "M-3.5,-3.5L3.5,3.5M3.5,-3.5L-3.5,3.5", weight: 1.9 },
  unproved: {
    stroke: "M-2.7,-2.4C-2.7,-5.6 2.9,-5.6 2.9,-2.4C2.9,-0.4 0,-0.6 0,1.6",
    fill: disc(0, 4.4, 1.1),
    weight: 1.7,
  },
  assumed: { stroke: "M0,-4.6L4.6,0L0,4.6L-4.6,0z" },
  warning: { stroke: "M0,-4.4V1", fill: disc(0, 4.2, 1.2), weight: 2.1 },
  note: { fill: disc(0, 0, 2.4) },
  uniform: { fill: disc(0, 0, 3.8) },
  computed: { stroke: "M-3.8,-2H3.8M-3.8,2H3.8", weight: 1.7 },
  eye: { stroke: "M-5.8,0Q0,-7 5.8,0Q0,7 -5.8,0z", fill: disc(0, 0, 1.9), weight: 1.1 },
  sealed: { stroke: "M-2.6,-1V-2.6a2.6,2.6 0 0 1 5.2,0V-1", fill: lockBody },
  open: { stroke: "M-5.8,-0.3h7.6v5.4h-7.6zM0.4,-0.6V-3a2.6,2.6 0 0 1 5.2,0V-1.8", weight: 1.2 },
  shield: { fill: "M0,-5.8L4.8,-4V0.4Q4.8,4 0,6Q-4.8,4 -4.8,0.4V-4z" },
  bolt: { fill: "M1.8,-6L-4,1H-0.6L-1.8,6L4,-1.2H0.6z" },
};

export function paintIcon(canvas: Canvas, icon: Icon, x: number, y: number, colour: Colour): void {
  const { stroke, fill, weight = 1.4 } = outlines[icon];
  const centred = canvas.at(x, y);
  if (stroke) centred.path(stroke, { stroke: colour, weight });
  if (fill) centred.path(fill, { fill: colour });
}
