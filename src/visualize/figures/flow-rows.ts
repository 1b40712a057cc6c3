// Which row each box of a flow graph goes in: below all that flows into it, with few enough in a lane to fit a page.
import { group, mean } from "d3";
import { boxMark } from "./boxes.js";
import type { FlowGraph } from "./drawing.js";

const pageWidth = 980;
const mostAbreast = 4;

type LaneBox = FlowGraph["boxes"][number];

/** Each box after those that flow into it. Only the precondition's links can make a cycle, which is cut anywhere. */
function inFlowOrder(boxes: readonly LaneBox[], sourcesOf: (box: LaneBox) => LaneBox[]): LaneBox[] {
  const waiting = new Set(boxes);
  return boxes.map(() => {
    const candidates = [...waiting];
    const next =
      candidates.find((box) => sourcesOf(box).every((source) => !waiting.has(source))) ?? candidates[0];
    waiting.delete(next);
    return next;
  });
}

/** Rows count from 0, and none is empty. */
export function assignRows({ boxes, links, lanes }: FlowGraph): Map<string, number> {
  const boxWidth = mean(boxes, (box) => boxMark(box).width)! + 16;
  const capacity = Math.max(1, Math.min(mostAbreast, Math.floor(pageWidth / lanes.length / boxWidth)));
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const incoming = group(links, ({ to }) => to);
  const sourcesOf = (box: LaneBox): LaneBox[] => [
    ...new Set(incoming.get(box.id)?.flatMap(({ from }) => byId.get(from) ?? [])),
  ];

  const rows = new Map<string, number>();
  const counts = new Map<string, number>();
  const room = (lane: number, row: number): number => capacity - (counts.get(`${lane} ${row}`) ?? 0);
  const place = ({ id, lane }: LaneBox, start: number, step: number): void => {
    let row = start;
    while (room(lane, row) === 0) row += step;
    rows.set(id, row);
    counts.set(`${lane} ${row}`, capacity - room(lane, row) + 1);
  };

  // An input goes just above the first box that reads it.
  const isInput = (box: LaneBox): boolean => sourcesOf(box).length === 0;
  for (const box of inFlowOrder(boxes, sourcesOf).filter((each) => !isInput(each))) {
    const inputs = sourcesOf(box).filter((source) => isInput(source) && !rows.has(source.id));
    const needs = [...group(inputs, ({ lane }) => lane)];
    const fits = (row: number): boolean =>
      room(box.lane, row) > 0 &&
      needs.every(([lane, some]) => room(lane, row - 1) >= Math.min(capacity, some.length));
    let row = 1 + Math.max(0, ...sourcesOf(box).map(({ id }) => rows.get(id) ?? 0));
    while (!fits(row)) row++;
    place(box, row, 1);
    for (const input of inputs) place(input, row - 1, -1);
  }
  for (const box of boxes) if (!rows.has(box.id)) place(box, 0, 1);

  const used = [...new Set(rows.values())].sort((a, b) => a - b);
  return new Map([...rows].map(([id, row]) => [id, used.indexOf(row)]));
}
