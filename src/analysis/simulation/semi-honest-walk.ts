// The walk without errors. It splits the randomness into what the simulator draws and what stays hidden, so that the
// view is a function of the draws and of what is given, and the draws are independent of all that must not leak.
import type { Polynomial } from "../../algebra/polynomial.js";
import { inputsOf } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { type Question, Role } from "../confidentiality/question.js";
import type { Behaviour } from "./behaviour.js";
import { type Proof, type Row, stuck } from "./proof.js";
import { Equations } from "./rules/equations.js";
import { type Masking, Pads, drawing } from "./rules/pads.js";
import { RandomOutputs } from "./rules/random-outputs.js";
import { Has } from "./values/atoms.js";
import type { Setting } from "./values/setting.js";

export class SemiHonestWalk {
  private readonly pads: Pads;
  /** What is given about the secrets. */
  private readonly facts: Equations;
  private readonly outputs: RandomOutputs;
  private readonly rows = new Map<Variable, Row>();
  /** What was received with a secret in it. The outputs that may explain it come later, and order does not matter here. */
  private readonly waiting: Variable[] = [];
  private readonly isReceived: Uint8Array;

  constructor(
    private readonly setting: Setting,
    private readonly question: Question,
    behaviour: Behaviour | undefined,
  ) {
    this.pads = new Pads(setting.algebra);
    this.facts = new Equations(setting.algebra, Has.Secret);
    this.outputs = new RandomOutputs(setting, behaviour, this.pads, this.facts);
    this.isReceived = new Uint8Array(question.roles.length);
    for (const variable of question.received) this.isReceived[variable] = 1;
  }

  walk(): Proof {
    const { setting, question, outputs } = this;
    const { protocol, values, algebra } = setting;
    this.receiveInputs();
    for (const command of protocol.commands) {
      if (command.kind === "assign") this.arrive(command.target, algebra.named(values.computedBy(command)));
      // An assertion holds in every honest run, so one of the coalition's own may tell it what it has just received.
      else if (
        command.kind === "assert" &&
        this.waiting.length > 0 &&
        question.corrupt.includes(command.client)
      )
        this.facts.add(values.ofTerm(command.condition));
    }
    outputs.settleGiven();
    for (const variable of this.waiting) this.settle(variable);
    outputs.protect(question.secrets);
    const rows = question.received.map((variable) => this.rows.get(variable)!);
    return {
      setting,
      rows,
      pads: this.pads.replaced,
      given: question.given,
      labels: new Map(),
      notes: outputs.notes,
    };
  }

  /** The coalition's tape and preprocessed inputs come first, since the precondition may tie them to honest values. */
  private receiveInputs(): void {
    const { setting, question, isReceived } = this;
    const { protocol, values, algebra, ring, inputs } = setting;
    const isSeen = (input: Variable): boolean =>
      isReceived[input] === 1 || question.roles[input] === Role.Given;
    const others = inputsOf(protocol).filter((input) => {
      if (!isSeen(input) || algebra.atoms.flags[input] === 0) return false;
      if (!this.pads.isFree(input)) return true;
      algebra.reclassify(input, isReceived[input] ? Has.Drawn : 0);
      this.rows.set(input, { variable: input, value: ring.variable(input), isDrawn: true });
      return false;
    });
    setting.define();
    for (const constraint of setting.equationsOfSecrets()) this.facts.add(values.ofTerm(constraint));
    for (const input of others) this.arrive(input, values.of(input), !inputs.definitions.has(input));
  }

  /** `isSymbol`: the variable is an undefined input, so its number is taken. */
  private arrive(variable: Variable, value: Polynomial, isSymbol = false): void {
    const { algebra, values } = this.setting;
    values.set(variable, value);
    if (this.question.roles[variable] === Role.Given) this.outputs.give(variable, value, isSymbol);
    else if (this.isReceived[variable] && !this.receive(variable, value)) {
      const current = algebra.current(value);
      if (algebra.atoms.in(current) & Has.Secret) this.waiting.push(variable);
      else this.compute(variable, this.inCases(variable, current) ?? current);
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
  private settle(variable: Variable): void {
    const { setting, facts } = this;
    const { algebra, values } = setting;
    const hasSecret = (value: Polynomial): boolean => (algebra.atoms.in(value) & Has.Secret) !== 0;
    if (this.receive(variable, values.of(variable))) return;
    let f = facts.simplest(values.of(variable));
    const masking = hasSecret(f) ? this.inCases(variable, f) : undefined;
    if (masking) f = facts.simplest(masking.value);
    if (hasSecret(f)) throw stuck(setting, "message", variable, f);
    this.compute(variable, masking ? { ...masking, value: f } : f);
  }

  private record(variable: Variable, { value, isWhole, pad }: Omit<Masking, "pad"> & { pad?: number }): void {
    this.rows.set(variable, { variable, value, isDrawn: isWhole, pad });
    this.setting.values.set(variable, value);
  }
}
