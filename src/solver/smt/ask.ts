import { TermValues } from "../../language/overture/term-values.js";
import type { Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Model, Query } from "../query.js";
import { refutes } from "../replay.js";
import { readFinding } from "./replies.js";
import { type Runner, WrongModel } from "./runners/runner.js";
import type { EncodedQuery } from "./script.js";

export interface Response {
  /** It has been replayed. There is none if the entailment holds. */
  counterexample?: Model;
  solvingMilliseconds?: number;
}

/** The solver's values, and those that the definitions then give. */
function completeModel(terms: Terms, encoded: EncodedQuery, chosen: Map<string, bigint>): Model {
  const model = new Map<Variable, bigint>();
  for (const [symbol, variable] of encoded.unknowns)
    model.set(variable, terms.field.reduce(chosen.get(symbol)!));
  const values = new TermValues(terms, (variable) => model.get(variable) ?? 0n);
  for (const [name, value] of encoded.definitions) model.set(terms.variableOf(name), values.of(value));
  return model;
}

/** Puts one query to a solver. Throws `SolverFault`, after which the solver starts afresh. */
export async function ask(
  runner: Runner,
  query: Query,
  encoded: EncodedQuery,
  seconds: number,
  control: Control,
): Promise<Response> {
  const symbols = [...encoded.unknowns.keys()];
  try {
    const reply = await runner.run({ script: encoded.text, symbols }, seconds, control);
    const { solvingMilliseconds } = reply;
    const finding = readFinding(reply, symbols);
    if (finding.status === "unsat") return { solvingMilliseconds };
    const counterexample = completeModel(query.terms, encoded, finding.values);
    if (!refutes(counterexample, query)) throw new WrongModel("gave a model that does not replay");
    return { counterexample, solvingMilliseconds };
  } catch (error) {
    await runner.stop();
    throw error;
  }
}
