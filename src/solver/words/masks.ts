import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import { Random } from "../../system/random.js";
import type { Budget } from "../../algebra/budget.js";

const seed = 0x3a5c;

/** x^32 = x^7 + x^3 + x^2 + 1 in GF(2^32). */
const overflow = 0x8d;

/** Linear dependencies are sought among this many terms, so that a subset is the bits of an integer. */
const mostCandidates = 30;

function times(left: number, right: number): number {
  let product = 0;
  for (; right !== 0 && left !== 0; right >>>= 1) {
    product ^= left & -(right & 1);
    left = (left << 1) ^ (overflow & (left >> 31));
  }
  return product;
}

/** The terms as formal polynomials at a point of GF(2^32), where even a long product is seldom 0. */
function valuesAt(terms: Terms, point: Int32Array): Int32Array {
  const values = new Int32Array(terms.count);
  for (let term = 0; term < values.length; term++) {
    const left = terms.left(term);
    const right = terms.right(term);
    // prettier-ignore
    switch (terms.op(term)) {
      case Op.Add: case Op.Subtract: case Op.Equal: values[term] = values[left] ^ values[right]; break;
      case Op.Multiply: values[term] = times(values[left], values[right]); break;
      case Op.Variable: values[term] = point[terms.variableOf(term)]; break;
      case Op.Constant: values[term] = Number(terms.constantOf(term)); break;
      case Op.Negate: values[term] = values[left];
    }
  }
  return values;
}

/** The derivative by each input of the terms' sum with these weights, in one pass from outputs to inputs. */
function gradientOf(terms: Terms, values: Int32Array, weights: Int32Array, inputCount: number): Int32Array {
  const gradient = new Int32Array(inputCount);
  for (let term = weights.length - 1; term >= 0; term--) {
    const weight = weights[term];
    if (weight === 0) continue;
    const op = terms.op(term);
    const left = terms.left(term);
    const right = terms.right(term);
    if (op === Op.Variable) gradient[terms.variableOf(term)] = weight;
    else if (op === Op.Negate) weights[left] ^= weight;
    else if (op !== Op.Constant) {
      weights[left] ^= op === Op.Multiply ? times(weight, values[right]) : weight;
      weights[right] ^= op === Op.Multiply ? times(weight, values[left]) : weight;
    }
  }
  return gradient;
}

/**
 * Guesses which sums of terms are shares of one value. It finds the changes of the inputs that the observed terms do
 * not notice (a mask, or two shares together), makes two at random, and records how each term moves. A wrong guess
 * costs only time.
 */
export class Masks {
  private readonly firstMoves: Int32Array;
  private readonly secondMoves: Int32Array;
  /** Rows of a Gaussian elimination: both moves, and the subset of candidates that has them. */
  private readonly rows = new Int32Array(3 * mostCandidates);

  constructor(terms: Terms, inputCount: number, observed: readonly Term[], budget: Budget) {
    budget.spend(terms.count);
    const random = new Random(seed);
    const point = new Int32Array(inputCount).map(() => random.word());
    const values = valuesAt(terms, point);
    const weights = new Int32Array(terms.count);
    for (const term of observed) weights[term] = random.word();
    const gradient = gradientOf(terms, values, weights, inputCount);
    const move = (): Int32Array => {
      const moved = point.slice();
      const firstShares = new Map<number, number>();
      gradient.forEach((slope, input) => {
        if (slope !== 0 && !firstShares.has(slope)) return void firstShares.set(slope, input);
        const change = random.word();
        moved[input] ^= change;
        if (slope !== 0) moved[firstShares.get(slope)!] ^= change;
      });
      const moves = valuesAt(terms, moved);
      for (let term = 0; term < moves.length; term++) moves[term] ^= values[term];
      return moves;
    };
    this.firstMoves = move();
    this.secondMoves = move();
  }

  isMasked(term: Term): boolean {
    return (this.firstMoves[term] | this.secondMoves[term]) !== 0;
  }

  /** The first of the terms and some others, as early as can be, whose sum is not masked. */
  sharesAmong(terms: readonly Term[]): Term[] | undefined {
    const { rows } = this;
    let first = this.firstMoves[terms[0]];
    let second = this.secondMoves[terms[0]];
    let subset = 1;
    let end = 0;
    for (let index = 1; (first | second) !== 0; index++) {
      if (index === Math.min(terms.length, mostCandidates)) return undefined;
      let rowFirst = this.firstMoves[terms[index]];
      let rowSecond = this.secondMoves[terms[index]];
      let rowSubset = 1 << index;
      for (let row = 0; row < end; row += 3) {
        if (!hasPivot(rowFirst, rowSecond, rows[row], rows[row + 1])) continue;
        rowFirst ^= rows[row];
        rowSecond ^= rows[row + 1];
        rowSubset ^= rows[row + 2];
      }
      rows[end++] = rowFirst;
      rows[end++] = rowSecond;
      rows[end++] = rowSubset;
      if (!hasPivot(first, second, rowFirst, rowSecond)) continue;
      first ^= rowFirst;
      second ^= rowSecond;
      subset ^= rowSubset;
    }
    return terms.filter((_, index) => index < mostCandidates && (subset >> index) & 1);
  }
}

/** Whether a pair of words has the lowest bit that is set in a row. */
function hasPivot(first: number, second: number, rowFirst: number, rowSecond: number): boolean {
  return (rowFirst !== 0 ? first & rowFirst & -rowFirst : second & rowSecond & -rowSecond) !== 0;
}
