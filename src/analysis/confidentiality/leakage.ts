import { type Protocol, participantsOf } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import type { Control } from "../../system/control.js";
import type { Coalition } from "../coalitions.js";
import type { EntryStatus } from "../contracts/results.js";
import { type Excerpt, excerptOf } from "../excerpt.js";
import { type ConfidentialityOptions, examine, findingsOf, pose } from "./confidentiality.js";
import { formsOf } from "./forms.js";
import { pathTo } from "./paths.js";
import { Picture, totalsOf } from "./picture.js";
import { type Question, fullView, messagesAlone, questionOf } from "./question.js";
import type { ConfidentialityReport, LeakageResult } from "./results.js";
import { Explanation } from "./types/explanation.js";
import { typingOf } from "./types/proof.js";

export interface LeakageOptions extends Pick<ConfidentialityOptions, "view" | "method"> {
  corrupt: Coalition;
  /** Starts the closure from the reveals too. */
  reveals?: boolean;
  /** How many variables to show. */
  limit?: number;
}

interface Framing {
  readonly report: ConfidentialityReport;
  /** Whether the report answers the question that is drawn, so that its path is in the closure. */
  readonly isAnswer: boolean;
  readonly reveals: boolean;
  readonly limit: number;
}

const shownByDefault = 200;
const mostOtherPaths = 3;

function draw(question: Question, framing: Framing, status: EntryStatus, control: Control): LeakageResult {
  const { report, isAnswer, reveals, limit } = framing;
  const { protocol } = question;
  const { variables } = protocol;
  const { closure, reached } = typingOf(question, status.blocker === undefined, control);
  const explanation = new Explanation(closure, control);
  const found = isAnswer ? findingsOf(report) : undefined;
  const suspects = found?.suspects ?? [];
  const path = found?.path ?? pathTo(question, explanation, suspects, reached);
  const otherPaths = (report.verdict === "fails" ? (found?.leaks ?? []) : [])
    .filter((leak) => leak !== path.at(-1))
    .slice(0, mostOtherPaths)
    .map((leak) => pathTo(question, explanation, suspects, [leak]))
    .filter((other) => other.length > 0);
  const picture = new Picture(question, explanation, [path, ...otherPaths]);
  const shown = picture.choose(limit, suspects);
  const { order, computed } = formsOf(protocol, control);
  const inputs = [...shown].filter((variable) => !computed.has(variable)).sort((a, b) => a - b);
  const nodes = [...inputs, ...order.filter((variable) => shown.has(variable))];
  const excerpt = (all: readonly Variable[]): Excerpt<string> =>
    excerptOf(all, limit, (variable) => variables.format(variable));
  const totals = totalsOf(picture, question);
  return {
    protocol: protocol.name,
    field: String(protocol.field.order),
    clients: participantsOf(protocol),
    corrupt: [...question.corrupt],
    view: report.view,
    reveals,
    report,
    leaks: excerpt([...new Set([...path.slice(-1), ...reached])]),
    path: explanation.steps(path),
    ...(otherPaths.length > 0 && { otherPaths: otherPaths.map((other) => explanation.steps(other)) }),
    nodes: {
      items: nodes.map((variable) => picture.node(variable)),
      total: totals.seen + totals.reached + totals.hidden + totals.unrelated,
    },
    edges: nodes.flatMap((variable) => picture.edgesInto(variable, shown)),
    pads: excerpt([...explanation.environment.padUsers.keys()].sort((a, b) => a - b)),
    totals,
  };
}

/** Γ and the leakage closure of one coalition, beside its verdict on gradual release. */
export function leakageOf(
  protocol: Protocol,
  { corrupt, view = "full", method, reveals = false, limit = shownByDefault }: LeakageOptions,
  status: EntryStatus,
  control: Control,
): LeakageResult {
  const report = examine(protocol, corrupt, { property: "gradual-release", view, method }, status, control);
  const question = questionOf(
    protocol,
    corrupt,
    (view === "full" ? fullView : messagesAlone)(reveals),
    control,
  );
  const result = draw(question, { report, isAnswer: !reveals, reveals, limit }, status, control);
  // Gradual release says nothing of the reveals, and a green verdict must not suggest that it does.
  if (
    report.verdict === "holds" &&
    question.secrets.length > 0 &&
    protocol.variables.kinds.includes("reveal")
  )
    result.afterReveals = examine(protocol, corrupt, { property: "passive", view, method }, status, control);
  return result;
}

/** The picture of a report on any property, with the closure of that property's view. */
export function leakageOfReport(
  protocol: Protocol,
  report: ConfidentialityReport,
  status: EntryStatus,
  control: Control,
): LeakageResult {
  const { name: property, corrupt, view } = report;
  const framing = { report, isAnswer: true, reveals: property !== "gradual-release", limit: shownByDefault };
  return draw(pose(protocol, corrupt, { property, view }, control), framing, status, control);
}
