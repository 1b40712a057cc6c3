import type { Span } from "../text/source.js";
import type { VariableKind } from "../overture/variables.js";

export type InfixOperator = "*" | "+" | "-" | "++" | "==" | "IFF" | "AND" | "OR" | "IMPLIES";

export type PrefixOperator = "-" | "~" | "NOT";

export interface Named extends Span {
  readonly name: string;
}

export interface Binding extends Named {
  readonly value: Expression;
}

export interface CallExpression extends Span {
  readonly kind: "call";
  readonly function: string;
  readonly arguments: readonly Expression[];
}

export interface Identifier extends Named {
  readonly kind: "identifier";
  /** It is an unbound word outside any function, which stands for itself: `m[s1]`. */
  bare?: boolean;
}

/** Operators of one precedence, applied from the left. It is flat, so that a long sum is not deep. */
export interface Chain extends Span {
  readonly kind: "chain";
  readonly operators: readonly InfixOperator[];
  readonly operands: readonly Expression[];
}

/** Names, clients, field terms, records, vectors and constraints share one grammar. Evaluation tells them apart. */
export type Expression =
  | CallExpression
  | Identifier
  | Chain
  | (Span &
      (
        | { readonly kind: "number"; readonly value: bigint }
        | { readonly kind: "string"; readonly value: string }
        | { readonly kind: "variable"; readonly of: VariableKind; readonly name: Expression }
        | { readonly kind: "field"; readonly record: Expression; readonly field: Named }
        | { readonly kind: "located"; readonly operand: Expression; readonly client: Expression }
        | { readonly kind: "prefix"; readonly operator: PrefixOperator; readonly operand: Expression }
        | { readonly kind: "record"; readonly fields: readonly Binding[] }
        | { readonly kind: "vector"; readonly bits: readonly Expression[] }
        | { readonly kind: "let"; readonly bindings: readonly Binding[]; readonly body: Expression }
      ));

/** A `bind` is `let y = e in`, whose scope is the rest of the body. A call is an expression. */
export type Statement =
  | Expression
  | (Span &
      (
        | { readonly kind: "bind"; readonly binding: Binding }
        | { readonly kind: "assign" | "hint"; readonly target: Expression; readonly value: Expression }
        | {
            readonly kind: "assert";
            readonly left: Expression;
            readonly right: Expression;
            readonly client: Expression;
          }
      ));

export type DeclaredType = "string" | "cid" | "field" | ReadonlyMap<string, DeclaredType>;

export interface ParameterSyntax extends Named {
  readonly type: DeclaredType | undefined;
}

/** `ideal: { … }`. Its span is that of the label. */
export interface IdealSyntax extends Span {
  readonly body: readonly Statement[];
}

export interface Definition {
  readonly name: string;
  /** Of its name, or of the first of its loose instructions. */
  readonly span: Span;
  readonly parameters: readonly ParameterSyntax[];
  /** Absent when the function is assumed. */
  readonly body: readonly Statement[] | undefined;
  readonly precondition: Expression | undefined;
  readonly postcondition: Expression | undefined;
  readonly ideal?: IdealSyntax;
  /** Source that stands alone, with its contracts and comments. Loose instructions are wrapped as a function. */
  readonly text: string;
}

/** The body and each clause. None sees another's `let`s. */
export function blocksOf(
  definition: Pick<Definition, "body" | "precondition" | "postcondition" | "ideal">,
): (readonly Statement[])[] {
  const { body = [], precondition, postcondition, ideal } = definition;
  const conditions = [precondition, postcondition].filter((condition) => condition !== undefined);
  return [body, conditions, ideal?.body ?? []];
}

/** The expressions directly inside a node, in source order. */
export function childrenOf(node: Statement): readonly Expression[] {
  switch (node.kind) {
    case "number":
    case "string":
    case "identifier":
      return [];
    case "call":
      return node.arguments;
    case "chain":
      return node.operands;
    case "variable":
      return [node.name];
    case "field":
      return [node.record];
    case "located":
      return [node.operand, node.client];
    case "prefix":
      return [node.operand];
    case "record":
      return node.fields.map(({ value }) => value);
    case "vector":
      return node.bits;
    case "let":
      return [...node.bindings.map(({ value }) => value), node.body];
    case "bind":
      return [node.binding.value];
    case "assign":
    case "hint":
      return [node.target, node.value];
    case "assert":
      return [node.left, node.right, node.client];
  }
}
