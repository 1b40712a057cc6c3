import type { Run } from "../../language/overture/interpreter.js";
import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";

/** Any values fit fewer runs than this, and an attack built on them would use what the coalition cannot know. */
export const fewestRuns = 4;

function lineOf(terms: Terms, slope: bigint, variable: Variable, intercept: bigint): Term {
  let line = terms.variable(variable);
  if (slope !== 1n) {
    const isNegation = slope === terms.field.order - 1n;
    line = isNegation ? terms.make(Op.Negate, line) : terms.make(Op.Multiply, terms.constant(slope), line);
  }
  return intercept === 0n ? line : terms.make(Op.Add, line, terms.constant(intercept));
}

/** A term a·x + b, with x one of the known variables, that has the wanted value in each run. */
export function fit(
  terms: Terms,
  known: readonly Variable[],
  runs: readonly Run[],
  wanted: readonly bigint[],
): Term | undefined {
  const { field } = terms;
  const other = wanted.findIndex((value) => value !== wanted[0]);
  if (other < 0) return terms.constant(wanted[0]);
  for (const variable of known) {
    const values = runs.map(({ memory }) => memory[variable]!);
    if (values[other] === values[0]) continue;
    const slope = field.reduce(
      (wanted[other] - wanted[0]) * field.invert(field.subtract(values[other], values[0])),
    );
    const intercept = field.reduce(wanted[0] - slope * values[0]);
    if (values.every((value, run) => field.reduce(slope * value + intercept) === wanted[run]))
      return lineOf(terms, slope, variable, intercept);
  }
  return undefined;
}

/** The constant that is wanted most often, unless none is wanted twice. */
export function bestGuess(terms: Terms, wanted: readonly bigint[]): Term | undefined {
  const counts = wanted.map((value) => wanted.filter((other) => other === value).length);
  const most = Math.max(...counts);
  return most > 1 ? terms.constant(wanted[counts.indexOf(most)]) : undefined;
}
