// Using a value as a number. Arithmetic is kept as written, and worked out only when a number is needed: a constant
// term may be far too large as an integer.
import { formatCount, limits } from "../text/limits.js";
import { Op } from "../overture/terms.js";
import { type Constant, constant, residueOf } from "./known.js";
import type { Parameter } from "./parameters.js";
import { type Site, refuseAt } from "./sites.js";
import { Needs, type Operation, type Value, describe, isOperation, needsOf } from "./values.js";

/** The function being expanded has no one shape: it must be expanded for each value of these. */
export class NeedsValues extends Error {
  constructor(readonly parameters: readonly Parameter[]) {
    super("The shape of a function depends on its arguments");
  }
}

const largest = 1n << BigInt(limits.numberBits);

export function refuseNumberSize(site: Site, hint?: string): never {
  refuseAt(site, "too-large", `This number has more than ${formatCount(limits.numberBits)} bits.`, hint);
}

export function checkedNumber(number: bigint, site: Site): bigint {
  return number < largest && -number < largest ? number : refuseNumberSize(site);
}

/** Each operation under the root once, operands first. Values can be as deep as a program is long. */
export function operationsIn(root: Value): Operation[] {
  const order: Operation[] = [];
  const seen = new Set<Operation>();
  const stack: [Value | undefined, operandsDone: boolean][] = [[root, false]];
  while (stack.length > 0) {
    const [value, operandsDone] = stack.pop()!;
    if (!isOperation(value)) continue;
    if (operandsDone) order.push(value);
    else if (value.known === undefined && seen.size < seen.add(value).size)
      stack.push([value, true], [value.right, false], [value.left, false]);
  }
  return order;
}

export function parametersIn(root: Value): Parameter[] {
  const leaves = [root, ...operationsIn(root).flatMap(({ left, right }) => [left, right])];
  return [...new Set(leaves.filter((leaf) => typeof leaf === "object" && leaf.kind === "parameter"))];
}

function refuseConstant(what: string, site: Site): never {
  const hint = "What has met / is in the field. To divide whole numbers, write quotient(a, b).";
  refuseAt(
    site,
    "not-a-number",
    `${what} must be a whole number, and this is an element of the field.`,
    hint,
  );
}

/** A constraint gives 1 or 0. */
function apply(operation: Operation, left: bigint, right: bigint): bigint {
  switch (operation.op) {
    case Op.True:
      return 1n;
    case Op.Negate:
      return -left;
    case Op.Not:
      return 1n - left;
    case Op.Add:
      return left + right;
    case Op.Subtract:
      return left - right;
    case Op.Multiply:
    case Op.And:
      return left * right;
    case Op.Or:
      return left | right;
    case Op.Implies:
      return BigInt(left <= right);
    case Op.Equal:
    case Op.Iff:
      return BigInt(left === right);
    default:
      throw new Error("This operation is never on numbers alone");
  }
}

function worked(value: Value | undefined): bigint | Constant | undefined {
  return value === undefined ? 0n : isOperation(value) ? value.known : (value as bigint | Constant);
}

function workOut(operation: Operation): void {
  const [left, right] = [worked(operation.left)!, worked(operation.right)!];
  if (typeof left === "bigint" && typeof right === "bigint") {
    operation.known = checkedNumber(apply(operation, left, right), operation);
    return;
  }
  if (operation.sort !== "term") refuseConstant("What a condition compares", operation);
  const { field } = (typeof left === "bigint" ? right : left) as Constant;
  operation.known = constant(field, apply(operation, residueOf(field, left), residueOf(field, right)));
}

/** Of a value that needs nothing. */
export function valueOf(value: Value): bigint | Constant {
  if (isOperation(value) && value.known === undefined) {
    if (worked(value.left) !== undefined && worked(value.right) !== undefined) workOut(value);
    else operationsIn(value).forEach(workOut);
  }
  return worked(value)!;
}

/** `what` starts the error's sentence: "A bound". */
export function asKnown(what: string, value: Value, site: Site): bigint | Constant {
  const needs = needsOf(value);
  if (needs === Needs.Nothing) return valueOf(value);
  if (needs === Needs.Arguments) {
    const parameters = parametersIn(value);
    for (const parameter of parameters) parameter.useValue(site);
    throw new NeedsValues(parameters);
  }
  const isLocated = typeof value === "object" && value.kind === "located";
  if (isLocated && needsOf(value.core) !== Needs.Run) {
    const hint = "An @ binds most tightly. Put brackets around all that the client computes: (…)@i.";
    refuseAt(site, "not-a-number", `${what} belongs to no client.`, hint);
  }
  const found = describe(value);
  const isTerm = found === "a field expression" || found === "a constraint";
  refuseAt(
    site,
    "not-a-number",
    `${what} must be known while expanding, and this ${isTerm ? "depends on a variable" : `is ${found}`}.`,
    isTerm
      ? "A protocol is a straight line. To choose by a variable, use mux; to divide by one, inverse."
      : undefined,
  );
}

export function asNumber(what: string, value: Value, site: Site): bigint {
  if (typeof value === "bigint") return value;
  if (isOperation(value) && value.sort !== "term")
    refuseAt(site, "not-a-number", `${what} must be a number, and this is ${describe(value)}.`);
  const known = asKnown(what, value, site);
  return typeof known === "bigint" ? known : refuseConstant(what, site);
}
