import { formatTerm } from "../../language/overture/format.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { termOf } from "../../algebra/expansion.js";
import type { Polynomial, PolynomialRing } from "../../algebra/polynomial.js";
import { type Image, type Stage, imageOf } from "./affine.js";
import { fraction, ratio } from "./fraction.js";
import { type Level, type Listing, type Measure, type Row, range } from "./measure.js";
import type { DistributionCase } from "./results.js";

/** Equally likely outcomes: an image, less a smaller one inside it. */
interface Case extends Level {
  readonly unassigned: readonly number[];
  readonly image: Image;
  readonly except?: Image;
}

type Outcome = (bigint | undefined)[];

function compareOutcomes(first: Outcome, second: Outcome): number {
  const column = first.findIndex((value, index) => value !== second[index]);
  const [left, right] = [first[column], second[column]];
  return right === undefined || (left !== undefined && left < right) ? -1 : 1;
}

/** A distribution found by linear algebra, in a field of any size. */
export class LinearMeasure implements Measure {
  readonly total: bigint;
  readonly aborted: bigint;
  private readonly order: bigint;
  private readonly base: number;

  constructor(
    private readonly protocol: Protocol,
    private readonly variables: readonly Variable[],
    private readonly guards: readonly number[],
    private readonly stages: ReadonlyMap<number, Stage>,
    private readonly ring: PolynomialRing,
  ) {
    this.order = protocol.field.order;
    this.base = protocol.variables.count;
    this.total = this.order ** BigInt([...stages.values()].at(-1)!.codimension + variables.length);
    const last = stages.get(guards.reduce((most, guard) => Math.max(most, guard)));
    this.aborted = this.total - (last ? this.total / this.order ** BigInt(last.codimension) : 0n);
  }

  levels(columns: readonly number[]): Level[] {
    return this.casesOf(columns);
  }

  list(given: number, limit: number): Listing {
    const cases = this.casesOf(range(0, this.variables.length));
    if (cases.reduce((sum, { outcomes }) => sum + outcomes, 0n) > limit) {
      const conditions = this.casesOf(range(0, given));
      return { rows: [], description: cases.map((each) => this.describe(each, conditions, given)) };
    }
    const outcomes = cases.flatMap((each) =>
      this.outcomesOf(each).map((values) => ({ values, count: each.count })),
    );
    const keyOf = (values: Outcome): string => values.slice(0, given).join();
    const givenCounts = new Map<string, bigint>();
    for (const { values, count } of outcomes)
      givenCounts.set(keyOf(values), (givenCounts.get(keyOf(values)) ?? 0n) + count);
    const rows = outcomes
      .sort((first, second) => compareOutcomes(first.values, second.values))
      .map(({ values, count }): Row => ({ values, count, givenCount: givenCounts.get(keyOf(values))! }));
    return { rows };
  }

  /**
   * The runs that stop between two guards are those of one stage, less those of the next. Both are uniform over their
   * images, and the second image lies in the first. Runs that stop last come first.
   */
  private casesOf(columns: readonly number[]): Case[] {
    const stops = [...new Set([0, ...columns.map((column) => this.guards[column])])].sort((a, b) => a - b);
    const cases = stops.flatMap((stop, index): Case[] => {
      const unassigned = columns.filter((column) => this.guards[column] > stop);
      const assigned = columns.filter((column) => this.guards[column] <= stop);
      const [reached, passed] = [stop, stops[index + 1]].map((guard) =>
        this.uniformCase(guard, assigned, unassigned),
      );
      if (!reached || !passed) return reached ? [reached] : [];
      return [
        { ...reached, except: passed.image, outcomes: reached.outcomes - passed.outcomes },
        { ...passed, count: reached.count - passed.count },
      ];
    });
    return cases.filter(({ count, outcomes }) => count > 0n && outcomes > 0n).reverse();
  }

  private uniformCase(guard: number, assigned: number[], unassigned: number[]): Case | undefined {
    const stage = this.stages.get(guard);
    if (!stage) return undefined;
    const image = imageOf(this.ring, stage, assigned, this.base);
    const outcomes = this.order ** BigInt(image.free.length);
    return {
      unassigned,
      image,
      outcomes,
      count: this.total / this.order ** BigInt(stage.codimension) / outcomes,
    };
  }

  private outcomesOf({ image, except }: Case): Outcome[] {
    const outcomes: Outcome[] = [];
    for (let index = 0n, end = this.order ** BigInt(image.free.length); index < end; index++) {
      const values: Outcome = this.variables.map(() => undefined);
      const evaluate = (polynomial: Polynomial): bigint =>
        this.ring.evaluate(polynomial, (column) => values[column - this.base]!);
      let rest = index;
      for (const column of image.free.toReversed())
        [values[column], rest] = [rest % this.order, rest / this.order];
      for (const [column, polynomial] of image.determined) values[column] = evaluate(polynomial);
      if (
        !except ||
        [...except.determined].some(([column, polynomial]) => values[column] !== evaluate(polynomial))
      )
        outcomes.push(values);
    }
    return outcomes;
  }

  private describe(
    { unassigned, image, except, count, outcomes }: Case,
    conditions: Case[],
    given: number,
  ): DistributionCase {
    const { protocol, variables, base } = this;
    const { terms } = protocol;
    const nameOf = (column: number): string => protocol.variables.format(variables[column]);
    const textOf = (polynomial: Polynomial): string =>
      formatTerm(
        protocol,
        termOf(this.ring, terms, polynomial, (column) => terms.variable(variables[column - base])),
      );
    const givenUnassigned = unassigned.filter((column) => column < given).length;
    const alike = conditions.filter((condition) => condition.unassigned.length === givenUnassigned);
    return {
      unassigned: unassigned.map(nameOf),
      free: image.free.map(nameOf),
      determined: [...image.determined].map(([column, value]) => ({
        variable: nameOf(column),
        expression: textOf(value),
      })),
      except: [...(except?.determined ?? [])]
        .filter(([column]) => !image.determined.has(column))
        .map(([column, value]) => `${nameOf(column)} == ${textOf(value)}`),
      outcomes: String(outcomes),
      probability: fraction(count * outcomes, this.total),
      approximate: ratio(count * outcomes, this.total),
      ...(alike.length === 1 && { each: fraction(count, alike[0].count) }),
    };
  }
}
