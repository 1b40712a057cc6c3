import { cumsum, max } from "d3";
import { abridged, printable } from "../characters.js";
import { type Canvas, type Mark, stacked } from "./canvas.js";
import type { SequenceChart, SequenceEvent } from "./drawing.js";
import { laneHeaderHeight, paintLane } from "./lanes.js";
import { boxEntry, legend, lineEntry } from "./legend.js";
import { textWidth } from "./metrics.js";
import { richText } from "./rich-text.js";
import { labelInset, rowOf } from "./sequence-rows.js";

const marginFont = { size: 10.5, colour: "grey" } as const;
const headerWidth = 116;
const [noteWidth, noteSize] = [250, 11.5];
/** The most pixels from the first lifeline to the last, unless their headers need more, and characters in a label's line. */
const rooms = { wide: { span: 720, length: 64 }, narrow: { span: 400, length: 52 } };

/** Runs of events that come from one function or turn. */
function groupsOf(events: readonly SequenceEvent[]): { name: string; first: number; last: number }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  events.forEach(({ group }, index) => {
    if (group === undefined) return;
    if (index > 0 && events[index - 1].group === group) groups.at(-1)!.last = index;
    else groups.push({ name: abridged(printable(group), 26), first: index, last: index });
  });
  return groups;
}

export function sequenceMark({ clients, events, isNarrow }: SequenceChart): Mark {
  const notes = events.map(({ note }) => richText(note, noteWidth, noteSize));
  const notesWidth = max(notes, ({ width }) => width) ?? 0;
  const room = isNarrow || notesWidth > 0 ? rooms.narrow : rooms.wide;
  const rows = events.map((event) => rowOf(event, room.length));
  const widest = (...kinds: SequenceEvent["kind"][]): number =>
    max(rows, ({ width }, index) => (kinds.includes(events[index].kind) ? width : 0)) ?? 0;

  // Where there is room, a label fits between two neighbouring lifelines.
  const gaps = Math.max(1, clients.length - 1);
  const wanted = Math.max(
    widest("arrow", "broadcast") + 2 * labelInset + 8,
    widest("action") - headerWidth / 2 + 12,
  );
  const pitch = Math.max(headerWidth + 8, Math.min(wanted, room.span / gaps));
  const numbers = textWidth(String(max(events, ({ number }) => number) ?? ""), marginFont);
  const left = numbers + 12;
  const xs = clients.map((_, index) => left + headerWidth / 2 + index * pitch);
  const right = Math.max(xs.at(-1)! + headerWidth / 2, left + widest("arrow", "broadcast", "action"));
  const groups = notesWidth > 0 ? [] : groupsOf(events);
  const margin = max(groups, ({ name }) => textWidth(name, { ...marginFont, code: true }) + 24) ?? 0;
  const width = Math.max(right + (notesWidth > 0 ? notesWidth + 22 : margin), widest("break") + 40);
  const heights = rows.map((row, index) => Math.max(row.height, notes[index].height + 6));
  const tops = cumsum([laneHeaderHeight + 8, ...heights]);
  const height = tops[events.length] + 6;

  const paintBracket = (canvas: Canvas, first: number, last: number): void =>
    canvas.path(`M${right + 10},${tops[first] + 4}h5V${tops[last + 1] - 4}h-5`, {
      stroke: "rule",
      weight: 1.2,
    });

  const paint = (canvas: Canvas): void => {
    clients.forEach((client, index) => {
      paintLane(canvas, client, xs[index] - headerWidth / 2, headerWidth, laneHeaderHeight);
      canvas.line(xs[index], laneHeaderHeight, xs[index], height, {
        stroke: client.shaded ? "red" : "rule",
        weight: 1.4,
      });
    });
    rows.forEach((row, index) => {
      const middle = tops[index] + heights[index] / 2;
      row.paint(canvas.at(0, middle - row.height / 2), { xs, left, right, width });
      canvas.text(numbers, middle, String(events[index].number ?? ""), { ...marginFont, anchor: "end" });
      if (notes[index].height === 0) return;
      paintBracket(canvas, index, index);
      notes[index].paint(canvas.at(right + 22, middle - notes[index].height / 2));
    });
    for (const { name, first, last } of groups) {
      paintBracket(canvas, first, last);
      canvas.text(right + 22, (tops[first] + tops[last + 1]) / 2, name, { ...marginFont, code: true });
    }
  };
  const entries = [
    ...events.flatMap((event) =>
      event.kind === "arrow" || event.kind === "broadcast" ? lineEntry(event.look) : [],
    ),
    ...events.flatMap((event) => (event.kind === "action" ? boxEntry(event.look) : [])),
  ];
  return stacked([{ width, height, paint }, legend(entries, width)], 10);
}
