// From a command function's syntax to its template.
import { type Diagnostic, InputError, asInputError, refuse, warning } from "../text/diagnostics.js";
import { limits } from "../text/limits.js";
import { callsLeadingTo, turnsOf } from "../overture/protocol.js";
import type { Span } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";
import type { Definition } from "../parsing/syntax.js";
import { noClient, parameterMark } from "../overture/variables.js";
import type { ProtocolBuilder } from "./builder.js";
import type { Environment } from "./environment.js";
import { Parameter, type Settled } from "./parameters.js";
import { type CommandContext, Expansion } from "./statements.js";
import { Template, extentOf } from "./template.js";

export function freshParameters({ parameters }: Definition, settled?: Settled): Parameter[] {
  return parameters.map(({ name, type }) => new Parameter(name, type, settled));
}

/** A message or output that only the postcondition mentions is most likely misspelt. */
function strayVariables({ variables }: ProtocolBuilder, known: number, span: Span): Diagnostic[] {
  const strays = variables.kinds.flatMap((kind, variable) =>
    variable >= known && ["message", "reveal", "output"].includes(kind) ? [variables.format(variable)] : [],
  );
  if (strays.length === 0) return [];
  const others = Array.from({ length: Math.min(known, 10_000) }, (_, variable) => variables.format(variable));
  const message = `The postcondition mentions ${strays[0]}, which nothing assigns, reads or constrains.`;
  return [warning("stray-variable", message, { span, hint: didYouMean(strays[0], others) })];
}

function expandOn(
  definition: Definition,
  parameters: Parameter[],
  context: CommandContext,
  instance?: string,
): Template {
  const { name, body, precondition, postcondition } = definition;
  const expansion = new Expansion(context);
  const { builder } = expansion;
  const arguments_ = (): Environment =>
    new Map(parameters.map((parameter) => [parameter.path, parameter.value ?? parameter]));
  const [errors, warnings]: Diagnostic[][] = [[], []];
  const attempt = (span: Span, work: () => void, fatal = false): void => {
    try {
      work();
    } catch (thrown) {
      errors.push(...asInputError(thrown, span).diagnostics);
      if (fatal || errors.length >= limits.errors || errors.at(-1)!.code === "too-large")
        throw new InputError(errors);
    }
  };

  if (precondition) {
    attempt(precondition, () => {
      builder.precondition = expansion.condition(precondition, arguments_());
      builder.readAll(builder.precondition.formula, "precondition", { span: precondition, call: -1 });
    });
  }
  const environment = arguments_();
  for (const statement of body ?? []) {
    // What follows a failed `let` would only repeat its error.
    attempt(statement, () => expansion.statement(statement, environment), statement.kind === "bind");
  }
  if (postcondition) {
    attempt(postcondition, () => {
      const known = builder.variables.count;
      builder.postcondition = expansion.condition(postcondition, arguments_());
      if (body && builder.variables.count > known && errors.length === 0)
        warnings.push(...strayVariables(builder, known, postcondition));
    });
  }
  if (errors.length > 0) throw new InputError(errors);
  if (!body) {
    const origin = { span: definition.span, call: -1 };
    const condition = builder.postcondition?.formula ?? builder.terms.truth();
    builder.readAll(condition, "assumption", origin);
    builder.add({ kind: "assume", function: name, condition, ...origin });
  }
  const called = extentOf(builder);
  if (definition.ideal && !body)
    refuse("misplaced-contract", `${name} has no body to compare with an ideal.`, { span: definition.ideal });
  const ideal = definition.ideal && expansion.ideal(definition.ideal, arguments_());
  const { instances } = expansion;
  return new Template(name, parameters, builder, { ideal, called, instance, instances, warnings });
}

/** The parameters that got a variable at several clients, though every legal argument is the same at all. */
function splitParameters({ parameters, protocol: { variables } }: Template): string[] {
  const owners = new Map<string, number[]>();
  if (parameters.length === 0) return [];
  variables.kinds.forEach((kind, variable) => {
    if (kind !== "parameter") return;
    const name = variables.names[variable];
    owners.set(name, [...(owners.get(name) ?? []), variables.owners[variable]]);
  });
  return parameters
    .flatMap((parameter) => parameter.withFields())
    .filter(({ path, isNumber }) => {
      const clients = owners.get(parameterMark + path + parameterMark) ?? [];
      return clients.length > 1 && (isNumber || clients.includes(noClient));
    })
    .map(({ path }) => path);
}

/** Throws `InputError`, with an error for each command at fault, or `NeedsValues`. */
export function expand(
  definition: Definition,
  context: CommandContext,
  parameters: Parameter[],
  instance?: { values: Settled["values"]; label: string },
): Template {
  const template = expandOn(definition, parameters, context, instance?.label);
  // A parameter's last use may be the one that shows it to be a number, hence the second pass.
  const uniform = new Set(splitParameters(template));
  if (uniform.size === 0) return template;
  const merged = freshParameters(definition, { values: instance?.values, uniform });
  return expandOn(definition, merged, context, instance?.label);
}

/** Preprocessing provides messages and reveals, but no output, so an entry point must assign those that it reads. */
export function checkOutputsAssigned({ protocol, inputReads }: Template): void {
  const { variables, calls } = protocol;
  const read = inputReads.find(
    ({ variable, by }) => by === "command" && variables.kinds[variable] === "output",
  );
  const assumed = protocol.commands.some(({ kind }) => kind === "assume");
  if (!read || assumed) return;
  refuse("read-before-assigned", `${variables.format(read.variable)} is read, but nothing assigns it.`, {
    span: read.span,
    calls: callsLeadingTo(calls, read),
    values: turnsOf(calls, read).map(({ text }) => text),
  });
}
