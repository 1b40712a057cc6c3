// Arithmetic on parameters inside a name, as in m["w" ++ k - 1]. Each affine form is a fresh name of its own, so the
// function is still expanded once, however many values it is called with.
import { Op } from "../overture/terms.js";
import { checkedNumber, operationsIn, valueOf } from "./numbers.js";
import type { Parameter } from "./parameters.js";
import type { Site } from "./sites.js";
import { Needs, type Value, isOperation, needsOf } from "./values.js";

/** The factor of each parameter's path, and of "", the constant. None is 0. */
export type Affine = ReadonlyMap<string, bigint>;

export function combine(parts: readonly [factor: bigint, Affine][], site: Site): Affine {
  const sum = new Map<string, bigint>();
  for (const [factor, form] of parts)
    for (const [path, own] of form) sum.set(path, checkedNumber((sum.get(path) ?? 0n) + factor * own, site));
  return new Map([...sum].filter(([, factor]) => factor !== 0n));
}

export function constantOf(form: Affine): bigint | undefined {
  return form.size > Number(form.has("")) ? undefined : (form.get("") ?? 0n);
}

function apply(op: unknown, left: Affine, right: Affine, site: Site): Affine | undefined {
  const sum = (first: bigint, second: bigint): Affine =>
    combine(
      [
        [first, left],
        [second, right],
      ],
      site,
    );
  if (op === Op.Negate) return sum(-1n, 0n);
  if (op === Op.Add || op === Op.Subtract) return sum(1n, op === Op.Add ? 1n : -1n);
  if (op !== Op.Multiply) return undefined;
  const [first, second] = [constantOf(left), constantOf(right)];
  return first !== undefined ? sum(0n, first) : second !== undefined ? sum(second, 0n) : undefined;
}

/** Of a term over numbers and parameters, if it is affine in the integers. */
export function affineOf(root: Value, site: Site): Affine | undefined {
  const forms = new Map<Value, Affine | undefined>();
  const formOf = (value: Value = 0n): Affine | undefined => {
    if (needsOf(value) !== Needs.Nothing)
      return isOperation(value) ? forms.get(value) : new Map([[(value as Parameter).path, 1n]]);
    const known = valueOf(value);
    return typeof known === "bigint" ? new Map(known === 0n ? [] : [["", known]]) : undefined;
  };
  for (const operation of operationsIn(root)) {
    const [left, right] = [formOf(operation.left), formOf(operation.right)];
    forms.set(operation, left && right && apply(operation.op, left, right, site));
  }
  return formOf(root);
}

/** `2 * k - j + 1`, the same for equal forms. */
export function formatAffine(form: Affine): string {
  const paths = [...form.keys()].sort((left, right) =>
    left === "" || (right !== "" && left > right) ? 1 : -1,
  );
  const summands = paths.map((path) => {
    const factor = form.get(path)!;
    const size = factor < 0n ? -factor : factor;
    return `${factor < 0n ? "-" : "+"} ${path === "" ? size : size === 1n ? path : `${size} * ${path}`}`;
  });
  return summands.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
}

/** The inverse of `formatAffine`. */
export function parseAffine(text: string): Affine {
  const summands = text.matchAll(/(-?) ?(\d*)(?: \* )?([^ ]*)(?: \+ | |$)/g);
  return new Map(
    [...summands]
      .filter(([, , digits, path]) => digits || path)
      .map(([, sign, digits, path]) => [path, BigInt(sign + (digits || "1"))]),
  );
}
