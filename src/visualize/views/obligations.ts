// Why an obligation does not hold: the failing conjunct and its witness, or the reason it is unproved.
import type {
  Discrepancy,
  Failure,
  FunctionReport,
  ObligationKind,
  ObligationReport,
} from "../../analysis/contracts/results.js";
import { cut } from "../characters.js";
import {
  type Blocks,
  type Table,
  type Text,
  badge,
  code,
  detail,
  fold,
  listing,
  minorFold,
  muted,
  paragraph,
  strong,
  table,
} from "../document.js";
import { counted } from "../numbers.js";
import {
  aside,
  equations,
  placeText,
  reasonText,
  series,
  snippet,
  trailText,
  worstFirst,
} from "./phrases.js";

const mostExplained = 3;
const mostValues = 16;
const mostFoldedValues = 256;
const longestClaim = 600;

export const obligationNames: Record<ObligationKind, string> = {
  pre: "precondition",
  assert: "assertion",
  hint: "hint",
  bit: "OT choice",
  post: "postcondition",
  ideal: "ideal functionality",
};

const refuted: Partial<Record<ObligationKind, string>> = {
  bit: "is not a bit",
  ideal: "is not what the protocol computes",
};

const methodNames: Record<string, string | undefined> = {
  "word-level": "word-level reasoning",
  integers: "reasoning in the integers",
  "change-of-variables": "a change of variables",
};

const valueColumn = { title: "Value", align: "right" } as const;

function subject({ kind, callee, instance }: ObligationReport): Text {
  return [
    obligationNames[kind],
    callee !== undefined && [" of ", code(callee)],
    instance !== undefined && [" for ", snippet(instance, 80)],
  ];
}

/** `by algebra, confirmed by cvc5`. */
export function methodsText(obligations: readonly ObligationReport[]): Text {
  const distinct = (found: (string | undefined)[]): string[] =>
    [...new Set(found)].filter((name) => name !== undefined);
  const methods = distinct(obligations.map(({ method }) => (method === "trivial" ? undefined : method)));
  const confirmers = distinct(obligations.map(({ confirmedBy }) => confirmedBy));
  return [
    methods.length > 0 && ["by ", series(methods.map((name) => methodNames[name] ?? name))],
    confirmers.length > 0 && [", confirmed by ", series(confirmers)],
  ];
}

function witnessBlocks(witness: Record<string, string>, failure: Failure | undefined): Blocks {
  const inputs = failure?.relevantInputs ?? Object.keys(witness);
  const row = (name: string, value: string, role: string): Text[] => [snippet(name, 70), value, muted(role)];
  const rows = [
    ...inputs.map((name) => row(name, witness[name] ?? "0", "input")),
    ...Object.entries(failure?.values ?? {})
      .filter(([name]) => !Object.hasOwn(witness, name))
      .map(([name, value]) => row(name, value, "computed")),
  ];
  const vectors = (failure?.vectors ?? []).map(({ vector, value }) => [snippet(vector, 70), value]);
  const others = Object.keys(witness).length - inputs.length;
  const everyInput = Object.entries(witness).map(([name, value]) => [snippet(name, 70), value]);
  const numbersSuffice = vectors.length > 0 && rows.length > mostValues;
  return [
    vectors.length > 0 && table(["Bit vector", valueColumn], vectors, { limit: mostValues }),
    rows.length > 0 && !numbersSuffice && table(["Witness", valueColumn, ""], rows, { limit: mostValues }),
    (others > 0 || rows.length > mostValues) &&
      minorFold(
        `The whole witness: ${counted(everyInput.length, "input")}`,
        table(["Input", valueColumn], everyInput, { limit: mostFoldedValues }),
      ),
  ];
}

function discrepancyBlocks({ inputs, event, real, ideal }: Discrepancy): Blocks {
  return [
    paragraph(
      "The chance of ",
      snippet(event),
      Object.keys(inputs).length > 0 && [", given ", equations(inputs), ","],
      " differs:",
    ),
    table(
      ["World", { title: "Probability", align: "right" }],
      [
        ["the protocol", strong(real)],
        ["the ideal", strong(ideal)],
      ],
    ),
  ];
}

function refutation({ claim, failure, discrepancy, witness = {} }: ObligationReport): Blocks {
  if (discrepancy) return discrepancyBlocks(discrepancy);
  const sides = failure?.sides;
  return [
    listing(cut(failure?.conjunct ?? claim, longestClaim)),
    sides &&
      paragraph("The left side is ", strong(sides.left), " and the right side is ", strong(sides.right), "."),
    witnessBlocks(witness, failure),
  ];
}

function explanation(name: string, obligation: ObligationReport, isQuestion: boolean): Blocks {
  const { verdict, claim, reason, calls = [] } = obligation;
  const state = verdict === "fails" ? (refuted[obligation.kind] ?? "is false") : "is unproved";
  return detail(
    verdict,
    isQuestion
      ? paragraph(strong(`The constraint ${state}`))
      : paragraph(
          strong("In ", code(name), ", the ", subject(obligation), ` ${state}`),
          muted(` at ${placeText(obligation)}`),
        ),
    calls.length > 0 && aside("Needed in ", trailText(calls), "."),
    verdict === "fails"
      ? refutation(obligation)
      : [listing(cut(claim, longestClaim)), reason !== undefined && paragraph(reasonText(reason))],
  );
}

/** Explains one obligation each for the first few functions, failures first. `question` is one that a user asked. */
export function obligationProblems(reports: readonly FunctionReport[], question?: ObligationReport): Blocks {
  const problems = worstFirst(
    reports.flatMap(({ name, obligations }) =>
      obligations.filter(({ verdict }) => verdict !== "holds").map((obligation) => ({ name, obligation })),
    ),
    ({ obligation }) => obligation.verdict,
  );
  const firsts = problems
    .filter(({ name }, index) => problems[index - 1]?.name !== name)
    .slice(0, mostExplained);
  const rest = problems.filter((problem) => !firsts.includes(problem));
  const rows = rest.map(({ name, obligation }) => [code(name), ...obligationRow(obligation).slice(0, -1)]);
  return [
    firsts.map(({ name, obligation }) => explanation(name, obligation, obligation === question)),
    rest.length > 0 &&
      fold(
        counted(rest.length, "more obligation does not hold", "more obligations do not hold"),
        table(["Function", "Verdict", "Obligation", "Place", "Claim"], rows, { limit: 30 }),
      ),
  ];
}

function obligationRow(obligation: ObligationReport): Text[] {
  const { verdict, claim } = obligation;
  return [
    badge(verdict),
    subject(obligation),
    placeText(obligation),
    snippet(claim, 120),
    muted(methodsText([obligation])),
  ];
}

export function obligationTable({ obligations }: FunctionReport): Table {
  return table(["Verdict", "Obligation", "Place", "Claim", "Method"], obligations.map(obligationRow), {
    limit: 50,
  });
}
