import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";

/** An input that is enumerated. Without a domain it takes every value of the field. */
export interface Axis {
  readonly variable: Variable;
  readonly domain: readonly bigint[] | undefined;
  readonly size: bigint;
}

/** Straight-line code over registers. Axis i is in register i, and the constants follow. */
export interface Schedule {
  readonly axes: readonly Axis[];
  readonly constants: readonly bigint[];
  /** Four numbers an instruction: the operator, then the registers of its result and operands. A lone one is repeated. */
  readonly code: Int32Array;
  readonly registers: number;
  /** The register of each root. */
  readonly results: readonly number[];
}

/** A register is used again once its value is dead, so that a block of runs stays in the cache. */
export function scheduleOf(terms: Terms, axes: readonly Axis[], roots: readonly Term[]): Schedule {
  const registerOf = new Int32Array(terms.count + axes.length);
  axes.forEach(({ variable }, index) => (registerOf[terms.variable(variable)] = index));
  const order = terms.reachable(roots);
  const constants = order.filter((term) => terms.op(term) === Op.Constant);
  constants.forEach((term, index) => (registerOf[term] = axes.length + index));
  const operations = order.filter((term) => terms.op(term) > Op.True);

  const rightOf = (term: Term): Term =>
    terms.op(term) === Op.Inverse ? terms.left(term) : terms.right(term);
  const lastUse = new Int32Array(terms.count);
  operations.forEach((term, index) => (lastUse[terms.left(term)] = lastUse[rightOf(term)] = index));
  for (const root of roots) lastUse[root] = -1;

  const reserved = axes.length + constants.length;
  let registers = reserved;
  const idle: number[] = [];
  const code = new Int32Array(4 * operations.length);
  operations.forEach((term, index) => {
    const [left, right] = [terms.left(term), rightOf(term)];
    for (const operand of left === right ? [left] : [left, right])
      if (lastUse[operand] === index && registerOf[operand] >= reserved) idle.push(registerOf[operand]);
    registerOf[term] = idle.pop() ?? registers++;
    code.set([terms.op(term), registerOf[term], registerOf[left], registerOf[right]], 4 * index);
  });
  return {
    axes,
    constants: constants.map((term) => terms.constantOf(term)),
    code,
    registers,
    results: roots.map((root) => registerOf[root]),
  };
}

/** The inputs of a run. The first axis varies fastest. */
export function inputsOfRun(axes: readonly Axis[], run: number): Map<Variable, bigint> {
  let rest = BigInt(run);
  return new Map(
    axes.map(({ variable, domain, size }) => {
      const digit = rest % size;
      rest /= size;
      return [variable, domain ? domain[Number(digit)] : digit];
    }),
  );
}
