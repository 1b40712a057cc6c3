// The walk without errors. It splits the randomness into what the simulator draws and what stays hidden, so that the
// view is a function of the draws and of what is given, and the draws are independent of all that must not leak.
import type { Polynomial } from "../../algebra/polynomial.js";
import { type Assertion, type Assignment, type Command } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { formsOf } from "../confidentiality/forms.js";
import { type Question, Role } from "../confidentiality/question.js";
import type { RandomParts } from "./behaviour.js";
import { type Proof, type Row, stuck } from "./proof.js";
import { Equations } from "./rules/equations.js";
import { receiveOwnInputs } from "./rules/own-inputs.js";
import { type Masking, Pads, drawing } from "./rules/pads.js";
import { RandomOutputs } from "./rules/random-outputs.js";
import { Has } from "./values/atoms.js";
import type { Setting } from "./values/setting.js";
import { StandIns, skeletonOf } from "./values/skeleton.js";

export class SemiHonestWalk {
  private readonly pads: Pads;
  /** What is given about the secrets. */
  private readonly facts: Equations;
  private readonly outputs: RandomOutputs;
  /** By its place among what is received. */
  private readonly rows: Row[];
  /** What was received with a secret in it. The outputs that may explain it come later, and order does not matter here. */
  private readonly waiting: Variable[] = [];
  /** By variable; -1 if it is not received. */
  private readonly places: Int32Array;
  /** In a skeletal walk. */
  private standIns?: StandIns;

  constructor(
    private readonly setting: Setting,
    private readonly question: Question,
    randomParts: RandomParts | undefined,
  ) {
    this.pads = new Pads(setting.algebra);
    this.facts = new Equations(setting.algebra, Has.Secret);
    this.outputs = new RandomOutputs(setting, randomParts, this.pads, this.facts);
    this.rows = new Array<Row>(question.received.length);
    this.places = new Int32Array(question.roles.length).fill(-1);
    question.received.forEach((variable, place) => (this.places[variable] = place));
  }

  walk(): Proof {
    const { setting, question, outputs } = this;
    const { protocol, values, algebra } = setting;
    this.receiveInputs();
    const isOwnAssertion = (command: Command): command is Assertion =>
      command.kind === "assert" && question.corrupt.includes(command.client);
    const isEvaluated = setting.manner.isSkeletal
      ? this.skeleton(protocol.commands.filter(isOwnAssertion))
      : undefined;
    values.forEachCommand((command) => {
      if (command.kind === "assign" && isEvaluated?.[command.target] !== 0) {
        const value = this.valueOf(command);
        const isGiven = question.roles[command.target] === Role.Given;
        this.arrive(command.target, isGiven ? algebra.lightlyNamed(value) : algebra.named(value));
      }
      // An assertion holds in every honest run, so one of the coalition's own may tell it what it has just received.
      else if (this.waiting.length > 0 && isOwnAssertion(command))
        this.facts.add(values.ofTerm(command.condition));
    });
    outputs.settleGiven();
    for (const variable of this.waiting) this.settle(variable, values.of(variable));
    outputs.protect(question.secrets);
    const { rows } = this;
    return {
      setting,
      rows,
      pads: this.pads.replaced,
      given: question.given,
      labels: new Map(),
      notes: outputs.notes,
    };
  }

  private valueOf(command: Assignment): Polynomial {
    const { setting, standIns, pads } = this;
    const maySkip = command.transfer && this.places[command.target] >= 0 && !setting.manner.focus;
    const skipped = maySkip && standIns?.besidePad(command.target, (input) => pads.isFree(input));
    return skipped || setting.values.computedBy(command);
  }

  /** By variable: whether it is evaluated. Each of the others gets a symbol when it is first read. */
  private skeleton(assertions: readonly Assertion[]): Uint8Array {
    const { setting, question } = this;
    const standIns = (this.standIns = new StandIns(
      setting,
      formsOf(setting.protocol, setting.control).computed,
    ));
    setting.values.standIn = (variable) => standIns.of(variable);
    const roots = assertions.map(({ condition }) => condition);
    return skeletonOf(setting, [question.received, question.given, question.secrets].flat(), roots);
  }

  private receiveInputs(): void {
    const { setting, question, places } = this;
    const { values, inputs } = setting;
    const flagsOf = (input: Variable): number | undefined =>
      places[input] >= 0 ? Has.Drawn : question.roles[input] === Role.Given ? 0 : undefined;
    const { rows, others } = receiveOwnInputs(setting, this.pads, this.facts, flagsOf);
    for (const row of rows) this.rows[places[row.variable]] = row;
    for (const input of others) this.arrive(input, values.of(input), !inputs.definitions.has(input));
  }

  /** `isSymbol`: the variable is an undefined input, so its number is taken. */
  private arrive(variable: Variable, value: Polynomial, isSymbol = false): void {
    const { algebra, values } = this.setting;
    values.set(variable, value);
    if (this.question.roles[variable] === Role.Given) this.outputs.give(variable, value, isSymbol);
    else if (this.places[variable] >= 0 && !this.receive(variable, value)) {
      const current = algebra.current(value);
      if (!algebra.atoms.has(current, Has.Secret))
        return this.compute(variable, this.inCases(variable, current) ?? current);
      this.waiting.push(variable);
      values.kept.add(variable);
    }
  }

  /** The simulator draws what a pad masks. */
  private receive(variable: Variable, f: Polynomial): boolean {
    const masking = this.pads.mask(f, drawing(this.setting, variable, Has.Drawn));
    if (masking) this.record(variable, masking);
    return masking !== undefined;
  }

  private inCases(variable: Variable, f: Polynomial): Masking | undefined {
    const { setting, pads } = this;
    return setting.manner.splitsCases
      ? pads.maskInCases(f, drawing(setting, variable, Has.Drawn))
      : undefined;
  }

  /**
   *   f has no secret
   *   ───────────────────────────────────────────────────
   *   the simulator draws its hidden values, and computes f
   */
  private compute(variable: Variable, f: Polynomial | Masking): void {
    const { algebra } = this.setting;
    const masking = "value" in f ? f : { value: f, isWhole: false };
    algebra.reclassifyHidden(masking.value, Has.Drawn);
    this.record(variable, masking);
  }

  /**
   *   f = Σ qᵢ·(outputᵢ − oᵢ) + f′     f′ has no secret
   *   ─────────────────────────────────────────────────
   *   the simulator computes f′ from the outputs oᵢ
   */
  private settle(variable: Variable, value: Polynomial): void {
    const { setting, facts } = this;
    const { algebra } = setting;
    if (this.receive(variable, algebra.current(value))) return;
    let f = facts.simplest(value);
    const masking = algebra.atoms.has(f, Has.Secret) ? this.inCases(variable, f) : undefined;
    if (masking) f = facts.simplest(masking.value);
    if (algebra.atoms.has(f, Has.Secret)) throw stuck(setting, "message", variable, f);
    this.compute(variable, masking ? { ...masking, value: f } : f);
  }

  private record(variable: Variable, { value, isWhole, pad }: Omit<Masking, "pad"> & { pad?: number }): void {
    this.rows[this.places[variable]] = { variable, value, isDrawn: isWhole, pad };
    this.setting.values.set(variable, value);
  }
}
