// What the ideal does at each point. It is worked out once, and every strategy is held against it.
import type { Indeterminate } from "../../../algebra/monomials.js";
import { type Polynomial, isConstant } from "../../../algebra/polynomial.js";
import { type Formula, Op } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Arena } from "../arena.js";
import type { Setting } from "../checking/claims.js";
import type { SymbolicIdeal } from "../checking/symbolic-ideal.js";
import type { Symbols } from "../symbols.js";
import { writeEquation } from "../writing.js";
import { Knowledge } from "./knowledge.js";
import type { Point, Points } from "./points.js";

/** How many points have their laws worked out, and how many values an output may have for a law to list them. */
const most = { pointsWithLaws: 24, values: 64 };

export class Scene {
  readonly symbols: Symbols;
  /** The inputs that are no symbols in a walk: the coalition's, and the honest secrets that are not open. */
  readonly fixed: Setting;
  readonly base: Point;
  readonly points: Point[];
  /** The ideal's value for each honest output. */
  readonly outputs: ReadonlyMap<Variable, Polynomial>;
  private readonly answers: Polynomial[];
  private lawful: { point: Point; laws: Formula[] }[] | undefined;
  private classes: Point[][] | undefined;

  constructor(
    readonly arena: Arena,
    readonly ideal: SymbolicIdeal,
    points: Points,
    readonly open: readonly Variable[],
    /** Whether walks give names to products of shares. */
    readonly isDeep: boolean,
  ) {
    this.symbols = ideal.symbols;
    this.base = points.at([])!;
    const closed = arena.publicPart(this.base.inputs);
    for (const [secret, value] of this.base.secrets) if (!open.includes(secret)) closed.set(secret, value);
    this.fixed = new Map([...this.base.inputs, ...closed]);
    const outputs = [...arena.outputs.keys()];
    const { results, answers } = ideal.runAt(closed, outputs, true);
    this.outputs = new Map(outputs.map((output, index) => [output, results[index]]));
    this.answers = answers;
    this.points = points.around(open, this.answers);
  }

  /** Equations in the honest outputs that hold whatever the coalition puts in. */
  get laws(): readonly { point: Point; laws: Formula[] }[] {
    return (this.lawful ??= this.points
      .slice(0, this.outputs.size > 0 ? most.pointsWithLaws : 0)
      .map((point) => ({ point, laws: this.lawsAt(point) })));
  }

  /** Sets of points that the ideal's answers never tell apart. */
  get alike(): readonly Point[][] {
    if (this.classes) return this.classes;
    const byKey = new Map<string, Point[]>();
    for (const point of this.points) {
      const key = this.ideal.keyOf(
        this.answers.map((answer) => this.symbols.withValues(answer, point.secrets)),
      );
      const whole = `${[...point.inputs.values()]};${key}`;
      if (key !== undefined) byKey.set(whole, [...(byKey.get(whole) ?? []), point]);
    }
    return (this.classes = [...byKey.values()].filter((points) => points.length > 1));
  }

  /** The value where each hidden bit, or other hidden value with few to choose from, is as the coalition bets. */
  betOn(polynomial: Polynomial): Polynomial {
    const { symbols, arena, open } = this;
    if (symbols.preprocessing.groups.length === 0) return polynomial;
    return symbols.substitute(polynomial, (symbol) => {
      const domain = arena.holds(symbol) || open.includes(symbol) ? undefined : symbols.domainOf(symbol);
      return domain && domain.length <= 4 ? symbols.ring.constant(domain[0]) : undefined;
    });
  }

  private lawsAt({ secrets }: Point): Formula[] {
    const { symbols, outputs } = this;
    const isUnknown = (symbol: Indeterminate): boolean => !outputs.has(symbol);
    const knowledge = new Knowledge(symbols, (symbol) =>
      isUnknown(symbol) && !symbols.opaque.has(symbol) ? 0 : undefined,
    );
    const ranges: Formula[] = [];
    for (const [output, general] of outputs) {
      const value = symbols.withValues(general, secrets);
      knowledge.learn(output, value);
      if (!isConstant(value)) ranges.push(...this.rangeOf(output, value));
    }
    return [...knowledge.relations(isUnknown).map((relation) => writeEquation(symbols, relation)), ...ranges];
  }

  /** That the product of `output − v` over its values v is 0, if those are few. */
  private rangeOf(output: Variable, value: Polynomial): Formula[] {
    const { symbols } = this;
    const { ring } = symbols;
    let settings: Setting[] = [new Map()];
    for (const symbol of ring.indeterminatesOf(value)) {
      const domain = symbols.domainOf(symbol);
      if (!domain || settings.length * domain.length > most.values) return [];
      settings = settings.flatMap((setting) => domain.map((each) => new Map(setting).set(symbol, each)));
    }
    const values = new Set(settings.map((setting) => ring.evaluate(value, (symbol) => setting.get(symbol)!)));
    const { terms } = symbols.protocol;
    const factors = [...values].map((each) =>
      each === 0n
        ? terms.variable(output)
        : terms.make(Op.Subtract, terms.variable(output), terms.constant(each)),
    );
    const product = factors.reduce((left, right) => terms.make(Op.Multiply, left, right));
    return [terms.make(Op.Equal, product, terms.constant(0n))];
  }
}
