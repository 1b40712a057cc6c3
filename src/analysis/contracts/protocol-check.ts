// Proves the obligations of one protocol, given what is known of its callees.
import { type Call, type Protocol, assumedIn } from "../../language/overture/protocol.js";
import { TermValues } from "../../language/overture/term-values.js";
import type { Formula } from "../../language/overture/terms.js";
import type { Query, Solver } from "../../solver/query.js";
import type { Control } from "../../system/control.js";
import { rememberExample } from "../preprocessing/examples.js";
import { Facts, type Standpoint } from "./facts.js";
import type { IdealObligation } from "./ideal/obligation.js";
import { type Deferred, type Obligation, endOf, obligationsOf } from "./obligations.js";
import { headingOf, nameOf, unfoldingNote } from "./prose.js";
import { type Context, type Outcome, GoalProver } from "./goal-prover.js";
import { describeFailure } from "./replay.js";
import type { Judgement, ObligationReport } from "./results.js";

export interface Callee {
  /** Its contract holds, or is assumed. No caller rests on its ideal. */
  readonly isTrusted: boolean;
  readonly declaresPrecondition: boolean;
  readonly deferred: Deferred;
}

export interface Task {
  readonly protocol: Protocol;
  readonly callee: (call: Call) => Callee;
  /** What the body cannot prove becomes its precondition. */
  readonly infers: boolean;
  /** The postcondition, or a claim in its place. */
  readonly final: Obligation | undefined;
  readonly ideal: IdealObligation | undefined;
  readonly modular: boolean;
}

export interface CheckedObligation {
  readonly report: ObligationReport;
  /** The query that decided it, or one that has more facts. An ideal with coins is no one entailment. */
  readonly query?: () => Query;
}

export interface Findings {
  /** In program order. */
  readonly obligations: readonly CheckedObligation[];
  readonly inferred: readonly Obligation[];
  /** Why no verdict can be trusted to say anything: no run is possible, or none was found. */
  readonly vacuity: string | undefined;
  readonly notes: readonly string[];
  /** A solver broke down, so another try may do better. */
  readonly hadFault: boolean;
}

/** Each costs a run of the whole protocol, or a time-out. */
const mostUnsettled = 20;

/** In a protocol of more commands, one failure is enough. */
const manyCommands = 10_000;

/** After so many, claims that hold are cut shorter: writing them out would cost more than proving them. */
const inFull = { claims: 500, laterLength: 120 };

class ProtocolCheck {
  private readonly facts: Facts;
  private readonly prover: GoalProver;
  private readonly notes = new Set<string>();
  private unsettled = 0;
  private hasFailed = false;
  private recorded = 0;
  private hadFault = false;

  constructor(
    private readonly task: Task,
    solver: Solver,
    private readonly control: Control,
  ) {
    const { protocol, callee, modular } = task;
    this.facts = new Facts(protocol, (call) => {
      const { isTrusted, declaresPrecondition, deferred } = callee(call);
      return isTrusted && !declaresPrecondition && deferred.obligations.length === 0;
    });
    this.prover = new GoalProver(protocol, this.facts, solver, control, modular);
    protocol.calls.forEach((call, index) => {
      if (call.call < 0 && !callee(call).isTrusted) this.facts.doubt(index);
    });
  }

  /** Hints and the postcondition go last, since they may rest on all of the inferred precondition. */
  async run(obligations: readonly Obligation[]): Promise<Findings> {
    const checked: (CheckedObligation | undefined)[] = obligations.map(() => undefined);
    let done = 0;
    for (const underInferred of [false, true]) {
      const isDue = ({ kind }: Obligation): boolean => underInferred === (kind === "hint" || kind === "post");
      this.prover.expect(
        obligations.filter(isDue).flatMap((due) => (this.isTrivial(due) ? [] : due.conjuncts)),
      );
      for (const [index, obligation] of obligations.entries()) {
        if (!isDue(obligation)) continue;
        this.control.progress(`Verifying ${this.task.protocol.name}`, done++, obligations.length);
        const standpoint = { point: obligation.point, unfolded: new Set<string>(), underInferred };
        checked[index] = await this.check(obligation, standpoint);
      }
    }
    const reported = checked.filter((obligation) => obligation !== undefined);
    if (this.task.ideal) reported.push(await this.checkIdeal(this.task.ideal, reported));
    const vacuity = this.hasFailed ? undefined : await this.vacuity();
    const { notes, hadFault, facts } = this;
    return { obligations: reported, inferred: facts.inferred, vacuity, notes: [...notes], hadFault };
  }

  private isTrivial({ kind, conjuncts }: Obligation): boolean {
    return conjuncts.length === 0 || (kind === "bit" && this.task.protocol.field.isBinary);
  }

  /** Gives nothing if all of it is left to callers. */
  private async check(
    obligation: Obligation,
    standpoint: Standpoint,
  ): Promise<CheckedObligation | undefined> {
    const { protocol, infers } = this.task;
    const plain = { standpoint, reach: {} };
    if (this.isTrivial(obligation))
      return this.record(obligation, plain, { verdict: "holds", method: "trivial" });
    const isDecided =
      this.hasFailed && protocol.commands.length > manyCommands && obligation.kind !== "ideal";
    if (isDecided || this.unsettled >= mostUnsettled) {
      const known = await this.prover.proveIfKnown(obligation.conjuncts, standpoint);
      if (known) return this.record(obligation, known, this.judge(obligation, known));
      const reason = `it was not tried, after ${isDecided ? "another failed in so long a protocol" : `${mostUnsettled} others that do not hold`}`;
      return this.record(obligation, plain, { verdict: "unproved", reason });
    }
    const mayDefer = infers && !standpoint.underInferred;
    const outcome = await this.prover.prove(obligation.conjuncts, standpoint, !mayDefer);
    if (mayDefer && outcome.status === "open") return this.defer(obligation, standpoint);
    return this.record(obligation, outcome, this.judge(obligation, outcome));
  }

  private async checkIdeal(
    obligation: IdealObligation,
    others: readonly CheckedObligation[],
  ): Promise<CheckedObligation> {
    const standpoint = { point: obligation.point, unfolded: new Set<string>(), underInferred: true };
    const certain = (await this.check(obligation, standpoint))!;
    const heading = { ...headingOf(this.task.protocol, obligation), claim: obligation.claim };
    const report = { ...certain.report, ...heading };
    if (obligation.random.size === 0) return { ...certain, report };
    if (report.verdict === "fails") return { report };
    const doubt = this.doubtAboutRuns(others);
    const random: Judgement = doubt
      ? { verdict: "unproved", reason: `the distribution of its outputs is not known, since ${doubt}` }
      : await this.judgeCoins(obligation, standpoint);
    const isDecisive = random.verdict === "fails" || report.verdict === "holds";
    return { report: isDecisive ? { ...heading, ...random } : report };
  }

  /** A distribution is over runs that can be made, and that go on to the end. */
  private doubtAboutRuns(others: readonly CheckedObligation[]): string | undefined {
    const { protocol, callee } = this.task;
    const [assumed] = assumedIn(protocol);
    if (assumed) return `${assumed} is only assumed`;
    const weak = protocol.calls.find((call) => !callee(call).isTrusted);
    if (weak) return `${weak.function} does not hold`;
    const open = others.find(({ report }) => report.verdict !== "holds" && report.kind !== "post");
    return open && `${nameOf(open.report)} does not hold`;
  }

  private async judgeCoins(obligation: IdealObligation, standpoint: Standpoint): Promise<Judgement> {
    const { prover, control } = this;
    const { IdealQuestion, judgeRandomOutputs } = await import("./ideal/random-outputs.js");
    const inferred = this.facts.inferred.flatMap(({ conjuncts }) => conjuncts);
    const question = new IdealQuestion(this.task.protocol, obligation.random, inferred, control);
    return judgeRandomOutputs(question, {
      excludes: (condition) => prover.excludes(condition),
      runWith: (inputs, condition) => prover.runWith(question.equationsFor(inputs), condition, standpoint),
      judge: async (conjuncts) =>
        conjuncts.length === 0
          ? { verdict: "holds" }
          : this.judge({ ...obligation, conjuncts }, await prover.prove(conjuncts, standpoint, true)),
    });
  }

  /** Callers answer only for the conjuncts that do not follow. */
  private async defer(obligation: Obligation, standpoint: Standpoint): Promise<undefined> {
    const { conjuncts } = obligation;
    const left: Formula[] = [];
    for (const conjunct of conjuncts) {
      const outcome =
        conjuncts.length > 1 ? await this.prover.prove([conjunct], standpoint, false) : undefined;
      if (outcome?.status !== "proved") left.push(conjunct);
    }
    this.facts.infer({ ...obligation, conjuncts: left });
    return undefined;
  }

  private judge({ conjuncts }: Obligation, outcome: Outcome): Judgement {
    const { protocol } = this.task;
    switch (outcome.status) {
      case "proved": {
        const { answers, unfolded, standpoint } = outcome;
        if (unfolded.length > 0) this.notes.add(unfoldingNote(unfolded, standpoint.unfolded === "all"));
        const { method } = answers.find(({ method }) => method !== "algebra") ?? answers[0];
        const isConfirmed = answers.every((answer) => answer.confirmedBy !== undefined);
        return { verdict: "holds", method, ...(isConfirmed && { confirmedBy: answers[0].confirmedBy }) };
      }
      case "refuted": {
        if (protocol.precondition) rememberExample(protocol, outcome.run.memory);
        const evidence = describeFailure(protocol, outcome.run, protocol.terms.all(conjuncts));
        return { verdict: "fails", method: outcome.method, ...evidence };
      }
      case "open":
        return { verdict: "unproved", reason: outcome.reason };
      case "undecided": {
        const { method, cause, reason } = outcome.answer;
        this.hadFault ||= cause === "solver-fault";
        return { verdict: "unproved", ...(method && { method }), reason };
      }
    }
  }

  private record(
    obligation: Obligation,
    { standpoint, reach }: Context,
    judgement: Judgement,
  ): CheckedObligation {
    const { protocol } = this.task;
    if (judgement.verdict !== "holds") {
      this.unsettled++;
      this.hasFailed ||= judgement.verdict === "fails";
      if (obligation.owedTo >= 0) this.facts.doubt(obligation.owedTo);
      else if (obligation.kind === "assert") this.facts.passAssert(obligation.point.commands);
    }
    const query = (): Query => {
      const goal = protocol.terms.all(obligation.conjuncts);
      return {
        terms: protocol.terms,
        assumptions: this.facts.slice(goal, standpoint, reach).assumptions,
        goal,
      };
    };
    const isBrief = ++this.recorded > inFull.claims && judgement.verdict === "holds";
    const heading = headingOf(protocol, obligation, isBrief ? inFull.laterLength : undefined);
    return { report: { ...heading, ...judgement }, query };
  }

  private async vacuity(): Promise<string | undefined> {
    const { protocol } = this.task;
    const assumes = assumedIn(protocol).length > 0;
    if (!protocol.precondition && !assumes && this.facts.inferred.length === 0) return undefined;
    // With every assert proved, inputs that meet the precondition are a run. Zeros meet most.
    const isPlain = !assumes && this.facts.inferred.length === 0 && this.unsettled === 0;
    if (isPlain && new TermValues(protocol.terms, () => 0n).holds(protocol.precondition!.formula))
      return undefined;
    const outcome = await this.prover.seekRun({
      point: endOf(protocol),
      unfolded: "all",
      underInferred: true,
    });
    if (outcome.status === "refuted") return void rememberExample(protocol, outcome.run.memory);
    const precondition = protocol.precondition ? "its precondition" : "its inferred precondition";
    const hasPrecondition = protocol.precondition !== undefined || this.facts.inferred.length > 0;
    const demands = [hasPrecondition && precondition, assumes && "the assumed contracts"]
      .filter(Boolean)
      .join(" and ");
    if (outcome.status === "proved") return `it is vacuous: no run meets ${demands}`;
    this.hadFault ||= outcome.status === "undecided" && outcome.answer.cause === "solver-fault";
    const cause = outcome.status === "open" ? outcome.reason : outcome.answer.reason;
    return `it may be vacuous: no run was found that meets ${demands} (${cause})`;
  }
}

export async function checkProtocol(task: Task, solver: Solver, control: Control): Promise<Findings> {
  const { protocol, callee, final, ideal } = task;
  const obligations = obligationsOf(protocol, (call) => callee(call).deferred);
  if (final) obligations.push(final);
  if (obligations.length === 0 && !ideal && !protocol.precondition && assumedIn(protocol).length === 0) {
    // A large circuit without a contract is spared the indexing of its facts.
    return { obligations: [], inferred: [], vacuity: undefined, notes: [], hadFault: false };
  }
  return new ProtocolCheck(task, solver, control).run(obligations);
}
