import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { type Question, Role } from "./question.js";
import { membersOf, typeGraphOf } from "./types/graph.js";

/** Variables of a question that share no input, and no constraint, with its others. */
export interface Part {
  readonly secrets: Variable[];
  readonly given: Variable[];
  readonly view: Variable[];
  /** The undefined inputs on which they depend. */
  readonly inputs: Set<Variable>;
}

/** The parts with both a secret and a seen variable. The property holds exactly if it holds of each. */
export function partsOf(question: Question, view: readonly Variable[], control: Control): Part[] {
  const { protocol, roles } = question;
  const graph = typeGraphOf(protocol, false, control);
  const { firstEdge, operand, preprocessing } = graph;
  const leaders = Int32Array.from({ length: graph.nodeCount }, (_, node) => node);
  function leaderOf(node: number): number {
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  }
  const reached = new Uint8Array(graph.nodeCount);
  const pending = [...view, ...question.given, ...question.secrets];
  for (const root of pending) reached[root] = 1;
  function join(node: number, next: number): void {
    const kept = leaderOf(node);
    leaders[leaderOf(next)] = kept;
    if (!reached[next]) pending.push(next);
    reached[next] = 1;
  }
  for (const node of pending) {
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) join(node, operand[edge]);
    for (const member of membersOf(graph, node)) join(node, member);
  }

  const parts = new Map<number, Part>();
  const seen = new Set(view);
  for (let variable = 0; variable < roles.length; variable++) {
    if (!reached[variable]) continue;
    const part: Part = parts.get(leaderOf(variable)) ?? {
      secrets: [],
      given: [],
      view: [],
      inputs: new Set(),
    };
    parts.set(leaderOf(variable), part);
    if (roles[variable] === Role.HonestSecret) part.secrets.push(variable);
    else if (roles[variable] === Role.Given) part.given.push(variable);
    else if (seen.has(variable)) part.view.push(variable);
    if (protocol.assignedAt[variable] < 0 && !preprocessing.definitions.has(variable))
      part.inputs.add(variable);
  }
  return [...parts.values()].filter((part) => part.secrets.length > 0 && part.view.length > 0);
}
