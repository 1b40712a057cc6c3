// Refutes an ideal in a field too large to count in, at a few values of its inputs.
import { type Polynomial, constantTermOf, partOf } from "../../../algebra/polynomial.js";
import { unit } from "../../../algebra/monomials.js";
import type { Run } from "../../../language/overture/interpreter.js";
import { inputsOf } from "../../../language/overture/protocol.js";
import { TermValues } from "../../../language/overture/term-values.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { Random } from "../../../system/random.js";
import { completeInputs, drawInputs } from "../../preprocessing/sampling.js";
import { runOn } from "../replay.js";
import type { Method } from "../results.js";
import { areUniform, rowsOf } from "./change-of-variables.js";
import type { Difference, IdealQuestion, Values } from "./question.js";

/** Brief questions to the solver. Each gives undefined if it cannot tell. */
export interface Probes {
  /** An honest run on these inputs that meets the condition, or the method that shows that there is none. */
  runWith(inputs: Values, condition: Formula): Promise<Run | Method | undefined>;
  /** The method that shows that no values meet the condition. */
  excludes(condition: Formula): Promise<Method | undefined>;
}

const randomCoins = 6;
const mostMarginals = 32;
const mostStandstills = 8;
/** Each has cost a whole budget, and the next will be no easier. */
const mostUnanswered = 8;

export function drawRuns(
  { protocol, control }: IdealQuestion,
  count: number,
  chosen: Values = new Map(),
): Run[] {
  const draws = Array.from({ length: count }, (_, seed) => drawInputs(protocol, chosen, seed, control));
  return draws.flatMap((values) => (values instanceof Map ? [runOn(protocol, values)] : []));
}

/** The question at the fixed inputs of one run. */
class Sample {
  private readonly inputs: Values;
  private readonly done = new Map<Term, Term>();

  constructor(
    private readonly question: IdealQuestion,
    private readonly run: Run,
    private readonly probes: Probes,
  ) {
    const fixed = inputsOf(question.protocol).filter(question.isFixed);
    this.inputs = new Map(fixed.map((input) => [input, run.memory[input]!]));
  }

  /** Outputs that the protocol gives, and the ideal never does. */
  async onlyReal(): Promise<Difference | undefined> {
    const { question } = this;
    const { terms } = question.protocol;
    for (const run of [this.run, ...drawRuns(question, 3, this.inputs)]) {
      const outputs = this.outputsBy((output) => run.memory[output]!);
      const equations = [...question.outputs].map(([output, value]) =>
        terms.make(Op.Equal, this.atInputs(value), terms.constant(outputs.get(output)!)),
      );
      const method = await this.probes.excludes(terms.all(equations));
      if (method) return { method, outputs, real: "more than 0", ideal: "0", run };
    }
    return undefined;
  }

  /** Outputs that the ideal gives, and the protocol never does. */
  async onlyIdeal(): Promise<Difference | undefined> {
    const { question, inputs, run } = this;
    const { terms, field } = question.protocol;
    const random = new Random(inputs.size);
    const draws = [0n, 1n, field.reduce(2n), field.order - 1n].map((value) => (): bigint => value);
    for (let count = 0; count < randomCoins; count++) draws.push(() => random.below(field.order));
    for (const draw of draws) {
      const values = new TermValues(terms, (variable) => inputs.get(variable) ?? draw());
      const outputs = this.outputsBy((output) => values.of(question.outputs.get(output)!));
      const method = await this.probes.runWith(inputs, terms.all(question.equationsFor(outputs)));
      if (typeof method === "string") return { method, outputs, real: "0", ideal: "more than 0", run };
    }
    return undefined;
  }

  /** An output a·u + t, with u a pad and t a constant, is t with probability 1/p where a ≠ 0, and surely where a = 0. */
  async tooOften(): Promise<Difference | undefined> {
    const { protocol, isCoin, isPad, control } = this.question;
    const { terms, field } = protocol;
    for (const [output, value] of [...this.question.outputs].slice(0, mostMarginals)) {
      if (!areUniform(terms, [this.atInputs(value)], isCoin, control)) continue;
      const rows = rowsOf(terms, [this.atInputs(this.question.realOf(output))], isPad, true, control);
      if (!rows) continue;
      const isFactor = (pad: Term, { monomials }: Polynomial): boolean =>
        monomials.every((monomial) => rows.ring.monomials.exponentOf(monomial, pad) === 1);
      const varying = partOf(rows.rows[0], (monomial) => monomial !== unit);
      const pad = [...rows.pads].find((candidate) => isFactor(candidate, varying));
      if (pad === undefined) continue;
      const outputs = new Map([[output, constantTermOf(rows.rows[0])]]);
      const inputs = new Map([...this.inputs, [terms.variableOf(pad), 1n]]);
      const run = await this.probes.runWith(inputs, this.question.equationsFor(outputs)[0]);
      const fair = `1/${field.order}`;
      if (typeof run === "object")
        return { method: "algebra", outputs, real: `more than ${fair}`, ideal: fair, run };
    }
    return undefined;
  }

  private outputsBy(valueOf: (output: Variable) => bigint): Values {
    return new Map([...this.question.outputs.keys()].map((output) => [output, valueOf(output)]));
  }

  private atInputs(term: Term): Term {
    const { terms } = this.question.protocol;
    const constantFor = (input: Variable): Term | undefined =>
      this.inputs.has(input) ? terms.constant(this.inputs.get(input)!) : undefined;
    return terms.substitute(term, constantFor, this.done);
  }
}

/** Small inputs go first, as they make a witness easy to read. Last come those at which an output may stand still. */
async function* runsToSample(question: IdealQuestion, probes: Probes): AsyncGenerator<Run> {
  const { protocol, preprocessing, outputs, isFixed, isPad, isCoin, control } = question;
  const { terms } = protocol;
  const free = inputsOf(protocol).filter((input) => isFixed(input) && preprocessing.isUniform(input));
  for (const value of [0n, 1n]) {
    const values = completeInputs(protocol, new Map(free.map((input) => [input, value])), control);
    if (values) yield runOn(protocol, values);
  }
  yield* drawRuns(question, 2);
  const sides = [...outputs].flatMap(([output, value]) => [question.realOf(output), value]);
  for (const side of sides.slice(0, mostStandstills)) {
    const [low, high] = [0n, 1n].map((value) =>
      terms.substitute(side, (input) => (isPad(input) || isCoin(input) ? terms.constant(value) : undefined)),
    );
    const run = await probes.runWith(new Map(), terms.make(Op.Equal, low, high));
    if (typeof run === "object") yield run;
  }
}

export async function refuteBySamples(
  question: IdealQuestion,
  given: Probes,
): Promise<Difference | undefined> {
  let unanswered = 0;
  const probes: Probes = {
    ...given,
    async runWith(inputs, condition) {
      const found = unanswered < mostUnanswered ? await given.runWith(inputs, condition) : undefined;
      if (found === undefined) unanswered++;
      return found;
    },
  };
  for await (const run of runsToSample(question, probes)) {
    const sample = new Sample(question, run, probes);
    const difference = (await sample.onlyReal()) ?? (await sample.onlyIdeal()) ?? (await sample.tooOften());
    if (difference) return difference;
  }
  return undefined;
}
