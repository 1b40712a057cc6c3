// What an analysis takes from preprocessing on trust. A misspelt message is such an input, and a perfect pad.
import { type Diagnostic, warning } from "../../language/text/diagnostics.js";
import { didYouMean } from "../../language/text/suggest.js";
import { type Protocol, callsLeadingTo, inputsOf } from "../../language/overture/protocol.js";
import { Op, type Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { type Excerpt, excerptOf } from "../excerpt.js";
import { idealInputsOf } from "./ideal-inputs.js";
import { preprocessingOf } from "./preprocessing.js";

const mostListed = 20;
const mostWarnings = 5;

const known = new WeakMap<Protocol, Variable[]>();

function preprocessedInputsOf(protocol: Protocol): Variable[] {
  const { kinds } = protocol.variables;
  const isPreprocessed = (input: Variable): boolean => kinds[input] !== "secret" && kinds[input] !== "random";
  if (!known.has(protocol)) known.set(protocol, inputsOf(protocol).filter(isPreprocessed));
  return known.get(protocol)!;
}

/** The preprocessed inputs that the precondition leaves free. Against an ideal, its own inputs are not among them. */
export function uniformInputsOf(protocol: Protocol, againstIdeal = false): Excerpt<string> {
  const { isUniform } = preprocessingOf(protocol);
  const uniform = preprocessedInputsOf(protocol).filter(
    (input) => isUniform(input) && !(againstIdeal && idealInputsOf(protocol).has(input)),
  );
  return excerptOf(uniform, mostListed, (input) => protocol.variables.format(input));
}

/** What preconditions, assumed contracts and the ideal say. To be mentioned there is to be meant as an input. */
function declarationsOf({ precondition, calls, commands, ideal }: Protocol): Term[][] {
  return [
    precondition ? [precondition.formula] : [],
    calls.flatMap((call) => call.precondition ?? []),
    commands.flatMap((command) => (command.kind === "assume" ? command.condition : [])),
    ideal ? [...ideal.outputs.values(), ...ideal.leaks.values()] : [],
  ];
}

/** One of the same owner with a name much like it, or else one of the same name that another client holds. */
function suggestionFor(
  { variables }: Protocol,
  stray: Variable,
  isMeant: (variable: Variable) => boolean,
): string {
  const { kinds, names, owners } = variables;
  const meant = [...kinds.keys()].filter(isMeant);
  const own = meant.filter((other) => kinds[other] === kinds[stray] && owners[other] === owners[stray]);
  const near = didYouMean(
    names[stray],
    own.map((other) => names[other]),
  );
  const likeliest =
    own.find((other) => near === `Did you mean ${names[other]}?`) ??
    meant.find((other) => names[other] === names[stray] && owners[other] === owners[stray]);
  if (likeliest !== undefined) return `Did you mean ${variables.format(likeliest)}? `;
  const elsewhere = meant.find((other) => names[other] === names[stray] && kinds[other] === kinds[stray]);
  return elsewhere === undefined ? "" : `There is ${variables.format(elsewhere)}, which was never sent on. `;
}

/** A warning at the first read of each message or reveal that nothing assigns and no precondition mentions. */
export function strayInputWarnings(protocol: Protocol): Diagnostic[] {
  const { terms, variables, commands, calls } = protocol;
  const strays = new Set(preprocessedInputsOf(protocol));
  for (const declarations of declarationsOf(protocol)) {
    if (strays.size === 0) return [];
    for (const term of terms.reachable(declarations))
      if (terms.op(term) === Op.Variable) strays.delete(terms.variableOf(term));
  }
  const unread = new Set(strays);
  const warnings: Diagnostic[] = [];
  let more = 0;
  for (const command of commands) {
    if (unread.size === 0) break;
    if (command.kind !== "assign" && command.kind !== "assert") continue;
    for (const read of terms.variablesIn(command.kind === "assign" ? command.value : command.condition)) {
      if (!unread.delete(read)) continue;
      if (warnings.length === mostWarnings) {
        more++;
        continue;
      }
      const message =
        `${variables.format(read)} is read, but nothing assigns it and no precondition mentions it. ` +
        "It is taken as a uniform input from preprocessing.";
      const suggestion = suggestionFor(protocol, read, (variable) => !strays.has(variable));
      const hint = `${suggestion}If it does come from preprocessing, mention it in the precondition.`;
      warnings.push(
        warning("never-assigned", message, {
          span: command.span,
          hint,
          calls: callsLeadingTo(calls, command),
        }),
      );
    }
  }
  if (more > 0) warnings.at(-1)!.message += ` So ${more === 1 ? "is 1 other" : `are ${more} others`}.`;
  return warnings;
}
