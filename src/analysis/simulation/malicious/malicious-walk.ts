// The walk with errors. It builds a simulator that answers each message in turn, and never looks ahead.
import { type Polynomial, isZero } from "../../../algebra/polynomial.js";
import { type Assignment, inputsOf } from "../../../language/overture/protocol.js";
import { Op } from "../../../language/overture/terms.js";
import { type Client, type Variable, noClient } from "../../../language/overture/variables.js";
import { type Behaviour, outputsOf } from "../behaviour.js";
import { type Proof, type Row, stuck } from "../proof.js";
import { receiveOwnInputs } from "../rules/own-inputs.js";
import { type Masking, Pads, drawing } from "../rules/pads.js";
import { type Atom, Has, start } from "../values/atoms.js";
import type { Setting } from "../values/setting.js";
import { Answers } from "./answers.js";
import type { Chance } from "./chance.js";
import { Checks, type PassedCheck, type Splits } from "./checks.js";
import { type Binding, Coins } from "./coins.js";
import { Errors, timeOfArrival } from "./errors.js";
import { Exposure } from "./exposure.js";
import type { Discrepancy, Extraction } from "./extraction.js";
import { Ideal } from "./ideal.js";

/** The choices that one walk makes. */
export interface Plan {
  readonly corrupt: ReadonlySet<Client>;
  readonly behaviour: () => Behaviour | undefined;
  /** The assertions that the coalition can affect. The others always pass. */
  readonly atRisk: ReadonlySet<number>;
  readonly splits: Splits;
  readonly extraction: Extraction;
  readonly bindings: readonly Binding[];
  /** A survey goes on past every obstacle, to see how the outputs differ from the ideal's. It proves nothing. */
  readonly isSurvey?: boolean;
}

export interface MaliciousProof extends Proof {
  readonly error: Chance;
  readonly errors: Errors;
  readonly checks: readonly PassedCheck[];
  readonly extracted: ReadonlyMap<Variable, Polynomial>;
  /** Each honest output, with the ideal's value for it. */
  readonly delivered: readonly Row[];
}

const stepsToCompareOutputs = 400_000;

export class MaliciousWalk {
  /** After an obstacle: what another walk should do about the ideal's coins. */
  wishes: Binding[] = [];
  readonly ideal: Ideal;
  private readonly labels = new Map<Atom, () => string>();
  private readonly errors: Errors;
  private readonly exposure: Exposure;
  private readonly pads: Pads;
  private readonly answers: Answers;
  private readonly checks: Checks;
  private readonly coins: Coins;
  private readonly outputs: ReadonlySet<Variable>;
  private readonly rows: Row[] = [];
  private readonly delivered: Row[] = [];
  private readonly surveyed: Discrepancy[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly plan: Plan,
  ) {
    const { algebra, protocol, fixed } = setting;
    // The simulator knows a public input too, but has no say in it.
    const own = new Set([...fixed].filter((input) => plan.corrupt.has(protocol.variables.owners[input])));
    this.outputs = new Set(outputsOf(protocol));
    this.errors = new Errors(setting, plan.corrupt, this.labels);
    this.exposure = new Exposure(algebra);
    this.pads = new Pads(algebra, (symbol) => this.exposure.since(symbol) < Infinity);
    this.ideal = new Ideal(setting, plan.behaviour, own, plan.extraction(setting, this.errors.sent));
    this.answers = new Answers(
      setting,
      this.ideal,
      [...this.outputs].filter((output) => this.isSeen(output)),
      this.labels,
    );
    this.checks = new Checks(setting, this.exposure, plan.splits, (value, index) =>
      this.explain(value, timeOfArrival(index)),
    );
    this.coins = new Coins(setting, this.ideal, this.pads, plan.bindings);
  }

  walk(): MaliciousProof {
    const { setting, checks, rows, delivered, errors, labels } = this;
    this.receiveInputs();
    setting.values.forEachCommand((command, index) => {
      if (command.kind === "assign") this.assign(command, index);
      else if (command.kind === "assert" && this.plan.atRisk.has(index))
        checks.add(index, setting.values.ofTerm(command.condition));
    });
    checks.decide();
    const proof = { setting, rows, pads: this.pads.replaced, given: this.answers.given, labels, notes: [] };
    return {
      ...proof,
      error: checks.error,
      errors,
      checks: checks.passed,
      extracted: this.ideal.extracted,
      delivered,
    };
  }

  /** After a survey. */
  discrepancies(): Discrepancy[] {
    const own = [...this.outputs].filter((output) => this.isSeen(output));
    return [...this.surveyed, ...own.map((output) => this.discrepancyIn(output))];
  }

  private discrepancyIn(output: Variable): Discrepancy {
    const { algebra, values } = this.setting;
    const ideal = algebra.unfolded(this.ideal.output(output));
    return { real: algebra.unfolded(values.of(output)), ideal, isOwn: this.isSeen(output) };
  }

  private isSeen(variable: Variable): boolean {
    const owner = this.setting.protocol.variables.owners[variable];
    return owner === noClient || this.plan.corrupt.has(owner);
  }

  private receiveInputs(): void {
    const { setting, pads } = this;
    const { protocol, values, algebra, ring, fixed, inputs } = setting;
    const { atoms } = algebra;
    this.coins.grant(start);
    const { rows, others } = receiveOwnInputs(setting, pads, this.answers.facts, (input) =>
      this.isSeen(input) ? Has.Drawn : undefined,
    );
    for (const row of rows) this.rows.push(row);
    this.solveForOwnInputs();
    // The simulator has the coalition's own inputs, also those that the precondition defines.
    for (const input of others.filter((other) => fixed.has(other) && inputs.definitions.has(other))) {
      atoms.flags[input] = 0;
      this.answers.facts.add(ring.subtract(values.of(input), ring.variable(input)));
      values.set(input, ring.variable(input));
    }
    for (const input of others) if (!fixed.has(input)) this.receive(input, values.of(input), start);
    for (const input of inputsOf(protocol))
      if (this.outputs.has(input) && !this.isSeen(input)) this.deliver(input, start);
  }

  /** Where an equation of the precondition gives one input that the simulator has by others, it is written so. */
  private solveForOwnInputs(): void {
    const { protocol, values, algebra, ring, inputs } = this.setting;
    const constraints = [...new Set(inputs.groups.values())].flatMap((group) => group.constraints);
    for (const constraint of constraints.filter((each) => protocol.terms.op(each) === Op.Equal)) {
      const equation = values.ofTerm(constraint);
      const input = ring
        .solvableIn(equation)
        .find((atom) => atom < protocol.variables.count && !algebra.atoms.isInside(atom, equation));
      if (input !== undefined && algebra.atoms.in(equation) === 0)
        algebra.replace(input, ring.solveFor(equation, input));
    }
  }

  private assign(command: Assignment, index: number): void {
    const { setting, plan, errors } = this;
    const { target, client } = command;
    const isReceived = this.isSeen(target) && !plan.corrupt.has(client);
    const isDelivered = this.outputs.has(target) && !this.isSeen(target);
    if (isReceived || isDelivered || errors.byCommand.has(index)) this.checks.decide();
    const value = setting.algebra.named(errors.valueOf(command, index));
    setting.values.set(target, value);
    if (isReceived) this.receive(target, value, timeOfArrival(index));
    else if (isDelivered) this.deliver(target, timeOfArrival(index));
  }

  /** Rule 1: by a pad, or as it is, or with the ideal's help. */
  private receive(variable: Variable, value: Polynomial, time: number): void {
    const { setting, pads, coins } = this;
    const { algebra, values, manner } = setting;
    const { atoms } = algebra;
    coins.grant(time);
    const draw = drawing(setting, variable, Has.Drawn, time);
    let masking: Masking | undefined = pads.mask(algebra.current(value), draw);
    if (masking?.isWhole && coins.isWished(variable)) {
      atoms.flags[variable] = Has.Hidden;
      coins.grant(time);
      if (!atoms.isOutdated[variable]) atoms.flags[variable] = Has.Drawn;
      else masking = pads.mask((value = algebra.current(masking.value)), draw);
    }
    if (!masking && manner.splitsCases) masking = pads.maskInCases(algebra.current(value), draw);
    let f = algebra.current(masking?.value ?? value);
    if (atoms.has(f, Has.Secret)) f = algebra.named(this.explain(f, time) ?? f);
    values.set(variable, f);
    if (!atoms.has(f, Has.Secret)) this.exposure.show(f, time);
    else if (!this.plan.isSurvey) {
      this.wishes = coins.wishesForAnswers(this.answers.coins);
      throw stuck(setting, "message", variable, f);
    }
    this.rows.push({ variable, value: f, isDrawn: masking?.isWhole ?? false, pad: masking?.pad });
  }

  private explain(f: Polynomial, time: number): Polynomial | undefined {
    if (this.plan.isSurvey) return undefined;
    return this.answers.explain(f, time, this.checks.unsolved, (rest, answer) =>
      this.coins.pair(rest, answer, time),
    );
  }

  /**
   *   the honest output is the ideal's on the extracted inputs, given the checks so far
   *   ─────────────────────────────────────────────────────────────────────────────────
   *   the simulator has it delivered
   */
  private deliver(output: Variable, time: number): void {
    const { setting, ideal, coins } = this;
    const { values, algebra, ring } = setting;
    if (this.plan.isSurvey) return void this.surveyed.push(this.discrepancyIn(output));
    const expected = ideal.output(output);
    ideal.requireAllowed(this.checks.unsolved);
    const gap = (): Polynomial => this.simplest(ring.subtract(values.of(output), expected));
    let difference = gap();
    while (!isZero(difference) && coins.bindNow(difference, time)) difference = gap();
    if (!isZero(difference)) {
      this.wishes = coins.wishesFor(output, values.of(output), difference);
      throw stuck(setting, "output", output, difference);
    }
    this.delivered.push({ variable: output, value: algebra.current(expected), isDrawn: false });
  }

  private simplest(difference: Polynomial): Polynomial {
    const { algebra, ring } = this.setting;
    const reduced = (value: Polynomial): Polynomial =>
      this.answers.facts.reduced(this.checks.unsolved.reduced(value));
    const first = this.answers.facts.simplest(reduced(difference), (value) => !isZero(value));
    if (isZero(first)) return first;
    const opened = ring.budget.attempt(() => reduced(algebra.unfolded(first)), stepsToCompareOutputs);
    return opened ?? algebra.current(first);
  }
}
