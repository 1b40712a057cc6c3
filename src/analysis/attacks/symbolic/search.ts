// The search for large fields: tell one lie, cover it up, and see what it gains.
import { one } from "../../../algebra/polynomial.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import { type Change, type Site, type Tampering, formatSite, honestTermAt } from "../../runs/changes.js";
import type { Arena } from "../arena.js";
import type { SymbolicIdeal } from "../checking/symbolic-ideal.js";
import type { Focus } from "../quest.js";
import { Gains } from "./gains.js";
import { Points } from "./points.js";
import { type Aim, Repair } from "./repair.js";
import { Scene } from "./scene.js";

interface Success {
  readonly tampering: Tampering;
}

/** Says whether a strategy is what is sought. */
type Judge<Found> = (gains: Gains) => Found | undefined;

/** How much is kept symbolic, and how many of each thing are tried. */
interface Breadth {
  readonly secrets: number;
  readonly sites: number;
}

const wide: Breadth = { secrets: 10, sites: 48 };
/** For where polynomials grow too fast: with constants for secrets, most stay short at any depth. */
const narrower: readonly Breadth[] = [
  { secrets: 2, sites: 12 },
  { secrets: 1, sites: 12 },
  { secrets: 0, sites: 12 },
];
/** What a walk takes even where polynomials stay short. */
const stepsForCommand = 30;
const most = { repairs: 3, goals: 3, echoes: 4, sitesInPairs: 8, overruns: 2 };

/** Those just before the obstacle, the first ones and the last ones, which cover a lie at the final checks. */
function sitesOf({ sites, protocol }: Arena, near: number, count: number): Site[] {
  const before = sites.filter(({ target }) => protocol.assignedAt[target] <= near).reverse();
  const share = Math.ceil(count / 4);
  if (sites.length <= count) return [...new Set([...before, ...sites])];
  return [
    ...new Set([...before.slice(0, 2 * share), ...sites.slice(-share), ...sites.slice(0, count)]),
  ].slice(0, count);
}

class Search<Found extends Success> {
  /** It gave up early, since even one strategy was too much work. */
  isTooLarge = false;
  private readonly repair: Repair;
  private readonly tried = new Set<string>();
  /** The first that needs an inverse, and so now and then fails. One that does not is better. */
  private fallback: Found | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly sites: readonly Site[],
    private readonly judge: Judge<Found>,
    private readonly stepsForOne: number,
  ) {
    const { arena, fixed } = scene;
    // With its own inputs as symbols, the lies come out in terms of them.
    const symbolic = arena.own.length <= wide.secrets && !scene.isDeep ? arena.own : [];
    const rest = new Map([...fixed].filter(([input]) => !symbolic.includes(input)));
    this.repair = new Repair(scene, sites, rest);
  }

  find(): Found | undefined {
    const { budget } = this.scene.symbols;
    let overruns = 0;
    for (const round of [this.shifts(), this.goals(), this.substitutes(), this.pairs()]) {
      for (const [changes, aim] of round) {
        if (budget.remaining <= 0) break;
        const result = budget.attempt(() => ({ finding: this.pursue(changes, aim) }), this.stepsForOne);
        if (!result && (this.tried.size <= 1 || ++overruns === most.overruns)) {
          this.isTooLarge = true;
          return this.fallback;
        }
        const finding = result?.finding;
        if (finding && !this.divides(finding)) return finding;
        this.fallback ??= finding;
      }
      if (this.fallback) break;
    }
    return this.fallback;
  }

  private *shifts(): Generator<[Change[], Aim]> {
    const { protocol } = this.scene.arena;
    const { terms } = protocol;
    yield [[], { kept: this.sites }];
    for (const site of this.sites) {
      if (site.part?.of !== "choices") yield [[], { kept: [site], bumped: site }];
      else
        yield this.sending(site, terms.make(Op.Subtract, terms.constant(1n), honestTermAt(protocol, site)));
    }
  }

  private *goals(): Generator<[Change[], Aim]> {
    for (const output of [...this.scene.outputs.keys()].slice(0, most.goals))
      for (const value of [0n, 1n]) yield [[], { kept: [], goal: { output, value } }];
  }

  /** Sends 0, or something that it has just received. */
  private *substitutes(): Generator<[Change[], Aim]> {
    const { protocol, view } = this.scene.arena;
    const { terms, assignedAt } = protocol;
    for (const site of this.sites) yield this.sending(site, terms.constant(0n));
    for (const site of this.sites) {
      const isEarlier = (seen: Variable): boolean =>
        assignedAt[seen] >= 0 && assignedAt[seen] < assignedAt[site.target];
      for (const seen of view.filter(isEarlier).slice(-most.echoes))
        yield this.sending(site, terms.variable(seen));
    }
  }

  /** Some lies do harm only together. */
  private *pairs(): Generator<[Change[], Aim]> {
    const { protocol } = this.scene.arena;
    const { terms } = protocol;
    const sites = this.sites.filter(({ part }) => part?.of !== "choices").slice(0, most.sitesInPairs);
    const pairs = sites.flatMap((site, index) => sites.slice(0, index).map((other) => [site, other]));
    const shifted = (site: Site): Change => ({
      ...site,
      value: terms.make(Op.Add, honestTermAt(protocol, site), terms.constant(1n)),
    });
    for (const kept of [...pairs, sites]) yield [kept.map(shifted), { kept }];
  }

  private sending(site: Site, value: Term): [Change[], Aim] {
    return [[{ ...site, value }], { kept: [site] }];
  }

  private pursue(first: readonly Change[], aim: Aim): Found | undefined {
    const { repair } = this;
    let changes: readonly Change[] | undefined = aim.bumped
      ? repair.withError(first, aim.bumped, one)
      : first;
    if (aim.goal) changes = repair.step(first, aim);
    for (let repairs = 0; changes; repairs++) {
      if (!this.isNew(changes)) return undefined;
      const gains = new Gains(this.scene, changes);
      const finding = this.judge(gains);
      if (finding || repairs === most.repairs) return finding;
      if (gains.firstFailure === Infinity && !aim.goal) return undefined;
      const plain: Aim = { kept: aim.kept, ...(aim.goal && { goal: aim.goal }) };
      changes =
        (repairs === 0 && aim.bumped ? repair.step(first, aim) : undefined) ?? repair.step(changes, plain);
    }
    return undefined;
  }

  private isNew(changes: readonly Change[]): boolean {
    const { protocol } = this.scene.arena;
    const key = changes
      .map((change) => `${formatSite(protocol, change)}=${change.value}`)
      .sort()
      .join();
    return !this.tried.has(key) && Boolean(this.tried.add(key));
  }

  private divides({ tampering }: Success): boolean {
    const { terms } = this.scene.arena.protocol;
    return terms
      .reachable(tampering.changes.map(({ value }) => value))
      .some((term) => terms.op(term) === Op.Inverse);
  }
}

export function searchSymbolically<Found extends Success>(
  arena: Arena,
  ideal: SymbolicIdeal,
  focus: Focus,
  judge: Judge<Found>,
): Found | undefined {
  const { symbols } = ideal;
  const { budget } = symbols;
  const { variables, commands } = arena.protocol;
  const points = budget.attempt(() => Points.of(arena, symbols));
  if (!points) return undefined;
  const free = arena.secrets.filter((secret) => !symbols.preprocessing.definitions.has(secret));
  const named = free.filter((secret) => focus.secrets.includes(variables.format(secret)));
  const searchAt = (own: bigint, breadth: Breadth): { finding?: Found } | undefined => {
    const open = [...new Set([...named, ...free])].slice(0, breadth.secrets);
    const steps = Math.floor(0.7 * budget.remaining);
    const scene = budget.attempt(
      () => new Scene(arena, ideal, points.leaningTo(arena.own, own), open, breadth !== wide),
      steps / 8 + stepsForCommand * commands.length,
    );
    if (!scene) return undefined;
    // In a deep circuit, a late lie has the least to spread through.
    const near = scene.isDeep && focus.near < 0 ? Infinity : focus.near;
    const search = new Search(
      scene,
      sitesOf(arena, near, breadth.sites),
      judge,
      Math.floor(steps / 4) + stepsForCommand * commands.length,
    );
    const finding = budget.attempt(() => search.find(), steps);
    return finding ? { finding } : search.isTooLarge ? undefined : {};
  };
  for (const breadth of [wide, ...narrower]) {
    const result = searchAt(1n, breadth);
    // An input of 0 wipes out what it multiplies, which as often hides a flaw as shows one.
    if (result) return result.finding ?? (arena.own.length > 0 ? searchAt(0n, breadth)?.finding : undefined);
  }
  return undefined;
}
