// An attack as a message chart. The margin says what was changed, why no check stops it, and what it gains.
import type { AttackChange, AttackCheck, Gain, MaliciousAttack } from "../../analysis/attacks/results.js";
import type { RunStep } from "../../analysis/runs/results.js";
import { type Text, joined, strong } from "../document.js";
import type { BoxLook, LineLook, SequenceChart, SequenceEvent } from "../figures/drawing.js";
import { counted } from "../numbers.js";
import { boxes, lines, mostClients } from "./chart-looks.js";
import { laneOf } from "./lanes.js";
import { names, snippet } from "./phrases.js";
import { clientsIn, stepEvent, wasTaken } from "./run-chart.js";

/** A run with more steps than this keeps only those that the attack turns on. */
const mostWhole = 14;
/** Of each kind: changes, what they use, checks and gains. */
const mostOfKind = 6;

const slippedPast: BoxLook = {
  meaning: "a check that it gets past",
  stroke: "amber",
  fill: "amberTint",
  icon: "shield",
};
const gained: BoxLook = { meaning: "the gain", stroke: "red", fill: "redTint", icon: "fails", bold: true };
const telling: LineLook = { meaning: "what it learns from", stroke: "blue", weight: "double" };

export const checkReasons: Record<AttackCheck["why"], string> = {
  unaffected: "Passes: what it reads is as in an honest run.",
  cancels: "Passes: the changes cancel out.",
  sometimes: "Passes in some runs.",
  tells: "Whether it aborts tells the secret.",
  "too-late": "Aborts, but too late: the coalition has its gain.",
};

export function changeText({ honest, uses }: AttackChange): Text {
  return [
    "the protocol says ",
    snippet(honest, 120),
    uses.length > 0 && [", and this adapts to ", names(uses, 3)],
  ];
}

/** The source text in which the argument names variables. */
function namingOf(gain: Gain): string[] {
  if (gain.kind === "too-much") return gain.tells;
  return gain.kind === "forced-output" ? [gain.target] : [gain.event];
}

/** `out@1` is not named by `out@12`. */
function isNamed(variable: string, texts: readonly string[]): boolean {
  return texts.some((text) =>
    text
      .split(variable)
      .slice(1)
      .some((after) => !/^\w/.test(after)),
  );
}

/** `5 in place of 4`, or in a large field `off by 1`. */
function deviation(value: string, honestValue: string, field: string): string {
  if (Math.max(value.length, honestValue.length) <= 6) return `${value} in place of ${honestValue}`;
  const p = BigInt(field);
  const gap = (BigInt(value) - BigInt(honestValue) + p) % p;
  const least = gap < p - gap ? gap : gap - p;
  return String(least).length <= 6 ? `off by ${least}` : "wrong";
}

/** `others` counts the earlier values that a leak needs too. */
function gainNote(
  { variable, value, honestValue }: RunStep,
  gain: Gain,
  others: number,
  field: string,
): Text {
  const subject = others > 0 ? `with ${counted(others, "earlier value")}, this` : "this";
  if (gain.kind === "leak") return [strong("Leak: "), `${subject} depends on the secrets.`];
  if (gain.kind === "too-much")
    return [strong("Leak: "), `${subject} gives away `, names(gain.learns, 2), "."];
  if (gain.kind === "forced-output") return [strong("Forced: "), snippet(gain.target, 80)];
  const isWrong = typeof value === "string" && typeof honestValue === "string";
  return [
    strong("Delivered: "),
    snippet(variable!, 60),
    isWrong && [" is ", deviation(value, honestValue, field)],
    ".",
  ];
}

/** Nothing, if there are too many clients to draw. */
export function attackChart(
  { steps, changes, checks, gain }: MaliciousAttack,
  corrupt: readonly number[],
  field: string,
): SequenceChart | undefined {
  const taken = steps.items.filter(wasTaken);
  const changesAt = ({ index }: RunStep): AttackChange[] =>
    changes.items.filter((change) => change.index === index);
  const checkAt = ({ index }: RunStep): AttackCheck | undefined =>
    checks.items.find((check) => check.index === index);
  const named = [
    ...namingOf(gain),
    ...(gain.kind === "wrong-output" ? gain.outputs.map(({ variable }) => variable) : []),
  ];
  const inArgument = taken.filter(({ variable }) => variable !== undefined && isNamed(variable, named));
  // A leak may need many values, none of which tells anything alone: the last one completes it.
  const gains = gain.kind === "leak" || gain.kind === "too-much" ? inArgument.slice(-1) : inArgument;
  const isGain = (step: RunStep): boolean => gains.includes(step);
  const used = new Set(changes.items.flatMap(({ uses }) => uses));
  const isUsed = ({ variable }: RunStep): boolean => used.has(variable!);

  const isAffected = (step: RunStep): boolean => (checkAt(step)?.why ?? "unaffected") !== "unaffected";

  const essential = [(step: RunStep) => changesAt(step).length > 0, isAffected, isGain, isUsed].flatMap(
    (isOfKind) => taken.filter(isOfKind).slice(0, mostOfKind),
  );
  const talk = taken.filter(
    (step) =>
      essential.includes(step) ||
      (step.variable !== undefined && step.receiver !== step.client) ||
      step.variable?.startsWith("out"),
  );
  const shown =
    [taken, talk].find(({ length }) => length <= mostWhole) ??
    taken.filter((step) => essential.includes(step));
  const clients = clientsIn(shown, corrupt);
  if (shown.length === 0 || clients.length > mostClients) return undefined;

  function eventOf(step: RunStep): SequenceEvent {
    const [changed, check] = [changesAt(step), checkAt(step)];
    if (changed.length > 0) {
      const label = changed.map(({ variable, sends }) => `${variable} := ${sends}`).join("; ");
      const note = [strong("Changed: "), joined(changed.map(changeText), "; "), "."];
      return { ...stepEvent(step, label, clients), note };
    }
    const event = stepEvent(step, step.command, clients);
    const restyled = (box: BoxLook, line: LineLook, note: Text): SequenceEvent =>
      event.kind === "action"
        ? { ...event, look: box, note }
        : { ...event, look: { ...line, end: event.look.end }, note };
    if (check) {
      const look = check.why === "tells" ? gained : check.why === "too-late" ? boxes.failed : slippedPast;
      return restyled(look, lines.message, checkReasons[check.why]);
    }
    if (isGain(step)) return restyled(gained, telling, gainNote(step, gain, inArgument.length - 1, field));
    return isUsed(step) ? restyled(boxes.local, telling, "Seen in time to adapt to it.") : event;
  }

  const hidden = steps.total - shown.length;
  const rest = shown.length < taken.length || steps.total > steps.items.length;
  return {
    kind: "sequence",
    clients: clients.map((client) => laneOf(client, corrupt)),
    events: [
      ...shown.map(eventOf),
      ...(rest ? [{ kind: "break", label: `${counted(hidden, "other step")} not drawn` } as const] : []),
    ],
  };
}
