// The paths by which types see a leak.
import type { Variable } from "../../language/overture/variables.js";
import type { Question } from "./question.js";
import type { Explanation } from "./types/explanation.js";
import { sourcesOf } from "./types/proof.js";

/** A path had best start at what completes the fault, and at the outputs last, since those explain little. */
function startsOf(
  { received, given, knownAfter }: Question,
  suspects: readonly Variable[],
): (readonly Variable[])[] {
  const atFault = new Set(suspects);
  // What the coalition computes for itself is blamed on the last message that it needs for that.
  const lastNeeded = new Set(suspects.map((variable) => knownAfter[variable] - 1));
  const faulty = received.filter((variable) => atFault.has(variable));
  return [faulty.slice(-1), faulty, received.filter((_, index) => lastNeeded.has(index)), received, given];
}

/** From what the coalition has, if possible one of the `suspects`, to one of the `leaks`. Empty if there is none. */
export function pathTo(
  question: Question,
  explanation: Explanation,
  suspects: readonly Variable[],
  leaks: readonly Variable[],
): Variable[] {
  const starts = startsOf(question, suspects);
  const direct = explanation.path(starts, leaks);
  if (direct.length > 0) return direct;
  // The view does not read an honest output. It shares an input with it.
  const { graph } = explanation.closure;
  const path = explanation.path(starts, sourcesOf(question, graph, leaks));
  const decided =
    path.length > 0
      ? leaks.find((leak) => sourcesOf(question, graph, [leak]).includes(path.at(-1)!))
      : undefined;
  return decided === undefined ? [] : [...path, decided];
}
