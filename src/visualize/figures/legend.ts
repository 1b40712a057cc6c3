import { paintFrame } from "./boxes.js";
import type { Canvas, Mark } from "./canvas.js";
import type { BoxLook, LineLook, Remark } from "./drawing.js";
import { iconSize, paintIcon } from "./icons.js";
import { paintArrow } from "./lines.js";
import { textWidth } from "./metrics.js";

export interface LegendEntry {
  meaning?: string;
  /** Entries without one keep their order. */
  rank?: number;
  width: number;
  /** The origin is at the middle of its left side. */
  paint(canvas: Canvas): void;
}

const font = { size: 11, colour: "grey" } as const;
const lineHeight = 21;
const [swatchGap, entryGap] = [6, 16];
/** A narrow figure's legend may be wider than the figure. */
const leastWidth = 480;

export function boxEntry(look: BoxLook): LegendEntry {
  const [width, height] = [22, 15];
  const paint = (canvas: Canvas): void => {
    paintFrame(canvas.at(0, -height / 2), look, width, height);
    if (look.icon) paintIcon(canvas, look.icon, width / 2, 0, look.stroke);
  };
  return { meaning: look.meaning, rank: 0, width, paint };
}

export function lineEntry(look: LineLook): LegendEntry {
  return { meaning: look.meaning, rank: 2, width: 28, paint: (canvas) => paintArrow(canvas, 1, 27, 0, look) };
}

export function remarkEntry({ meaning, icon, colour }: Remark): LegendEntry {
  return {
    meaning,
    rank: 1,
    width: iconSize,
    paint: (canvas) => paintIcon(canvas, icon, iconSize / 2, 0, colour),
  };
}

/** The same order in every figure: boxes, then icons, then lines, each by their words. */
function byKindAndName([a, first]: [string, LegendEntry], [b, second]: [string, LegendEntry]): number {
  return (
    (first.rank ?? 0) - (second.rank ?? 0) ||
    (first.rank === undefined ? 0 : a.toLowerCase() < b.toLowerCase() ? -1 : 1)
  );
}

/** Each meaning once, in lines no wider than the figure. */
export function legend(entries: readonly LegendEntry[], figureWidth: number): Mark {
  const distinct = new Map(entries.flatMap((entry) => (entry.meaning ? [[entry.meaning, entry]] : [])));
  let [x, line, width] = [0, 0, 0];
  const placed = [...distinct].sort(byKindAndName).map(([meaning, entry]) => {
    const size = entry.width + swatchGap + textWidth(meaning, font);
    if (x > 0 && x + size > Math.max(figureWidth, leastWidth)) [x, line] = [0, line + 1];
    const place = { meaning, entry, x, y: (line + 0.5) * lineHeight };
    width = Math.max(width, x + size);
    x += size + entryGap;
    return place;
  });
  return {
    width,
    height: placed.length > 0 ? (line + 1) * lineHeight : 0,
    paint(canvas) {
      for (const { meaning, entry, x, y } of placed) {
        entry.paint(canvas.at(x, y));
        canvas.text(x + entry.width + swatchGap, y, meaning, font);
      }
    },
  };
}
