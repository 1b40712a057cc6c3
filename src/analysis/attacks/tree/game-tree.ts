// Everything that can happen in a small protocol, whatever the coalition sends.
import type { Budget } from "../../../algebra/budget.js";
import type { Assignment } from "../../../language/overture/protocol.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import { honestTermAt } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import type { World } from "../checking/census.js";

/** How a run ends: its case, and the honest outputs in the order of `Arena.outputs`, with -1 for ⊥. */
export interface Ending {
  readonly position: number;
  readonly outputs: readonly number[];
}

/** One whole transcript. By index into `GameTree.endings`: how likely that is to come with it, within its case. */
export interface Leaf {
  readonly kind: "leaf";
  readonly weights: readonly (readonly [ending: number, weight: number])[];
}

export interface Move {
  readonly kind: "move";
  /** An index into `Arena.sites`. */
  readonly site: number;
  /** The values of `Arena.view` so far, and what the protocol prescribes. */
  readonly view: readonly number[];
  readonly honest: number;
  /** By the value sent. */
  readonly children: readonly Node[];
}

export type Node = Leaf | Move | { readonly kind: "sight"; readonly children: readonly Node[] };

/** A run under way. Branches share it, since a variable is read only after its branch has assigned it. */
interface Player {
  readonly position: number;
  readonly weight: number;
  readonly memory: number[];
}

export class GameTree {
  readonly root: Node;
  readonly endings: Ending[] = [];
  private readonly endingsByKey = new Map<string, number>();
  private readonly order: number;
  private readonly programs = new Map<Term, Term[]>();
  private readonly scratch: number[] = [];
  /** By site, on the current branch. */
  private readonly sent: number[] = [];

  /** `cases` has the equally likely inputs of each. */
  constructor(
    private readonly arena: Arena,
    cases: readonly (readonly World[])[],
    private readonly budget: Budget,
  ) {
    const { field, assignedAt } = arena.protocol;
    this.order = Number(field.order);
    const players = cases.flatMap((worlds, position) =>
      worlds.map((world) => ({ position, weight: 1 / worlds.length, memory: Array.from(world, Number) })),
    );
    const inputs = arena.view.filter((variable) => assignedAt[variable] < 0);
    this.root = this.sight(
      players,
      ({ memory }) => inputs.map((input) => memory[input]).join(),
      (alike) => this.grow(alike, 0, 0),
    );
  }

  private grow(players: Player[], start: number, site: number): Node {
    const { arena } = this;
    const { commands, assignedAt } = arena.protocol;
    for (let index = start; index < commands.length; index++) {
      const command = commands[index];
      if (site < arena.sites.length && assignedAt[arena.sites[site].target] === index)
        return this.move(players, index, site);
      if (command.kind === "assign") {
        for (const { memory } of players) memory[command.target] = this.assigned(command, memory);
        if (arena.receives(command))
          return this.sight(
            players,
            ({ memory }) => memory[command.target],
            (alike) => this.grow(alike, index + 1, site),
          );
      } else if (command.kind === "assert" && !arena.corrupt.has(command.client)) {
        const passes = ({ memory }: Player): number => this.evaluate(command.condition, memory);
        if (!players.every(passes))
          return this.sight(players, passes, (alike) =>
            passes(alike[0]) ? this.grow(alike, index + 1, site) : this.leaf(alike, index),
          );
      }
    }
    return this.leaf(players, commands.length);
  }

  private move(players: Player[], index: number, site: number): Move {
    const { protocol, sites, view } = this.arena;
    const { memory } = players[0];
    const seen = view.filter((variable) => protocol.assignedAt[variable] < index).map((each) => memory[each]);
    const honest = this.evaluate(honestTermAt(protocol, sites[site]), memory);
    const children = Array.from(
      { length: sites[site].part?.of === "choices" ? 2 : this.order },
      (_, value) => {
        this.sent[site] = value;
        return this.grow(players, index, site + 1);
      },
    );
    return { kind: "move", site, view: seen, honest, children };
  }

  private sight(players: Player[], see: (player: Player) => unknown, next: (alike: Player[]) => Node): Node {
    const groups = new Map<unknown, Player[]>();
    this.budget.spend(4 + players.length);
    for (const player of players) {
      const seen = see(player);
      if (groups.has(seen)) groups.get(seen)!.push(player);
      else groups.set(seen, [player]);
    }
    if (groups.size === 1) return next(players);
    return { kind: "sight", children: [...groups.values()].map(next) };
  }

  private leaf(players: Player[], end: number): Leaf {
    const { assignedAt } = this.arena.protocol;
    const variables = [...this.arena.outputs.keys()];
    const weights = new Map<number, number>();
    this.budget.spend(8 * (1 + players.length));
    for (const { position, weight, memory } of players) {
      const outputs = variables.map((output) => (assignedAt[output] < end ? memory[output] : -1));
      const key = `${position};${outputs}`;
      if (!this.endingsByKey.has(key))
        this.endingsByKey.set(key, this.endings.push({ position, outputs }) - 1);
      const ending = this.endingsByKey.get(key)!;
      weights.set(ending, weight + (weights.get(ending) ?? 0));
    }
    return { kind: "leaf", weights: [...weights] };
  }

  private assigned({ target, value, transfer }: Assignment, memory: number[]): number {
    const { sites } = this.arena;
    const first = sites.findIndex((site) => site.target === target);
    if (first < 0) return this.evaluate(value, memory);
    if (!transfer) return this.sent[first];
    const valuesOf = (of: "choices" | "options"): number[] =>
      transfer[of].map((term, position) =>
        sites[first].part!.of === of ? this.sent[first + position] : this.evaluate(term, memory),
      );
    const { order } = this;
    const pick = (rows: number[], choice: number): number[] =>
      rows.flatMap((row, at) =>
        at % 2 ? (rows[at - 1] + choice * (order + row - rows[at - 1])) % order : [],
      );
    return valuesOf("choices").reduceRight(pick, valuesOf("options"))[0];
  }

  /** The interpreter's rules on plain numbers, which is many times faster. */
  private evaluate(root: Term, memory: readonly number[]): number {
    const { scratch, order, programs } = this;
    const { terms, field } = this.arena.protocol;
    if (!programs.has(root)) programs.set(root, terms.reachable([root]));
    const program = programs.get(root)!;
    this.budget.spend(1 + (program.length >> 2));
    for (const term of program) {
      const op = terms.op(term);
      if (op === Op.Constant) scratch[term] = Number(terms.constantOf(term));
      else if (op === Op.Variable) scratch[term] = memory[terms.variableOf(term)];
      else {
        const [left, right] = [scratch[terms.left(term)], scratch[terms.right(term)]];
        if (op === Op.Add) scratch[term] = (left + right) % order;
        else if (op === Op.Subtract) scratch[term] = (order + left - right) % order;
        else if (op === Op.Multiply) scratch[term] = (left * right) % order;
        else if (op === Op.Negate) scratch[term] = (order - left) % order;
        else if (op === Op.Inverse) scratch[term] = left && Number(field.invert(BigInt(left)));
        else if (op === Op.Equal) scratch[term] = Number(left === right);
        else this.budget.giveUp();
      }
    }
    return scratch[root];
  }
}
