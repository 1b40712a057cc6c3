import { assignmentOf } from "../../language/overture/protocol.js";
import { type Variable, noClient } from "../../language/overture/variables.js";
import { type Question, Role } from "./question.js";
import type { Exposure, LeakageEdge, LeakageNode, LeakageResult } from "./results.js";
import type { Explanation } from "./types/explanation.js";
import { membersOf, operandsOf } from "./types/graph.js";

/** Of one variable; the others still count in the totals. */
const mostCiphertextsShown = 40;

const mostStepsOfReuse = 4;

/** A closure, as the nodes and edges of a picture. */
export class Picture {
  /** What the view depends on when no ciphertext is sealed. */
  private readonly related: Set<number>;
  private readonly path: Variable[];
  /** Each variable on the first path, and the next. */
  private readonly nextOnPath: Map<Variable, Variable | undefined>;

  constructor(
    private readonly question: Question,
    readonly explanation: Explanation,
    private readonly paths: readonly Variable[][],
  ) {
    const { closure } = explanation;
    this.path = paths[0];
    this.nextOnPath = new Map(this.path.map((variable, index) => [variable, this.path[index + 1]]));
    this.related = new Set(closure.roots);
    for (const node of this.related)
      for (const next of [...this.operandsOf(node), ...membersOf(closure.graph, node)])
        this.related.add(next);
  }

  exposureOf(variable: Variable): Exposure {
    const role = this.question.roles[variable];
    if (role === Role.Seen || role === Role.Given) return "seen";
    return this.explanation.closure.has(variable)
      ? "reached"
      : this.related.has(variable)
        ? "hidden"
        : "unrelated";
  }

  ciphertextsOf(variable: Variable): { pad: Variable; state: "sealed" | "open" | "unreached" }[] {
    const { closure, environment } = this.explanation;
    const seal = closure.sealOf(variable);
    return environment.padsOf(variable).map((pad) => ({
      pad,
      state: !closure.has(variable)
        ? "unreached"
        : seal === undefined
          ? "open"
          : pad === seal
            ? "sealed"
            : "unreached",
    }));
  }

  /**
   * The path, then why its ciphertexts are open, then the `suspects` and the other paths, then what the coalition
   * receives with what that reads, then the rest.
   */
  choose(limit: number, suspects: readonly Variable[]): Set<Variable> {
    const { explanation, question, path } = this;
    const { count, kinds } = question.protocol.variables;
    const chosen = new Set<Variable>();
    function take(variables: Iterable<Variable>): void {
      for (const variable of variables)
        if (chosen.size < limit && variable < count && kinds[variable] !== "coin") chosen.add(variable);
    }
    const ends =
      path.length > limit / 2 ? [...path.slice(0, limit / 4), ...path.slice(-Math.ceil(limit / 4))] : path;
    take(ends);
    for (const variable of ends)
      for (const { pad, state } of this.ciphertextsOf(variable))
        take([pad, ...(state === "open" ? explanation.reuseOf(pad, variable).slice(-mostStepsOfReuse) : [])]);
    take(suspects.slice(-limit / 4));
    for (const other of this.paths.slice(1)) take(other.length > limit / 8 ? other.slice(-1) : other);
    for (const variable of ends) take(this.operandsOf(variable));
    const messages = question.received.filter((variable) => question.protocol.assignedAt[variable] >= 0);
    for (const message of messages.slice(0, limit)) take([message, ...this.operandsOf(message)]);
    take(question.roles.keys());
    return chosen;
  }

  node(variable: Variable): LeakageNode {
    const { explanation, question } = this;
    const { variables } = question.protocol;
    const sender = assignmentOf(question.protocol, variable)?.client;
    const client = variables.owners[variable] === noClient ? sender : variables.owners[variable];
    const hasType = sender !== undefined || explanation.closure.graph.preprocessing.definitions.has(variable);
    return {
      variable: variables.format(variable),
      kind: variables.kinds[variable],
      ...(client !== undefined && { client }),
      ...(sender !== undefined && { sender }),
      exposure: this.exposureOf(variable),
      honestSecret: question.roles[variable] === Role.HonestSecret,
      ...(hasType && { type: explanation.environment.typeOf(variable) }),
      ciphertexts: this.ciphertextsOf(variable)
        .slice(0, mostCiphertextsShown)
        .map(({ pad, state }) => ({
          pad: variables.format(pad),
          state,
          ...(state === "open" && {
            padAlsoIn: variables.format(explanation.reuseOf(pad, variable).at(-1)!),
          }),
        })),
      onPath: this.nextOnPath.has(variable),
    };
  }

  edgesInto(variable: Variable, shown: ReadonlySet<Variable>): LeakageEdge[] {
    const { explanation } = this;
    const { graph } = explanation.closure;
    const ciphertexts = this.ciphertextsOf(variable);
    const sealed = ciphertexts.find(({ state }) => state === "sealed");
    const isOpen = ciphertexts.some(({ state }) => state === "open");
    // A linked group is drawn as a star, around the member that is on the path or else the first that is shown.
    const linked = graph.preprocessing.groupOf(variable)?.variables.filter((member) => shown.has(member));
    const centre = linked && (this.path.find((step) => linked.includes(step)) ?? linked[0]);
    const sources = linked ? (variable === centre ? linked : []) : this.operandsOf(variable);
    return sources
      .filter((source) => source !== variable && shown.has(source))
      .map((source) => ({
        from: graph.protocol.variables.format(source),
        to: graph.protocol.variables.format(variable),
        role: sealed && source !== sealed.pad ? "sealed" : explanation.relation(variable, source, isOpen),
        onPath: this.nextOnPath.get(variable) === source,
      }));
  }

  private operandsOf(node: number): number[] {
    return operandsOf(this.explanation.closure.graph, node);
  }
}

export function totalsOf(picture: Picture, { protocol, secrets }: Question): LeakageResult["totals"] {
  const { kinds } = protocol.variables;
  const totals = {
    seen: 0,
    reached: 0,
    hidden: 0,
    unrelated: 0,
    honestSecrets: secrets.length,
    sealed: 0,
    open: 0,
  };
  for (let variable = 0; variable < kinds.length; variable++)
    if (kinds[variable] !== "coin") totals[picture.exposureOf(variable)]++;
  for (const variable of new Set(picture.explanation.environment.padUsers.values()))
    for (const { state } of picture.ciphertextsOf(variable)) if (state !== "unreached") totals[state]++;
  return totals;
}
