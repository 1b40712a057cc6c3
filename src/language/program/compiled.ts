import type { Diagnostic } from "../text/diagnostics.js";
import type { Family } from "../expansion/family.js";
import type { Template } from "../expansion/template.js";
import type { Protocol } from "../overture/protocol.js";
import type { Definition } from "../parsing/syntax.js";
import type { Size } from "./size.js";

/** A function or a constant. */
export interface CompiledFunction {
  readonly name: string;
  readonly definition: Definition;
  /** `unknown`: it gives a value or a constraint, and cannot be evaluated yet. */
  readonly kind: "value" | "constraint" | "command" | "unknown";
  readonly parameters: readonly { name: string; type: string }[];
  /** The users' functions and constants that it uses directly, in its contracts too. */
  readonly callees: readonly string[];
  /** The functions, at any depth, that are not defined. */
  readonly waitsFor: readonly string[];
  /** Of the record that it gives. */
  readonly recordFields: readonly string[];
  readonly assumed: boolean;
  /** Of a constant: the number in force, and the one that its source gives. */
  readonly constant?: { readonly value: bigint; readonly declared: bigint };
  /** A command function on fresh arguments. Absent while it waits, if it or a callee has an error, or with `shape`. */
  readonly protocol: Protocol | undefined;
  readonly template: Template | undefined;
  /** The parameters on whose values a command function's shape depends. Some of its branches may need more. */
  readonly shape?: readonly string[];
  readonly family?: Family;
  readonly size: Size;
  /** It and its callees are defined, and have no error. */
  readonly ready: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export type Draft = { -readonly [Key in keyof CompiledFunction]: CompiledFunction[Key] };
