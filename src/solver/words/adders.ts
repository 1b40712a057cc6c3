import type { Budget } from "../../algebra/budget.js";
import { type Circuit, Kind, type Literal, type Node, nodeOf } from "./circuit.js";

/** A node as a function of up to three others, in ascending order. Bit i of `table` is its value at the bits of i. */
export interface Cut {
  readonly leaves: readonly Node[];
  readonly table: number;
}

/** A half or full adder: the addends come to `sum + 2·carry`. */
export interface Adder {
  readonly addends: readonly Literal[];
  readonly sum: Literal;
  readonly carry: Literal;
}

const mostCuts = 16;
const projections = [0xaa, 0xcc, 0xf0];
const parities = [0, 0xaa, 0x66, 0x96];

/** By number of addends, then by table: which addends are negated, and above them, whether the carry is. */
const carrySigns = [0, 1, 2, 3].map((size) => {
  const signsByTable = new Map<number, number>();
  for (let signs = size < 2 ? -1 : (2 << size) - 1; signs >= 0; signs--) {
    const [a, b, c] = projections.map((table, index) => (index < size ? table ^ -((signs >> index) & 1) : 0));
    signsByTable.set((((a & b) | (a & c) | (b & c)) ^ -(signs >> size)) & 0xff, signs);
  }
  return signsByTable;
});

function union(first: readonly Node[], second: readonly Node[]): Node[] | undefined {
  const leaves: Node[] = [];
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    if (leaves.length === 3) return undefined;
    const least = j === second.length || (i < first.length && first[i] < second[j]) ? first[i] : second[j];
    leaves.push(least);
    if (i < first.length && first[i] === least) i++;
    if (j < second.length && second[j] === least) j++;
  }
  return leaves;
}

/** Its table over more leaves. */
function widen({ leaves, table }: Cut, wider: readonly Node[]): number {
  if (leaves.length === wider.length) return table;
  const first = projections[wider.indexOf(leaves[0])];
  const second = leaves.length > 1 ? projections[wider.indexOf(leaves[1])] : 0;
  const where = (row: number): number => -((table >> row) & 1);
  return (
    (~second & ((~first & where(0)) | (first & where(1)))) |
    (second & ((~first & where(2)) | (first & where(3))))
  );
}

function hasLeaves(cut: Cut, leaves: readonly Node[]): boolean {
  return cut.leaves.length === leaves.length && cut.leaves.every((leaf, index) => leaf === leaves[index]);
}

/** Finds the half and full adders in a cone, however their gates are arranged, by cuts of up to three nodes. */
export class Adders {
  /** By the node of the sum. */
  readonly bySum = new Map<Node, Adder>();
  /** For each gate, the cut that best defines it: a carry's addends, or else its operands. */
  readonly cuts = new Map<Node, Cut>();

  constructor(circuit: Circuit, cone: readonly Node[], budget: Budget) {
    const allCuts = new Array<Cut[]>(circuit.count);
    // By their last leaf.
    const carries = new Map<Node, { node: Node; cut: Cut; signs: number }[]>();
    const sums: { node: Node; cut: Cut }[] = [];
    for (const node of cone) {
      const cuts = (allCuts[node] = [{ leaves: [node], table: projections[0] }]);
      if (!circuit.isGate(node)) continue;
      this.addCuts(circuit, node, allCuts, budget);
      this.cuts.set(node, cuts[1]);
      // Such as the AND of two carries that are never both 1.
      const constant = cuts.find(({ table }) => table === 0 || table === 0xff);
      if (constant) this.cuts.set(node, { leaves: [], table: constant.table });
      for (const cut of constant ? [] : cuts) {
        const size = cut.leaves.length;
        if (size > 1 && (cut.table === parities[size] || (cut.table ^ 0xff) === parities[size]))
          sums.push({ node, cut });
        const signs = carrySigns[size].get(cut.table);
        if (signs === undefined) continue;
        if (size === 3) this.cuts.set(node, cut);
        if (!carries.has(cut.leaves[size - 1])) carries.set(cut.leaves[size - 1], []);
        carries.get(cut.leaves[size - 1])!.push({ node, cut, signs });
      }
    }
    for (const { node, cut } of sums) {
      const size = cut.leaves.length;
      if ((this.bySum.get(node)?.addends.length ?? 0) >= size) continue;
      const candidates = carries.get(cut.leaves[size - 1]) ?? [];
      budget.spend(1 + (candidates.length >> 2));
      const carry = candidates.find((candidate) => hasLeaves(candidate.cut, cut.leaves));
      if (!carry) continue;
      const addends = cut.leaves.map((leaf, index) => 2 * leaf + ((carry.signs >> index) & 1));
      const isNegated = addends.reduce((parity, addend) => parity ^ addend, cut.table) & 1;
      this.cuts.set(carry.node, carry.cut);
      this.bySum.set(node, {
        addends,
        sum: 2 * node + isNegated,
        carry: 2 * carry.node + (carry.signs >> size),
      });
    }
  }

  private addCuts(circuit: Circuit, gate: Node, allCuts: Cut[][], budget: Budget): void {
    const [left, right] = [circuit.lefts[gate], circuit.rights[gate]];
    const cuts = allCuts[gate];
    budget.spend(allCuts[nodeOf(left)].length * allCuts[nodeOf(right)].length);
    for (const first of allCuts[nodeOf(left)]) {
      for (const second of allCuts[nodeOf(right)]) {
        const leaves = union(first.leaves, second.leaves);
        if (!leaves || cuts.length === mostCuts || cuts.some((cut) => hasLeaves(cut, leaves))) continue;
        const a = widen(first, leaves) ^ -(left & 1);
        const b = widen(second, leaves) ^ -(right & 1);
        cuts.push({ leaves, table: (circuit.kinds[gate] === Kind.And ? a & b : a ^ b) & 0xff });
      }
    }
  }
}
