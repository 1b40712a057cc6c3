import { formatCommand } from "../../language/overture/format.js";
import type { Assignment, Protocol } from "../../language/overture/protocol.js";
import { placeOf } from "../../language/text/source.js";
import { type Variable, noClient } from "../../language/overture/variables.js";
import type { Excerpt } from "../excerpt.js";
import type { Step } from "./flow.js";
import type { Labelling } from "./labelling.js";
import type { IntegrityNode, IntegrityReport, Label } from "./results.js";

/** A command's index, or the complement of an input. */
type Vertex = number;

export const commandLength = 300;
const longestPath = 24;
const mostReads = 32;

const labelOf = (isLow: boolean): Label => (isLow ? "low" : "high");

function vertexOf({ assignedAt }: Protocol, variable: Variable): Vertex {
  return assignedAt[variable] < 0 ? ~variable : assignedAt[variable];
}

export function idOf({ commands, variables }: Protocol, command: number): string {
  const step = commands[command] as Step;
  return step.kind === "assign" ? variables.format(step.target) : `assert#${command}`;
}

function inputNode(labelling: Labelling, input: Variable): IntegrityNode {
  const { variables } = labelling.protocol;
  const owner = variables.owners[input];
  return {
    id: variables.format(input),
    kind: "input",
    ...(owner !== noClient && { client: owner, owner }),
    label: labelOf(labelling.isLow(input)),
    reads: [],
  };
}

type Traits = Pick<IntegrityNode, "kind" | "owner" | "label" | "role" | "checkedBy">;

function assignmentTraits(labelling: Labelling, assignment: Assignment, command: number): Traits {
  const { protocol } = labelling;
  const { target } = assignment;
  const owner = protocol.variables.owners[target];
  const role = labelling.isSink(assignment) ? "sink" : labelling.isSource(assignment) ? "source" : undefined;
  const check = labelling.checkOf(target);
  return {
    kind: protocol.variables.kinds[target] as Traits["kind"],
    ...(owner !== noClient && { owner }),
    label: labelOf(labelling.isLow(target, command)),
    ...(role && { role }),
    ...(check !== undefined && { checkedBy: idOf(protocol, check) }),
  };
}

function assertionTraits({ judgements }: Labelling, owner: number, command: number): Traits {
  const judgement = judgements.get(command);
  const isLow = judgement?.rejection !== undefined;
  return { kind: "assert", owner, label: labelOf(isLow), role: judgement && !isLow ? "check" : "sink" };
}

function nodeOf(labelling: Labelling, vertex: Vertex): IntegrityNode {
  if (vertex < 0) return inputNode(labelling, ~vertex);
  const { protocol, flow } = labelling;
  const step = protocol.commands[vertex] as Step;
  const reads = flow.readsOf(vertex);
  const cause = labelling.nearestLowRead(vertex);
  return {
    id: idOf(protocol, vertex),
    client: step.client,
    ...(step.kind === "assign"
      ? assignmentTraits(labelling, step, vertex)
      : assertionTraits(labelling, step.client, vertex)),
    reads: reads
      .filter((read, position) => position < mostReads || read === cause)
      .map((read) => ({
        id: protocol.variables.format(read),
        label: labelOf(labelling.isLow(read, vertex)),
      })),
    command: formatCommand(protocol, step, commandLength),
    line: placeOf(step.span).line,
  };
}

/** The commands by which taint reaches a violation, from the one in which the coalition has a hand. */
export function pathTo(labelling: Labelling, violation: number): number[] {
  const { commands, assignedAt } = labelling.protocol;
  const path = [violation];
  for (
    let step = commands[violation];
    step.kind !== "assign" || !labelling.isTainted(step);
    step = commands[path.at(-1)!]
  )
    path.push(assignedAt[labelling.nearestLowRead(path.at(-1)!)]);
  return path.reverse();
}

function endsOf(path: readonly number[]): number[] {
  return path.length <= longestPath
    ? [...path]
    : [...path.slice(0, longestPath / 2), ...path.slice(-longestPath / 2)];
}

export function pathExcerpt(labelling: Labelling, path: readonly number[]): IntegrityReport["path"] {
  return {
    items: endsOf(path).map((command) => nodeOf(labelling, command)),
    total: path.length,
    ...(path.length > longestPath && { gapAfter: longestPath / 2 }),
  };
}

/** Inputs that the body reads, then every assignment and honest assertion. */
function verticesOf({ protocol, flow, corrupt }: Labelling): Vertex[] {
  const vertices = flow.inputs.map((input) => ~input);
  protocol.commands.forEach((command, index) => {
    if (command.kind === "assign" || (command.kind === "assert" && !corrupt.has(command.client)))
      vertices.push(index);
  });
  return vertices;
}

/** The path, then violations, checks and sinks with what they read, then whatever those were computed from. */
function mostTelling(
  labelling: Labelling,
  all: readonly Vertex[],
  path: readonly number[],
  limit: number,
): Vertex[] {
  const { protocol, flow, violations, judgements } = labelling;
  const chosen = new Set(endsOf(path));
  const addReads = (vertex: Vertex): void => {
    if (vertex >= 0)
      for (const read of flow.readsOf(vertex).slice(0, mostReads)) chosen.add(vertexOf(protocol, read));
  };
  for (const command of endsOf(path)) addReads(command);
  const isSink = (vertex: Vertex): boolean =>
    vertex >= 0 && protocol.commands[vertex].kind === "assign" && labelling.isSink(protocol.commands[vertex]);
  for (const vertices of [judgements.keys(), violations, all.filter(isSink)]) {
    for (const vertex of vertices) {
      if (chosen.size >= limit) break;
      addReads(vertex);
      chosen.add(vertex);
    }
  }
  for (const vertex of chosen) if (chosen.size < limit) addReads(vertex);
  const kept = new Set([...chosen].slice(0, limit));
  return all.filter((vertex) => kept.has(vertex));
}

export function nodesOf(
  labelling: Labelling,
  path: readonly number[],
  limit: number,
): Excerpt<IntegrityNode> {
  const all = verticesOf(labelling);
  const shown = all.length <= limit ? all : mostTelling(labelling, all, path, limit);
  return { items: shown.map((vertex) => nodeOf(labelling, vertex)), total: all.length };
}
