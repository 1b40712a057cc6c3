/** An index into a `Circuit`. A gate's operands have smaller ones. */
export type Node = number;

/** Twice a node, plus 1 if it is negated. */
export type Literal = number;

/** Node 0 is the constant. */
export const low: Literal = 0;
export const high: Literal = 1;

export enum Kind {
  Constant,
  Input,
  And,
  Xor,
}

export const nodeOf = (literal: Literal): Node => literal >> 1;

export const not = (literal: Literal): Literal => literal ^ 1;

/** The literal's value in each of 32 runs, given those of the nodes. */
export const lanesOf = (lanes: Int32Array, literal: Literal): number => lanes[literal >> 1] ^ -(literal & 1);

/** So that a pair of literals is one exact number. Budgets keep circuits far smaller. */
const mostLiterals = 2 ** 26;

/** Truth tables over two nodes. */
const firstTable = 0b1010;
const secondTable = 0b1100;
const fullTable = 0b1111;

/** AND and XOR gates with free negation. Equal gates are one node, and a function of two nodes is one gate. */
export class Circuit {
  readonly kinds: Kind[] = [Kind.Constant];
  /** For an input, its number. */
  readonly lefts: Literal[] = [0];
  readonly rights: Literal[] = [0];
  private readonly nodes = new Map<number, Node>();
  private readonly visits: number[] = [0];
  private visit = 0;

  get count(): number {
    return this.kinds.length;
  }

  isGate(node: Node): boolean {
    return this.kinds[node] >= Kind.And;
  }

  input(index: number): Literal {
    return this.intern(Kind.Input, index, 0);
  }

  and(left: Literal, right: Literal): Literal {
    if (left > right) return this.and(right, left);
    if (left === low || left === not(right)) return low;
    if (left === high || left === right) return right;
    return this.collapse(Kind.And, left, right) ?? this.intern(Kind.And, left, right);
  }

  or(left: Literal, right: Literal): Literal {
    return not(this.and(not(left), not(right)));
  }

  xor(left: Literal, right: Literal): Literal {
    if (left > right) return this.xor(right, left);
    if (nodeOf(left) === 0 || nodeOf(left) === nodeOf(right)) return left ^ right;
    return (
      this.collapse(Kind.Xor, left, right) ??
      this.intern(Kind.Xor, left & ~1, right & ~1) ^ ((left ^ right) & 1)
    );
  }

  all(literals: readonly Literal[]): Literal {
    return literals.reduce((whole, literal) => this.and(whole, literal), high);
  }

  /** The gate of another circuit, with each operand's node replaced by its image. */
  imageOf(source: Circuit, gate: Node, images: ArrayLike<Literal>): Literal {
    const left = images[nodeOf(source.lefts[gate])] ^ (source.lefts[gate] & 1);
    const right = images[nodeOf(source.rights[gate])] ^ (source.rights[gate] & 1);
    return source.kinds[gate] === Kind.And ? this.and(left, right) : this.xor(left, right);
  }

  /** Copies literals of another circuit, with some nodes replaced. Gives the copy of any literal in their cone. */
  copy(
    source: Circuit,
    roots: readonly Literal[],
    replacements: ReadonlyMap<Node, Literal>,
  ): (literal: Literal) => Literal {
    const images = new Int32Array(source.count);
    for (const node of source.cone(roots, replacements)) {
      images[node] =
        replacements.get(node) ??
        (source.isGate(node) ? this.imageOf(source, node, images) : this.input(source.lefts[node]));
    }
    return (literal) => images[nodeOf(literal)] ^ (literal & 1);
  }

  /** The nodes that the roots depend on, operands first, without the constant. It does not look below `ends`. */
  cone(roots: readonly Literal[], ends?: ReadonlyMap<Node, unknown>): Node[] {
    const { visits } = this;
    const visit = (visits[0] = ++this.visit);
    const order: Node[] = [];
    // The complement of a node on the stack means that its operands are done.
    for (const stack = roots.map(nodeOf).reverse(); stack.length > 0;) {
      const node = stack.pop()!;
      if (node < 0) order.push(~node);
      else if (visits[node] !== visit) {
        visits[node] = visit;
        stack.push(~node);
        if (this.isGate(node) && !ends?.has(node))
          stack.push(nodeOf(this.rights[node]), nodeOf(this.lefts[node]));
      }
    }
    return order;
  }

  /** The value of each node in 32 runs, one to a bit. */
  simulate(lanesOfInput: (index: number) => number): Int32Array {
    const { kinds, lefts, rights } = this;
    const lanes = new Int32Array(this.count);
    for (let node = 1; node < lanes.length; node++) {
      if (kinds[node] === Kind.Input) lanes[node] = lanesOfInput(lefts[node]);
      else if (kinds[node] === Kind.And)
        lanes[node] = lanesOf(lanes, lefts[node]) & lanesOf(lanes, rights[node]);
      else lanes[node] = lanesOf(lanes, lefts[node]) ^ lanesOf(lanes, rights[node]);
    }
    return lanes;
  }

  /** If both operands are functions of the two operands of the later one, the gate on those. */
  private collapse(kind: Kind, left: Literal, right: Literal): Literal | undefined {
    if (!this.isGate(nodeOf(right))) return undefined;
    const first = nodeOf(this.lefts[nodeOf(right)]);
    const second = nodeOf(this.rights[nodeOf(right)]);
    const leftTable = this.tableOf(left, first, second);
    if (leftTable === undefined) return undefined;
    const rightTable = this.tableOf(right, first, second)!;
    const table = kind === Kind.And ? leftTable & rightTable : leftTable ^ rightTable;
    for (let signs = 0; signs < 8; signs++) {
      const product = (firstTable ^ -(signs & 1)) & (secondTable ^ -((signs >> 1) & 1));
      if (((product ^ -(signs >> 2)) & fullTable) === table)
        return this.and(2 * first + (signs & 1), 2 * second + ((signs >> 1) & 1)) ^ (signs >> 2);
    }
    // No product has the table, so it is affine.
    const constant = table & 1;
    const hasFirst = ((table >> 1) & 1) !== constant;
    const hasSecond = ((table >> 2) & 1) !== constant;
    return this.xor(hasFirst ? 2 * first : low, hasSecond ? 2 * second : low) ^ constant;
  }

  private tableOf(literal: Literal, first: Node, second: Node): number | undefined {
    const node = nodeOf(literal);
    let table = node === first ? firstTable : secondTable;
    if (node !== first && node !== second) {
      if (!this.isGate(node) || nodeOf(this.lefts[node]) !== first || nodeOf(this.rights[node]) !== second)
        return undefined;
      const left = firstTable ^ -(this.lefts[node] & 1);
      const right = secondTable ^ -(this.rights[node] & 1);
      table = this.kinds[node] === Kind.And ? left & right : left ^ right;
    }
    return (table ^ -(literal & 1)) & fullTable;
  }

  private intern(kind: Kind, left: number, right: Literal): Literal {
    if (right >= mostLiterals) throw new RangeError("The circuit has outgrown its budget.");
    // A gate's literals differ and are not 0, so their order can tell its kind.
    const key = kind === Kind.Xor ? right * mostLiterals + left : left * mostLiterals + right;
    let node = this.nodes.get(key);
    if (node === undefined) {
      this.nodes.set(key, (node = this.count));
      this.kinds.push(kind);
      this.lefts.push(left);
      this.rights.push(right);
      this.visits.push(0);
    }
    return 2 * node;
  }
}
