// What expressions evaluate to. Terms stay in this form until a command or contract says which client they are at.
import type { Span } from "../text/source.js";
import type { Op } from "../overture/terms.js";
import type { Client, VariableKind } from "../overture/variables.js";
import type { Parameter } from "./parameters.js";
import type { Frame } from "./sites.js";
import { type Sort, sortNames } from "./sorts.js";

export interface VariableValue {
  readonly kind: "variable";
  readonly of: VariableKind;
  readonly name: string;
  readonly span: Span;
  readonly frame: Frame | undefined;
}

export interface Operation {
  readonly kind: "operation";
  readonly sort: Sort;
  readonly op: Op;
  readonly left: Value | undefined;
  readonly right: Value | undefined;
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

/** The client `trusted`. In a name, it is that word. */
export const trusted = { kind: "trusted" } as const;

/** A string is a name. A bigint is a number, not yet reduced: use makes it a name, a client or a constant. */
export type Value =
  | string
  | bigint
  | VariableValue
  | Operation
  | Located
  | TransferValue
  | RecordValue
  | Parameter
  | typeof trusted;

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
