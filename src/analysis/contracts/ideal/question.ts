// Do honest runs give the outputs the ideal's distribution? What every method needs to know of that question.
import { formatTerm } from "../../../language/overture/format.js";
import type { Run } from "../../../language/overture/interpreter.js";
import type { Protocol } from "../../../language/overture/protocol.js";
import { type Formula, Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { idealInputsOf } from "../../preprocessing/ideal-inputs.js";
import { type Preprocessing, preprocessingOf } from "../../preprocessing/preprocessing.js";
import type { Method } from "../results.js";

export type Values = ReadonlyMap<Variable, bigint>;

/** On these values of the fixed inputs, the two sides disagree on how likely the random outputs are to have these. */
export interface Difference {
  readonly method: Method;
  readonly outputs: Values;
  readonly real: string;
  readonly ideal: string;
  /** An honest run on those inputs. It gives those outputs, unless none does. */
  readonly run: Run;
}

export class IdealQuestion {
  readonly preprocessing: Preprocessing;
  private readonly inputs: ReadonlySet<Variable>;
  private readonly meanings = new Map<Variable, Term>();
  private readonly done = new Map<Term, Term>();
  private readonly restricted: ReadonlySet<Variable>;

  /** `outputs` are those for which the ideal reads a coin. Runs must meet `inferred` beside the precondition. */
  constructor(
    readonly protocol: Protocol,
    readonly outputs: ReadonlyMap<Variable, Term>,
    readonly inferred: readonly Formula[],
    readonly control: Control,
  ) {
    this.preprocessing = preprocessingOf(protocol, control);
    this.inputs = idealInputsOf(protocol);
    for (const [input, value] of this.preprocessing.definitions) this.meanings.set(input, this.unfold(value));
    for (const command of protocol.commands) {
      control.checkpoint();
      if (command.kind === "assign") this.meanings.set(command.target, this.unfold(command.value));
    }
    this.restricted = new Set(this.variablesIn(inferred.map((formula) => this.unfold(formula))));
  }

  /** The same value, in the inputs that the precondition does not define. */
  unfold(term: Term): Term {
    return this.protocol.terms.substitute(term, (variable) => this.meanings.get(variable), this.done);
  }

  /** What the protocol computes for a variable. */
  realOf(variable: Variable): Term {
    return this.unfold(this.protocol.terms.variable(variable));
  }

  /** The claim is for every value of these: the ideal's inputs, and arguments. */
  readonly isFixed = (variable: Variable): boolean =>
    this.inputs.has(variable) || this.protocol.variables.kinds[variable] === "parameter";

  /** Uniform, and independent of all other undefined inputs. */
  readonly isPad = (variable: Variable): boolean =>
    !this.isCoin(variable) &&
    !this.isFixed(variable) &&
    !this.restricted.has(variable) &&
    this.preprocessing.isUniform(variable);

  readonly isCoin = (variable: Variable): boolean => this.protocol.variables.kinds[variable] === "coin";

  variablesIn(roots: readonly Term[]): Variable[] {
    const { terms } = this.protocol;
    return terms
      .reachable(roots)
      .flatMap((term) => (terms.op(term) === Op.Variable ? terms.variableOf(term) : []));
  }

  /** One equation for each variable. */
  equationsFor(values: Values): Formula[] {
    const { terms } = this.protocol;
    return [...values].map(([variable, value]) =>
      terms.make(Op.Equal, terms.variable(variable), terms.constant(value)),
    );
  }

  eventOf(values: Values): string {
    return formatTerm(this.protocol, this.protocol.terms.all(this.equationsFor(values)));
  }
}
