import type { Node } from "./circuit.js";

const decay = 0.95;
const largest = 1e100;

/** A heap of nodes, with those of recent conflicts on top. */
export class Activity {
  private readonly scores: Float64Array;
  /** One more than a node's place in the heap; 0 if it is not there. */
  private readonly places: Int32Array;
  private readonly heap: Node[] = [];
  private increment = 1;

  constructor(capacity: number) {
    this.scores = new Float64Array(capacity);
    this.places = new Int32Array(capacity);
  }

  reset(nodes: readonly Node[]): void {
    for (const node of this.heap) this.places[node] = 0;
    this.heap.length = 0;
    for (const node of nodes) this.insert(node);
  }

  insert(node: Node): void {
    if (this.places[node] === 0) this.raise(node, this.heap.push(node) - 1);
  }

  bump(node: Node): void {
    this.scores[node] += this.increment;
    if (this.places[node] > 0) this.raise(node, this.places[node] - 1);
  }

  /** Makes the bumps so far count for less. */
  age(): void {
    if ((this.increment /= decay) < largest) return;
    this.scores.forEach((score, node) => (this.scores[node] = score / largest));
    this.increment /= largest;
  }

  pop(): Node | undefined {
    const { heap, scores, places } = this;
    if (heap.length === 0) return undefined;
    const [top, last] = [heap[0], heap.pop()!];
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && scores[heap[child + 1]] > scores[heap[child]]) child++;
      if (scores[heap[child]] <= scores[last]) break;
      this.put(heap[child], place);
      place = child;
    }
    if (heap.length > 0) this.put(last, place);
    places[top] = 0;
    return top;
  }

  private raise(node: Node, start: number): void {
    const { heap, scores } = this;
    let place = start;
    for (; place > 0 && scores[heap[(place - 1) >> 1]] < scores[node]; place = (place - 1) >> 1)
      this.put(heap[(place - 1) >> 1], place);
    this.put(node, place);
  }

  private put(node: Node, place: number): void {
    this.heap[place] = node;
    this.places[node] = place + 1;
  }
}
