import type { Field } from "../../language/overture/field.js";
import type { Protocol } from "../../language/overture/protocol.js";
import { Op, type Term, type Terms } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { domainsOf } from "../preprocessing/domains.js";
import { BitMachine } from "./bit-machine.js";
import { LargeFieldMachine, SmallFieldMachine, smallOrder } from "./field-machines.js";
import type { Machine } from "./machine.js";
import {
  type Question,
  narrowed,
  polynomialsOf,
  questionOf,
  unpaddedQuestionOf,
  variablesIn,
} from "./question.js";
import { type Axis, type Schedule, scheduleOf } from "./schedule.js";
import { type ColumnPlace, Tally } from "./tally.js";
import { Unfolding } from "./unfolding.js";

/** The steps that a distribution may take. A step is about a nanosecond, but counted, so all machines agree. */
export const enumerationBudget = 2 ** 34;

/** What it would take to count every run. */
export interface Enumeration {
  /** Those that the question depends on. */
  readonly inputs: readonly Variable[];
  readonly runs: bigint;
  readonly stepsPerRun: number;
  readonly steps: number;
  /**
   * Undefined if the outcomes are too many to hold. It takes for granted that the constraints on other inputs can be
   * met.
   */
  tally(control: Control): Tally | undefined;
}

/** Normal forms are not worth finding for less work than this. */
const trivialSteps = 2 ** 20;
const narrowingSteps = 2_000_000;
/** To write out one operation of a constraint, before any run. */
const stepsToWrite = 1_000;

function costOfRun({ order, isBinary }: Field, operations: number, results: number): number {
  if (isBinary) return 16 + operations / 32 + results / 4;
  return order < smallOrder ? 24 + 2 * (operations + results) : 1_000 + 100 * (operations + results);
}

/** With vector operators written out as gates, and inverses as the steps of Euclid's algorithm. */
function operationsIn(terms: Terms, roots: readonly Term[]): number {
  const inverting = 2 * terms.field.order.toString(2).length;
  return terms.reachable(roots).reduce((sum, term) => {
    const op = terms.op(term);
    if (op === Op.Inverse) return sum + inverting;
    const width = op > Op.Concat ? terms.width(terms.left(term)) : 0;
    return sum + 1 + 5 * (op === Op.VectorMultiply ? width * width : width);
  }, 0);
}

function machineFor(schedule: Schedule, runs: number, field: Field): Machine {
  if (field.isBinary) return new BitMachine(schedule, runs);
  if (field.order < smallOrder) return new SmallFieldMachine(schedule, runs, field);
  return new LargeFieldMachine(schedule, runs, field);
}

/** The terms of a key. A column that is ⊥ has the value 0 there, so that runs that abort alike share a key. */
function keyOf({ terms, columns, guards, assertions }: Question): { codes: Term[]; places: ColumnPlace[] } {
  const passing = [terms.one];
  for (const assertion of assertions) passing.push(terms.multiply(passing.at(-1)!, terms.isZero(assertion)));
  const positions = new Map<Term, number>();
  const positionOf = (term: Term): number => {
    if (!positions.has(term)) positions.set(term, positions.size);
    return positions.get(term)!;
  };
  const places = columns.map((column, index) => {
    const assigned = passing[guards[index]];
    return {
      value: positionOf(terms.multiply(assigned, column)),
      assigned: assigned === terms.one ? undefined : positionOf(assigned),
    };
  });
  return { codes: [...positions.keys()], places };
}

export function planOf(question: Question, control: Control): Enumeration {
  const { protocol, preprocessing, terms } = question;
  const { field } = protocol;
  const { codes, places } = keyOf(question);
  const event = terms.every(question.event.map((equation) => terms.isZero(equation)));
  const read = variablesIn(question, [event, ...codes]);

  const groups = [...new Set(read.flatMap((input) => preprocessing.groupOf(input) ?? []))];
  const constraints = groups.flatMap((group) => group.constraints);
  const domains = new Map(groups.flatMap((group) => [...domainsOf(protocol.terms, group, control)]));
  const inputs = [...new Set([...read, ...groups.flatMap((group) => group.variables)])].sort((a, b) => a - b);
  const axes = inputs.map((variable): Axis => {
    const domain = domains.get(variable);
    return { variable, domain, size: domain ? BigInt(domain.length) : field.order };
  });

  const restricted = [...domains.values()].reduce((product, domain) => product * BigInt(domain.length), 1n);
  const runs = restricted * field.order ** BigInt(inputs.length - domains.size);
  const filtering = operationsIn(protocol.terms, constraints);
  const stepsPerRun =
    costOfRun(field, filtering + operationsIn(terms, [event, ...codes]), codes.length) +
    (stepsToWrite * filtering) / Math.max(1, Number(runs));
  const tally = (control: Control): Tally | undefined => {
    const copying = new Unfolding(protocol.terms, terms, () => undefined, control);
    const admitted = preprocessing.contradictory
      ? terms.zero
      : terms.every(constraints.map((constraint) => copying.of(constraint)));
    const machine = machineFor(scheduleOf(terms, axes, [admitted, event, ...codes]), Number(runs), field);
    return Tally.of(machine, axes, places, Number(runs), control);
  };
  return { inputs, runs, stepsPerRun, steps: Number(runs) * stepsPerRun, tally };
}

/** For the joint distribution of some variables over the honest runs. Column i of its tally is variable i. */
export function planEnumeration(
  protocol: Protocol,
  variables: readonly Variable[],
  control: Control,
): Enumeration {
  const question = questionOf(protocol, variables, {}, control);
  const plan = planOf(question, control);
  if (plan.steps <= trivialSteps) return plan;
  const polynomials = polynomialsOf(question, narrowingSteps, control);
  const smaller = polynomials
    ? narrowed(question, polynomials, control)
    : unpaddedQuestionOf(protocol, variables, {}, control);
  const other = smaller && planOf(smaller, control);
  return other && other.steps < plan.steps ? other : plan;
}
