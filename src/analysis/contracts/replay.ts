// A solver's model is only a guess at a witness. The interpreter has the last word.
import { formatTerm } from "../../language/overture/format.js";
import { type Run, interpret } from "../../language/overture/interpreter.js";
import { type Protocol, assignmentOf, inputsOf } from "../../language/overture/protocol.js";
import { type Formula, Op, type Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Model } from "../../solver/query.js";
import type { Valuation } from "../verdict.js";
import type { Point } from "./obligations.js";
import type { Failure } from "./results.js";

/** The run on the model's inputs. It goes past failed asserts, since later assumed contracts must be met too. */
export function runOn(protocol: Protocol, model: Model): Run {
  const asserters = protocol.commands.flatMap((command) =>
    command.kind === "assert" ? [command.client] : [],
  );
  const skipAsserts = { corrupt: new Set(asserters), replacements: new Map() };
  return interpret(protocol, (variable) => model.get(variable) ?? 0n, skipAsserts);
}

/** Whether the run meets the precondition, `inferred` and every assumed contract, and gets as far as the point. */
export function isAdmissible(
  protocol: Protocol,
  { values }: Run,
  point: Point,
  inferred: readonly Formula[],
): boolean {
  if (protocol.precondition && !values.holds(protocol.precondition.formula)) return false;
  if (!inferred.every((formula) => values.holds(formula))) return false;
  return protocol.commands.every((command, index) => {
    const binds = command.kind === "assume" || (command.kind === "assert" && index < point.commands);
    return !binds || values.holds(command.condition);
  });
}

export function valuationOf({ variables }: Protocol, { memory }: Run, shown: readonly Variable[]): Valuation {
  return Object.fromEntries(shown.map((variable) => [variables.format(variable), String(memory[variable])]));
}

/** A value for every input. */
export function describeRun(protocol: Protocol, run: Run): Valuation {
  return valuationOf(protocol, run, inputsOf(protocol));
}

function inputsBehind(protocol: Protocol, formula: Formula): Variable[] {
  const reached = new Set(protocol.terms.variablesIn(formula));
  for (const variable of reached) {
    const assignment = assignmentOf(protocol, variable);
    if (assignment) for (const read of protocol.terms.variablesIn(assignment.value)) reached.add(read);
  }
  return inputsOf(protocol).filter((variable) => reached.has(variable));
}

/** The vectors that operators and equations take whole, with those that they give. */
function vectorsIn({ terms }: Protocol, formula: Formula): Term[] {
  const operations = terms.reachable([formula]).filter((term) => terms.op(term) > Op.Concat);
  return [...new Set(operations.flatMap((term) => [terms.left(term), terms.right(term)]))];
}

function abbreviated(protocol: Protocol, vector: Term): string {
  const text = formatTerm(protocol, vector, { maxLength: 100_000 });
  const shorten = (literal: string): string => {
    const bits = literal.split(", ");
    return bits.length > 4 ? `${bits[0]}, …, ${bits.at(-1)}` : literal;
  };
  return text.replace(/\|[^|]*\|/g, shorten).slice(0, 500);
}

export function describeFailure(
  protocol: Protocol,
  run: Run,
  goal: Formula,
): { witness: Valuation; failure: Failure } {
  const { terms } = protocol;
  const conjunct = terms.conjuncts(goal).find((formula) => !run.values.holds(formula))!;
  const valueOf = (term: Term): string => String(run.values.of(term));
  const isEquation = [Op.Equal, Op.VectorEqual].includes(terms.op(conjunct));
  const vectors = vectorsIn(protocol, conjunct).map((term) => ({
    vector: abbreviated(protocol, term),
    value: valueOf(term),
  }));
  return {
    witness: describeRun(protocol, run),
    failure: {
      conjunct: vectors.length > 0 ? abbreviated(protocol, conjunct) : formatTerm(protocol, conjunct),
      ...(isEquation && {
        sides: { left: valueOf(terms.left(conjunct)), right: valueOf(terms.right(conjunct)) },
      }),
      values: valuationOf(protocol, run, terms.variablesIn(conjunct)),
      ...(vectors.length > 0 && { vectors }),
      relevantInputs: inputsBehind(protocol, conjunct).map((variable) => protocol.variables.format(variable)),
    },
  };
}
