// The document model's text, with its badges and bars, in a figure.
import type { Text } from "../document.js";
import { type Span, spansOf, wrapped } from "../formats/spans.js";
import { hues } from "../palette.js";
import type { Canvas, Mark, TextStyle } from "./canvas.js";
import { paintIcon } from "./icons.js";
import { textWidth } from "./metrics.js";

const barWidth = 140;
const [badgeStart, badgeEnd] = [21, 7];

function styleOf({ code, strong, muted, tone }: Span, size: number): TextStyle {
  return {
    code,
    size: code ? size - 0.5 : size,
    strong: tone ? true : strong,
    colour: muted ? "grey" : "ink",
  };
}

function spanWidth(span: Span, size: number): number {
  if (span.bar !== undefined) return barWidth;
  return textWidth(span.text, styleOf(span, size)) + (span.tone ? badgeStart + badgeEnd : 0);
}

function paintSpan(canvas: Canvas, span: Span, x: number, y: number, size: number): void {
  if (span.bar !== undefined) canvas.rect(x, y - 5, Math.max(0.5, span.bar * barWidth), 10, { fill: "blue" });
  if (span.tone) {
    const hue = hues[span.tone];
    canvas.rect(x, y - size * 0.75, spanWidth(span, size), size * 1.5, { fill: `${hue}Tint` }, 4);
    paintIcon(canvas, span.tone, x + 11, y, hue);
  }
  canvas.text(x + (span.tone ? badgeStart : 0), y, span.text, styleOf(span, size));
}

export function richText(text: Text, room: number, size = 12): Mark {
  const widthOf = (span: Span): number => spanWidth(span, size);
  const spans = spansOf(text);
  const lines = spans.length > 0 ? wrapped(spans, room, widthOf) : [];
  const lineHeight = Math.round(size * 1.6);
  return {
    width: Math.max(0, ...lines.map((line) => line.reduce((sum, span) => sum + widthOf(span), 0))),
    height: lines.length * lineHeight,
    paint(canvas) {
      lines.forEach((line, index) => {
        let x = 0;
        for (const span of line) {
          paintSpan(canvas, span, x, (index + 0.5) * lineHeight, size);
          x += widthOf(span);
        }
      });
    },
  };
}
