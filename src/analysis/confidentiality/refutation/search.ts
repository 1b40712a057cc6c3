import type { Variable } from "../../../language/overture/variables.js";
import { Role } from "../question.js";
import { Chances } from "./chances.js";
import { type Clue, type Clues, type Order, cluesOf, variablesWithin } from "./clues.js";
import { Moves } from "./moves.js";
import type { Rows } from "./rows.js";
import type { System } from "./system.js";
import { type Run, firstRuns } from "./runs.js";

/** For each first run. A linear leak needs the first try only. */
const tries = { clues: 3, boundaries: 4, lastRows: 8 };

/** Shrinking a long view stops once so many attempts in a row, on so many variables in all, have dropped nothing. */
const inVain = { attempts: 16, variables: 12_000 };

/** In steps of polynomial arithmetic. */
const budgets = { clues: 500_000, cluesForEachTerm: 40, shrinking: 3_000_000 };

/** Two runs, and a view that is not as likely under the secrets of the second as under those of the first. */
export interface Finding {
  readonly view: readonly Variable[];
  readonly runs: readonly [Run, Run];
  readonly probabilities: readonly [string, string];
}

type Found = Finding & { readonly clues: Clues; readonly clue?: Clue };

/** Looks for two runs that agree on what is given, and whose secrets a view tells apart. */
export class Search {
  private readonly moves: Moves;
  private hasClues = true;

  constructor(private readonly rows: Rows) {
    this.moves = new Moves(rows);
  }

  /** With the clues of its first run. */
  find(): Found | undefined {
    const runs: Run[] = [];
    const waiting: [Run, Clues][] = [];
    for (const first of firstRuns(this.rows)) {
      const clues = this.cluesOf(first, "program");
      waiting.push([first, clues]);
      // Zeros hide a leak through a product, and the next run's clues cost far less than whole views.
      const isDue = runs.push(first) > 1 || !this.hasClues;
      const found = this.byClues(first, clues) ?? (isDue ? this.inWholeViews(waiting.splice(0)) : undefined);
      if (found) return found;
    }
    return this.inWholeViews(waiting) ?? this.inCorners(runs);
  }

  private byClues(first: Run, clues: Clues): Found | undefined {
    for (const clue of clues.equations.slice(0, tries.clues)) {
      const finding = this.follow(first, clue);
      if (finding) return { ...finding, clues, clue };
    }
    return undefined;
  }

  private inWholeViews(firsts: readonly [Run, Clues][]): Found | undefined {
    for (const [first, clues] of firsts) {
      const finding = this.compareWholeViews(first, clues);
      if (finding) return { ...finding, clues };
    }
    return undefined;
  }

  /** The linear rows first; and runs that have the outputs of all zeros, which the most secrets tend to give. */
  private inCorners(runs: readonly Run[]): Found | undefined {
    if (!this.hasClues || this.rows.expansions.extent.longest || this.rows.areLinear()) return undefined;
    const mixed = runs.slice(1, 3).flatMap((near) => this.moves.between(runs[0], near) ?? []);
    for (const first of [...runs.slice(0, 3), ...mixed]) {
      const found = this.byClues(first, this.cluesOf(first, "linear-first"));
      if (found) return found;
    }
    return undefined;
  }

  /** Secrets that make the clue false cannot give its view. */
  follow(first: Run, { polynomial, view }: Clue): Finding | undefined {
    const { rows } = this;
    const { ring } = rows;
    const goal = ring.subtract(ring.monic(polynomial), ring.constant(1n));
    for (const second of this.moves.from(first, [polynomial], [goal], polynomial)) {
      const cases = [new Chances(rows, first), new Chances(rows, second)] as const;
      const finding = this.compare(this.withOwnSecrets(view()), cases) ?? this.compareMost(cases);
      if (finding) return finding;
    }
    return undefined;
  }

  /** Leaves out as much of the view as it can afford to, in halves and then one by one, keeping the latest. */
  shrink(finding: Finding): Finding {
    const { rows } = this;
    const cases = [new Chances(rows, finding.runs[0]), new Chances(rows, finding.runs[1])] as const;
    let best = finding;
    let failures = 0;
    const keep = (view: readonly Variable[]): boolean => {
      const smaller = this.compare(view, cases, finding.probabilities[1] === "0");
      best = smaller ?? best;
      failures = smaller ? 0 : failures + 1;
      if (failures >= inVain.attempts && failures * best.view.length >= inVain.variables)
        rows.ring.budget.giveUp();
      return smaller !== undefined;
    };
    rows.ring.budget.attempt(() => {
      for (let size = 8; size < finding.view.length; size *= 4)
        if (keep(this.withOwnSecrets(finding.view.slice(-size)))) break;
      for (
        let size = Math.ceil(best.view.length / 2);
        size > 0;
        size = size === 1 ? 0 : Math.ceil(size / 2)
      ) {
        for (let start = 0; start < best.view.length;)
          if (!keep(best.view.toSpliced(start, size))) start += size;
      }
    }, budgets.shrinking);
    return best;
  }

  /** Among names, clues may grow too large to write. With numbers for the secrets, the same equations stay small. */
  private cluesOf(first: Run, order: Order): Clues {
    const { rows } = this;
    const terms = rows.seen.reduce((sum, seen) => sum + rows.of(seen).monomials.length, 0);
    const steps = rows.expansions.extent.longest
      ? budgets.clues + budgets.cluesForEachTerm * terms
      : rows.ring.budget.remaining / 2;
    const clues = this.hasClues
      ? rows.ring.budget.attempt(() => cluesOf(rows, first, order), steps)
      : undefined;
    this.hasClues = clues !== undefined;
    return (
      clues ?? {
        equations: [],
        boundaries: [],
        unsolved: rows.seen.slice(-tries.lastRows).map((seen) => rows.of(seen)),
      }
    );
  }

  /** A leak without a clue: a product that is 0 more often, or a view that the precondition rules out. */
  private compareWholeViews(first: Run, { boundaries, unsolved }: Clues): Finding | undefined {
    const { rows } = this;
    if (rows.seen.length === 0 || (this.hasClues && rows.areLinear())) return undefined;
    const ofFirst = new Chances(rows, first);
    for (const second of this.moves.from(
      first,
      [...boundaries, ...unsolved],
      boundaries.slice(0, tries.boundaries),
    )) {
      const ofSecond = new Chances(rows, second);
      const finding = this.compareMost([ofFirst, ofSecond]) ?? this.compareMost([ofSecond, ofFirst]);
      if (finding) return finding;
    }
    return undefined;
  }

  /** Without what is left with several unknowns, which may not be countable; then on the whole view. */
  private compareMost(cases: readonly [Chances, Chances]): Finding | undefined {
    const { ring, times } = this.rows;
    const systemOf = (chances: Chances, view: readonly Variable[]): System =>
      chances.systemFor(view, cases[0].run).system;
    const second = systemOf(cases[1], this.rows.seen);
    // Where the second case rules the view out, what follows is not needed, and only the first need be counted.
    const [contradiction] = second.residues;
    const sources = contradiction ? second.sourcesOf(contradiction) : [];
    const end =
      sources.length > 0 && !this.hasClues
        ? sources.reduce((last, source) => Math.max(last, times[source]), 0)
        : Infinity;
    const seen =
      end === Infinity
        ? this.rows.seen
        : this.withOwnSecrets(this.rows.seen.filter((variable) => times[variable] <= end));
    const stuck = [...systemOf(cases[0], seen).stuck, ...(contradiction ? [] : second.stuck)];
    const tangled = new Set(
      stuck
        .filter(({ polynomial }) => ring.indeterminatesOf(polynomial).size > 1)
        .map(({ source }) => source),
    );
    const fewer = seen.filter((variable) => !tangled.has(variable));
    return this.compare(fewer, cases) ?? (fewer.length < seen.length ? this.compare(seen, cases) : undefined);
  }

  /** In order of time. Under gradual release the coalition's own secrets are seen, and names hide them from clues. */
  private withOwnSecrets(view: readonly Variable[]): Variable[] {
    const { rows } = this;
    const { roles, protocol } = rows.question;
    const inside = variablesWithin(
      rows,
      view.map((variable) => rows.of(variable)),
    );
    const own = inside.filter(
      (input) => roles[input] === Role.Seen && protocol.variables.kinds[input] === "secret",
    );
    return [...new Set([...own, ...view])].sort((a, b) => rows.times[a] - rows.times[b]);
  }

  private compare(
    view: readonly Variable[],
    cases: readonly [Chances, Chances],
    mustRuleOut = false,
  ): Finding | undefined {
    const [{ run: first }, { run: second }] = cases;
    const other = view.length > 0 ? cases[1].of(view, first) : undefined;
    const one = other === undefined || (mustRuleOut && other !== "0") ? undefined : cases[0].of(view, first);
    if (one === undefined || one === other) return undefined;
    const showing = other === "0" ? second : cases[1].showing(view, first);
    return showing && { view, runs: [first, showing], probabilities: [one, other!] };
  }
}
