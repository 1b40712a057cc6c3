// `semi-honest` as a question of independence: of the view and (S_H, O_H), given S_C, O_C and the declared leaks.
import type { Assignment, Protocol } from "../../language/overture/protocol.js";
import { type Variable, Variables, noClient, trustedClient } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import { idealInputsOf } from "../preprocessing/ideal-inputs.js";
import { type Question, Role, type Roles, fullView, questionOf } from "./question.js";

/** A protocol's variables, then one for each declared leak. */
class VariablesWithLeaks extends Variables {
  private readonly leakNames = new Map<Variable, string>();

  constructor(original: Variables, leaks: Iterable<string>) {
    super();
    const { kinds, names, owners } = original;
    kinds.forEach((kind, variable) => this.intern(kind, names[variable], owners[variable]));
    const reveals = new Set(
      kinds.flatMap((kind, variable) => (kind === "reveal" ? this.format(variable) : [])),
    );
    for (const leak of leaks)
      this.leakNames.set(
        this.intern("reveal", leak, trustedClient),
        reveals.has(leak) ? `${leak}@trusted` : leak,
      );
  }

  override format(variable: Variable): string {
    return this.leakNames.get(variable) ?? super.format(variable);
  }
}

const extended = new WeakMap<Protocol, Protocol>();

/** The protocol, after which `trusted` computes each declared leak. So every method can take them as variables. */
function withLeaks(protocol: Protocol): Protocol {
  const { ideal, variables, commands, assignedAt } = protocol;
  if (!ideal || ideal.leaks.size === 0) return protocol;
  if (extended.has(protocol)) return extended.get(protocol)!;
  const added = [...ideal.leaks.values()].map((value, index): Assignment => ({
    kind: "assign",
    target: variables.count + index,
    value,
    client: trustedClient,
    transfer: undefined,
    span: ideal.span,
    call: -1,
  }));
  extended.set(protocol, {
    ...protocol,
    variables: new VariablesWithLeaks(variables, ideal.leaks.keys()),
    commands: [...commands, ...added],
    assignedAt: Int32Array.from([...assignedAt, ...added.map((_, index) => commands.length + index)]),
  });
  return extended.get(protocol)!;
}

const seen = fullView(true);

const againstIdeal: Roles = (protocol, corrupt, variable) => {
  const [kind, owner] = [protocol.variables.kinds[variable], protocol.variables.owners[variable]];
  if (kind === "reveal" && owner === trustedClient) return Role.Given;
  const isOutput = kind === "output" || protocol.ideal?.outputs.has(variable);
  if (!isOutput && !idealInputsOf(protocol).has(variable)) return seen(protocol, corrupt, variable);
  return owner === noClient || corrupt.has(owner) ? Role.Given : Role.HonestSecret;
};

/** Its protocol has the same variables as the one asked about, and perhaps more. */
export function semiHonestQuestionOf(protocol: Protocol, corrupt: Coalition, control: Control): Question {
  return questionOf(withLeaks(protocol), corrupt, againstIdeal, control);
}
