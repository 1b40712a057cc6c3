// Verifies each function once, callees first, and remembers the verdicts.
import { instancesOf } from "../../language/program/instances.js";
import type { CompiledFunction, Program } from "../../language/program/program.js";
import { type Call, type Protocol, assumedIn } from "../../language/overture/protocol.js";
import type { Span } from "../../language/text/source.js";
import type { Formula } from "../../language/overture/terms.js";
import type { Query, Solver } from "../../solver/query.js";
import type { Control } from "../../system/control.js";
import { type Verdict, overallVerdict } from "../verdict.js";
import { blankReport, reportOfInstances } from "./function-report.js";
import { type IdealObligation, idealObligation } from "./ideal/obligation.js";
import { type Obligation, finalObligation } from "./obligations.js";
import { formatInferred, listOf, nameOf } from "./prose.js";
import { type Callee, type Findings, checkProtocol } from "./protocol-check.js";
import type { EntryStatus, FunctionReport, ObligationReport } from "./results.js";

interface Verified {
  readonly report: FunctionReport;
  readonly findings: Findings;
  /** The verdict without its ideal, on which no caller rests. */
  readonly contract: Verdict;
  /** Why it cannot be relied on, whatever its own obligations say. */
  readonly weakness?: string;
  /** After a solver's fault, the verdict stands only for the request that met it. */
  readonly onlyFor?: { readonly program: Program; readonly control: Control };
}

interface Subject {
  readonly owner: CompiledFunction;
  readonly protocol: Protocol;
  readonly infers: boolean;
  readonly final?: Obligation;
  readonly ideal?: IdealObligation;
}

function claimsOf(protocol: Protocol): Pick<Subject, "final" | "ideal"> {
  const { postcondition, ideal } = protocol;
  return {
    final: postcondition && finalObligation(protocol, postcondition.formula, postcondition.span),
    ideal: ideal && idealObligation(protocol, ideal),
  };
}

/** The function of which an entry point is the body, or a call. */
function ownerOf({ functions }: Program, protocol: Protocol): CompiledFunction {
  return functions.get(/^[^\s(/]+/.exec(protocol.name)![0])!;
}

function complaintAbout(obligations: readonly ObligationReport[]): string | undefined {
  const failed = obligations.find(({ verdict }) => verdict === "fails");
  if (failed) return `${nameOf(failed)} fails`;
  const unproved = obligations.find(({ verdict }) => verdict === "unproved");
  return unproved && `${nameOf(unproved)} is unproved: ${unproved.reason}`;
}

/** A contract that nothing can meet is still only assumed. Its callers are vacuous. */
function asAssumed(verified: Verified): Verified {
  const { reason, ...report } = verified.report;
  delete report.nothingToProve;
  const notes = reason ? [`As a contract, ${reason}.`] : [];
  return { ...verified, contract: "assumed", report: { ...report, verdict: "assumed", assumes: [], notes } };
}

export class ContractVerifier {
  private readonly functions = new WeakMap<Protocol, Verified>();
  private readonly entries = new WeakMap<Protocol, Verified>();
  private readonly modular: boolean;

  /** `modular` forbids unfolding a callee that has a postcondition. */
  constructor(
    private readonly solver: Solver,
    { modular = false }: { modular?: boolean } = {},
  ) {
    this.modular = modular;
  }

  async verifyFunction(program: Program, name: string, control: Control): Promise<FunctionReport> {
    const owner = program.functions.get(name)!;
    if (owner.protocol) return (await this.verified(program, owner.protocol, control)).report;
    const reports: [string, FunctionReport][] = [];
    for (const instance of instancesOf(program, name))
      reports.push([instance.instance!, (await this.verified(program, instance, control)).report]);
    return reportOfInstances(owner, reports);
  }

  cachedReport(program: Program, name: string): FunctionReport | undefined {
    const owner = program.functions.get(name);
    if (owner?.kind !== "command") return undefined;
    if (owner.protocol) return this.functions.get(owner.protocol)?.report;
    const instances = instancesOf(program, name);
    if (!instances.every((instance) => this.functions.has(instance))) return undefined;
    return reportOfInstances(
      owner,
      instances.map((each) => [each.instance!, this.functions.get(each)!.report]),
    );
  }

  /** An entry point has no caller, so it must prove what a function could leave to one. */
  async verifyEntry(
    program: Program,
    protocol: Protocol,
    control: Control,
  ): Promise<EntryStatus & { report: FunctionReport }> {
    const { report, weakness } = await this.verifiedEntry(program, protocol, control);
    const complaint = complaintAbout(
      report.obligations.filter(({ kind }) => kind !== "post" && kind !== "ideal"),
    );
    const ideal = report.obligations.find(({ kind }) => kind === "ideal");
    const assumed = assumedIn(protocol);
    const assumption =
      assumed.length > 0 ? `it reaches ${listOf(assumed)}, which is only assumed` : undefined;
    const blocker = complaint ?? weakness ?? assumption;
    return { report, ...(blocker && { blocker }), ...(ideal && { ideal }) };
  }

  /** The claim takes the postcondition's place, as the last obligation. The verdict is `fails` only if it does. */
  async verifyClaim(
    program: Program,
    protocol: Protocol,
    claim: Formula,
    control: Control,
    span?: Span,
  ): Promise<FunctionReport> {
    const owner = ownerOf(program, protocol);
    const final = finalObligation(protocol, claim, span ?? owner.definition.span);
    const { report } = await this.verify(program, { owner, protocol, infers: false, final }, control);
    const own = report.obligations.at(-1)!;
    if (own.verdict === "unproved") return { ...report, verdict: "unproved", reason: own.reason };
    if (own.verdict === "fails" || report.verdict !== "fails") return report;
    return { ...report, verdict: "unproved", reason: complaintAbout(report.obligations) };
  }

  async queriesOf(
    program: Program,
    name: string,
    control: Control,
  ): Promise<{ obligation: ObligationReport; query: Query; protocol: Protocol }[]> {
    const own = program.functions.get(name)!.protocol;
    const queries = [];
    for (const protocol of own ? [own] : instancesOf(program, name)) {
      const { findings } = await this.verified(program, protocol, control);
      const { instance } = protocol;
      for (const { report, query } of findings.obligations) {
        if (!query) continue;
        queries.push({
          obligation: { ...report, ...(instance !== undefined && { instance }) },
          // Each costs a walk of the facts, and few are shown.
          get query() {
            return query();
          },
          protocol,
        });
      }
    }
    return queries;
  }

  /** Of a function, or one instance of it, on fresh arguments. */
  private async verified(program: Program, protocol: Protocol, control: Control): Promise<Verified> {
    const known = this.functions.get(protocol);
    if (known && stands(known, program, control)) return known;
    const owner = ownerOf(program, protocol);
    const infers = !protocol.precondition && owner.name !== "main";
    const subject = { owner, protocol, infers, ...(!owner.assumed && claimsOf(protocol)) };
    const own = await this.verify(program, subject, control);
    const verified = owner.assumed ? asAssumed(own) : own;
    this.functions.set(protocol, verified);
    return verified;
  }

  private async verifiedEntry(program: Program, protocol: Protocol, control: Control): Promise<Verified> {
    const owner = ownerOf(program, protocol);
    if (owner.protocol === protocol) {
      const asFunction = await this.verified(program, protocol, control);
      if (asFunction.findings.inferred.length === 0) return asFunction;
    }
    const known = this.entries.get(protocol);
    if (known && stands(known, program, control)) return known;
    const subject = { owner, protocol, infers: false, ...claimsOf(protocol) };
    const verified = await this.verify(program, subject, control);
    this.entries.set(protocol, verified);
    return verified;
  }

  private async verify(program: Program, subject: Subject, control: Control): Promise<Verified> {
    const { owner, protocol, infers, final, ideal } = subject;
    const callees = new Map<Protocol, Callee>();
    let [weakCallee, hadFault]: [string | undefined, boolean] = [undefined, false];
    for (const { callee } of protocol.calls) {
      if (callees.has(callee)) continue;
      const { contract, findings, onlyFor } = await this.verified(program, callee, control);
      const isTrusted = contract === "holds" || contract === "assumed";
      const deferred = { terms: callee.terms, obligations: findings.inferred };
      callees.set(callee, { isTrusted, declaresPrecondition: callee.precondition !== undefined, deferred });
      const name = callee.instance === undefined ? callee.name : `${callee.name} for ${callee.instance}`;
      if (!isTrusted)
        weakCallee ??= `it rests on ${name}, which ${contract === "fails" ? "fails" : "is unproved"}`;
      hadFault ||= onlyFor !== undefined;
    }

    const callee = (call: Call): Callee => callees.get(call.callee)!;
    const task = { protocol, infers, final, ideal, modular: this.modular, callee };
    const findings = await checkProtocol(task, this.solver, control);
    const obligations = findings.obligations.map(({ report }) => report);
    const weakness = weakCallee ?? findings.vacuity;
    const verdictOf = (reports: readonly ObligationReport[]): Verdict => {
      const own = overallVerdict(reports.map(({ verdict }) => verdict));
      return own === "holds" && weakness ? "unproved" : own;
    };
    const verdict = verdictOf(obligations);
    const isIdle = verdict === "holds" && obligations.every(({ method }) => method === "trivial");
    const report: FunctionReport = {
      ...blankReport(owner),
      ...(owner.protocol !== protocol && { name: protocol.name, parameters: [] }),
      verdict,
      ...(verdict === "unproved" && { reason: weakCallee ?? complaintAbout(obligations) ?? weakness }),
      assumes: assumedIn(protocol),
      obligations,
      inferredPrecondition: formatInferred(protocol, findings.inferred),
      notes: [...findings.notes],
      ...(isIdle && { nothingToProve: true }),
    };
    return {
      report,
      findings,
      contract: verdictOf(obligations.filter(({ kind }) => kind !== "ideal")),
      weakness,
      ...((hadFault || findings.hadFault) && { onlyFor: { program, control } }),
    };
  }
}

function stands({ onlyFor }: Verified, program: Program, control: Control): boolean {
  return !onlyFor || (onlyFor.program === program && onlyFor.control === control);
}
