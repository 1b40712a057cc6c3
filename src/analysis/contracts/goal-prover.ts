// Decides one goal: on nearby facts first, then on all that bear on it, unfolding contracts that say too little.
import type { Run } from "../../language/overture/interpreter.js";
import type { Protocol } from "../../language/overture/protocol.js";
import { type Formula, Op } from "../../language/overture/terms.js";
import type { Answer, Effort, Query, Solver, SolvingMethod } from "../../solver/query.js";
import { decideWithoutSolver } from "../../solver/solver.js";
import type { Control } from "../../system/control.js";
import type { Facts, Reach, Standpoint } from "./facts.js";
import { type Valid, proveTogether } from "./look-ahead.js";
import { listOf } from "./prose.js";
import { isAdmissible, runOn } from "./replay.js";

type Unknown = Extract<Answer, { status: "unknown" }>;

/** With a goal, this gives the query. */
export interface Context {
  readonly standpoint: Standpoint;
  readonly reach: Reach;
}

export type Outcome = Context &
  (
    | { readonly status: "proved"; readonly answers: readonly Valid[]; readonly unfolded: readonly string[] }
    | { readonly status: "refuted"; readonly method: SolvingMethod; readonly run: Run }
    /** The facts allow it to be false, and no run was sought or found in which it is. */
    | { readonly status: "open"; readonly reason: string }
    | { readonly status: "undecided"; readonly answer: Unknown }
  );

/** A slice of so many facts is sent whole. A larger one makes each obligation cost as much as the program. */
const smallSlice = 64;
const nearbyDepths = [1, 2, 4, 8];
const mostNamesToSingleOut = 8;

const mostFactsForSolvers = 4_000;
const tooLarge: Unknown = { status: "unknown", cause: "too-large", reason: "there are too many facts" };

export class GoalProver {
  private expected = new Set<Formula>();
  /** Claims that took a large slice to prove. What is known at one point is known at the later ones. */
  private proved = new Map<Formula, Valid>();

  constructor(
    private readonly protocol: Protocol,
    private readonly facts: Facts,
    private readonly solver: Solver,
    private readonly control: Control,
    private readonly modular: boolean,
  ) {}

  /** The claims that `prove` will get next, at points in program order. */
  expect(claims: readonly Formula[]): void {
    this.expected = new Set(claims);
    this.proved = new Map();
  }

  /** Without `seekWitness` it stops as soon as the goal does not follow. */
  async prove(conjuncts: readonly Formula[], standpoint: Standpoint, seekWitness: boolean): Promise<Outcome> {
    const { terms } = this.protocol;
    const reach = { avoidHubs: !seekWitness };
    const known = await this.proveIfKnown(conjuncts, standpoint);
    if (known) return { ...known, reach };
    const answers: Valid[] = [];
    const left: Formula[] = [];
    const isSmall = this.facts.slice(terms.all(conjuncts), standpoint, {
      ...reach,
      maxFacts: smallSlice,
    }).complete;
    for (const conjunct of conjuncts) {
      const answer = isSmall ? undefined : await this.tryCheaply(conjunct, standpoint);
      if (answer?.status === "unknown") return { status: "undecided", answer, standpoint, reach };
      if (answer) answers.push(answer);
      else left.push(conjunct);
    }
    if (left.length === 0) return { status: "proved", answers, unfolded: [], standpoint, reach };
    const outcome = await this.refine(terms.all(left), standpoint, reach, seekWitness);
    if (outcome.status !== "proved") return outcome;
    if (!isSmall && outcome.unfolded.length === 0)
      for (const conjunct of left) this.proved.set(conjunct, outcome.answers[0]);
    return { ...outcome, answers: [...answers, ...outcome.answers] };
  }

  /** It costs next to nothing. */
  async proveIfKnown(conjuncts: readonly Formula[], standpoint: Standpoint): Promise<Outcome | undefined> {
    const answers = await this.tryKnown(conjuncts, standpoint);
    return answers && { status: "proved", answers, unfolded: [], standpoint, reach: {} };
  }

  /** `proved` means that no run meets the precondition, the asserts and the assumed contracts together. */
  async seekRun(standpoint: Standpoint): Promise<Outcome> {
    const whole: Standpoint = { ...standpoint, unfolded: "all", allAssumed: true };
    const reach = { everything: true };
    // Zeros meet most preconditions, and finding another model can be hard in a large field.
    const run = runOn(this.protocol, new Map());
    if (this.admits(run, whole))
      return { status: "refuted", method: "simulation", run, standpoint: whole, reach };
    return this.refine(this.protocol.terms.falsity(), whole, reach, true);
  }

  /**
   * A brief search for an honest run that meets the condition, in which `pins` give some inputs their values. If it
   * shows that there is none, it gives the method.
   */
  async runWith(
    pins: readonly Formula[],
    condition: Formula,
    standpoint: Standpoint,
  ): Promise<Run | SolvingMethod | undefined> {
    const goal = this.protocol.terms.make(Op.Not, condition);
    const { assumptions } = this.facts.slice(goal, { ...standpoint, unfolded: "all" }, { everything: true });
    const answer = await this.ask(goal, { assumptions: [...pins, ...assumptions] }, "quick");
    if (answer.status !== "invalid") return answer.status === "valid" ? answer.method : undefined;
    const run = runOn(this.protocol, answer.model);
    const isWanted = [...pins, condition].every((formula) => run.values.holds(formula));
    return isWanted && this.admits(run, standpoint) ? run : undefined;
  }

  /** The method that briefly shows, from no facts, that nothing meets the condition. */
  async excludes(condition: Formula): Promise<SolvingMethod | undefined> {
    const answer = await this.ask(this.protocol.terms.make(Op.Not, condition), { assumptions: [] }, "quick");
    return answer.status === "valid" ? answer.method : undefined;
  }

  private ask(goal: Formula, { assumptions }: Pick<Query, "assumptions">, effort: Effort): Promise<Answer> {
    this.control.checkpoint();
    return this.solver.entails({ terms: this.protocol.terms, assumptions, goal }, this.control, effort);
  }

  private admits(run: Run, { point }: Standpoint): boolean {
    const inferred = this.facts.inferred.flatMap(({ conjuncts }) => conjuncts);
    return isAdmissible(this.protocol, run, point, inferred);
  }

  /** For claims that are proved already, or that are all facts word for word, as along a chain of gates. */
  private async tryKnown(claims: readonly Formula[], standpoint: Standpoint): Promise<Valid[] | undefined> {
    if (claims.every((claim) => this.proved.has(claim)))
      return claims.map((claim) => this.proved.get(claim)!);
    if (!claims.every((claim) => this.facts.states(claim, standpoint))) return undefined;
    const goal = this.protocol.terms.all(claims);
    const answer = await this.ask(goal, { assumptions: [goal] }, "quick");
    return answer.status === "valid" ? [answer] : undefined;
  }

  /** The first claim that nearby facts do not prove takes all that are expected with it. */
  private async tryCheaply(claim: Formula, standpoint: Standpoint): Promise<Valid | Unknown | undefined> {
    const answer =
      (await this.tryKnown([claim], standpoint))?.[0] ?? (await this.tryNearby(claim, standpoint));
    if (answer || !this.expected.has(claim)) return answer;
    const expected = [...this.expected];
    this.expected.clear();
    const later = expected.slice(expected.indexOf(claim));
    const proofs = await proveTogether(this.protocol, this.facts, later, standpoint, (query) =>
      this.ask(query.goal, query, "quick"),
    );
    for (const [other, proof] of proofs) this.proved.set(other, proof);
    return proofs.get(claim);
  }

  /** A proof from part of the facts is a proof. Anything else says nothing, a disagreement of solvers aside. */
  private async tryNearby(goal: Formula, standpoint: Standpoint): Promise<Valid | Unknown | undefined> {
    for (const depth of nearbyDepths) {
      const slice = this.facts.slice(goal, standpoint, { depth, avoidHubs: true, maxFacts: smallSlice });
      if (slice.assumptions.length > 4 * smallSlice) break;
      const answer = await this.ask(goal, slice, "quick");
      if (answer.status === "valid" || (answer.status === "unknown" && answer.cause === "disagreement"))
        return answer;
      if (answer.status === "unknown" || slice.complete || slice.assumptions.length > smallSlice) break;
    }
    return undefined;
  }

  /** Where algebra gives up on so many facts about a large field, an SMT solver would only use up its time. */
  private isHopeless(goal: Formula, { assumptions }: Pick<Query, "assumptions">): boolean {
    const { terms } = this.protocol;
    if (terms.field.isBinary || assumptions.length <= mostFactsForSolvers) return false;
    return decideWithoutSolver({ terms, assumptions, goal }, this.control, "full") === undefined;
  }

  /** Each round that settles nothing adds facts, until there are no more to add. */
  private async refine(
    goal: Formula,
    first: Standpoint,
    firstReach: Reach,
    seekWitness: boolean,
  ): Promise<Outcome> {
    let [standpoint, reach] = [first, firstReach];
    const unfolded = new Set<string>();
    for (;;) {
      const slice = this.facts.slice(goal, standpoint, reach);
      const mayUnfold = slice.folded.size > 0 && !this.modular;
      const answer =
        mayUnfold && this.isHopeless(goal, slice) ? tooLarge : await this.ask(goal, slice, "full");
      const context = { standpoint, reach };
      if (answer.status === "valid") {
        if (standpoint.allAssumed === first.allAssumed)
          return this.withFewestUnfolded(goal, answer, context, unfolded);
        const reason =
          "it follows only from an assumed contract that comes later, or whose precondition is not met";
        return { status: "open", reason, ...context };
      }
      if (answer.status === "unknown") {
        // A solver may be slow to find that a weak contract leaves room, and quick to prove the goal from the body.
        const isHard = answer.cause === "timeout" || answer.cause === "too-large";
        if (!isHard || !mayUnfold) return { status: "undecided", answer, ...context };
        for (const name of slice.folded) unfolded.add(name);
        standpoint = { ...standpoint, unfolded: "all" };
        continue;
      }

      const run = seekWitness ? runOn(this.protocol, answer.model) : undefined;
      const isAdmitted = run !== undefined && this.admits(run, standpoint);
      if (isAdmitted && !run.values.holds(goal))
        return { status: "refuted", method: answer.method, run, ...context };
      if (run && !reach.everything && !(isAdmitted && mayUnfold)) reach = { everything: true };
      else if (mayUnfold) {
        const proof = await this.byUnfoldingOne(goal, context, unfolded, slice.folded);
        if (proof) return proof;
        for (const name of slice.folded) unfolded.add(name);
        standpoint = { ...standpoint, unfolded: new Set(unfolded) };
      } else if (run && slice.folded.size === 0 && !standpoint.allAssumed) {
        standpoint = { ...standpoint, allAssumed: true };
      } else {
        const reason =
          slice.folded.size > 0
            ? `the postcondition of ${listOf(slice.folded)} says too little, and --modular forbids unfolding`
            : "the solver's model does not replay";
        return { status: "open", reason, ...context };
      }
    }
  }

  private async withUnfolded(
    goal: Formula,
    context: Context,
    names: readonly string[],
  ): Promise<Outcome | undefined> {
    const standpoint = { ...context.standpoint, unfolded: new Set(names) };
    const answer = await this.ask(goal, this.facts.slice(goal, standpoint, context.reach), "quick");
    if (answer.status !== "valid") return undefined;
    return { status: "proved", answers: [answer], unfolded: names, standpoint, reach: context.reach };
  }

  /** One weak contract among strong ones is the common case, and unfolding it alone keeps the query small. */
  private async byUnfoldingOne(
    goal: Formula,
    context: Context,
    unfolded: ReadonlySet<string>,
    candidates: ReadonlySet<string>,
  ): Promise<Outcome | undefined> {
    if (candidates.size < 2 || candidates.size > mostNamesToSingleOut) return undefined;
    for (const name of candidates) {
      const proof = await this.withUnfolded(goal, context, [...unfolded, name]);
      if (proof) return proof;
    }
    return undefined;
  }

  /** So that the note blames no contract that is strong enough. */
  private async withFewestUnfolded(
    goal: Formula,
    answer: Valid,
    context: Context,
    unfolded: ReadonlySet<string>,
  ): Promise<Outcome> {
    let needed = [...unfolded];
    let proof: Outcome = { status: "proved", answers: [answer], unfolded: needed, ...context };
    if (unfolded.size > mostNamesToSingleOut || context.standpoint.unfolded === "all") return proof;
    for (const name of unfolded) {
      const others = needed.filter((other) => other !== name);
      const smaller = others.length > 0 ? await this.withUnfolded(goal, context, others) : undefined;
      if (smaller) [proof, needed] = [smaller, others];
    }
    return proof;
  }
}
