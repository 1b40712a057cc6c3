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
  const reached = new Set(variables);
  for (const variable of reached) {
    if (isInput(variable)) continue;
    for (let edge = firstEdge[variable]; edge < firstEdge[variable + 1]; edge++) reached.add(operand[edge]);
  }
  return [...reached].filter((variable) => isInput(variable) && roles[variable] !== Role.Given);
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
  const exposed = new Set(sources.filter((source) => closure.has(source)));
  const { kinds } = question.protocol.variables;
  if (exposed.size === 0 || question.secrets.every((secret) => kinds[secret] === "secret"))
    return { closure, reached: question.secrets.filter((secret) => exposed.has(secret)) };
  const { firstEdge, operand } = graph;
  for (const variable of formsOf(question.protocol, control).order) {
    if (operand.subarray(firstEdge[variable], firstEdge[variable + 1]).some((read) => exposed.has(read)))
      exposed.add(variable);
  }
  return { closure, reached: question.secrets.filter((secret) => exposed.has(secret)) };
}
