// Counts the runs of the protocol and of the ideal, for each value of the inputs that either reads.
import type { Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { fraction } from "../../distribution/fraction.js";
import { planOf } from "../../enumeration/enumeration.js";
import { FoldingTerms } from "../../enumeration/folding.js";
import { type Question, narrowed, polynomialsOf, variablesIn } from "../../enumeration/question.js";
import type { Tally } from "../../enumeration/tally.js";
import { Unfolding } from "../../enumeration/unfolding.js";
import type { IdealQuestion, Values } from "./question.js";

/** The outputs are likelier to have these values in the protocol than in the ideal. */
export interface Excess {
  readonly inputs: Values;
  readonly outputs: Values;
  readonly real: string;
  readonly ideal: string;
}

const mostSteps = 2 ** 31;
const mostOutcomes = 2 ** 20;
const narrowingSteps = 2_000_000;

function questionFor({ protocol, preprocessing, control }: IdealQuestion, values: readonly Term[]): Question {
  const terms = new FoldingTerms(protocol.field);
  const copying = new Unfolding(protocol.terms, terms, () => undefined, control);
  const columns = values.map((value) => copying.of(value));
  const plain = {
    protocol,
    preprocessing,
    terms,
    columns,
    guards: [],
    assertions: [],
    event: [],
    fixedInputs: 0,
  };
  const polynomials = polynomialsOf(plain, narrowingSteps, control);
  return polynomials ? narrowed(plain, polynomials, control) : plain;
}

/** The probability of each outcome's outputs, given its first `given` columns. */
function conditionals(tally: Tally, given: number, width: number): Map<string, [bigint, bigint]> {
  const columns = Array.from({ length: width }, (_, column) => column);
  const { classOf, counts } = tally.project(columns.slice(0, given));
  const shares = new Map<string, [bigint, bigint]>();
  for (let outcome = 0; outcome < tally.size; outcome++) {
    const key = columns.map((column) => tally.value(outcome, column)).join();
    shares.set(key, [BigInt(tally.count(outcome)), BigInt(counts[classOf[outcome]])]);
  }
  return shares;
}

/** Undefined if there are too many runs. */
export function compareByCounting(question: IdealQuestion): "same" | Excess | undefined {
  const { outputs, preprocessing, isFixed, control } = question;
  const sides = [
    questionFor(
      question,
      [...outputs.keys()].map((output) => question.realOf(output)),
    ),
    questionFor(
      question,
      [...outputs.values()].map((value) => question.unfold(value)),
    ),
  ];
  // An input that neither side reads still counts if a constraint ties it to one that is read.
  const read = sides.flatMap((side) => variablesIn(side, side.columns));
  const groups = new Set(read.flatMap((input) => preprocessing.groupOf(input) ?? []));
  const inputs = [...new Set([...read, ...[...groups].flatMap(({ variables }) => variables)])].filter(
    isFixed,
  );
  const plans = sides.map((side) => {
    const columns = [...inputs.map((input) => side.terms.variable(input)), ...side.columns];
    return planOf({ ...side, columns, guards: columns.map(() => 0) }, control);
  });
  if (plans.some(({ steps }) => steps > mostSteps)) return undefined;
  const [real, ideal] = plans.map((plan) => plan.tally(control));
  if (!real || !ideal || Math.max(real.size, ideal.size) > mostOutcomes) return undefined;

  const width = inputs.length + outputs.size;
  const expected = conditionals(ideal, inputs.length, width);
  // Both add up to 1 for each input, so they differ only if some real outcome is too likely.
  for (const [key, [count, total]] of conditionals(real, inputs.length, width)) {
    const [idealCount, idealTotal] = expected.get(key) ?? [0n, 1n];
    if (count * idealTotal <= idealCount * total) continue;
    const values = key.split(",").map(BigInt);
    const pairs = (variables: readonly Variable[], start: number): Values =>
      new Map(variables.map((variable, index) => [variable, values[start + index]]));
    return {
      inputs: pairs(inputs, 0),
      outputs: pairs([...outputs.keys()], inputs.length),
      real: fraction(count, total),
      ideal: fraction(idealCount, idealTotal),
    };
  }
  return "same";
}
