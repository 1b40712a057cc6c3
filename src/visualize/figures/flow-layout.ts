// A layered layout in which every box stays in its lane, which general graph libraries do not offer. A line has a slot
// of its own in each row that it passes, and moves sideways only between rows, so it never crosses a box.
import { cumsum, group, max, range, sum } from "d3";
import { boxMark } from "./boxes.js";
import type { Mark } from "./canvas.js";
import type { FlowGraph, LineLook } from "./drawing.js";
import { assignRows } from "./flow-rows.js";

/** A box, or without one a point that a line passes. */
export interface Slot {
  lane: number;
  row: number;
  /** Of its middle. */
  x: number;
  box?: Mark;
  above: Slot[];
  below: Slot[];
}

/** The part of a line between one row and the next. */
export interface Segment {
  from: Slot;
  to: Slot;
  look: LineLook;
  /** The link runs upwards, against the flow, so it has no arrowhead. */
  isReversed: boolean;
}

export interface FlowLayout {
  rows: Slot[][];
  segments: Segment[];
  /** Where each lane starts, and then where the last one ends. */
  laneEdges: number[];
}

const lanePadding = 16;
const narrowestLane = 128;
const sweeps = 12;

const widthOf = (slot: Slot): number => slot.box?.width ?? 0;
const spacing = (a: Slot, b: Slot): number =>
  (widthOf(a) + widthOf(b)) / 2 + (a.box && b.box ? 14 : a.box || b.box ? 11 : 7);
const offsetsOf = (cell: readonly Slot[]): Float64Array =>
  cumsum(cell, (slot, index) => (index > 0 ? spacing(cell[index - 1], slot) : 0));

/** Lines of one look from one box share their slots, and so run together until they part. */
function connect(graph: FlowGraph): { slots: Slot[]; segments: Segment[] } {
  const rows = assignRows(graph);
  const slots = new Map<string, Slot>(
    graph.boxes.map((box) => [
      box.id,
      { lane: box.lane, row: rows.get(box.id)!, x: 0, box: boxMark(box), above: [], below: [] },
    ]),
  );
  const looks = [...new Set(graph.links.map(({ look }) => look))];
  const segments: Segment[] = [];
  for (const { from, to, look } of graph.links) {
    const isReversed = rows.get(from)! > rows.get(to)!;
    const [upper, lower] = isReversed ? [to, from] : [from, to];
    const [start, end] = [slots.get(upper)!, slots.get(lower)!];
    for (let last = start; last.row < end.row;) {
      const [row, key] = [last.row + 1, `${looks.indexOf(look)} ${last.row + 1} ${upper}`];
      if (row < end.row && !slots.has(key))
        slots.set(key, { lane: start.lane, row, x: 0, above: [], below: [] });
      const next = row < end.row ? slots.get(key)! : end;
      if (
        !segments.some((segment) => segment.from === last && segment.to === next && segment.look === look)
      ) {
        segments.push({ from: last, to: next, look, isReversed });
        last.below.push(next);
        next.above.push(last);
      }
      last = next;
    }
  }
  return { slots: [...slots.values()], segments };
}

/** Puts the slots, in order, as near to their targets as spacing and the lane allow: pool adjacent violators. */
function spread(cell: readonly Slot[], targets: readonly number[], left: number, right: number): void {
  const offsets = offsetsOf(cell);
  const pools: { total: number; count: number }[] = [];
  targets.forEach((target, index) => {
    const pool = { total: target - offsets[index], count: 1 };
    while (pools.length > 0 && pools.at(-1)!.total / pools.at(-1)!.count > pool.total / pool.count) {
      const { total, count } = pools.pop()!;
      pool.total += total;
      pool.count += count;
    }
    pools.push(pool);
  });
  const [least, most] = [left + widthOf(cell[0]) / 2, right - widthOf(cell.at(-1)!) / 2 - offsets.at(-1)!];
  const starts = pools.flatMap(({ total, count }) =>
    Array<number>(count).fill(Math.min(most, Math.max(least, total / count))),
  );
  cell.forEach((slot, index) => (slot.x = starts[index] + offsets[index]));
}

function meanX(slot: Slot, neighbours: readonly Slot[], weightOf: (other: Slot) => number): number {
  const total = sum(neighbours, weightOf);
  return total > 0 ? sum(neighbours, (other) => other.x * weightOf(other)) / total : slot.x;
}

function crossings(segments: readonly Segment[]): number {
  const cross = (a: Segment, b: Segment): boolean => (a.from.x - b.from.x) * (a.to.x - b.to.x) < 0;
  return sum(group(segments, ({ from }) => from.row).values(), (some) =>
    sum(some, (a) => some.filter((b) => cross(a, b)).length),
  );
}

export function layOut(graph: FlowGraph): FlowLayout {
  const { slots, segments } = connect(graph);
  const cells = [...group(slots, ({ row, lane }) => `${row} ${lane}`).values()].sort(
    ([a], [b]) => a.row - b.row,
  );
  // Whatever order its slots take, a cell is no wider than this.
  const widest = (cell: Slot[]): number => sum(cell, (slot) => widthOf(slot) + (slot.box ? 15 : 7)) - 7;
  const laneWidths = graph.lanes.map((_, lane) =>
    Math.max(
      narrowestLane,
      (max(cells, (cell) => (cell[0].lane === lane ? widest(cell) : 0)) ?? 0) + 2 * lanePadding,
    ),
  );
  const laneEdges = [...cumsum([0, ...laneWidths])];
  const middle = ({ lane }: Slot): number => (laneEdges[lane] + laneEdges[lane + 1]) / 2;
  const settle = (cell: Slot[], targetOf: (slot: Slot) => number): void =>
    spread(
      cell,
      cell.map(targetOf),
      laneEdges[cell[0].lane] + lanePadding,
      laneEdges[cell[0].lane + 1] - lanePadding,
    );

  // Sweep down and up, ordering each cell by where its neighbours are, and keep the order with fewest crossings.
  for (const cell of cells) settle(cell, middle);
  let best = { count: crossings(segments), xs: slots.map(({ x }) => x) };
  for (const sweep of range(sweeps)) {
    const [order, side, other] =
      sweep % 2 ? ([cells.toReversed(), "below", "above"] as const) : ([cells, "above", "below"] as const);
    for (const cell of order) {
      const targets = new Map(
        cell.map((slot) => [slot, meanX(slot, slot[side].length > 0 ? slot[side] : slot[other], () => 1)]),
      );
      cell.sort((a, b) => targets.get(a)! - targets.get(b)!);
      settle(cell, (slot) => targets.get(slot)!);
    }
    const count = crossings(segments);
    if (count < best.count) best = { count, xs: slots.map(({ x }) => x) };
  }
  slots.forEach((slot, index) => (slot.x = best.xs[index]));

  // Then, in that order, straighten the lines within each lane.
  for (const cell of cells) cell.sort((a, b) => a.x - b.x);
  for (const cell of cells) settle(cell, middle);
  for (const sweep of range(sweeps)) {
    for (const cell of sweep % 2 ? cells.toReversed() : cells) {
      settle(cell, (slot) =>
        meanX(slot, [...slot.above, ...slot.below], (other) =>
          other.lane !== slot.lane ? 0 : other.box || slot.box ? 1 : 6,
        ),
      );
    }
  }
  const byRow = group(slots, ({ row }) => row);
  return { rows: range(byRow.size).map((row) => byRow.get(row)!), segments, laneEdges };
}
