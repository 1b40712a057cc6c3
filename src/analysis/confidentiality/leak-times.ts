import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import { fullView, questionOf } from "./question.js";
import { Closure } from "./types/closure.js";
import { typeGraphOf } from "./types/graph.js";

/**
 * For an undefined input, the first command after which it is in the closure of all that the coalition has by then,
 * reveals included: -1 if from the start, Infinity if never. Until then it is independent of that view. Trusts hints.
 */
export function leakTimes(
  protocol: Protocol,
  corrupt: Coalition,
  control: Control,
): (input: Variable) => number {
  const graph = typeGraphOf(protocol, true, control);
  const { received } = questionOf(protocol, corrupt, fullView(true), control);
  const closure = new Closure(graph, received, control);
  const times = new Float64Array(graph.nodeCount).fill(Infinity);
  // A seal stays valid as the view shrinks, so one closure serves every prefix.
  for (const variable of received.toReversed())
    for (const node of closure.drop(variable)) times[node] = protocol.assignedAt[variable];
  return (input) => times[graph.preprocessing.groupOf(input) ? graph.operand[graph.firstEdge[input]] : input];
}
