// What one strategy may have gained, as claims for the checker.
import { type Indeterminate, unit } from "../../../algebra/monomials.js";
import { type Polynomial, zero } from "../../../algebra/polynomial.js";
import { Op, type Term } from "../../../language/overture/terms.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Change } from "../../runs/changes.js";
import type { Finding } from "../checking/checker.js";
import type { SymbolicClaim } from "../checking/claims.js";
import { quotientOf } from "../division.js";
import type { Propose } from "../quest.js";
import { Ratio } from "../ratio.js";
import type { AttackKind } from "../results.js";
import type { Symbols } from "../symbols.js";
import { write, writeEquation } from "../writing.js";
import { Knowledge, type Observation } from "./knowledge.js";
import type { Point } from "./points.js";
import type { Scene } from "./scene.js";
import { Walk } from "./walk.js";

const most = { points: 32, partners: 12, outputs: 4, claimsOfAKind: 3 };

export class Gains {
  private readonly walk: Walk;
  private readonly symbols: Symbols;
  private readonly observations: Observation[];
  private readonly ends = new Map<Point, number>();

  constructor(
    private readonly scene: Scene,
    readonly changes: readonly Change[],
  ) {
    this.symbols = scene.symbols;
    this.walk = new Walk(scene.arena, scene.symbols, { fixed: scene.fixed, changes, isDeep: scene.isDeep });
    this.observations = this.walk.knowledge.observations;
  }

  /** The first assertion that fails for some secrets; Infinity if none does. */
  get firstFailure(): number {
    return (
      this.walk.checks.find(({ value }) => !this.symbols.vanishes(this.scene.betOn(value)))?.index ?? Infinity
    );
  }

  /** The first of its claims that is established. */
  establish(kinds: readonly AttackKind[], propose: Propose): Finding | undefined {
    for (const kind of kinds) {
      let left = most.claimsOfAKind;
      for (const claim of this.claims(kind)) {
        const finding = propose(claim);
        if (finding) return finding;
        if (--left === 0) break;
      }
    }
    return undefined;
  }

  private claims(kind: AttackKind): Iterable<SymbolicClaim> {
    if (kind === "wrong-output") return this.wrongOutputs();
    if (kind === "leak") return this.leaks();
    return kind === "forced-output" ? this.forcedOutputs() : this.tooMuch();
  }

  private *wrongOutputs(): Generator<SymbolicClaim> {
    const { symbols, walk } = this;
    for (const { point, laws } of this.scene.laws) {
      for (const law of laws) {
        const outputs = symbols.protocol.terms.variablesIn(law).map((output) => walk.outputs.get(output)!);
        if (outputs.some(({ index }) => index > this.endAt(point))) continue;
        const real = symbols.evaluate(law, (output) =>
          symbols.withValues(this.outputOf(output)!, point.secrets),
        );
        if (!symbols.vanishes(real)) yield { ...this.at(point), kind: "wrong-output", law };
      }
    }
  }

  private *leaks(): Generator<SymbolicClaim> {
    const { symbols, scene } = this;
    const shown = [...this.observations, ...this.walk.checks].map(({ value }) => symbols.symbolsIn(value));
    const telling = scene.open.filter((secret) => shown.some((mentioned) => mentioned.has(secret)));
    if (telling.length === 0) return;
    let pointsLeft = most.points;
    for (const alike of scene.alike) {
      const byTelling = new Map(
        alike.toReversed().map((each) => [`${telling.map((secret) => each.secrets.get(secret))}`, each]),
      );
      const distinct = alike.filter((each) => [...byTelling.values()].includes(each)).slice(0, most.partners);
      for (const point of distinct.length > 1 ? distinct.slice(0, 4) : []) {
        if (pointsLeft-- === 0) return;
        yield* this.leaksAt(point, distinct);
      }
    }
  }

  private *leaksAt(point: Point, partners: readonly Point[]): Generator<SymbolicClaim> {
    const { symbols } = this;
    const leak = { ...this.at(point), kind: "leak" } as const;
    const sooner = partners.find((other) => this.endAt(other) < this.endAt(point));
    if (sooner) yield { ...leak, others: sooner.secrets, event: { passes: this.endAt(sooner) } };
    const seen = new Map(this.observations.map(({ variable, value }) => [variable, value]));
    for (const relation of this.knowledgeAt(point).relations(this.isUnknown)) {
      const general = symbols.substitute(relation, (symbol) => seen.get(symbol));
      const other = partners.find(({ secrets }) => !symbols.vanishes(symbols.withValues(general, secrets)));
      if (other)
        yield { ...leak, others: other.secrets, event: { equation: writeEquation(symbols, relation) } };
    }
  }

  private *forcedOutputs(): Generator<SymbolicClaim> {
    const { symbols, scene } = this;
    const { terms } = symbols.protocol;
    const { base, open, ideal } = scene;
    const delivered = [...this.walk.outputs].filter(([, { index }]) => index < this.firstFailure);
    for (const [output] of delivered.slice(0, most.outputs)) {
      const value = this.withoutInverses(this.outputOf(output)!);
      if (!value || symbols.mentions(value, (symbol) => !open.includes(symbol))) continue;
      const gap = symbols.ring.subtract(scene.outputs.get(output)!, value);
      if (!Ratio.one.exceeds(ideal.chances.ofZero(gap).most)) continue;
      const varying = symbols.symbolsIn(gap);
      yield {
        ...this.at(base),
        kind: "forced-output",
        secrets: new Map([...base.secrets].filter(([secret]) => !varying.has(secret))),
        target: terms.make(Op.Equal, terms.variable(output), write(symbols, value)),
      };
    }
  }

  private *tooMuch(): Generator<SymbolicClaim> {
    const { symbols, scene } = this;
    const { base, open, ideal } = scene;
    const end = this.firstFailure;
    const isOpen = (symbol: Indeterminate): boolean => open.includes(symbol);
    const learnt = this.learning(
      end,
      (value) => value,
      (symbol) => (isOpen(symbol) ? 1 : 0),
    );
    const solved = open.filter(
      (secret) => !symbols.symbolsIn(learnt.normal(symbols.ring.variable(secret))).has(secret),
    );
    const others = new Map([...base.secrets].filter(([secret]) => !solved.includes(secret)));
    const guesses = new Map<Variable, Term>();
    for (const secret of solved) {
      const guess = symbols.withValues(learnt.normal(symbols.ring.variable(secret)), others);
      if (!symbols.mentions(guess, this.isUnknown)) guesses.set(secret, write(symbols, guess));
    }
    const secrets = new Map([...base.secrets].filter(([secret]) => !guesses.has(secret)));
    if (guesses.size > 0) yield { ...this.at(base), kind: "too-much", secrets, guesses };

    const isRandom = (symbol: Indeterminate): boolean => !isOpen(symbol) && ideal.chances.isPad(symbol);
    const random = [...scene.outputs].filter(([, value]) => symbols.mentions(value, isRandom));
    if (random.length === 0) return;
    const known = this.knowledgeAt(base);
    const foreseen = new Map<Variable, Term>();
    for (const [output] of random.slice(0, most.outputs)) {
      if (this.walk.outputs.get(output)!.index > this.endAt(base)) continue;
      const guess = known.normal(symbols.withValues(this.outputOf(output)!, base.secrets));
      if (!symbols.mentions(guess, this.isUnknown)) foreseen.set(output, write(symbols, guess));
    }
    if (foreseen.size > 0) yield { ...this.at(base), kind: "too-much", guesses: foreseen };
  }

  private readonly isUnknown = (symbol: Indeterminate): boolean =>
    symbol >= this.symbols.protocol.variables.count || !this.scene.arena.holds(symbol);

  private knowledgeAt(point: Point): Knowledge {
    return this.learning(
      this.endAt(point),
      (value) => this.symbols.withValues(value, point.secrets),
      () => 0,
    );
  }

  private learning(
    end: number,
    specialise: (value: Polynomial) => Polynomial,
    rankOf: (symbol: Indeterminate) => number,
  ): Knowledge {
    const { symbols } = this;
    const isPad = (symbol: Indeterminate): boolean => this.isUnknown(symbol) && !symbols.opaque.has(symbol);
    const knowledge = new Knowledge(symbols, (symbol) => (isPad(symbol) ? rankOf(symbol) : undefined));
    for (const { variable, value } of this.observations)
      if (symbols.protocol.assignedAt[variable] < end) knowledge.learnByDividing(variable, specialise(value));
    return knowledge;
  }

  /** The assertion at which runs with these secrets usually abort; Infinity if they do not. */
  private endAt(point: Point): number {
    const { symbols, ends } = this;
    if (!ends.has(point)) {
      const failing = this.walk.checks.find(
        ({ value }) => !symbols.vanishes(this.scene.betOn(symbols.withValues(value, point.secrets))),
      );
      ends.set(point, failing?.index ?? Infinity);
    }
    return ends.get(point)!;
  }

  private outputOf(symbol: Indeterminate): Polynomial | undefined {
    const moment = this.walk.outputs.get(symbol);
    return moment && this.walk.knowledge.normal(moment.value);
  }

  /** The polynomial that it equals wherever its inverses are inverses, if there is one. */
  private withoutInverses(value: Polynomial): Polynomial | undefined {
    const { symbols } = this;
    const name = symbols.fresh();
    const { result } = symbols.cleared(symbols.ring.subtract(symbols.ring.variable(name), value));
    const parts = symbols.ring.coefficientsOver(result, (symbol) => symbol === name);
    const factor = parts.get(symbols.ring.monomials.of(name));
    return factor && quotientOf(symbols.ring, symbols.ring.negate(parts.get(unit) ?? zero), factor);
  }

  private at({ inputs, secrets }: Point): Pick<SymbolicClaim, "method" | "changes" | "inputs" | "secrets"> {
    return { method: "symbolic", changes: this.changes, inputs, secrets };
  }
}
