// All that can be known of a function without evaluating it.
import { type Diagnostic, error } from "../text/diagnostics.js";
import type { Span } from "../text/source.js";
import { freshParameters } from "../expansion/expand.js";
import { typesOf } from "../expansion/parameters.js";
import type { Definition, Statement } from "../parsing/syntax.js";
import { builtins, plainWords } from "./builtins.js";
import { arityErrors, mentionsOf, repeatedParameterErrors, unboundErrors, usesOf } from "./call-graph.js";
import type { CompiledFunction, Draft } from "./compiled.js";
import { mentionsIn } from "./scope.js";
import { sizeOf } from "./size.js";

const firstContract = ({ precondition, postcondition, ideal }: Definition): Span | undefined =>
  precondition ?? postcondition ?? ideal;

function misplacedContractErrors(definition: Definition): Diagnostic[] {
  const span = firstContract(definition);
  const message = `${definition.name} gives no commands, so it has no contract.`;
  const hint = "A precondition goes just before its function, and a postcondition or an ideal just after it.";
  return span ? [error("misplaced-contract", message, { span, hint })] : [];
}

export class Outliner {
  private readonly commandFunctions = new Map<Definition, boolean>();

  constructor(
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly allowUndefined: boolean,
  ) {}

  /** A misplaced contract uses nothing: it often calls the very function that it follows. */
  readonly usesOf = (definition: Definition): Map<string, Span> => {
    const isMisplaced = firstContract(definition) && !this.givesCommands(definition);
    return usesOf(
      isMisplaced ? mentionsIn([definition.body!], []) : mentionsOf(definition),
      this.definitions,
    );
  };

  /** `functions` has its callees. */
  outline(definition: Definition, functions: ReadonlyMap<string, CompiledFunction>): Draft {
    const { definitions } = this;
    const mentions = mentionsOf(definition);
    const used = [...this.usesOf(definition).keys()];
    const callees = used.filter((name) => definitions.has(name));
    const isCommand = this.givesCommands(definition);
    const missing = used.filter(
      (name) => !definitions.has(name) && (!builtins.has(name) || this.awaitsOwn(definition, name)),
    );
    const calls = new Map([...mentions.calls].filter(([name]) => !missing.includes(name)));
    const diagnostics = [
      ...repeatedParameterErrors(definition),
      ...unboundErrors(mentions, definitions),
      ...arityErrors({ ...mentions, calls }, (name) => definitions.get(name)),
      ...(isCommand ? [] : misplacedContractErrors(definition)),
    ];
    return {
      name: definition.name,
      definition,
      kind: isCommand ? "command" : "unknown",
      parameters: typesOf(freshParameters(definition)),
      callees,
      waitsFor: [...new Set([...missing, ...callees.flatMap((name) => functions.get(name)?.waitsFor ?? [])])],
      recordFields: [],
      assumed: !definition.body,
      protocol: undefined,
      template: undefined,
      size: sizeOf(mentions, isCommand ? (definition.body?.length ?? 1) : 0, (name) => functions.get(name)),
      ready: diagnostics.length + missing.length === 0 && callees.every((name) => functions.get(name)?.ready),
      diagnostics,
    };
  }

  /** Whether it calls a built-in's name in a way that only a function of the user's, yet to come, could suit. */
  private awaitsOwn(definition: Definition, name: string): boolean {
    if (!this.allowUndefined || !plainWords.includes(name)) return false;
    const commands = new Set(this.givesCommands(definition) ? definition.body : []);
    const arity = builtins.get(name)!.parameters.length;
    return mentionsOf(definition)
      .calls.get(name)!
      .some((call) => call.arguments.length !== arity || commands.has(call));
  }

  private givesCommands(definition: Definition): boolean {
    const { name, body, isConstant } = definition;
    if (isConstant || !body || name === "main") return !isConstant;
    if (!this.commandFunctions.has(definition)) {
      // This stands if it calls itself.
      this.commandFunctions.set(definition, true);
      this.commandFunctions.set(definition, this.areCommands(body));
    }
    return this.commandFunctions.get(definition)!;
  }

  /** A lone call gives what its callee gives, and one that is not defined yet counts as commands. */
  private areCommands(body: readonly Statement[]): boolean {
    const statements = body.filter(({ kind }) => kind !== "bind");
    if (statements.length !== 1) return true;
    const [only] = statements;
    if (only.kind === "loop") return only.form === "for";
    if (only.kind === "if")
      return [only.whenTrue, only.whenFalse].some((branch) => branch && this.areCommands(branch));
    if (only.kind !== "call") return ["assign", "assert", "hint"].includes(only.kind);
    const callee = this.definitions.get(only.function);
    if (callee) return this.givesCommands(callee);
    const arity = builtins.get(only.function)?.parameters.length;
    return arity === undefined || (plainWords.includes(only.function) && arity !== only.arguments.length);
  }
}
