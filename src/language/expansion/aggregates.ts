// The loops that give a value.
import { Op } from "../overture/terms.js";
import type { LoopSyntax } from "../parsing/syntax.js";
import { arithmetic, folded } from "./arithmetic.js";
import type { Operand } from "./infix.js";
import { asSort, sortOf } from "./kinds.js";
import { Parameter } from "./parameters.js";
import { type Site, refuseAt } from "./sites.js";
import { type Value, coreOf, operation, truth } from "./values.js";

type Form = Exclude<LoopSyntax["form"], "for">;

function asVector({ value, site }: Operand): Value {
  if (sortOf(value) === "vector") return value;
  // An expression function's parameter may yet turn out to be either.
  const bit = coreOf(value) instanceof Parameter ? value : asSort("term", value, site);
  return operation(Op.Bit, "vector", bit, undefined, site);
}

/** The value of the turns so far, and one more. */
export function aggregate(form: Form, whole: Value | undefined, next: Operand, site: Site): Value {
  if (form === "vector") {
    const part = asVector(next);
    return whole === undefined ? part : operation(Op.Concat, "vector", whole, part, site);
  }
  const part = asSort(form === "all" ? "constraint" : "term", next.value, next.site);
  if (form === "all") return whole === undefined ? part : operation(Op.And, "constraint", whole, part, site);
  return folded(
    whole === undefined ? part : arithmetic(form === "sum" ? Op.Add : Op.Multiply, whole, part, site),
  );
}

export function emptyAggregate(form: Form, site: Site): Value {
  if (form === "vector") refuseAt(site, "vector-width", "A vector needs a bit.");
  return form === "all" ? truth(true, site) : BigInt(form === "product");
}
