// One event of a message sequence chart. A label is never cut: it takes more lines, and may cover other lifelines.
import { max } from "d3";
import { linesOf, printable } from "../characters.js";
import { paintFrame } from "./boxes.js";
import type { Canvas, Mark, TextStyle } from "./canvas.js";
import type { BoxLook, SequenceEvent } from "./drawing.js";
import { disc, iconSize, paintIcon } from "./icons.js";
import { paintArrow } from "./lines.js";
import { textWidth } from "./metrics.js";

const labelFont = { code: true, size: 11.5 };
const lineHeight = 15;
const padding = 8;
export const labelInset = 10;

export interface Lifelines {
  /** Where each one is. */
  xs: readonly number[];
  /** Labels stay between these. */
  left: number;
  right: number;
  /** Of the whole chart. */
  width: number;
}

export interface Row {
  /** Of its label. */
  width: number;
  height: number;
  paint(canvas: Canvas, lifelines: Lifelines): void;
}

function labelMark(label: string, length: number, style: TextStyle): Mark {
  const lines = linesOf(printable(label), length).map((line, index) => (index > 0 ? `  ${line}` : line));
  return {
    width: max(lines, (line) => textWidth(line, labelFont))!,
    height: lines.length * lineHeight,
    paint: (canvas) =>
      lines.forEach((line, index) =>
        canvas.text(0, (index + 0.5) * lineHeight, line, { ...labelFont, ...style }),
      ),
  };
}

const within = (x: number, width: number, { left, right }: Lifelines): number =>
  Math.max(left, Math.min(x, right - width));

function actionRow(at: number, label: Mark, look: BoxLook): Row {
  const start = padding + (look.icon ? iconSize + 5 : 0);
  const [width, height] = [Math.ceil(start + label.width + padding), label.height + 9];
  return {
    width,
    height: height + 6,
    paint(canvas, lifelines) {
      const x = lifelines.xs[at];
      const box = canvas.at(within(x - width / 2, width, lifelines), 3);
      paintFrame(box, look, width, height);
      if (look.icon) paintIcon(box, look.icon, padding + iconSize / 2, 12, look.stroke);
      label.paint(box.at(start, 4.5));
      // A wide box covers several lifelines.
      canvas.path(disc(x, 3, 2.4), { fill: look.stroke === "rule" ? "grey" : look.stroke });
    },
  };
}

function lineRow(event: SequenceEvent & { kind: "arrow" | "broadcast" }, label: Mark): Row {
  const { from, look } = event;
  const y = label.height + 7;
  return {
    width: label.width,
    height: y + 8,
    paint(canvas, lifelines) {
      const { xs } = lifelines;
      const isLeftward = event.kind === "arrow" ? event.to < from : from > 0 && from >= xs.length / 2;
      const wanted = xs[from] + (isLeftward ? -labelInset - label.width : labelInset);
      const x = within(wanted, label.width, lifelines);
      if (xs.some((lifeline) => lifeline > x - 2 && lifeline < x + label.width + 2))
        canvas.rect(x - 2, 3, label.width + 4, label.height, { fill: "paper" });
      label.paint(canvas.at(x, 3));
      if (event.kind === "arrow") return paintArrow(canvas, xs[from], xs[event.to], y, look);
      for (const to of xs.keys())
        if (to !== from) paintArrow(canvas, xs[to - Math.sign(to - from)], xs[to], y, look);
      canvas.path(disc(xs[from], y, 4), { fill: "paper", stroke: look.stroke, weight: 1.6 });
    },
  };
}

function breakRow(label: string): Row {
  return {
    width: textWidth(printable(label)),
    height: 40,
    paint(canvas, { width }) {
      canvas.rect(0, 8, width, 26, { fill: "paper" });
      for (const edge of [8, 34]) canvas.line(0, edge, width, edge, { stroke: "rule", dash: "2 3" });
      canvas.text(width / 2, 21, label, { anchor: "middle", colour: "grey" });
    },
  };
}

/** A line of its label has at most `length` characters. */
export function rowOf(event: SequenceEvent, length: number): Row {
  if (event.kind === "break") return breakRow(event.label);
  const colour = event.look.faint
    ? "grey"
    : event.kind !== "action" && event.look.weight === "thick"
      ? event.look.stroke
      : "ink";
  const label = labelMark(event.label, length, { colour });
  return event.kind === "action" ? actionRow(event.at, label, event.look) : lineRow(event, label);
}
