import { refuse } from "../../language/text/diagnostics.js";
import { parseBindings, parseVariables } from "../../language/program/fragments.js";
import type { Program } from "../../language/program/program.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import { type AdversaryRequest, adversaryOf, describeAdversary } from "../runs/adversary.js";
import { inputsOfRun } from "../runs/inputs.js";
import { fraction, ratio } from "./fraction.js";
import { Information } from "./information.js";
import { type Measure, range } from "./measure.js";
import { measureOf } from "./measuring.js";
import { refuseEvent } from "./refusals.js";
import type { DistributionReport, IndependenceReport, Measurement } from "./results.js";

/** Each text is a list with commas. */
interface Conditioning extends AdversaryRequest {
  /** Variables, each alone or with a value. */
  readonly given?: readonly string[];
}

export interface DistributionRequest extends Conditioning {
  readonly of: readonly string[];
  /** Rows. */
  readonly limit?: number;
}

export interface IndependenceRequest extends Conditioning {
  readonly left: readonly string[];
  readonly right: readonly string[];
}

/** Wide rows are fewer. */
const listedByDefault = { rows: 2 ** 16, values: 2 ** 21 };
/** Variables in one question. */
const mostColumns = 1_024;

function variablesOf(
  program: Program,
  protocol: Protocol,
  texts: readonly string[],
  option: string,
): Variable[] {
  const variables = new Set(texts.flatMap((text) => parseVariables(protocol, text, option, program)));
  if (variables.size === 0)
    refuse("no-variables", `${option} needs at least one variable.`, {
      hint: 'For example: s["x"]@1, out@2.',
    });
  return [...variables];
}

function conditionsOf(
  program: Program,
  protocol: Protocol,
  texts: readonly string[],
): { given: Variable[]; event: Map<Variable, bigint> } {
  const given = new Set<Variable>();
  const event = new Map<Variable, bigint>();
  for (const { variable, value } of texts.flatMap((text) =>
    parseBindings(protocol, text, "--given", program),
  )) {
    if (value === undefined) given.add(variable);
    else if ((event.get(variable) ?? value) === value) event.set(variable, value);
    else refuseEvent(protocol, [...event, [variable, value]]);
  }
  return { given: [...given], event };
}

/** The measure's columns are the given variables, then those asked about. */
function ask(
  program: Program,
  protocol: Protocol,
  asked: readonly Variable[],
  request: Conditioning,
  control: Control,
): { given: Variable[]; measure: Measure; measurement: Measurement } {
  const { variables } = protocol;
  const { given, event } = conditionsOf(program, protocol, request.given ?? []);
  if (given.length + asked.length > mostColumns)
    refuse("too-many-variables", `One question may have at most ${mostColumns} variables.`);
  const both = asked.find((variable) => given.includes(variable));
  if (both !== undefined)
    refuse("given-and-asked", `${variables.format(both)} is both asked about and given.`, {
      hint: "Leave it out of one list.",
    });
  const adversary = adversaryOf(program, protocol, request);
  // Constraints on inputs that the question ignores are not enumerated, so see here that they can be met.
  inputsOfRun(protocol, new Map(), 0, control);
  const { measure, eventProbability, ...method } = measureOf(
    protocol,
    [...given, ...asked],
    { adversary, event },
    control,
  );
  const values = Object.fromEntries(
    [...event].map(([variable, value]) => [variables.format(variable), String(value)]),
  );
  const measurement = {
    protocol: protocol.name,
    field: String(protocol.field.order),
    ...(event.size > 0 && { event: { values, probability: eventProbability } }),
    ...(adversary && { adversary: describeAdversary(protocol, adversary) }),
    ...method,
  };
  return { given, measure, measurement };
}

/** A marginal or conditional distribution, exactly. Throws `InputError`. */
export function measureDistribution(
  program: Program,
  protocol: Protocol,
  request: DistributionRequest,
  control: Control,
): DistributionReport {
  const asked = variablesOf(program, protocol, request.of, "--of");
  const { given, measure, measurement } = ask(program, protocol, asked, request, control);
  const names = [...given, ...asked].map((variable) => protocol.variables.format(variable));
  const [conditions, of] = [range(0, given.length), range(given.length, names.length)];
  const { limit = Math.min(listedByDefault.rows, Math.floor(listedByDefault.values / names.length)) } =
    request;
  const { rows, description } = measure.list(given.length, limit);
  const information = new Information(measure, control);
  return {
    ...measurement,
    of: names.slice(given.length),
    given: names.slice(0, given.length),
    rows: rows.map(({ values, count, givenCount }) => ({
      values: Object.fromEntries(
        [...of, ...conditions].map((column) => [names[column], values[column]?.toString() ?? null]),
      ),
      probability: fraction(count, givenCount),
      approximate: ratio(count, givenCount),
    })),
    rowCount: String(
      measure.levels([...conditions, ...of]).reduce((sum, { outcomes }) => sum + outcomes, 0n),
    ),
    ...(description && { description }),
    ...(measure.aborted > 0n && { abortProbability: fraction(measure.aborted, measure.total) }),
    entropy: information.entropy(of),
    ...(given.length > 0 && {
      conditional: {
        ...information.dependence([of, conditions], []),
        entropy: information.entropy(of, conditions),
      },
    }),
    ...(of.length > 1 && {
      among: information.dependence(
        of.map((column) => [column]),
        conditions,
      ),
    }),
  };
}

/** Whether two lists of variables are independent, exactly. Throws `InputError`. */
export function measureIndependence(
  program: Program,
  protocol: Protocol,
  request: IndependenceRequest,
  control: Control,
): IndependenceReport {
  const [left, right] = [
    variablesOf(program, protocol, request.left, "left"),
    variablesOf(program, protocol, request.right, "right"),
  ];
  const { given, measure, measurement } = ask(program, protocol, [...left, ...right], request, control);
  const middle = given.length + left.length;
  const parts = [range(given.length, middle), range(middle, middle + right.length)];
  const namesOf = (variables: Variable[]): string[] =>
    variables.map((variable) => protocol.variables.format(variable));
  return {
    ...measurement,
    left: namesOf(left),
    right: namesOf(right),
    given: namesOf(given),
    ...new Information(measure, control).dependence(parts, range(0, given.length)),
  };
}
