// What the coalition receives and how the simulator makes it: a table, beside a chart in the same colours.
import type { Simulator, SimulatorRow } from "../../analysis/simulation/results.js";
import { clientName } from "../../language/overture/variables.js";
import {
  type Blocks,
  type Table,
  type Text,
  badge,
  beside,
  code,
  figure,
  fold,
  muted,
  table,
} from "../document.js";
import type { BoxLook, LineLook, SequenceChart, SequenceEvent } from "../figures/drawing.js";
import { counted, grouped } from "../numbers.js";
import { runsOf } from "./grouping.js";
import { aside, placeText, snippet } from "./phrases.js";
import { type Expansion, protocolChart } from "./sequence.js";

/** A simulator with more rows than this is folded by call. */
const mostUnfolded = 24;
const mostInText = 64;
const mostCalls = 16;
export const longestFormula = 200;

const lines = {
  uniform: { meaning: "uniform: the simulator draws it", stroke: "blue", weight: "double" },
  computed: { meaning: "computed by the simulator", stroke: "green", weight: "thick" },
  sent: { meaning: "sent by the coalition", stroke: "red", dash: "dashed" },
  unseen: { meaning: "not seen by the coalition", stroke: "grey", dash: "dotted", faint: true },
} satisfies Record<string, LineLook>;

const unlisted: LineLook = { meaning: "received, in a row that is not shown", stroke: "ink" };
const check: BoxLook = {
  meaning: "a check that limits the coalition",
  stroke: "blue",
  fill: "blueTint",
  icon: "shield",
  bold: true,
};

export interface Simulated {
  simulator: Simulator;
  corrupt: readonly number[];
  expansion: Expansion;
}

const domains = { "non-zero": " among the values other than 0", bits: " among 0 and 1" };

function howText({ how, pad, among, formula = "" }: SimulatorRow): Text {
  if (how === "computed") return [badge("computed"), " as ", snippet(formula, longestFormula)];
  return [
    badge("uniform"),
    among && domains[among],
    pad !== undefined && [among && ",", " since ", snippet(pad, 80), " masks it"],
  ];
}

export function rowTable(rows: readonly SimulatorRow[], options: Pick<Table, "total"> = {}): Table {
  const origin = ({ sender, variable }: SimulatorRow): Text =>
    sender !== undefined ? clientName(sender) : muted(variable.startsWith("r[") ? "tape" : "input");
  return table(
    [{ title: "Step", align: "right" }, "Receives", "From", "Simulated"],
    rows.map((row) => [
      row.at && muted(String(row.at.index + 1)),
      snippet(row.variable, 80),
      origin(row),
      howText(row),
    ]),
    options,
  );
}

function simulatorChart(
  { simulator, corrupt, expansion }: Simulated,
  range?: readonly [number, number],
): SequenceChart | undefined {
  const hows = new Map(simulator.rows.items.map(({ at, how }) => [at?.index, how]));
  const checks = new Set(
    simulator.checks.items.filter(({ forces }) => forces.length > 0).map(({ at }) => at.index),
  );
  function restyle(event: SequenceEvent, index: number): SequenceEvent {
    if (event.kind === "break") return event;
    if (event.kind === "action") return checks.has(index) ? { ...event, look: check } : event;
    const { from, to } = expansion.commands.items[index];
    const how = hows.get(index);
    const isReceived = to === undefined || corrupt.includes(to);
    const look = how
      ? lines[how]
      : corrupt.includes(from!)
        ? lines.sent
        : isReceived
          ? unlisted
          : lines.unseen;
    return { ...event, look: { ...look, end: event.look.end } };
  }
  const chart = protocolChart(expansion, { corrupt, restyle, range, mostUnfolded });
  return chart?.events.some(({ kind }) => kind !== "break") ? chart : undefined;
}

function withChart(rows: Table, chart: SequenceChart | undefined): Blocks {
  const alt = "The protocol's messages, each marked as uniform, computed, sent by the coalition or unseen.";
  return chart ? beside(rows, figure({ ...chart, isNarrow: true }, alt)) : rows;
}

export function totalsText({ uniform, computed }: Simulator["totals"]): string {
  const counts = Object.entries({ uniform, computed }).filter(([, count]) => count > 0);
  return counts.map(([how, count]) => `${grouped(count)} ${how}`).join(", ");
}

/** The commands of the call that made these rows, or else those from the first row to the last. */
function rangeOf(rows: readonly SimulatorRow[], { commands }: Expansion): [number, number] | undefined {
  const [{ at, group }, last] = [rows[0], rows.at(-1)!.at];
  if (!at || !last || last.index >= commands.items.length) return undefined;
  const call = group === undefined ? undefined : commands.items[at.index].call;
  if (!call) return [at.index, last.index];
  const isInCall = (command: Expansion["commands"]["items"][number]): boolean => command.call?.id === call.id;
  return [commands.items.findIndex(isInCall), commands.items.findLastIndex(isInCall)];
}

function callTitle(rows: readonly SimulatorRow[]): Text {
  const [{ at }, last] = [rows[0], rows.at(-1)!.at];
  const call = at?.calls.at(-1);
  const uniform = rows.filter(({ how }) => how === "uniform").length;
  const steps =
    at &&
    last &&
    (at.index === last.index ? `step ${at.index + 1}` : `steps ${at.index + 1} to ${last.index + 1}`);
  return [
    call ? code(call.function) : at ? "Outside any call" : "Its tape and inputs",
    muted(call && ` at ${placeText(call)}`, steps && `, ${steps}`),
    `: ${totalsText({ uniform, computed: rows.length - uniform })}`,
  ];
}

/** A long one has charts only if it `isFirst`. */
export function rowBlocks(simulated: Simulated, isFirst: boolean): Blocks {
  const { items, total } = simulated.simulator.rows;
  if (total === 0) return undefined;
  if (total <= mostUnfolded) return withChart(rowTable(items, { total }), simulatorChart(simulated));

  const calls = runsOf(items, ({ at, group }) => (at ? group : "inputs")).slice(0, mostCalls);
  const fullest = calls.reduce((a, b) => (!a[0].at || (b[0].at && b.length > a.length) ? b : a));
  const later = items.slice(calls.reduce((count, rows) => count + rows.length, 0));
  return [
    calls.map((rows) => {
      const range = isFirst ? rangeOf(rows, simulated.expansion) : undefined;
      const contents = withChart(rowTable(rows), range && simulatorChart(simulated, range));
      return {
        ...fold(callTitle(rows), contents),
        open: rows === fullest && rows.length <= mostUnfolded,
        inText: rows === fullest || (isFirst && total <= mostInText) ? "all" : "summary",
      } as const;
    }),
    later.length > 0 && {
      ...fold(`Later calls: ${counted(later.length, "row")}`, rowTable(later)),
      inText: "summary",
    },
    total > items.length &&
      aside(`… and ${counted(total - items.length, "more row")}. A larger --limit shows them.`),
  ];
}

/** For a picture that stands alone: each row is in the margin of its message. */
export function annotatedChart(simulated: Simulated): SequenceChart | undefined {
  const chart = simulatorChart(simulated);
  const rows = new Map(simulated.simulator.rows.items.map((row) => [row.at && row.at.index + 1, row]));
  const noted = (event: SequenceEvent): SequenceEvent =>
    event.number !== undefined && rows.has(event.number)
      ? { ...event, note: howText(rows.get(event.number)!) }
      : event;
  return chart && { ...chart, events: chart.events.map(noted) };
}
