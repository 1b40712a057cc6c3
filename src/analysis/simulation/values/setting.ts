import { Budget } from "../../../algebra/budget.js";
import { PolynomialRing } from "../../../algebra/polynomial.js";
import { type Protocol, inputsOf } from "../../../language/overture/protocol.js";
import { type Formula, Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { Algebra, type Naming } from "./algebra.js";
import { Has } from "./atoms.js";
import { type Inputs, inputsGiven } from "./inputs.js";
import { Values } from "./values.js";

/** Indices of commands. A skeletal walk passes over none from the first to the last. */
export interface Focus {
  readonly first: number;
  readonly last: number;
}

/** One way to go through a protocol. */
export interface Manner {
  /** Absent: everything is multiplied out. */
  readonly naming?: Naming;
  readonly usesHints?: boolean;
  /** Whether variables that are not simply added into what is received or output are passed over. Only without errors. */
  readonly isSkeletal?: boolean;
  readonly focus?: Focus;
  /** Whether a value may be a pad in only some cases, which can make polynomials much longer. */
  readonly splitsCases?: boolean;
  /** In steps of polynomial arithmetic, each about one term. */
  readonly steps: { readonly fixed: number; readonly eachCommand: number };
}

/** What a walk starts from: each undefined input is a symbol. Use it inside `ring.budget.attempt`. */
export class Setting {
  readonly ring: PolynomialRing;
  readonly algebra: Algebra;
  readonly values: Values;
  readonly inputs: Inputs;

  /** `fixed` are the functionality's inputs. `flagsOf` says what an input is; one that is tied to a secret is one too. */
  constructor(
    readonly protocol: Protocol,
    readonly fixed: ReadonlySet<Variable>,
    readonly manner: Manner,
    readonly control: Control,
    flagsOf: (input: Variable) => number,
    ring = new PolynomialRing(protocol.field, new Budget(Infinity, control)),
  ) {
    this.ring = ring;
    this.inputs = inputsGiven(protocol, fixed, control);
    this.algebra = new Algebra(ring, protocol.variables.count, manner.naming);
    this.values = new Values(protocol, this.algebra, manner.usesHints ?? false);
    const { atoms, keys } = this.algebra;
    const { definitions, ranges, groups } = this.inputs;
    for (const input of inputsOf(protocol)) if (!definitions.has(input)) atoms.flags[input] = flagsOf(input);
    for (const [input, range] of ranges) atoms.ranges.set(input, range);
    for (const key of this.inputs.keys)
      if (atoms.flags[key] !== Has.Nothing && !fixed.has(key)) keys.add(key);
    for (const { variables } of new Set(groups.values())) {
      const random = variables.filter((member) => atoms.flags[member] === Has.Hidden);
      const hasSecret = variables.some((member) => atoms.flags[member] === Has.Secret);
      for (const member of random) {
        atoms.flags[member] = hasSecret ? Has.Secret : Has.Hidden;
        if (!hasSecret) atoms.linked.set(member, random);
      }
    }
  }

  /** The steps that the manner allows. */
  get steps(): number {
    const { fixed, eachCommand } = this.manner.steps;
    return fixed + eachCommand * (this.protocol.commands.length + this.inputs.definitions.size);
  }

  /** The precondition's unsolved equations that have a secret. */
  equationsOfSecrets(): Formula[] {
    const { terms } = this.protocol;
    const isSecret = (member: Variable): boolean => this.algebra.atoms.flags[member] === Has.Secret;
    return [...new Set(this.inputs.groups.values())]
      .flatMap(({ variables, constraints }) => (variables.some(isSecret) ? constraints : []))
      .filter((constraint) => terms.op(constraint) === Op.Equal);
  }

  /** Gives each input that the precondition defines its value. */
  define(): void {
    const { values, algebra } = this;
    for (const [input, term] of this.inputs.definitions)
      values.set(input, algebra.named(values.ofTerm(term)));
  }
}
