import { abridged, printable } from "../characters.js";
import type { Canvas, Mark, TextStyle } from "./canvas.js";
import type { Box, BoxLook } from "./drawing.js";
import { iconSize, paintIcon } from "./icons.js";
import { textWidth } from "./metrics.js";

const padding = 8;
const iconRoom = iconSize + 5;
const [labelHeight, remarkHeight] = [24, 14];
const remarkFont = { code: true, size: 10 };

export function paintFrame(canvas: Canvas, look: BoxLook, width: number, height: number): void {
  const { stroke, fill, dashed, bold } = look;
  canvas.rect(
    0,
    0,
    width,
    height,
    { stroke, fill, weight: bold ? 1.8 : 1, dash: dashed ? "3 2.5" : undefined },
    4,
  );
}

/** A label in a frame, with its remarks below it. */
export function boxMark({ label, look, remarks = [] }: Omit<Box, "id">, longest = 28): Mark {
  const text = abridged(printable(label), longest);
  const style: TextStyle = { code: true, size: 11.5, colour: look.faint ? "grey" : "ink" };
  const labelWidth = textWidth(text, style) + (look.icon ? iconRoom : 0);
  const remarkWidths = remarks.map((remark) => iconRoom + textWidth(printable(remark.text), remarkFont));
  const content = Math.max(labelWidth, ...remarkWidths);
  const [width, height] = [Math.ceil(content) + 2 * padding, labelHeight + remarks.length * remarkHeight];
  return {
    width,
    height,
    paint(canvas) {
      paintFrame(canvas, look, width, height);
      const left = look.icon ? padding : (width - labelWidth) / 2;
      if (look.icon) paintIcon(canvas, look.icon, left + iconSize / 2, labelHeight / 2, look.stroke);
      canvas.text(left + (look.icon ? iconRoom : 0), labelHeight / 2, text, style);
      remarks.forEach(({ icon, colour, text }, index) => {
        const y = labelHeight + (index + 0.5) * remarkHeight - 3.5;
        paintIcon(canvas, icon, padding + iconSize / 2, y, colour);
        canvas.text(padding + iconRoom, y, text, { ...remarkFont, colour });
      });
    },
  };
}
