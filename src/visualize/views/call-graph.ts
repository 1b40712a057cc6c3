import type { Verdict } from "../../analysis/verdict.js";
import type { FunctionSummary } from "../../workspace/results.js";
import type { BoxLook, CallGraph, LineLook } from "../figures/drawing.js";
import { worstFirst } from "./phrases.js";

const mostFunctions = 36;
const mostCalls = 90;

const boxLooks: Record<Verdict | "empty" | "uncalled" | "helper" | "missing", BoxLook> = {
  holds: { meaning: "holds", stroke: "green", fill: "greenTint", icon: "holds" },
  fails: { meaning: "fails", stroke: "red", fill: "redTint", icon: "fails", bold: true },
  unproved: { meaning: "unproved", stroke: "amber", fill: "amberTint", icon: "unproved" },
  assumed: { meaning: "assumed", stroke: "blue", fill: "blueTint", icon: "assumed" },
  empty: { meaning: "nothing to prove", stroke: "grey", fill: "greyTint", icon: "note" },
  uncalled: { meaning: "verified when it is called", stroke: "grey", fill: "paper", icon: "note" },
  helper: { meaning: "gives a value or constraint", stroke: "grey", fill: "paper" },
  missing: { meaning: "not defined yet", stroke: "grey", fill: "paper", dashed: true, faint: true },
};
const call: LineLook = { meaning: "calls", stroke: "grey" };
const use: LineLook = { meaning: "uses", stroke: "rule" };
const blockingCall: LineLook = { meaning: "calls one that does not hold", stroke: "amber", weight: "thick" };

/** Of a large codebase: what does not hold, then the outermost functions, each followed by what it calls. */
function chosen(functions: readonly FunctionSummary[]): Set<string> {
  const byName = new Map(functions.map((entry) => [entry.name, entry]));
  const called = new Set(functions.flatMap(({ callees }) => callees));
  const connected = functions.filter(({ name, callees }) => callees.length > 0 || called.has(name));
  const verdictOf = ({ report }: FunctionSummary): Verdict => report?.verdict ?? "holds";
  const starts = worstFirst(functions.length > mostFunctions ? connected : functions, verdictOf).filter(
    (entry) => verdictOf(entry) !== "holds" || !called.has(entry.name),
  );
  const names = new Set(
    starts.slice(0, functions.length > mostFunctions ? mostFunctions / 2 : undefined).map(({ name }) => name),
  );
  for (const name of names) {
    for (const callee of byName.get(name)?.callees ?? []) if (names.size < mostFunctions) names.add(callee);
  }
  return names;
}

/** A function calls what it waits for, unless it waits only through a callee. */
function withMissingCallees(functions: readonly FunctionSummary[]): FunctionSummary[] {
  const awaited = new Map(functions.map(({ name, waitsFor }) => [name, waitsFor]));
  return functions.map((entry) => {
    const missing = entry.waitsFor.filter(
      (name) => !entry.callees.some((callee) => awaited.get(callee)?.includes(name)),
    );
    return { ...entry, callees: [...new Set([...entry.callees, ...missing])] };
  });
}

export function callGraph(codebase: readonly FunctionSummary[]): CallGraph {
  const functions = withMissingCallees(codebase);
  const names = chosen(functions);
  const shown = functions.filter(({ name }) => names.has(name));
  const lookOf = ({ report, kind }: FunctionSummary): BoxLook =>
    boxLooks[
      !report
        ? kind === "command"
          ? "uncalled"
          : "helper"
        : report.nothingToProve
          ? "empty"
          : report.verdict
    ];
  const looks = new Map(shown.map((entry) => [entry.name, lookOf(entry)]));
  for (const name of names) if (!looks.has(name)) looks.set(name, boxLooks.missing);
  const blocks = (name: string): boolean =>
    [boxLooks.fails, boxLooks.unproved, boxLooks.missing].includes(looks.get(name)!);
  const links = shown.flatMap(({ name, callees }) =>
    callees
      .filter((to) => names.has(to))
      .map((to) => ({
        from: name,
        to,
        look: blocks(to) ? blockingCall : looks.get(to) === boxLooks.helper ? use : call,
      })),
  );
  return {
    kind: "calls",
    boxes: [...looks].map(([name, look]) => ({ id: name, label: name, look })),
    links: links.slice(0, mostCalls),
  };
}
