// Writes the best play in a game tree as tampering expressions, as plain as it can.
import { type Polynomial, isZero, one } from "../../../algebra/polynomial.js";
import { Op } from "../../../language/overture/terms.js";
import { type Change, type Site, honestTermAt } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import type { Symbols } from "../symbols.js";
import { write } from "../writing.js";
import type { Move, Node } from "./game-tree.js";

/** A move, and the values that are best there. */
type Demand = readonly [move: Move, best: readonly number[]];

/** A polynomial in the view, to be sent as it is or added to what the protocol prescribes. */
interface Formula {
  readonly isShift: boolean;
  readonly polynomial: Polynomial;
  valueAt(move: Move): number;
}

const tolerance = 1e-9;

class Fitting {
  private readonly order: number;

  constructor(
    private readonly arena: Arena,
    private readonly symbols: Symbols,
  ) {
    this.order = Number(arena.protocol.field.order);
  }

  /** c + Σ a·(product of some values of the view), for the first of few and short products that fits. */
  short(demands: readonly Demand[]): Formula | undefined {
    const { order } = this;
    const [[first]] = demands;
    const varying = [...first.view.keys()].filter((at) =>
      demands.some(([{ view }]) => view[at] !== first.view[at]),
    );
    const pairs = varying.flatMap((at) => varying.filter((other) => other <= at).map((other) => [other, at]));
    const shapes = [
      [],
      ...varying.map((at) => [[at]]),
      ...pairs.filter(([left, right]) => left !== right).map((pair) => pair.map((at) => [at])),
      ...pairs.map((pair) => [pair]),
    ];
    for (const shape of shapes) {
      for (const isShift of [true, false]) {
        for (let number = 0; number < order ** (shape.length + 1); number++) {
          const summands = [[], ...shape].map((factors, at) => ({
            factors,
            size: Math.floor(number / order ** at) % order,
          }));
          const valueAt = ({ view, honest }: Move): number =>
            summands.reduce(
              (sum, { factors, size }) => sum + factors.reduce((product, at) => product * view[at], size),
              isShift ? honest : 0,
            ) % order;
          this.symbols.budget.spend(4);
          if (demands.every(([move, best]) => best.includes(valueAt(move))))
            return { isShift, valueAt, polynomial: this.polynomialOf(summands) };
        }
      }
    }
    return undefined;
  }

  /** Interpolates, over as few values of the view as will do. */
  table(demands: readonly Demand[]): Formula {
    const { ring } = this.symbols;
    const tableOn = (read: readonly number[]): Map<string, Demand> | undefined => {
      const table = new Map<string, Demand>();
      for (const [move, best] of demands) {
        const key = read.map((at) => move.view[at]).join();
        const common = best.filter((value) => table.get(key)?.[1].includes(value) ?? true);
        if (common.length === 0) return undefined;
        table.set(key, [move, common]);
      }
      return table;
    };
    const all = [...demands[0][0].view.keys()];
    const read = all.reduce((kept, at) => {
      const fewer = kept.filter((other) => other !== at);
      return tableOn(fewer) ? fewer : kept;
    }, all);
    const table = tableOn(read)!;
    const isAt = (at: number, value: number): Polynomial => {
      const difference = ring.subtract(ring.variable(this.arena.view[at]), ring.constant(BigInt(value)));
      return ring.subtract(one, ring.power(difference, this.order - 1));
    };
    const summands = [...table.values()].map(([{ view }, [value]]) =>
      read.reduce((product, at) => ring.multiply(product, isAt(at, view[at])), ring.constant(BigInt(value))),
    );
    return {
      isShift: false,
      polynomial: ring.sum(summands),
      valueAt: ({ view }) => table.get(read.map((at) => view[at]).join())?.[1][0] ?? 0,
    };
  }

  changeOf(site: Site, { isShift, polynomial }: Formula): Change[] {
    const { protocol } = this.arena;
    if (isShift && isZero(polynomial)) return [];
    const term = write(this.symbols, polynomial);
    return [
      { ...site, value: isShift ? protocol.terms.make(Op.Add, honestTermAt(protocol, site), term) : term },
    ];
  }

  private polynomialOf(summands: readonly { factors: readonly number[]; size: number }[]): Polynomial {
    const { ring } = this.symbols;
    return ring.sum(
      summands.map(({ factors, size }) =>
        factors.reduce(
          (product, at) => ring.multiply(product, ring.variable(this.arena.view[at])),
          ring.constant(BigInt(size)),
        ),
      ),
    );
  }
}

function movesBelow(node: Node): Move[] {
  return node.kind === "move" ? [node] : node.kind === "leaf" ? [] : node.children.flatMap(movesBelow);
}

/** Site by site: what the earlier formulas lead to is all that a later one must answer. */
export function bestChanges(
  arena: Arena,
  symbols: Symbols,
  root: Node,
  valueOf: (node: Node) => number,
): Change[] {
  const fitting = new Fitting(arena, symbols);
  const changes: Change[] = [];
  for (let moves = movesBelow(root); moves.length > 0;) {
    const demands = moves.map((move): Demand => {
      const isBest = (value: number): boolean => valueOf(move.children[value]) > valueOf(move) - tolerance;
      return [move, [...move.children.keys()].filter(isBest)];
    });
    const formula = fitting.short(demands) ?? fitting.table(demands);
    changes.push(...fitting.changeOf(arena.sites[moves[0].site], formula));
    moves = moves.flatMap((move) => movesBelow(move.children[formula.valueAt(move)]));
  }
  return changes;
}
