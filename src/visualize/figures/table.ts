// A table as a picture, ruled as booktabs would.
import { cumsum, max, sum } from "d3";
import { type Table, hasHeader, muted, strong, visibleRows } from "../document.js";
import { fitted } from "../formats/spans.js";
import { type Mark, stacked } from "./canvas.js";
import { richText } from "./rich-text.js";

const mostRows = 64;
const [room, narrowestColumn] = [900, 140];
const [columnGap, rowPadding, inset] = [22, 3, 6];

export function tableMark(table: Table): Mark {
  const { columns } = table;
  const { rows, rest } = visibleRows(table, Math.min(mostRows, table.limit ?? mostRows));
  const header = hasHeader(table) ? [columns.map(({ title }) => strong(title))] : [];
  const texts = [...header, ...rows];
  const natural = columns.map((_, index) => max(texts, (row) => richText(row[index], Infinity).width) ?? 0);
  const limits = fitted(natural, room - columnGap * columns.length, narrowestColumn);
  const cells = texts.map((row) => columns.map((_, index) => richText(row[index], limits[index])));
  const widths = columns.map((_, index) => max(cells, (row) => row[index].width) ?? 0);
  const lefts = cumsum([inset, ...widths.map((width) => width + columnGap)]);
  const tops = cumsum([0, ...cells.map((row) => max(row, (cell) => cell.height)! + 2 * rowPadding)]);
  const [width, height] = [sum(widths) + columnGap * (columns.length - 1) + 2 * inset, tops[cells.length]];
  const body: Mark = {
    width,
    height,
    paint(canvas) {
      cells.forEach((row, at) =>
        row.forEach((cell, index) => {
          const slack =
            (widths[index] - cell.width) * { left: 0, center: 0.5, right: 1 }[columns[index].align ?? "left"];
          if (cell.width > 0) cell.paint(canvas.at(lefts[index] + slack, tops[at] + rowPadding));
        }),
      );
      for (const y of [0, height]) canvas.line(0, y, width, y, { stroke: "ink", weight: 1.2 });
      if (header.length > 0) canvas.line(0, tops[1], width, tops[1], { stroke: "ink", weight: 0.6 });
    },
  };
  return stacked([richText(table.caption, room), body, richText(muted(rest), room)], 6);
}
