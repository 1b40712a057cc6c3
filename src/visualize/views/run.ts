import type { Abort, AdversaryReport, RunStep } from "../../analysis/runs/results.js";
import type { RunResult } from "../../workspace/results.js";
import { cut } from "../characters.js";
import {
  type Blocks,
  type Table,
  type Text,
  type View,
  badge,
  detail,
  exhibiting,
  figure,
  fold,
  listing,
  minorFold,
  muted,
  notice,
  paragraph,
  strong,
  table,
} from "../document.js";
import { counted } from "../numbers.js";
import {
  aside,
  capitalised,
  clientText,
  clientsName,
  equations,
  names,
  placeText,
  setting,
  snippet,
  trailText,
  valueText,
} from "./phrases.js";
import { runChart } from "./run-chart.js";
import { wordTable } from "./words.js";

const outputsInTitle = 4;
const [shortRun, longRun] = [16, 64];
const mostRows = 300;
const valueColumn = { title: "Value", align: "right" } as const;

export function adversaryText({ corrupt, tamper }: AdversaryReport): Text {
  const who = `${capitalised(clientsName(corrupt))} ${corrupt.length === 1 ? "is" : "are"} corrupt`;
  return [who, tamper.length > 0 ? [", and sent ", names(tamper, 6)] : ", but tampered with nothing", "."];
}

function abortBlocks(abort: Abort): Blocks {
  return detail(
    "warning",
    paragraph(
      strong(`${capitalised(clientText(abort.client))}'s assertion is false`),
      muted(` at ${placeText(abort)}`),
    ),
    abort.calls.length > 0 && aside("In ", trailText(abort.calls), "."),
    listing(cut(abort.command, 600)),
    paragraph("The left side is ", strong(abort.left), " and the right side is ", strong(abort.right), "."),
  );
}

const honestNote = (value: string | null | undefined): Text =>
  value !== undefined && `${valueText(value)} in the honest run`;

function stepNote({ status, honestValue }: RunStep): Text {
  const notes: Record<RunStep["status"], Text> = {
    assigned: honestNote(honestValue),
    tampered: [badge("warning", "tampered"), " ", honestNote(honestValue)],
    passed: badge("holds", "passed"),
    failed: badge("fails", "aborts"),
    skipped: muted("skipped by a corrupt client"),
    unreached: muted("not reached"),
  };
  return notes[status];
}

function stepTable({ items, total }: RunResult["steps"]): Table {
  const rows = items.flatMap((step, at): Text[][] => {
    const value = step.variable !== undefined && strong(valueText(step.value));
    const row = [muted(String(step.index + 1)), snippet(step.command, 110), value, stepNote(step)];
    const isAfterGap = total > items.length && at > 0 && step.index > items[at - 1].index + 1;
    return isAfterGap ? [["", muted("…")], row] : [row];
  });
  return table([{ title: "#", align: "right" }, "Command", valueColumn, ""], rows, { limit: mostRows });
}

function outcome({ aborted, outputs }: RunResult): Text {
  if (aborted) return [badge("warning", "aborted"), " The run stopped at an assertion"];
  const values = Object.fromEntries(outputs.items.map(({ variable, value }) => [variable, value]));
  const summary = outputs.total > outputsInTitle ? counted(outputs.total, "output") : equations(values);
  return [badge("note", "finished"), " ", outputs.total > 0 ? summary : "The protocol has no outputs"];
}

function outputBlocks({ items, total }: RunResult["outputs"]): Blocks {
  // The first line has a few outputs already.
  if (total <= outputsInTitle && items.every(({ honestValue }) => honestValue === undefined))
    return undefined;
  const rows = items.map(({ variable, value, honestValue }) => [
    snippet(variable, 80),
    strong(valueText(value)),
    honestNote(honestValue),
  ]);
  const outputs = table(["Output", valueColumn, ""], rows, { limit: mostRows, total });
  return total > shortRun ? fold(counted(total, "output"), outputs) : outputs;
}

function inputTable({ items, total }: RunResult["inputs"]): Table {
  const rows = items.map(({ variable, value, origin }) => [snippet(variable, 80), value, muted(origin)]);
  return table(["Input", valueColumn, ""], rows, { limit: mostRows, total });
}

export function runView(result: RunResult): View {
  const { inputs, outputs, steps, abort, adversary, meetsPostcondition, seed } = result;
  const title = [outcome(result), setting(result)];
  const isShort = steps.total <= shortRun && inputs.total <= shortRun;
  const section = (total: number, noun: string, rows: Table): Blocks =>
    total > 0 && (isShort ? rows : (total > longRun ? minorFold : fold)(counted(total, noun), rows));
  const commands = stepTable(steps);
  const chart = runChart(result);
  const remarks = [
    inputs.items.some(({ origin }) => origin === "drawn") &&
      `Inputs that were not set are drawn from seed ${seed}.`,
    meetsPostcondition === true && "This run meets the postcondition.",
  ].filter(Boolean);
  return exhibiting(
    { title, table: commands, drawing: chart },
    paragraph(title),
    adversary && paragraph(adversaryText(adversary)),
    meetsPostcondition === false && notice("warning", "This run does not meet the postcondition."),
    abort && abortBlocks(abort),
    wordTable(result),
    outputBlocks(outputs),
    section(inputs.total, "input", inputTable(inputs)),
    section(steps.total, "command", commands),
    chart &&
      minorFold("Message sequence chart", figure(chart, "The messages of this run, with their values.")),
    remarks.length > 0 && aside(remarks.join(" ")),
  );
}
