// How likely a view is, exactly: P(view, given, secrets) / P(given, secrets), each by solving and counting.
import type { Variable } from "../../../language/overture/variables.js";
import type { Indeterminate } from "../../../algebra/monomials.js";
import type { Polynomial } from "../../../algebra/polynomial.js";
import { fraction } from "../../distribution/fraction.js";
import { formsOf } from "../forms.js";
import { countOf } from "./counting.js";
import type { Rows } from "./rows.js";
import { type Run, runWith, valueIn } from "./runs.js";
import { Specialisation } from "./specialisation.js";
import { type Count, System } from "./system.js";

/** `2/9`, or `1/2147483647^3` where that is shorter. */
function probabilityOf(order: bigint, event: Count, condition: Count): string {
  let [solutions, exponent] = [event.solutions, event.dimension - condition.dimension];
  for (; exponent > 0 && solutions % order === 0n; exponent--) solutions /= order;
  if (exponent < 0) return fraction(solutions * order ** BigInt(-exponent), condition.solutions);
  const long = fraction(solutions, condition.solutions * order ** BigInt(Math.min(exponent, 64)));
  const short = `${solutions / condition.solutions}/${order}^${exponent}`;
  const canBeShort = exponent > 1 && solutions % condition.solutions === 0n;
  if (canBeShort && (exponent > 64 || long.length > short.length + 2)) return short;
  return exponent > 64 ? fraction(solutions, condition.solutions * order ** BigInt(exponent)) : long;
}

interface Equations {
  readonly view: readonly Variable[];
  readonly shown: Run;
  readonly system: System;
  readonly pinned: ReadonlyMap<Variable, bigint>;
  readonly linked: ReadonlySet<Indeterminate>;
}

/** The runs that have the secrets and the given values of one run. */
export class Chances {
  private readonly conditioned: Specialisation;
  private readonly conditions: readonly Variable[];
  private inConditions?: readonly Indeterminate[];
  private latest?: Equations;

  constructor(
    private readonly rows: Rows,
    readonly run: Run,
  ) {
    this.conditioned = this.fixing(new Map());
    this.conditions = [...rows.given, ...rows.guarded];
  }

  /** The equations which say that the view is as in `shown`, solved as far as they go. */
  systemFor(view: readonly Variable[], shown: Run): Equations {
    const { latest } = this;
    const isSame = latest?.shown === shown && latest.view.length === view.length;
    if (isSame && view.every((seen, index) => seen === latest.view[index])) return latest;
    return (this.latest = this.solved(view, shown));
  }

  private solved(view: readonly Variable[], shown: Run): Equations {
    const { rows, conditions } = this;
    const { expansions, ring } = rows;
    const { computed } = formsOf(expansions.protocol, expansions.control);
    // Each input in the view has its value with probability 1/p. Fixing those first keeps the rest small, and often linear.
    const inputs = view.filter((seen) => !computed.has(seen) && !expansions.definitionOf(seen));
    const pinned = new Map(inputs.map((input) => [input, shown.memory[input]]));
    const fixed = pinned.size > 0 ? this.fixing(pinned) : this.conditioned;
    const isSeen = new Set(view);
    const variables = [...conditions, ...view.filter((seen) => !pinned.has(seen))].sort(
      (a, b) => rows.times[a] - rows.times[b],
    );
    const linked = new Set(inputs);
    const system = new System(ring, rows.costOf);
    for (const variable of variables) {
      const equation = this.equation(fixed, variable, isSeen.has(variable) ? shown : this.run);
      for (const symbol of ring.indeterminatesOf(equation)) linked.add(symbol);
      system.add(equation, isSeen.has(variable) ? variable : undefined);
    }
    this.inConditions ??= conditions.flatMap((variable) => [
      ...ring.indeterminatesOf(this.conditioned.of(rows.of(variable))),
    ]);
    for (const symbol of this.inConditions) linked.add(symbol);
    return { view, shown, system: this.constrain(system, fixed, linked).settle(), pinned, linked };
  }

  /** That the view is as in `shown`. Undefined unless it is known exactly. */
  of(view: readonly Variable[], shown: Run): string | undefined {
    const { rows, conditioned } = this;
    const { system, pinned, linked } = this.systemFor(view, shown);
    const event = countOf(system);
    if (!event || event.solutions === 0n) return event && "0";
    // The same constraints count above and below the line. All others would cancel.
    const below = new System(rows.ring, rows.costOf);
    for (const variable of this.conditions) below.add(this.equation(conditioned, variable, this.run));
    const condition = countOf(this.constrain(below, conditioned, linked));
    return (
      condition &&
      probabilityOf(rows.ring.field.order, { ...event, dimension: event.dimension + pinned.size }, condition)
    );
  }

  /** One of these runs in which the view is as in `shown`. */
  showing(view: readonly Variable[], shown: Run): Run | undefined {
    const { system, pinned } = this.systemFor(view, shown);
    // Looking for a solution adds guesses to it.
    this.latest = undefined;
    const values = system.solution((unknown) => valueIn(this.run, unknown));
    const run = values && runWith(this.rows, this.run, new Map([...pinned, ...values]));
    const agrees = (variables: readonly Variable[], other: Run): boolean =>
      variables.every((variable) => run!.memory[variable] === other.memory[variable]);
    return run && agrees(view, shown) && agrees(this.conditions, this.run) ? run : undefined;
  }

  private fixing(pinned: ReadonlyMap<Variable, bigint>): Specialisation {
    const { rows, run } = this;
    return new Specialisation(rows.expansions, rows.ring, (symbol) =>
      symbol < run.memory.length && rows.isParameter(symbol) ? run.memory[symbol] : pinned.get(symbol),
    );
  }

  private equation(fixed: Specialisation, variable: Variable, run: Run): Polynomial {
    const { ring } = this.rows;
    return ring.subtract(fixed.of(this.rows.of(variable)), ring.constant(run.memory[variable]));
  }

  private constrain(system: System, fixed: Specialisation, linked: Iterable<Indeterminate>): System {
    const { equations, others } = this.rows.constraintsOn(linked);
    for (const equation of equations) system.add(fixed.of(equation));
    for (const { atoms, holds } of others)
      system.require({ atoms: atoms.map((atom) => fixed.of(atom)), holds });
    return system;
  }
}
