import type { Leaf, Node } from "./game-tree.js";

/** A game tree with equal subtrees made one, to be valued for many objectives. */
export class FoldedTree {
  /** Children first. An inner node lists the indices of its children. */
  private readonly nodes: (
    Leaf | { readonly kind: "move" | "sight"; readonly children: readonly number[] }
  )[] = [];
  private readonly indices = new Map<string, number>();
  private readonly folded = new Map<Node, number>();
  private readonly values: number[] = [];
  private readonly root: number;
  size = 0;

  constructor(root: Node) {
    this.root = this.fold(root);
  }

  /** The most that the coalition can make of it. */
  valueOf(score: (leaf: Leaf) => number): number {
    const { values } = this;
    this.nodes.forEach((node, index) => {
      let value = node.kind === "leaf" ? score(node) : 0;
      if (node.kind === "move") for (const child of node.children) value = Math.max(value, values[child]);
      if (node.kind === "sight") for (const child of node.children) value += values[child];
      values[index] = value;
    });
    return values[this.root];
  }

  /** The same for each subtree of the tree that it was made from, as of the last `valueOf`. */
  lastValueOf(node: Node): number {
    return this.values[this.folded.get(node)!];
  }

  private fold(node: Node): number {
    const all =
      node.kind === "leaf" ? [] : node.children.map((child) => this.fold(child)).sort((a, b) => a - b);
    const children = node.kind === "move" ? [...new Set(all)] : all;
    const key = node.kind === "leaf" ? node.weights.join(";") : node.kind + children.join();
    if (children.length !== 1 && !this.indices.has(key)) {
      this.indices.set(key, this.nodes.push(node.kind === "leaf" ? node : { kind: node.kind, children }) - 1);
      this.size += node.kind === "leaf" ? node.weights.length : children.length;
    }
    const index = children.length === 1 ? children[0] : this.indices.get(key)!;
    this.folded.set(node, index);
    return index;
  }
}
