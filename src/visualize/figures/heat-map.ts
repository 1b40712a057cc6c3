import { cross, max, range, scaleBand, scaleLinear } from "d3";
import { abridged, printable } from "../characters.js";
import { type Canvas, type Mark, stacked } from "./canvas.js";
import type { HeatMap } from "./drawing.js";
import { textWidth } from "./metrics.js";

const labelFont = { code: true, size: 11.5 };
const titleFont = { code: true, size: 11.5, colour: "grey" } as const;
const room = 780;
/** In a map with more cells than this, an empty one reads better than a 0. */
const mostZeros = 64;
const [titleHeight, axisGap] = [22, 8];

const brief = (text: string, length: number): string => abridged(printable(text), length);
const widest = (labels: readonly string[]): number =>
  max(labels, (label) => textWidth(label, labelFont)) ?? 0;

/** The scale of shades, from nothing to the largest cell. */
function rampMark(measure: string, largest: string, shade: (share: number) => number): Mark {
  const [steps, step, font] = [10, 12, { size: 11, colour: "grey" } as const];
  const start = textWidth("0", font) + 6;
  const end = start + steps * step + 6;
  const captionStart = end + textWidth(largest, font) + 14;
  const caption = brief(measure, 72);
  return {
    width: captionStart + textWidth(caption, titleFont),
    height: 14,
    paint(canvas) {
      canvas.text(0, 7, "0", font);
      for (const at of range(steps))
        canvas.rect(start + at * step, 2, step, 10, { fill: "blue", opacity: shade(at / (steps - 1)) });
      canvas.text(end, 7, largest, font);
      canvas.text(captionStart, 7, caption, titleFont);
    },
  };
}

export function heatMapMark({ rows, columns, cells, measure }: HeatMap): Mark {
  const [down, across] = [rows, columns].map(({ labels }) => labels.map((label) => brief(label, 24)));
  const [rowTitle, columnTitle] = [brief(rows.title, 48), brief(columns.title, 72)];
  const wanted = Math.max(52, widest(cells.map(({ label }) => label)) + 14);
  const showsValues = widest(cells.map(({ label }) => label)) + 8 <= room / across.length;
  const cellWidth = Math.floor(Math.min(Math.max(wanted, widest(across) + 14), room / across.length));
  const cellHeight = down.length > 16 ? 20 : down.length > 8 ? 26 : 34;
  const isUpright = widest(across) + 6 > cellWidth;
  const left = Math.max(widest(down), textWidth(rowTitle, titleFont)) + axisGap + 4;
  const top = titleHeight + (isUpright ? widest(across) : 12) + axisGap;
  const x = scaleBand(range(across.length), [left, left + across.length * cellWidth]);
  const y = scaleBand(range(down.length), [top, top + down.length * cellHeight]);
  const largest = cells.reduce((best, cell) => (cell.value > best.value ? cell : best));
  // One colour at several strengths reads in both themes, and in grey.
  const shade = scaleLinear([0, 1], [0.08, 1]);

  const paint = (canvas: Canvas): void => {
    canvas.text(
      left + Math.max(0, (across.length * cellWidth - textWidth(columnTitle, titleFont)) / 2),
      8,
      columnTitle,
      titleFont,
    );
    canvas.text(left - axisGap - 4, top - axisGap - 5, rowTitle, { ...titleFont, anchor: "end" });
    across.forEach((label, column) => {
      const middle = x(column)! + cellWidth / 2;
      if (isUpright) canvas.at(middle, top - axisGap, { upwards: true }).text(0, 0, label, labelFont);
      else canvas.text(middle, top - axisGap - 5, label, { ...labelFont, anchor: "middle" });
    });
    down.forEach((label, row) =>
      canvas.text(left - axisGap - 4, y(row)! + cellHeight / 2, label, { ...labelFont, anchor: "end" }),
    );
    for (const { row, column, value, label } of cells) {
      const opacity = shade(largest.value > 0 ? value / largest.value : 0);
      canvas.rect(x(column)!, y(row)!, cellWidth, cellHeight, { fill: "blue", opacity });
      const style = { ...labelFont, anchor: "middle", colour: opacity > 0.7 ? "paper" : "ink" } as const;
      if (showsValues) canvas.text(x(column)! + cellWidth / 2, y(row)! + cellHeight / 2, label, style);
    }
    if (showsValues && down.length * across.length <= mostZeros) {
      for (const [row, column] of cross(y.domain(), x.domain())) {
        if (cells.some((cell) => cell.row === row && cell.column === column)) continue;
        canvas.text(x(column)! + cellWidth / 2, y(row)! + cellHeight / 2, "0", {
          ...titleFont,
          anchor: "middle",
        });
      }
    }
    const [[, right], [, bottom]] = [x.range(), y.range()];
    const verticals = range(across.length + 1).map(
      (column) => `M${left + column * cellWidth},${top}V${bottom}`,
    );
    const horizontals = range(down.length + 1).map((row) => `M${left},${top + row * cellHeight}H${right}`);
    canvas.path([...verticals, ...horizontals].join(""), { stroke: "rule", weight: 0.8 });
  };
  const width = Math.max(x.range()[1], left + textWidth(columnTitle, titleFont));
  return stacked(
    [{ width, height: y.range()[1], paint }, rampMark(measure, brief(largest.label, 24), shade)],
    16,
  );
}
