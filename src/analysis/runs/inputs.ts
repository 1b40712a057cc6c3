import { refuse } from "../../language/text/diagnostics.js";
import { formatTerm } from "../../language/overture/format.js";
import { parseBindings } from "../../language/program/fragments.js";
import type { Program } from "../../language/program/program.js";
import { type Protocol, assumedIn } from "../../language/overture/protocol.js";
import { TermValues } from "../../language/overture/term-values.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { type Values, drawInputs } from "../preprocessing/sampling.js";

/** Reads `VAR=VALUE` lists. Throws `InputError`. */
export function settingsOf(protocol: Protocol, texts: readonly string[], program?: Program): Values {
  const settings: Values = new Map();
  for (const { variable, value } of texts.flatMap((text) =>
    parseBindings(protocol, text, "--set", program),
  )) {
    const name = protocol.variables.format(variable);
    if (value === undefined) refuse("bad-setting", `${name} needs a value.`, { hint: `Write ${name}=1.` });
    if (protocol.variables.kinds[variable] === "coin")
      refuse("bad-setting", `${name} is a coin of the ideal, which no run has.`);
    if (protocol.assignedAt[variable] >= 0) {
      refuse("bad-setting", `${name} is not an input: the protocol assigns it.`, {
        span: protocol.commands[protocol.assignedAt[variable]].span,
        hint: "Set a secret, a random value or a preprocessed message. To change what is sent, use --corrupt and --tamper.",
      });
    }
    if ((settings.get(variable) ?? value) !== value)
      refuse("bad-setting", `${name} is set to both ${settings.get(variable)} and ${value}.`);
    settings.set(variable, value);
  }
  return settings;
}

/** A conjunct of the precondition that the settings alone make false. */
function brokenConjunct(protocol: Protocol, settings: ReadonlyMap<Variable, bigint>): string | undefined {
  const { terms, precondition } = protocol;
  const values = new TermValues(terms, (variable) => settings.get(variable)!);
  const broken = terms
    .conjuncts(precondition!.formula)
    .find(
      (conjunct) =>
        terms.variablesIn(conjunct).every((input) => settings.has(input)) && !values.holds(conjunct),
    );
  return broken === undefined ? undefined : formatTerm(protocol, broken, { maxLength: 200 });
}

/** The inputs of one run. Throws `InputError` if the protocol has no such run, or none is found. */
export function inputsOfRun(
  protocol: Protocol,
  settings: ReadonlyMap<Variable, bigint>,
  seed: number,
  control: Control,
): Values {
  const assumed = assumedIn(protocol);
  if (assumed.length > 0) {
    refuse(
      "assumed-function",
      `${protocol.name} cannot be run or measured: it reaches ${assumed.join(", ")}, with no body.`,
      {
        span: protocol.commands.find(({ kind }) => kind === "assume")!.span,
        hint: "Give the function a body, or state what it provides as a precondition.",
      },
    );
  }
  const inputs = drawInputs(protocol, settings, seed, control);
  if (inputs instanceof Map) return inputs;
  const span = protocol.precondition?.span;
  const those = settings.size > 0 ? "inputs with the values that are set" : "inputs";
  if (inputs === "not-found") {
    refuse(
      "inputs-not-found",
      `The search found no ${those} that meet the precondition, though some may exist.`,
      {
        span,
        hint: "Write its equations as VARIABLE == EXPRESSION, or fix the inputs that they constrain.",
      },
    );
  }
  const broken = settings.size > 0 ? brokenConjunct(protocol, settings) : undefined;
  refuse("no-runs", `No ${those} meet the precondition of ${protocol.name}.`, {
    span,
    hint: broken && `This is false: ${broken}.`,
  });
}
