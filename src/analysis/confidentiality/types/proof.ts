import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { formsOf } from "../forms.js";
import { type Question, Role } from "../question.js";
import { Closure } from "./closure.js";
import { type TypeGraph, typeGraphOf } from "./graph.js";

/** The undefined inputs on which some variables rest, but for those that are given. */
export function sourcesOf({ roles }: Question, graph: TypeGraph, variables: readonly Variable[]): Variable[] {
  const { firstEdge, operand, protocol, preprocessing } = graph;
  const isInput = (variable: Variable): boolean =>
    protocol.assignedAt[variable] < 0 && !preprocessing.definitions.has(variable);
  const isReached = new Uint8Array(graph.nodeCount);
  const sources: Variable[] = [];
  for (let layer = variables; layer.length > 0;) {
    const next: Variable[] = [];
    for (const variable of layer) {
      if (isReached[variable]) continue;
      isReached[variable] = 1;
      if (!isInput(variable))
        for (let edge = firstEdge[variable]; edge < firstEdge[variable + 1]; edge++) next.push(operand[edge]);
      else if (roles[variable] !== Role.Given) sources.push(variable);
    }
    layer = next;
  }
  return sources;
}

export interface Typing {
  /** Of all that the coalition sees and is given. */
  readonly closure: Closure;
  /** The question's secrets that it may tell about. Types prove the property if there is none. */
  readonly reached: readonly Variable[];
}

/** A secret that is no plain input, such as an honest output, is safe if every input behind it is. None of those is a pad. */
export function typingOf(question: Question, trustHints: boolean, control: Control): Typing {
  const graph = typeGraphOf(question.protocol, trustHints, control);
  const sources = sourcesOf(question, graph, question.secrets);
  const closure = new Closure(graph, [...question.received, ...question.given], control, new Set(sources));
  const isExposed = new Uint8Array(graph.nodeCount);
  for (const source of sources) isExposed[source] = Number(closure.has(source));
  const { kinds } = question.protocol.variables;
  if (question.secrets.some((secret) => kinds[secret] !== "secret")) {
    const { firstEdge, operand } = graph;
    for (const variable of formsOf(question.protocol, control).order) {
      for (let edge = firstEdge[variable]; edge < firstEdge[variable + 1]; edge++)
        isExposed[variable] |= isExposed[operand[edge]];
    }
  }
  return { closure, reached: question.secrets.filter((secret) => isExposed[secret]) };
}
