import { max, range, scaleBand, scaleLinear } from "d3";
import { abridged, printable } from "../characters.js";
import { rounded } from "../numbers.js";
import { type Canvas, type Mark, stacked } from "./canvas.js";
import type { BarChart } from "./drawing.js";
import { legend } from "./legend.js";
import { textWidth } from "./metrics.js";

const labelFont = { code: true, size: 11 };
const axisFont = { size: 11, colour: "grey" } as const;
const [room, plotHeight, top] = [760, 130, 20];

const widest = (labels: readonly string[]): number =>
  max(labels, (label) => textWidth(label, labelFont)) ?? 0;

export function barsMark({ bars, outcomes, measure }: BarChart): Mark {
  const labels = bars.map(({ outcome }) => abridged(outcome, 24));
  const title = abridged(printable(outcomes), 90);
  const valueWidth = widest(bars.map(({ label }) => label));
  const step = Math.min(Math.max(56, widest(labels) + 14, valueWidth + 14), room / bars.length);
  const y = scaleLinear([0, max(bars, ({ value }) => value) || 1], [top + plotHeight, top]).nice(4);
  const ticks = y.ticks(4);
  const left = 26 + max(ticks, (tick) => textWidth(rounded(tick), axisFont))! + 8;
  const x = scaleBand(range(bars.length), [left, left + step * bars.length]).padding(step > 6 ? 0.22 : 0);
  const isUpright = widest(labels) + 12 > step && widest(labels) > 22;
  // Where there is no room for every label, every few bars have one.
  const stride = Math.ceil((isUpright ? 13 : widest(labels) + 6) / step);
  const axisBottom = y(0) + 8 + (isUpright ? widest(labels) : 12);
  const right = x.range()[1];

  const paint = (canvas: Canvas): void => {
    canvas
      .at(7, top + plotHeight / 2, { upwards: true })
      .text(0, 0, measure, { ...axisFont, anchor: "middle" });
    for (const tick of ticks) {
      canvas.line(left - 4, y(tick), left, y(tick), { stroke: "grey" });
      canvas.text(left - 8, y(tick), rounded(tick), { ...axisFont, anchor: "end" });
    }
    bars.forEach(({ value, label, aborted }, index) => {
      const middle = x(index)! + x.bandwidth() / 2;
      canvas.rect(x(index)!, y(value), x.bandwidth(), y(0) - y(value), { fill: aborted ? "amber" : "blue" });
      if (valueWidth + 4 <= step)
        canvas.text(middle, y(value) - 9, label, { ...labelFont, anchor: "middle" });
      if (index % stride !== 0) return;
      if (isUpright)
        canvas
          .at(middle, y(0) + 8, { upwards: true })
          .text(0, 0, labels[index], { ...labelFont, anchor: "end" });
      else canvas.text(middle, y(0) + 13, labels[index], { ...labelFont, anchor: "middle" });
    });
    canvas.path(`M${left},${top}V${y(0)}H${right}`, { stroke: "grey" });
    const titleStart = left + Math.max(0, (right - left - textWidth(title, labelFont)) / 2);
    canvas.text(titleStart, axisBottom + 14, title, { ...labelFont, colour: "grey" });
  };
  const abort = {
    meaning: "left unassigned by an abort",
    width: 10,
    paint: (canvas: Canvas) => canvas.rect(0, -5, 10, 10, { fill: "amber" }),
  };
  const width = Math.max(right + 8, left + textWidth(title, labelFont));
  return stacked(
    [
      { width, height: axisBottom + 22, paint },
      legend(bars.some(({ aborted }) => aborted) ? [abort] : [], width),
    ],
    4,
  );
}
