import type { Adversary } from "../../language/overture/interpreter.js";
import type { Protocol } from "../../language/overture/protocol.js";
import { Op, type Term } from "../../language/overture/terms.js";
import type { Variable } from "../../language/overture/variables.js";
import { Budget } from "../../algebra/budget.js";
import { Expansion, termOf } from "../../algebra/expansion.js";
import { type Polynomial, PolynomialRing } from "../../algebra/polynomial.js";
import type { Control } from "../../system/control.js";
import { linearFormOf } from "../preprocessing/linear-form.js";
import { type Preprocessing, parametrisationOf } from "../preprocessing/preprocessing.js";
import { FoldingTerms } from "./folding.js";
import { Naming } from "./naming.js";
import { type Meaning, Unfolding, meaningIn } from "./unfolding.js";

/** What is asked about a protocol's runs, as functions of its undefined inputs. */
export interface Functions<Value> {
  /** The variables asked about. */
  readonly columns: readonly Value[];
  /** The honest assertions that come before one of them, in order. Each passes where it is 0. */
  readonly assertions: readonly Value[];
  /** Only the runs in which all these are 0 count. */
  readonly event: readonly Value[];
}

export interface Question extends Functions<Term> {
  readonly protocol: Protocol;
  readonly preprocessing: Preprocessing;
  readonly terms: FoldingTerms;
  /** For each column, how many of the assertions must pass for it to be assigned. */
  readonly guards: readonly number[];
  /** The event is also that this many uniform inputs have the values that were put in their place. */
  readonly fixedInputs: number;
}

export interface Polynomials extends Functions<Polynomial> {
  readonly ring: PolynomialRing;
}

export interface Circumstances {
  readonly adversary?: Adversary;
  readonly event?: ReadonlyMap<Variable, bigint>;
}

const namingSteps = 8_000_000;

export function mapFunctions<From, To>(
  functions: Functions<From>,
  convert: (value: From) => To,
): Functions<To> {
  return {
    columns: functions.columns.map((value) => convert(value)),
    assertions: functions.assertions.map((value) => convert(value)),
    event: functions.event.map((value) => convert(value)),
  };
}

export function listFunctions<Value>({ columns, assertions, event }: Functions<Value>): Value[] {
  return [...columns, ...assertions, ...event];
}

/** Gives the way to write a term of the protocol in `target`, over the undefined inputs. */
type Translator = (meaningOf: Meaning, target: FoldingTerms) => (term: Term) => Term;

function assemble(
  protocol: Protocol,
  variables: readonly Variable[],
  { adversary, event = new Map() }: Circumstances,
  translator: Translator,
  control: Control,
): Question {
  const { commands, assignedAt, terms: source } = protocol;
  const preprocessing = parametrisationOf(protocol, control);
  const fixed = new Map([...event].filter(([variable]) => preprocessing.isUniform(variable)));
  const meaningOf = meaningIn(protocol, preprocessing, adversary);
  const terms = new FoldingTerms(protocol.field);
  const translate = translator((variable) => fixed.get(variable) ?? meaningOf(variable), terms);
  const valueOf = (variable: Variable): Term => translate(source.variable(variable));

  const end = [...variables, ...event.keys()].reduce(
    (last, variable) => Math.max(last, assignedAt[variable]),
    0,
  );
  const assertions: Term[] = [];
  const assertionsBefore = new Int32Array(end + 1);
  for (let index = 0; index < end; index++) {
    const command = commands[index];
    if (command.kind === "assert" && !adversary?.corrupt.has(command.client)) {
      const { condition } = command;
      assertions.push(translate(source.make(Op.Subtract, source.left(condition), source.right(condition))));
    }
    assertionsBefore[index + 1] = assertions.length;
  }
  const guardOf = (variable: Variable): number => assertionsBefore[Math.max(0, assignedAt[variable])];

  // A variable that has a value is not ⊥, so the assertions before it are part of the event.
  const passed = [...event.keys()].reduce((most, variable) => Math.max(most, guardOf(variable)), 0);
  const equations = [...event].map(([variable, value]) =>
    terms.subtract(valueOf(variable), terms.constant(value)),
  );
  return {
    protocol,
    preprocessing,
    terms,
    columns: variables.map(valueOf),
    guards: variables.map((variable) => Math.max(0, guardOf(variable) - passed)),
    assertions: assertions.slice(passed),
    event: [...assertions.slice(0, passed), ...equations],
    fixedInputs: fixed.size,
  };
}

/** The question as the protocol computes it. */
export function questionOf(
  protocol: Protocol,
  variables: readonly Variable[],
  circumstances: Circumstances,
  control: Control,
): Question {
  const translator: Translator = (meaningOf, target) => {
    const unfolding = new Unfolding(protocol.terms, target, meaningOf, control);
    return (term) => unfolding.of(term);
  };
  return assemble(protocol, variables, circumstances, translator, control);
}

/** The same question with the pads of a circuit cancelled, if that is quick. */
export function unpaddedQuestionOf(
  protocol: Protocol,
  variables: readonly Variable[],
  circumstances: Circumstances,
  control: Control,
): Question | undefined {
  const budget = new Budget(namingSteps, control);
  const translator: Translator = (meaningOf, target) => {
    const naming = new Naming(protocol, meaningOf, budget);
    const folding = new Unfolding(naming.terms, target, () => undefined, control);
    return (term) => folding.of(naming.of(term));
  };
  return budget.attempt(() => assemble(protocol, variables, circumstances, translator, control));
}

/** Normal forms, if so many steps find them. */
export function polynomialsOf(question: Question, steps: number, control: Control): Polynomials | undefined {
  const { terms } = question;
  const budget = new Budget(Infinity, control);
  const ring = new PolynomialRing(terms.field, budget);
  const expansion = new Expansion(ring, terms);
  // Expanding each link of a long linear chain is quadratic, where one pass back from its end is not.
  const backwards = (root: Term): Polynomial => {
    budget.spend(terms.count);
    const summands = [...linearFormOf(terms, root)];
    if (summands.some(([summand]) => terms.op(summand) === Op.Multiply)) budget.giveUp();
    return ring.sum(summands.map(([summand, weight]) => ring.scale(expansion.of(summand), weight)));
  };
  const by = (expand: (root: Term) => Polynomial): Polynomials | undefined =>
    budget.attempt(() => ({ ring, ...mapFunctions(question, expand) }), steps);
  return by((root) => expansion.of(root)) ?? by(backwards);
}

export function inputsIn(polynomials: Polynomials): Set<Variable> {
  return new Set(
    listFunctions(polynomials).flatMap((polynomial) => [...polynomials.ring.indeterminatesOf(polynomial)]),
  );
}

/** The same question, with 0 for each input that cancels out of its normal forms. */
export function narrowed(question: Question, polynomials: Polynomials, control: Control): Question {
  const needed = inputsIn(polynomials);
  const terms = new FoldingTerms(question.terms.field);
  const unfolding = new Unfolding(
    question.terms,
    terms,
    (input) => (needed.has(input) ? undefined : 0n),
    control,
  );
  return { ...question, terms, ...mapFunctions(question, (term) => unfolding.of(term)) };
}

/** The question that has these polynomials for its functions. */
export function rewritten(question: Question, polynomials: Polynomials, control: Control): Question {
  const written = mapFunctions(polynomials, (polynomial) =>
    termOf(polynomials.ring, question.terms, polynomial),
  );
  return narrowed({ ...question, ...written }, polynomials, control);
}

/** The variables in some terms, ascending. */
export function variablesIn({ terms }: Question, roots: readonly Term[]): Variable[] {
  const leaves = terms.reachable(roots).filter((term) => terms.op(term) === Op.Variable);
  return leaves.map((term) => terms.variableOf(term)).sort((a, b) => a - b);
}
