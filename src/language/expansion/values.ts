// What expressions evaluate to. Terms stay in this form until a command or contract says which client they are at.
import type { Span } from "../text/source.js";
import { Op, type Term, type Terms } from "../overture/terms.js";
import type { Client, VariableKind } from "../overture/variables.js";
import type { Constant, Known } from "./known.js";
import type { Parameter } from "./parameters.js";
import type { Frame, Site } from "./sites.js";
import { type Sort, sortNames } from "./sorts.js";

export interface VariableValue {
  readonly kind: "variable";
  readonly of: VariableKind;
  readonly name: string;
  readonly span: Span;
  readonly frame: Frame | undefined;
}

/** An operation that is spelt out in plainer terms. */
export interface Derivation {
  readonly name: string;
  /** Its arguments after the operands. */
  readonly numbers: readonly bigint[];
  readonly build: (terms: Terms, left: Term, right: Term) => Term;
}

/** What it takes to know a value. */
export enum Needs {
  Nothing,
  Arguments,
  Run,
}

export interface Operation {
  readonly kind: "operation";
  readonly sort: Sort;
  readonly op: Op | Derivation;
  readonly left: Value | undefined;
  readonly right: Value | undefined;
  readonly needs: Needs;
  /** Once it has been worked out. */
  known: bigint | Constant | undefined;
  readonly span: Span;
  readonly frame: Frame | undefined;
}

export interface Located {
  readonly kind: "located";
  readonly operand: Value;
  readonly client: Client;
  /** The operand without any `@` around it. */
  readonly core: Value;
}

export interface TransferValue {
  readonly kind: "transfer";
  readonly choices: readonly Value[];
  readonly options: readonly Value[];
  /** `OT4` names them. */
  readonly clients?: { receiver: Client; sender: Client };
}

export interface RecordValue {
  readonly kind: "record";
  readonly fields: ReadonlyMap<string, Value>;
}

/** A string is a name. A bigint is a number, not yet reduced: use makes it a name, a client or a constant. */
export type Value =
  string | Known | VariableValue | Operation | Located | TransferValue | RecordValue | Parameter;

export function isOperation(value: Value | undefined): value is Operation {
  return typeof value === "object" && value.kind === "operation";
}

export function needsOf(value: Value | undefined): Needs {
  if (typeof value !== "object") return typeof value === "string" ? Needs.Run : Needs.Nothing;
  if (value.kind === "operation") return value.needs;
  return value.kind === "constant" ? Needs.Nothing : value.kind === "parameter" ? Needs.Arguments : Needs.Run;
}

export function operation(
  op: Op | Derivation,
  sort: Sort,
  left: Value | undefined,
  right: Value | undefined,
  { span, frame }: Site,
): Value {
  const needs = sort === "vector" ? Needs.Run : Math.max(needsOf(left), needsOf(right));
  return { kind: "operation", sort, op, left, right, needs, known: undefined, span, frame };
}

export function truth(holds: boolean, site: Site): Value {
  const always = operation(Op.True, "constraint", undefined, undefined, site);
  return holds ? always : operation(Op.Not, "constraint", always, undefined, site);
}

export function coreOf(value: Value): Value {
  return typeof value === "object" && value.kind === "located" ? value.core : value;
}

export function locate(operand: Value, client: Client): Located {
  return { kind: "located", operand, client, core: coreOf(operand) };
}

export function describe(value: Value): string {
  if (typeof value !== "object") return typeof value === "string" ? "a name" : "a number";
  switch (value.kind) {
    case "operation":
      return sortNames[value.sort];
    case "located":
      return typeof value.core === "object" && value.core.kind !== "parameter"
        ? describe(value.core)
        : sortNames.term;
    case "transfer":
      return "an oblivious transfer";
    case "record":
      return "a record";
    case "trusted":
      return "the client trusted";
    default:
      return sortNames.term;
  }
}
