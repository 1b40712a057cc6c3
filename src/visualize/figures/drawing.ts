// What a figure shows, as plain data. Views make these without loading D3; draw.ts turns them into SVG.
import type { Table, Text, Tone } from "../inline.js";
import type { Colour } from "../palette.js";

export type Icon = Tone | "eye" | "sealed" | "open" | "shield" | "bolt";

/** How a kind of box looks. The legend has an entry for each look in use that has a `meaning`. */
export interface BoxLook {
  meaning?: string;
  stroke: Colour;
  fill: Colour;
  icon?: Icon;
  dashed?: boolean;
  bold?: boolean;
  faint?: boolean;
}

export interface LineLook {
  meaning?: string;
  stroke: Colour;
  dash?: "dashed" | "dotted";
  weight?: "thick" | "double";
  /** `stop` is a bar across the line: nothing gets through. */
  end?: "arrow" | "stop" | "dot";
  faint?: boolean;
}

/** A small line under a box's label. */
export interface Remark {
  icon: Icon;
  colour: Colour;
  text: string;
  /** What the icon stands for. */
  meaning: string;
}

export interface Box {
  id: string;
  label: string;
  look: BoxLook;
  remarks?: readonly Remark[];
}

export interface Link {
  from: string;
  to: string;
  look: LineLook;
}

export interface Lane {
  title: string;
  /** `honest` or `corrupt`. */
  role?: string;
  shaded?: boolean;
}

/** Counts over a whole protocol, under a picture that shows only a part of it. */
export interface Totals {
  title: string;
  parts: { label: string; count: number; look: BoxLook }[];
}

/** Variables in their clients' lanes. Information flows down. */
export interface FlowGraph {
  kind: "flow";
  lanes: Lane[];
  boxes: (Box & { lane: number })[];
  links: Link[];

  totals?: Totals;
}

export interface CallGraph {
  kind: "calls";
  boxes: Box[];
  links: Link[];
}

/** Clients are given by their place in `SequenceChart.clients`. */
export type SequenceEvent = {
  number?: number;
  group?: string;
  /** In the right margin. */
  note?: Text;
} & (
  | { kind: "arrow"; from: number; to: number; label: string; look: LineLook }
  | { kind: "broadcast"; from: number; label: string; look: LineLook }
  | { kind: "action"; at: number; label: string; look: BoxLook }
  | { kind: "break"; label: string }
);

export interface SequenceChart {
  kind: "sequence";
  clients: Lane[];
  events: SequenceEvent[];
  /** It shares the page's width with something else. */
  isNarrow?: boolean;
}

export interface Axis {
  title: string;
  labels: string[];
}

export interface HeatMap {
  kind: "heat-map";
  rows: Axis;
  columns: Axis;
  /** What the shade stands for. */
  measure: string;
  /** A cell that is not listed is 0. */
  cells: { row: number; column: number; value: number; label: string }[];
}

export interface BarChart {
  kind: "bars";
  outcomes: string;
  measure: string;
  /** `aborted` marks an outcome with ⊥. */
  bars: { outcome: string; value: number; label: string; aborted: boolean }[];
}

/** A user's own picture. */
export interface OwnSvg {
  kind: "svg";
  svg: string;
  width: number;
  height: number;
}

export type Drawing = FlowGraph | CallGraph | SequenceChart | HeatMap | BarChart | Table | OwnSvg;
