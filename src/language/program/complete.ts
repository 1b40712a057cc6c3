// Evaluating a function once, on fresh arguments.
import { type Diagnostic, within } from "../text/diagnostics.js";
import { type Context, Evaluator } from "../expansion/evaluator.js";
import { checkOutputsAssigned, expand, freshParameters } from "../expansion/expand.js";
import { Family } from "../expansion/family.js";
import { sortOf } from "../expansion/kinds.js";
import { NeedsValues, asNumber } from "../expansion/numbers.js";
import { typesOf } from "../expansion/parameters.js";
import { type Template, instancesUnder } from "../expansion/template.js";
import { Variables } from "../overture/variables.js";
import { type Statement, isComparison } from "../parsing/syntax.js";
import { givesConstraint } from "./builtins.js";
import type { CompiledFunction, Draft } from "./compiled.js";

type Functions = Context<CompiledFunction>;

/** For a function that cannot be evaluated without its arguments. */
function looksLikeConstraint(node: Statement | undefined, context: Functions): boolean {
  switch (node?.kind) {
    case "loop":
      return node.form === "all";
    case "if":
      return looksLikeConstraint(node.whenTrue.at(-1), context);
    case "let":
      return looksLikeConstraint(node.body, context);
    case "located":
      return looksLikeConstraint(node.operand, context);
    case "prefix":
      return node.operator === "NOT";
    case "identifier":
      return node.name === "T";
    case "chain":
      return isComparison(node.operators[0]) || ["IFF", "AND", "OR", "IMPLIES"].includes(node.operators[0]);
    case "call": {
      const callee = context.lookup(node.function);
      return callee ? callee.kind === "constraint" : givesConstraint(node.function);
    }
    default:
      return false;
  }
}

export function complete(draft: Draft, context: Functions, override: bigint | undefined): void {
  const { definition } = draft;
  const parameters = freshParameters(definition);
  try {
    if (draft.kind === "command") {
      const template = expand(definition, context, parameters);
      if (draft.name === "main") checkOutputsAssigned(template);
      template.spend(context.spent);
      Object.assign(draft, { template, protocol: template.protocol, diagnostics: warningsOf(template) });
    } else {
      const value = new Evaluator(context, new Variables()).apply(definition, parameters);
      if (definition.isConstant) {
        const declared = asNumber("A constant", value, { span: definition.body![0], frame: undefined });
        draft.constant = { value: override ?? declared, declared };
      }
      draft.kind = sortOf(value) === "constraint" ? "constraint" : "value";
      if (typeof value === "object" && value.kind === "record") draft.recordFields = [...value.fields.keys()];
    }
  } catch (thrown) {
    if (!(thrown instanceof NeedsValues)) throw thrown;
    if (draft.kind === "command") {
      draft.shape = thrown.parameters.map(({ path }) => path);
      draft.family = new Family(definition, draft.shape);
    } else draft.kind = looksLikeConstraint(definition.body!.at(-1), context) ? "constraint" : "value";
  }
  draft.parameters = typesOf(parameters);
}

/** An instance has no diagnostics of its own, so its callers show them: those of one instance for each function. */
function warningsOf(template: Template): Diagnostic[] {
  const warned = instancesUnder([template]).filter(({ warnings }) => warnings.length > 0);
  const firsts = new Map(warned.toReversed().map((instance) => [instance.protocol.name, instance]));
  const inherited = [...firsts.values()].flatMap(({ warnings, protocol }) =>
    warnings.map((warning) => within(warning, { values: [protocol.instance!] })),
  );
  return [...template.warnings, ...inherited];
}
