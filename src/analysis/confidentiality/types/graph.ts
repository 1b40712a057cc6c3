import type { Protocol } from "../../../language/overture/protocol.js";
import type { Control } from "../../../system/control.js";
import { type Preprocessing, preprocessingOf } from "../../preprocessing/preprocessing.js";
import { formsOf } from "../forms.js";

/** A variable or, from `variables.count` up, a group of linked inputs. */
export type Node = number;

/** One occurrence of a node in the type of a variable. */
export type Edge = number;

/** Γ as an acyclic graph. The only edge of a linked input leads to its group. */
export interface TypeGraph {
  readonly protocol: Protocol;
  readonly preprocessing: Preprocessing;
  readonly trustsHints: boolean;
  readonly nodeCount: number;
  /** The edges of a node are those from `firstEdge[node]` up to `firstEdge[node + 1]`. */
  readonly firstEdge: Int32Array;
  readonly user: Int32Array;
  readonly operand: Int32Array;
  /** By edge: whether the user is k·operand + φ, with k a non-zero constant and no operand in φ. */
  readonly isAdditive: Uint8Array;
  /** By node: whether it is a uniform input, independent of all others, and no secret. */
  readonly isPad: Uint8Array;
}

function build(protocol: Protocol, trustHints: boolean, control: Control): TypeGraph {
  const { count, kinds } = protocol.variables;
  const preprocessing = preprocessingOf(protocol, control);
  const forms = formsOf(protocol, control)[trustHints ? "hinted" : "computed"];
  const groupNodes = new Map(preprocessing.groups.map((group, index) => [group, count + index]));
  const nodeCount = count + groupNodes.size;
  let capacity = 0;
  for (let variable = 0; variable < count; variable++) capacity += Math.max(1, forms.readCount(variable));
  const firstEdge = new Int32Array(nodeCount + 1);
  const [user, operand] = [new Int32Array(capacity), new Int32Array(capacity)];
  const isAdditive = new Uint8Array(capacity);
  const isPad = new Uint8Array(nodeCount);
  let edge = 0;
  for (let variable = 0; variable < count; variable++) {
    firstEdge[variable] = edge;
    const shape = forms.shapeOf(variable);
    if (shape) {
      for (let read = 0; read < shape.kept.length; read++) {
        user[edge] = variable;
        isAdditive[edge] = Number(shape.additive[read]);
        operand[edge++] = forms.read(variable, read);
      }
      continue;
    }
    const group = preprocessing.groupOf(variable);
    if (group) {
      user[edge] = variable;
      operand[edge++] = groupNodes.get(group)!;
    } else if (kinds[variable] !== "secret") isPad[variable] = 1;
  }
  firstEdge.fill(edge, count);
  return {
    protocol,
    preprocessing,
    trustsHints: trustHints,
    nodeCount,
    firstEdge,
    user,
    operand,
    isAdditive,
    isPad,
  };
}

const caches = { trusting: new WeakMap<Protocol, TypeGraph>(), wary: new WeakMap<Protocol, TypeGraph>() };

export function typeGraphOf(protocol: Protocol, trustHints: boolean, control: Control): TypeGraph {
  const cache = trustHints ? caches.trusting : caches.wary;
  if (!cache.has(protocol)) cache.set(protocol, build(protocol, trustHints, control));
  return cache.get(protocol)!;
}

export function operandsOf({ firstEdge, operand }: TypeGraph, node: Node): Node[] {
  const operands: Node[] = [];
  for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) operands.push(operand[edge]);
  return operands;
}

/** The inputs that a node links, if it is a group. */
export function membersOf({ protocol, preprocessing }: TypeGraph, node: Node): readonly number[] {
  const { count } = protocol.variables;
  return node < count ? [] : preprocessing.groups[node - count].variables;
}
