import { assignmentOf } from "../../../language/overture/protocol.js";
import { placeOf } from "../../../language/text/source.js";
import type { Variable } from "../../../language/overture/variables.js";
import type { Control } from "../../../system/control.js";
import { formsOf } from "../forms.js";
import type { LeakStep } from "../results.js";
import type { Closure } from "./closure.js";
import { Environment } from "./environment.js";
import { type Node, membersOf } from "./graph.js";

/** A longer path keeps this many steps at each end. */
const stepsAtEachEnd = 12;

/** Says why a closure reaches what it does. */
export class Explanation {
  readonly environment: Environment;
  /** By node: up to two variables in whose types it is reached. A root counts as its own. */
  private readonly users: [Int32Array, Int32Array];

  constructor(
    readonly closure: Closure,
    control: Control,
  ) {
    const { graph } = closure;
    this.environment = new Environment(
      graph,
      formsOf(graph.protocol, control).order,
      (variable) => closure.isPad(variable),
      (variable) => (closure.has(variable) ? closure.sealOf(variable) : undefined),
    );
    const users = (this.users = [
      new Int32Array(graph.nodeCount).fill(-1),
      new Int32Array(graph.nodeCount).fill(-1),
    ]);
    function note(node: Node, user: Variable): void {
      const free = users[0][node] < 0 ? 0 : 1;
      if (users[free][node] < 0) users[free][node] = user;
    }
    for (const root of closure.roots) note(root, root);
    for (let edge = 0; edge < graph.firstEdge[graph.nodeCount]; edge++)
      if (closure.isLive(edge)) note(graph.operand[edge], graph.user[edge]);
  }

  /** How the pad of an open ciphertext is reached again: from its other user up to a variable that the coalition sees. */
  reuseOf(pad: Variable, ciphertext: Variable): Variable[] {
    const [first, second] = this.users;
    const chain = [(first[pad] === ciphertext ? second : first)[pad]];
    for (let last = chain[0]; first[last] !== last; chain.push(last))
      last = first[last] === ciphertext && second[last] >= 0 ? second[last] : first[last];
    return chain;
  }

  /** How the type of `user` mentions `operand`, leaving seals aside. */
  relation(
    user: Variable,
    operand: Variable,
    isCiphertext: boolean,
  ): Exclude<LeakStep["via"], "seen" | "decides"> {
    const { preprocessing } = this.closure.graph;
    if (preprocessing.groupOf(user)) return "linked";
    if (this.environment.padUsers.get(operand) === user) return "pad";
    if (isCiphertext) return "opens";
    return preprocessing.definitions.has(user) ? "defines" : "reads";
  }

  /**
   * A path to one of `targets`, from the first list of `starts` that has one; empty if there is none. It starts at the
   * latest open ciphertext if it can, since the earlier ones are often open only because that one is.
   */
  path(starts: readonly (readonly Variable[])[], targets: readonly Variable[]): Variable[] {
    const { closure } = this;
    const { nodeCount, firstEdge, operand, protocol } = closure.graph;
    const wanted = new Set(targets);
    const ciphertexts = new Set(this.environment.padUsers.values());
    // What one search visits in vain, the next need not visit again.
    const before = new Int32Array(nodeCount).fill(-1);
    function search(sources: readonly Variable[]): Variable[] | undefined {
      const queue: Node[] = [];
      function visit(node: Node, from: Node): void {
        if (before[node] >= 0) return;
        before[node] = from;
        queue.push(node);
      }
      for (const source of sources) visit(source, source);
      for (const node of queue) {
        if (wanted.has(node)) {
          const path = [node];
          for (let step = node; before[step] !== step; step = before[step]) path.push(before[step]);
          return path.filter((step) => step < protocol.variables.count).reverse();
        }
        for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++)
          if (closure.isLive(edge)) visit(operand[edge], node);
        for (const member of membersOf(closure.graph, node)) visit(member, node);
      }
      return undefined;
    }
    for (const list of starts) {
      const latestFirst = list.filter((start) => ciphertexts.has(start)).reverse();
      for (const sources of [...latestFirst.map((start) => [start]), list]) {
        const path = search(sources);
        if (path) return path;
      }
    }
    return [];
  }

  steps(path: readonly Variable[]): LeakStep[] {
    const skipped = path.length - 2 * stepsAtEachEnd;
    return path.flatMap((variable, index) => {
      if (index >= stepsAtEachEnd && index < stepsAtEachEnd + skipped) return [];
      const step = this.step(variable, path[index - 1]);
      return skipped > 0 && index === stepsAtEachEnd + skipped ? { ...step, skipped } : step;
    });
  }

  private step(variable: Variable, user: Variable | undefined): LeakStep {
    const { protocol } = this.closure.graph;
    const { variables } = protocol;
    const step: LeakStep = { variable: variables.format(variable), via: "seen" };
    // No type leads to it, so it is a secret that rests on the step before.
    if (user !== undefined && !this.closure.has(variable)) step.via = "decides";
    else if (user !== undefined) {
      const [pad] = this.environment.padsOf(user);
      step.via = this.relation(user, variable, pad !== undefined);
      if (step.via === "opens") {
        step.pad = variables.format(pad);
        step.padAlsoIn = variables.format(this.reuseOf(pad, user).at(-1)!);
      }
    }
    const assignment = assignmentOf(protocol, variable);
    if (assignment) step.line = placeOf(assignment.span).line;
    return step;
  }
}
