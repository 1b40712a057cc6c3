// Folds a loop in a chart: one turn is drawn, and one line stands for the others.
import type { ExpandedCommand } from "../../workspace/results.js";
import type { SequenceEvent } from "../figures/drawing.js";
import { counted } from "../numbers.js";
import { runsOf } from "./grouping.js";

const fewestTurns = 3;

export interface Step {
  event: SequenceEvent;
  turns?: ExpandedCommand["turns"];
}

/** Folds loops down to `deepest` levels. `isCut` says that the last step is not the protocol's last. */
export function foldedTurns(
  steps: readonly Step[],
  deepest: number,
  isCut: boolean,
  level = 0,
): SequenceEvent[] {
  const turnOf = ({ turns }: Step): NonNullable<Step["turns"]>[number] | undefined => turns?.[level];
  return runsOf(steps, (step) => turnOf(step)?.loop).flatMap((loop) => {
    if (level >= deepest || !turnOf(loop[0])) return loop.map(({ event }) => event);
    const turns = runsOf(loop, (step) => turnOf(step)!.turn);
    const mayGoOn = (part: readonly Step[]): boolean => isCut && part.at(-1) === steps.at(-1);
    const inner = (turn: Step[]): SequenceEvent[] => foldedTurns(turn, deepest, mayGoOn(turn), level + 1);
    if (turns.length < fewestTurns) return turns.flatMap(inner);

    // A dealer's turn for its own share sends nothing.
    const kept = turns.find((turn) => turn.some(({ event }) => event.kind !== "action")) ?? turns[0];
    const [first, shown, last] = [turns[0], kept, turns.at(-1)!].map(([step]) => turnOf(step)!.turn);
    const label = mayGoOn(loop)
      ? `… at least ${counted(turns.length - 1, "other turn")} of this loop, from ${first} on`
      : `… ${counted(turns.length - 1, "other turn")} of this loop, from ${first} to ${last}`;
    const drawn = inner(kept).map((event) =>
      event.kind === "break" ? event : { ...event, group: event.group ? `${shown}, ${event.group}` : shown },
    );
    return [...drawn, { kind: "break", label }];
  });
}
