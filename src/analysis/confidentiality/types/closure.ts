import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import type { Edge, Node, TypeGraph } from "./graph.js";

const none: Edge = -1;

/**
 * The leakage closure: what some variables depend on, once every ciphertext that can be sealed is.
 *
 *     x = k·r + φ     r is uniform     r occurs nowhere else in what is reachable
 *     ─────────────────────────────────────────────────────────────────────────── Seal
 *                       x is uniform, and φ is not reached through it
 *
 * Each edge is counted once and released at most once, so it takes linear time.
 */
export class Closure {
  /** By node: how often it is a root, or the operand of a live edge. */
  private readonly occurrences: Int32Array;
  /** By node: its live edges, each plus 1, under XOR. When one occurrence is left, this says which; 0 is a root. */
  private readonly occurrenceSum: Int32Array;
  private readonly padEdges: Int32Array;
  private readonly unreached: Node[] = [];
  private readonly mayBeUnique: Node[] = [];

  /** `spared` inputs seal nothing. */
  constructor(
    readonly graph: TypeGraph,
    readonly roots: readonly Variable[],
    private readonly control: Control,
    private readonly spared: ReadonlySet<Variable> = new Set(),
  ) {
    const { nodeCount, firstEdge, operand, isPad } = graph;
    const occurrences = (this.occurrences = new Int32Array(nodeCount));
    this.occurrenceSum = new Int32Array(nodeCount);
    this.padEdges = new Int32Array(nodeCount).fill(none);
    const reached: Node[] = [];
    for (const root of roots) if (occurrences[root]++ === 0) reached.push(root);
    for (const node of reached) {
      if (isPad[node]) this.mayBeUnique.push(node);
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        this.occurrenceSum[operand[edge]] ^= edge + 1;
        if (occurrences[operand[edge]]++ === 0) reached.push(operand[edge]);
      }
    }
    this.settle();
  }

  /** Reaching one linked input reaches all. */
  has(variable: Variable): boolean {
    const { preprocessing, firstEdge, operand } = this.graph;
    return this.occurrences[preprocessing.groupOf(variable) ? operand[firstEdge[variable]] : variable] > 0;
  }

  isPad(node: Node): boolean {
    return this.graph.isPad[node] === 1 && !this.spared.has(node);
  }

  /** What seals a variable: a uniform input, or a variable that is itself sealed. */
  sealOf(variable: Variable): Variable | undefined {
    const edge = this.padEdges[variable];
    return edge === none ? undefined : this.graph.operand[edge];
  }

  /** Whether its user is reached, and its operand through it. */
  isLive(edge: Edge): boolean {
    const user = this.graph.user[edge];
    return this.occurrences[user] > 0 && (this.padEdges[user] === none || this.padEdges[user] === edge);
  }

  /** Takes one of the roots away, and gives the nodes that are no longer reached. */
  drop(root: Variable): Node[] {
    const lost: Node[] = [];
    this.forget(root);
    this.settle(lost);
    return lost;
  }

  private forget(node: Node): void {
    const left = --this.occurrences[node];
    if (left === 0) this.unreached.push(node);
    else if (left === 1) this.mayBeUnique.push(node);
  }

  private release(edge: Edge): void {
    const node = this.graph.operand[edge];
    this.occurrenceSum[node] ^= edge + 1;
    this.forget(node);
  }

  private releaseAll(node: Node, except = none): void {
    const { firstEdge } = this.graph;
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++)
      if (edge !== except) this.release(edge);
  }

  private settle(lost?: Node[]): void {
    const { unreached, mayBeUnique, padEdges } = this;
    this.control.checkpoint();
    while (unreached.length > 0 || mayBeUnique.length > 0) {
      const node = unreached.pop();
      if (node === undefined) this.sealWith(mayBeUnique.pop()!);
      else {
        lost?.push(node);
        if (padEdges[node] === none) this.releaseAll(node);
        else this.release(padEdges[node]);
      }
    }
  }

  private sealWith(pad: Node): void {
    const { isAdditive, user } = this.graph;
    const isUniform = this.isPad(pad) || this.padEdges[pad] !== none;
    const edge = this.occurrenceSum[pad] - 1;
    if (!isUniform || this.occurrences[pad] !== 1 || edge === none || !isAdditive[edge]) return;
    if (this.padEdges[user[edge]] !== none) return;
    this.padEdges[user[edge]] = edge;
    this.releaseAll(user[edge], edge);
    this.mayBeUnique.push(user[edge]);
  }
}
