import { type Protocol, assignmentOf, clientsOf } from "../../language/overture/protocol.js";
import { type Variable, noClient } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { EntryStatus } from "../contracts/results.js";
import { type Excerpt, excerptOf } from "../excerpt.js";
import { type ConfidentialityOptions, examine } from "./confidentiality.js";
import { formsOf } from "./forms.js";
import { closureOf } from "./methods.js";
import { type Question, Role, fullView, messagesAlone, questionOf } from "./question.js";
import type { Exposure, LeakageEdge, LeakageNode, LeakageResult } from "./results.js";
import { Explanation } from "./types/explanation.js";
import { membersOf } from "./types/graph.js";

export interface LeakageOptions extends Pick<ConfidentialityOptions, "view" | "method"> {
  corrupt: Coalition;
  /** Starts the closure from the reveals too. */
  reveals?: boolean;
  /** How many variables to show. */
  limit?: number;
}

/** Of one variable; the others still count in the totals. */
const mostCiphertextsShown = 40;

/** A closure, as the nodes and edges of a picture. */
class Picture {
  readonly explanation: Explanation;
  readonly path: Variable[];
  /** What the view depends on when no ciphertext is sealed. */
  private readonly related: Set<number>;
  /** Each variable on the path, and the next. */
  private readonly nextOnPath: Map<Variable, Variable | undefined>;

  /** It finds a path of its own unless it is handed one. */
  constructor(
    private readonly question: Question,
    path: Variable[],
    trustHints: boolean,
    control: Control,
  ) {
    const closure = closureOf(question, trustHints, control);
    this.explanation = new Explanation(closure, control);
    this.path = path.length > 0 ? path : this.explanation.path([question.received], question.secrets);
    this.nextOnPath = new Map(this.path.map((variable, index) => [variable, this.path[index + 1]]));
    this.related = new Set(question.received);
    for (const node of this.related)
      for (const next of [...this.operandsOf(node), ...membersOf(closure.graph, node)])
        this.related.add(next);
  }

  exposureOf(variable: Variable): Exposure {
    if (this.question.roles[variable] === Role.Seen) return "seen";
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

  /** The path, then why its ciphertexts are open, then what the coalition receives with what that reads, then the rest. */
  choose(limit: number): Set<Variable> {
    const { explanation, question, path } = this;
    const count = question.roles.length;
    const chosen = new Set<Variable>();
    function take(variables: Iterable<Variable>): void {
      for (const variable of variables) if (chosen.size < limit && variable < count) chosen.add(variable);
    }
    const ends =
      path.length > limit / 2 ? [...path.slice(0, limit / 4), ...path.slice(-Math.ceil(limit / 4))] : path;
    take(ends);
    for (const variable of ends)
      for (const pad of explanation.environment.padsOf(variable))
        take([pad, explanation.otherUserOf(pad, variable)]);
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
          ...(state === "open" && { padAlsoIn: variables.format(explanation.otherUserOf(pad, variable)) }),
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
    const sources = linked ? (variable === centre ? linked : []) : [...this.operandsOf(variable)];
    return sources
      .filter((source) => source !== variable && shown.has(source))
      .map((source) => ({
        from: graph.protocol.variables.format(source),
        to: graph.protocol.variables.format(variable),
        role: sealed && source !== sealed.pad ? "sealed" : explanation.relation(variable, source, isOpen),
        onPath: this.nextOnPath.get(variable) === source,
      }));
  }

  private operandsOf(node: number): Int32Array {
    const { firstEdge, operand } = this.explanation.closure.graph;
    return operand.subarray(firstEdge[node], firstEdge[node + 1]);
  }
}

function totalsOf(picture: Picture, { roles, secrets }: Question): LeakageResult["totals"] {
  const totals = {
    seen: 0,
    reached: 0,
    hidden: 0,
    unrelated: 0,
    honestSecrets: secrets.length,
    sealed: 0,
    open: 0,
  };
  for (let variable = 0; variable < roles.length; variable++) totals[picture.exposureOf(variable)]++;
  for (const variable of new Set(picture.explanation.environment.padUsers.values()))
    for (const { state } of picture.ciphertextsOf(variable)) if (state !== "unreached") totals[state]++;
  return totals;
}

/** Γ and the leakage closure of one coalition, beside its verdict on gradual release. */
export function leakageOf(
  protocol: Protocol,
  { corrupt, view = "full", method, reveals = false, limit = 200 }: LeakageOptions,
  status: EntryStatus,
  control: Control,
): LeakageResult {
  const { variables } = protocol;
  const { report, path } = examine(
    protocol,
    corrupt,
    { property: "gradual-release", view, method },
    status,
    control,
  );
  const question = questionOf(
    protocol,
    corrupt,
    (view === "full" ? fullView : messagesAlone)(reveals),
    control,
  );
  const picture = new Picture(question, reveals ? [] : path, status.blocker === undefined, control);
  const { explanation } = picture;
  const shown = picture.choose(limit);
  const { order, computed } = formsOf(protocol, control);
  const inputs = [...shown].filter((variable) => !computed[variable]).sort((a, b) => a - b);
  const nodes = [...inputs, ...order.filter((variable) => shown.has(variable))];
  const excerpt = (all: readonly Variable[]): Excerpt<string> =>
    excerptOf(all, limit, (variable) => variables.format(variable));
  const leaked = question.secrets.filter((secret) => explanation.closure.has(secret));
  return {
    protocol: protocol.name,
    field: String(protocol.field.order),
    clients: clientsOf(protocol),
    corrupt: [...corrupt],
    view,
    reveals,
    report,
    leaks: excerpt([...new Set([...picture.path.slice(-1), ...leaked])]),
    path: explanation.steps(picture.path),
    nodes: { items: nodes.map((variable) => picture.node(variable)), total: variables.count },
    edges: nodes.flatMap((variable) => picture.edgesInto(variable, shown)),
    pads: excerpt([...explanation.environment.padUsers.keys()].sort((a, b) => a - b)),
    totals: totalsOf(picture, question),
  };
}
