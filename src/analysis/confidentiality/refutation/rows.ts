import { Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { Expansion } from "../../../algebra/expansion.js";
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import type { Polynomial, PolynomialRing } from "../../../algebra/polynomial.js";
import { FoldingTerms } from "../../enumeration/folding.js";
import { type LinkedGroup, preprocessingOf } from "../../preprocessing/preprocessing.js";
import { formsOf } from "../forms.js";
import { type Question, Role } from "../question.js";
import type { Expansions } from "./expansions.js";
import { Specialisation } from "./specialisation.js";
import type { Constraint } from "./system.js";

/** To open the names in one seen value. */
const stepsForOneRow = 100_000;

/** What solving for an unknown costs, beside 1 for each row that has it alone. */
const costs = { inAProduct: 64, constrained: 2 ** 24, secret: 2 ** 25 };

/** By variable: the command that assigns it, or for an input the first that needs it. */
function timesOf({ protocol }: Question, { control }: Expansions): Int32Array {
  const { order, computed } = formsOf(protocol, control);
  const times = protocol.assignedAt.map((at) => (at < 0 ? protocol.commands.length : at));
  for (const variable of order.toReversed())
    for (const read of computed.of(variable).reads) times[read] = Math.min(times[read], times[variable]);
  return times;
}

/**
 * A question as polynomials. The honest secrets and the given inputs are its parameters, and so are the names that have
 * only secrets in them. Make it inside `budget.attempt`.
 */
export class Rows {
  /** The seen variables that may tell something, in the order in which the protocol comes to them. */
  readonly seen: readonly Variable[];
  /** The given variables, and the question's secrets, that are not inputs. */
  readonly given: readonly Variable[];
  readonly guarded: readonly Variable[];
  readonly times: Int32Array;
  /** Whether all of the view was written out. */
  readonly isWhole: boolean;
  private readonly polynomials = new Map<Variable, Polynomial>();
  private readonly weights = new Map<Indeterminate, number>();
  private readonly constraints = new Map<LinkedGroup, { equations: Polynomial[]; others: Constraint[] }>();

  /** It takes the view up to the command `last`. */
  constructor(
    readonly question: Question,
    readonly expansions: Expansions,
    readonly ring: PolynomialRing,
    last: number,
  ) {
    const { protocol, received, secrets } = question;
    const { computed } = formsOf(protocol, expansions.control);
    const copying = new Specialisation(expansions, ring, (symbol) =>
      expansions.isPlainName(symbol) ? "kept" : undefined,
    );
    const copy = (variable: Variable): Polynomial => {
      const polynomial = copying.of(expansions.of(variable) ?? ring.budget.giveUp(), expansions.ring);
      this.polynomials.set(variable, polynomial);
      return polynomial;
    };
    const times = (this.times = timesOf(question, expansions));
    this.given = question.given.filter((variable) => computed.has(variable));
    this.guarded = secrets.filter((variable) => computed.has(variable));
    for (const variable of [...this.given, ...this.guarded]) copy(variable);
    const view = received
      .filter(
        (variable) =>
          (times[variable] <= last || times[variable] === protocol.commands.length) &&
          expansions.of(variable),
      )
      .sort((a, b) => times[a] - times[b])
      .filter((variable) =>
        ring.budget.attempt(() => copy(variable), expansions.extent.longest ? stepsForOneRow : Infinity),
      );
    this.isWhole = view.length === received.length;
    this.seen = this.withoutPadded(view);
    for (const variable of [...this.given, ...this.guarded, ...this.seen]) this.weigh(this.of(variable));
  }

  /** Of one of the rows, or of an input that is no pad. */
  of(variable: Variable): Polynomial {
    return this.polynomials.get(variable) ?? this.ring.variable(variable);
  }

  isParameter(symbol: Indeterminate): boolean {
    const role = this.question.roles[symbol];
    return role === Role.HonestSecret || role === Role.Given || this.expansions.isPlainName(symbol);
  }

  /** Pads that few rows have come first, and secrets last. */
  readonly costOf = (symbol: Indeterminate): number =>
    (this.weights.get(symbol) ?? 0) +
    (this.isParameter(symbol) ? costs.secret : this.groupOf(symbol) ? costs.constrained : 0);

  isLinear({ monomials: terms }: Polynomial): boolean {
    const { monomials } = this.ring;
    return terms.every(
      (term) =>
        term === unit || (monomials.isLinear(term) && !this.expansions.isPlainName(monomials.top(term))),
    );
  }

  /** With what the precondition says of their inputs. */
  areLinear(): boolean {
    const polynomials = [...this.given, ...this.guarded, ...this.seen].map((variable) => this.of(variable));
    if (!polynomials.every((polynomial) => this.isLinear(polynomial))) return false;
    const { equations, others } = this.constraintsOn(
      polynomials.flatMap((row) => [...this.ring.indeterminatesOf(row)]),
    );
    return others.length === 0 && equations.every((equation) => this.isLinear(equation));
  }

  /** What the precondition says of the groups of these indeterminates. */
  constraintsOn(symbols: Iterable<Indeterminate>): { equations: Polynomial[]; others: Constraint[] } {
    if (preprocessingOf(this.question.protocol).groups.length === 0) return { equations: [], others: [] };
    const groups = [...new Set([...symbols].flatMap((symbol) => this.groupOf(symbol) ?? []))];
    const all = groups.map((group) => this.constraintsOf(group));
    return {
      equations: all.flatMap(({ equations }) => equations),
      others: all.flatMap(({ others }) => others),
    };
  }

  private groupOf(symbol: Indeterminate): LinkedGroup | undefined {
    return preprocessingOf(this.question.protocol).groupOf(symbol);
  }

  private constraintsOf(group: LinkedGroup): { equations: Polynomial[]; others: Constraint[] } {
    if (this.constraints.has(group)) return this.constraints.get(group)!;
    const { terms } = this.question.protocol;
    const expansion = new Expansion(this.ring, terms);
    const truths = new FoldingTerms(terms.field);
    const isEquation = (term: Term): boolean => terms.op(term) === Op.Equal;
    const constraintOf = (formula: Term): Constraint => {
      const connectives = terms.reachable([formula], isEquation);
      if (connectives.some((term) => terms.op(term) === Op.VectorEqual)) this.ring.budget.giveUp();
      const equations = terms.reachable([formula]).filter(isEquation);
      function holds(areZero: readonly boolean[]): boolean {
        const values = new Map(
          equations.map((equation, index) => [equation, areZero[index] ? truths.one : truths.zero]),
        );
        for (const term of connectives) {
          const [left, right] = [values.get(terms.left(term))!, values.get(terms.right(term))!];
          values.set(
            term,
            terms.op(term) === Op.True ? truths.one : truths.apply(terms.op(term), left, right),
          );
        }
        return values.get(formula) === truths.one;
      }
      return { atoms: equations.map((equation) => expansion.of(equation)), holds };
    };
    this.constraints.set(group, {
      equations: group.constraints.filter(isEquation).map((equation) => expansion.of(equation)),
      others: group.constraints.filter((formula) => !isEquation(formula)).map(constraintOf),
    });
    return this.constraints.get(group)!;
  }

  /** A seen row with a pad that no other row has is uniform, whatever the rest are. */
  private withoutPadded(view: readonly Variable[]): Variable[] {
    const { ring } = this;
    const users = new Map<Indeterminate, Set<Variable>>();
    for (const variable of [...view, ...this.given, ...this.guarded]) {
      for (const symbol of ring.indeterminatesOf(this.of(variable)))
        users.set(symbol, (users.get(symbol) ?? new Set<Variable>()).add(variable));
    }
    const kept = new Set(view);
    const { kinds } = this.question.protocol.variables;
    // The coalition's own secret is a pad where it is out of view, unless it may be inside a name.
    const areSecretsOpen = !this.expansions.extent.longest && !this.expansions.hasPlainNames;
    const isPad = (symbol: Indeterminate): boolean =>
      users.get(symbol)!.size === 1 &&
      !this.isParameter(symbol) &&
      !this.groupOf(symbol) &&
      (kinds[symbol] !== "secret" || (this.question.roles[symbol] === Role.Unseen && areSecretsOpen));
    for (let pending = [...view], variable; (variable = pending.pop()) !== undefined;) {
      if (!kept.has(variable)) continue;
      ring.budget.spend(this.of(variable).monomials.length);
      if (!ring.solvableIn(this.of(variable)).some(isPad)) continue;
      kept.delete(variable);
      for (const symbol of ring.indeterminatesOf(this.of(variable))) {
        const others = users.get(symbol)!;
        others.delete(variable);
        if (others.size === 1) pending.push(...others);
      }
    }
    return [...kept];
  }

  private weigh({ monomials: terms }: Polynomial): void {
    const { monomials } = this.ring;
    for (const term of terms) {
      const weight = monomials.isLinear(term) ? 1 : costs.inAProduct;
      for (let rest = term; rest !== unit; rest = monomials.rest(rest))
        this.weights.set(monomials.top(rest), (this.weights.get(monomials.top(rest)) ?? 0) + weight);
    }
  }
}
