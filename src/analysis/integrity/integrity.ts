import { formatCommand, formatTerm } from "../../language/overture/format.js";
import type { Protocol } from "../../language/overture/protocol.js";
import { clientName } from "../../language/overture/variables.js";
import { placeOf } from "../../language/text/source.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { EntryStatus } from "../contracts/results.js";
import { log2 } from "../distribution/fraction.js";
import { excerptOf } from "../excerpt.js";
import { uniformInputsOf } from "../preprocessing/uniform-inputs.js";
import type { Attack } from "../runs/results.js";
import { changingAttack } from "./attack.js";
import { type Step, flowOf } from "./flow.js";
import { commandLength, idOf, nodesOf, pathExcerpt, pathTo } from "./graph.js";
import { Labelling } from "./labelling.js";
import { type Judgement, MacRule, reasonOf } from "./mac-rule.js";
import type { IntegrityReport, MacCheck, Violation } from "./results.js";

export interface IntegrityOptions {
  /** For each list in a report. */
  readonly limit?: number;
}

const defaultLimit = 200;
/** Of the usual budget for an attack, for all coalitions together: here one is only an illustration. */
const searchShare = 0.5;
/** A field with fewer values than this gets a warning. */
const smallField = 2n ** 30n;

function kindOf({ commands, variables }: Protocol, command: number): Violation["kind"] {
  const step = commands[command] as Step;
  return step.kind === "assert" ? "assert" : (variables.kinds[step.target] as Violation["kind"]);
}

function violationOf(labelling: Labelling, command: number): Violation {
  const { protocol, judgements } = labelling;
  const step = protocol.commands[command] as Step;
  const [id, kind] = [idOf(protocol, command), kindOf(protocol, command)];
  const described = { id, kind, ...placeOf(step.span) };
  if (step.kind === "assert") {
    const read = protocol.variables.format(labelling.nearestLowRead(command));
    const message =
      `An assertion of client ${clientName(step.client)} reads ${read}, which is Low, so the coalition can choose when it aborts. ` +
      reasonOf(protocol, judgements.get(command)!);
    return { ...described, message };
  }
  const what = { output: "The honest output", message: "The message", reveal: "The reveal", assert: "" }[
    kind
  ];
  const sent =
    kind === "output"
      ? ""
      : `, which honest client ${clientName(step.client)} ${step.transfer ? "offers" : "sends"},`;
  const why = labelling.isTainted(step)
    ? "a corrupt client chooses in its OT"
    : `it is computed from ${protocol.variables.format(labelling.nearestLowRead(command))}`;
  return { ...described, message: `${what} ${id}${sent} is Low: ${why}.` };
}

function checkOf(protocol: Protocol, judgement: Judgement): MacCheck {
  const { command, share, delta, rejection } = judgement;
  const step = protocol.commands[command] as Step;
  return {
    id: idOf(protocol, command),
    ...placeOf(step.span),
    client: step.client,
    command: formatCommand(protocol, step, commandLength),
    accepted: !rejection,
    ...(share !== undefined && { share: protocol.variables.format(share) }),
    ...(delta !== undefined && { delta: formatTerm(protocol, delta, { maxLength: commandLength }) }),
    ...(rejection && { rejection, reason: reasonOf(protocol, judgement) }),
  };
}

function forgeryOf({ field }: Protocol, checks: number): Pick<IntegrityReport, "forgery" | "warnings"> {
  if (checks === 0) return { warnings: [] };
  const bound = `1/${field.order}`;
  const warning = `In F_${field.label} a forged share passes a MAC check with probability ${bound}. Use a large field, such as 2^61-1.`;
  return {
    forgery: { bound, bits: Number(log2(field.order).toFixed(2)), checks },
    warnings: field.order < smallField ? [warning] : [],
  };
}

function totalsOf(labelling: Labelling): IntegrityReport["totals"] {
  const totals = { high: 0, low: 0 };
  for (const command of labelling.protocol.commands)
    if (command.kind === "assign") totals[labelling.isLow(command.target) ? "low" : "high"]++;
  return totals;
}

function reportOf(
  labelling: Labelling,
  entry: EntryStatus,
  search: (outputs: readonly number[]) => Attack | undefined,
  limit: number,
): IntegrityReport {
  const { protocol, corrupt, violations } = labelling;
  const outputs = violations.filter((command) => kindOf(protocol, command) === "output");
  const attack = outputs.length > 0 ? search(outputs) : undefined;
  const attacked = outputs.find((command) => idOf(protocol, command) === attack?.changed.items[0].variable);
  const leading: number | undefined = attacked ?? outputs[0] ?? violations[0];
  const ordered =
    leading === undefined ? [] : [leading, ...violations.filter((command) => command !== leading)];
  const path = leading === undefined ? [] : pathTo(labelling, leading);

  const judgements = [...labelling.judgements.values()];
  const accepted = judgements.filter(({ rejection }) => !rejection);
  const checks = [...judgements.filter(({ rejection }) => rejection), ...accepted];
  const reason =
    entry.blocker ?? (leading === undefined ? undefined : violationOf(labelling, leading).message);
  return {
    name: "integrity",
    corrupt: [...corrupt],
    verdict: reason === undefined ? "holds" : "unproved",
    method: "types",
    ...(reason !== undefined && { reason }),
    ...forgeryOf(protocol, accepted.length),
    uniformInputs: uniformInputsOf(protocol),
    violations: excerptOf(ordered, limit, (command) => violationOf(labelling, command)),
    ...(path.length > 0 && { path: pathExcerpt(labelling, path) }),
    ...(attack && { attack }),
    checks: excerptOf(checks, limit, (judgement) => checkOf(protocol, judgement)),
    nodes: nodesOf(labelling, path, limit),
    totals: totalsOf(labelling),
  };
}

/** One report for each coalition, in time linear in the protocol. */
export function checkIntegrity(
  protocol: Protocol,
  coalitions: readonly Coalition[],
  entry: EntryStatus,
  { limit = defaultLimit }: IntegrityOptions,
  control: Control,
): IntegrityReport[] {
  const flow = flowOf(protocol, control);
  const rule = new MacRule(protocol, entry, control);
  // Integrity knows no ideal: its attacks are held against honest behaviour.
  const plain = protocol.ideal ? { ...protocol, ideal: undefined } : protocol;
  return coalitions.map((coalition, index) => {
    control.progress("Labelling coalitions", index, coalitions.length);
    const corrupt = new Set(coalition);
    return reportOf(
      new Labelling(protocol, flow, corrupt, rule.against(corrupt), control),
      entry,
      (outputs) => changingAttack(plain, coalition, outputs, searchShare / coalitions.length, control),
      limit,
    );
  });
}
