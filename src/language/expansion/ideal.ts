// The `ideal:` clause: assignments whose terms cross clients, and mention only inputs and coins.
import { refuse } from "../text/diagnostics.js";
import type { Ideal } from "../overture/protocol.js";
import type { Span } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";
import type { Term } from "../overture/terms.js";
import { type Variable, formatName, noClient, trustedClient } from "../overture/variables.js";
import { assignable } from "./assignments.js";
import type { ProtocolBuilder } from "./builder.js";
import { Lowering } from "./lowering.js";
import { type Site, refuseAt } from "./sites.js";
import type { Value } from "./values.js";

/** One assignment. The target is an output of the protocol, or the name of a leak. */
export interface IdealAssignment {
  readonly target: Variable | string;
  readonly value: Term;
  readonly span: Span;
}

const leakText = (name: string): string => `p[${formatName(name)}]`;

/** Collects an ideal, once the protocol's commands are all there. */
export class IdealBuilder implements Ideal {
  readonly outputs = new Map<Variable, Term>();
  readonly leaks = new Map<string, Term>();
  readonly assignments: IdealAssignment[] = [];
  private readonly lowering: Lowering;
  private readonly leaksRead = new Set<string>();

  constructor(
    private readonly builder: ProtocolBuilder,
    readonly span: Span,
  ) {
    // What the ideal has assigned stands for its value.
    this.lowering = new Lowering(builder.terms, (kind, name, owner, site) => {
      if (kind === "reveal") {
        const leak = this.leaks.get(leakText(name));
        if (leak !== undefined) return leak;
        this.leaksRead.add(name);
      }
      const isCoin = kind === "random" && owner === trustedClient;
      const variable = builder.intern(isCoin ? "coin" : kind, name, owner, site);
      return this.outputs.get(variable) ?? builder.terms.variable(variable);
    });
  }

  assign(left: Value, right: Value, leftSite: Site, rightSite: Site, span: Span): void {
    const value = this.lowering.lower(right, noClient, rightSite);
    const { variable, owner } = assignable(left, leftSite);
    if (variable.of !== "reveal") {
      const target = this.builder.terms.variableOf(this.builder.lowering.variable(variable, owner));
      return this.add({ target, value, span }, leftSite.frame);
    }
    if (this.leaksRead.has(variable.name))
      refuseAt(leftSite, "read-before-assigned", `${leakText(variable.name)} is read before it is assigned.`);
    this.add({ target: variable.name, value, span }, leftSite.frame);
  }

  add(assignment: IdealAssignment, frame?: Site["frame"]): void {
    const { target, value, span } = assignment;
    const site = { span, frame };
    const isLeak = typeof target === "string";
    const text = isLeak ? leakText(target) : this.builder.variables.format(target);
    if (isLeak ? this.leaks.has(text) : this.outputs.has(target))
      refuseAt(site, "assigned-twice", `The ideal assigns ${text} twice.`);
    if (!isLeak) this.checkOutput(target, site);
    for (const variable of this.builder.terms.variablesIn(value)) this.checkRead(variable, isLeak, site);
    if (isLeak) this.leaks.set(text, value);
    else this.outputs.set(target, value);
    this.assignments.push(assignment);
  }

  checkComplete(): void {
    const { variables } = this.builder;
    const missing = this.assigned().find(
      (variable) => variables.kinds[variable] === "output" && !this.outputs.has(variable),
    );
    if (missing === undefined) return;
    refuse("bad-ideal", `The ideal says nothing of ${variables.format(missing)}.`, {
      span: this.span,
      hint: "It must assign each out of the protocol.",
    });
  }

  private assigned(): Variable[] {
    return this.builder.commands.flatMap((command) => (command.kind === "assign" ? [command.target] : []));
  }

  private checkOutput(target: Variable, site: Site): void {
    const { builder } = this;
    const { variables } = builder;
    if (variables.owners[target] === trustedClient)
      refuseAt(site, "trusted-client", `The client trusted has no outputs, so an ideal gives it nothing.`);
    if (builder.isAssigned(target) || builder.isLeftToAssumption(target)) return;
    const text = variables.format(target);
    const known = this.assigned()
      .slice(-10_000)
      .map((variable) => variables.format(variable));
    refuseAt(
      site,
      "bad-ideal",
      `The ideal assigns ${text}, and the protocol does not.`,
      didYouMean(text, known),
    );
  }

  private checkRead(variable: Variable, isLeak: boolean, site: Site): void {
    const { variables } = this.builder;
    const kind = variables.kinds[variable];
    const refuseRead = (reason: string, hint: string): never =>
      refuseAt(
        site,
        "bad-ideal",
        `${isLeak ? "A leak" : "An ideal"} cannot read ${variables.format(variable)}, ${reason}.`,
        hint,
      );
    if (kind === "random")
      refuseRead("which is on a tape of the protocol", 'An ideal tosses its own coins: r["coin"]@trusted.');
    if (kind === "coin" && isLeak)
      refuseRead("which is a coin", "Make it an output, if a client may know it.");
    if (kind === "output" || this.builder.isAssigned(variable)) {
      refuseRead(
        "which is a result of the protocol",
        "It reads secrets, preprocessed values, and what it has assigned itself.",
      );
    }
  }
}
