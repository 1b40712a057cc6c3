import type { Span } from "../text/source.js";
import type { VariableKind } from "../overture/variables.js";

export const comparisons = ["==", "!=", "<", "<=", ">", ">="] as const;

export type Comparison = (typeof comparisons)[number];

export type InfixOperator =
  "*" | "/" | "%" | "+" | "-" | "++" | Comparison | "IFF" | "AND" | "OR" | "IMPLIES";

export function isComparison(operator: string | undefined): operator is Comparison {
  return comparisons.includes(operator as Comparison);
}

export const loopForms = ["for", "sum", "product", "all", "vector"] as const;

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

/** `for i in a..b { … }`, which gives commands, or one of the forms that give a value. */
export interface LoopSyntax extends Span {
  readonly kind: "loop";
  readonly form: (typeof loopForms)[number];
  readonly counter: string;
  readonly first: Expression;
  readonly last: Expression;
  readonly body: readonly Statement[];
}

/** It gives what its branches give: commands, a value or a constraint. */
export interface IfSyntax extends Span {
  readonly kind: "if";
  readonly condition: Expression;
  readonly whenTrue: readonly Statement[];
  readonly whenFalse: readonly Statement[] | undefined;
}

/** Names, clients, field terms, records, vectors and constraints share one grammar. Evaluation tells them apart. */
export type Expression =
  | CallExpression
  | Identifier
  | Chain
  | LoopSyntax
  | IfSyntax
  | (Span &
      (
        | { readonly kind: "number"; readonly value: bigint }
        | { readonly kind: "string"; readonly value: string }
        | { readonly kind: "variable"; readonly of: VariableKind; readonly name: Expression }
        | { readonly kind: "field"; readonly record: Expression; readonly field: Named }
        | { readonly kind: "located"; readonly operand: Expression; readonly client: Expression }
        | { readonly kind: "prefix"; readonly operator: PrefixOperator; readonly operand: Expression }
        | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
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

export type DeclaredType = "string" | "cid" | "number" | "field" | ReadonlyMap<string, DeclaredType>;

export interface ParameterSyntax extends Named {
  readonly type: DeclaredType | undefined;
}

/** `ideal: { … }`. Its span is that of the label. */
export interface IdealSyntax extends Span {
  readonly body: readonly Statement[];
}

export interface Definition {
  readonly name: string;
  /** It is `const name = body`. */
  readonly isConstant?: boolean;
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

/** The expressions directly inside a node, in source order, but not the bodies of loops and branches. */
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
    case "power":
      return [node.base, node.exponent];
    case "loop":
      return [node.first, node.last];
    case "if":
      return [node.condition];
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
