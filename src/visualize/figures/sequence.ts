import { cumsum, max } from "d3";
import { abridged, printable } from "../characters.js";
import { boxMark } from "./boxes.js";
import { type Canvas, type Mark, stacked } from "./canvas.js";
import type { SequenceChart, SequenceEvent } from "./drawing.js";
import { disc } from "./icons.js";
import { laneHeaderHeight, paintLane } from "./lanes.js";
import { boxEntry, legend, lineEntry } from "./legend.js";
import { paintArrow } from "./lines.js";
import { textWidth } from "./metrics.js";

const labelFont = { code: true, size: 11.5 };
const marginFont = { size: 10.5, colour: "grey" } as const;
const rowHeight = 30;
const [headerWidth, labelInset] = [116, 10];

/** The views have cut labels to fit already. */
const actionMark = (event: SequenceEvent & { kind: "action" }): Mark => boxMark(event, Infinity);

/** Runs of events that come from one function. */
function groupsOf(events: readonly SequenceEvent[]): { name: string; first: number; last: number }[] {
  const groups: ReturnType<typeof groupsOf> = [];
  events.forEach(({ group }, index) => {
    if (group === undefined) return;
    if (index > 0 && events[index - 1].group === group) groups.at(-1)!.last = index;
    else groups.push({ name: abridged(printable(group), 18), first: index, last: index });
  });
  return groups;
}

export function sequenceMark({ clients, events }: SequenceChart): Mark {
  const halfBox = (client: number): number =>
    max(events, (event) =>
      event.kind === "action" && event.at === client ? actionMark(event).width / 2 : 0,
    ) ?? 0;
  const labelWidth = ({ kind, label }: SequenceEvent): number =>
    kind === "arrow" || kind === "broadcast"
      ? textWidth(printable(label), labelFont) + 2 * labelInset + 8
      : 0;
  // A label fits between two neighbouring lifelines, so that none runs through it.
  const longestLabel = max(events, labelWidth) ?? 0;
  const pitch = Math.max(headerWidth + 8, longestLabel, ...clients.map((_, client) => halfBox(client) + 12));
  const numbers = textWidth(String(max(events, ({ number }) => number) ?? ""), marginFont);
  const left = numbers + 12 + Math.max(headerWidth / 2, halfBox(0));
  const xOf = (client: number): number => left + client * pitch;
  const last = clients.length - 1;
  const right = xOf(last) + Math.max(headerWidth / 2, halfBox(last), last === 0 ? longestLabel : 0);
  const groups = groupsOf(events);
  const breaks = events.filter(({ kind }) => kind === "break");
  const width = Math.max(
    right + (max(groups, ({ name }) => textWidth(name, { ...marginFont, code: true }) + 24) ?? 0),
    max(breaks, ({ label }) => textWidth(label) + 40) ?? 0,
  );
  const tops = cumsum([
    laneHeaderHeight + 8,
    ...events.map(({ kind }) => (kind === "break" ? rowHeight + 10 : rowHeight)),
  ]);
  const height = tops[events.length] + 6;

  function paintEvent(canvas: Canvas, event: SequenceEvent, top: number): void {
    const y = top + rowHeight - 8;
    if (event.kind === "break") {
      canvas.rect(0, top + 8, width, rowHeight - 4, { fill: "paper" });
      for (const edge of [top + 8, top + rowHeight + 4])
        canvas.line(0, edge, width, edge, { stroke: "rule", dash: "2 3" });
      canvas.text(width / 2, top + rowHeight / 2 + 6, event.label, { anchor: "middle", colour: "grey" });
    } else if (event.kind === "action") {
      const mark = actionMark(event);
      mark.paint(canvas.at(xOf(event.at) - mark.width / 2, top + (rowHeight - mark.height) / 2));
    } else {
      const x = xOf(event.from);
      const isLeftward = event.kind === "arrow" ? event.to < event.from : event.from === last && last > 0;
      const receivers =
        event.kind === "arrow" ? [event.to] : [...clients.keys()].filter((client) => client !== event.from);
      for (const to of receivers) {
        const start = event.kind === "arrow" ? x : xOf(to - Math.sign(to - event.from));
        paintArrow(canvas, start, xOf(to), y, event.look);
      }
      if (event.kind === "broadcast")
        canvas.path(disc(x, y, 4), { fill: "paper", stroke: event.look.stroke, weight: 1.6 });
      const colour = event.look.weight === "thick" ? event.look.stroke : "ink";
      canvas.text(x + (isLeftward ? -labelInset : labelInset), y - 10.5, event.label, {
        ...labelFont,
        colour,
        anchor: isLeftward ? "end" : "start",
      });
    }
  }

  const paint = (canvas: Canvas): void => {
    clients.forEach((client, index) => {
      paintLane(canvas, client, xOf(index) - headerWidth / 2, headerWidth, laneHeaderHeight);
      canvas.line(xOf(index), laneHeaderHeight, xOf(index), height, {
        stroke: client.shaded ? "red" : "rule",
        weight: 1.4,
      });
    });
    events.forEach((event, index) => {
      paintEvent(canvas, event, tops[index]);
      canvas.text(numbers, tops[index] + rowHeight / 2, String(event.number ?? ""), {
        ...marginFont,
        anchor: "end",
      });
    });
    for (const group of groups) {
      const [top, bottom] = [tops[group.first] + 4, tops[group.last + 1] - 4];
      canvas.path(`M${right + 10},${top}h5V${bottom}h-5`, { stroke: "rule", weight: 1.2 });
      canvas.text(right + 22, (top + bottom) / 2, group.name, { ...marginFont, code: true });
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
