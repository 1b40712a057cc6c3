import type { Selection } from "d3";
import { printable } from "../characters.js";
import { type Colour, colours } from "../palette.js";
import { type Font, fonts, textSize, textWidth } from "./metrics.js";

export interface TextStyle extends Font {
  colour?: Colour;
  anchor?: "start" | "middle" | "end";
}

export interface ShapeStyle {
  fill?: Colour;
  stroke?: Colour;
  weight?: number;
  dash?: string;
  /** Of the fill. */
  opacity?: number;
}

type Group = Selection<SVGGElement, unknown, null, undefined>;

/** Tenths of a pixel are enough, and keep files small. */
const tidy = (value: number): number => Math.round(value * 10) / 10;

/** Where figures draw, through D3. Colours go by name, so that a theme can change them. */
export class Canvas {
  constructor(private readonly group: Group) {}

  /** A canvas whose origin is at this point. */
  at(x: number, y: number, { upwards = false } = {}): Canvas {
    const transform = `translate(${tidy(x)},${tidy(y)})${upwards ? " rotate(-90)" : ""}`;
    return new Canvas(this.group.append("g").attr("transform", transform));
  }

  /** `y` is the middle of the line. */
  text(x: number, y: number, content: string, style: TextStyle = {}): void {
    const { size = textSize, code, strong, colour = "ink", anchor = "start" } = style;
    const whole = printable(content);
    const text = whole.trim();
    if (text === "") return;
    const indent = textWidth(whole.slice(0, whole.indexOf(text)), style);
    const left = x - textWidth(whole, style) * { start: 0, middle: 0.5, end: 1 }[anchor] + indent;
    this.group
      .append("text")
      // A reader who has none of our fonts still gets labels of the width that the layout allowed for.
      .attr("textLength", tidy(textWidth(text, style)))
      .attr("lengthAdjust", "spacingAndGlyphs")
      .attr("fill", colours[colour][0])
      .attr("font-weight", strong ? "bold" : null)
      .attr("font-family", code ? fonts.mono : null)
      .attr("font-size", size)
      .attr("y", tidy(y + size * 0.35))
      .attr("x", tidy(left))
      .text(text);
  }

  rect(x: number, y: number, width: number, height: number, style: ShapeStyle, radius = 0): void {
    this.shape("rect", style)
      .attr("rx", radius || null)
      .attr("height", tidy(height))
      .attr("width", tidy(width))
      .attr("y", tidy(y))
      .attr("x", tidy(x));
  }

  path(outline: string, style: ShapeStyle): void {
    this.shape("path", style).attr(
      "d",
      outline.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => String(tidy(Number(number)))),
    );
  }

  line(x1: number, y1: number, x2: number, y2: number, style: ShapeStyle): void {
    this.path(`M${x1},${y1}L${x2},${y2}`, style);
  }

  private shape(
    tag: string,
    { fill, stroke, weight, dash, opacity }: ShapeStyle,
  ): Selection<SVGElement, unknown, null, undefined> {
    return this.group
      .append<SVGElement>(tag)
      .attr("stroke-dasharray", dash ?? null)
      .attr("stroke-width", weight ?? null)
      .attr("stroke", stroke ? colours[stroke][0] : null)
      .attr("fill-opacity", opacity?.toFixed(2) ?? null)
      .attr("fill", fill ? colours[fill][0] : "none");
  }
}

/** Something measured, and ready to draw with its top left corner at the origin. */
export interface Mark {
  width: number;
  height: number;
  paint(canvas: Canvas): void;
}

/** One below the other. */
export function stacked(parts: readonly (Mark | undefined)[], gap: number): Mark {
  const marks = parts.filter((mark) => mark !== undefined).filter(({ height }) => height > 0);
  return {
    width: Math.max(0, ...marks.map(({ width }) => width)),
    height: Math.max(
      0,
      marks.reduce((sum, { height }) => sum + height + gap, -gap),
    ),
    paint(canvas) {
      let y = 0;
      for (const mark of marks) {
        mark.paint(canvas.at(0, y));
        y += mark.height + gap;
      }
    },
  };
}
