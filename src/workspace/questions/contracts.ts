// The questions about one function's contract, or one claim.
import { refuse } from "../../language/text/diagnostics.js";
import { parseConstraint } from "../../language/program/fragments.js";
import { entryNamed } from "../codebase/edits.js";
import { type Context, protocolOf, requireDefinedCallees, requireUnbroken, resultOf } from "./context.js";
import type { SignatureResult, SmtResult, VerifyResult } from "../results.js";
import { type CodebaseContext, summariesOf, withSignature } from "./summaries.js";
import { copyOf } from "./copy.js";

const longestSource = 20_000;

export async function signature(
  context: CodebaseContext,
  name: string,
  limit?: number,
): Promise<SignatureResult> {
  const { text, definition } = entryNamed(context.codebase, name);
  if (definition.isConstant)
    refuse("wrong-kind", `${name} is a constant, so it has no signature.`, {
      hint: "%const shows its value.",
    });
  // Asked for by name, even an import that nothing calls says why it has no proof.
  const [summary] = await summariesOf({ ...context, isImported: undefined }, [name]);
  return {
    ...resultOf("signature", context),
    function: await withSignature(context, summary, limit),
    source:
      text.length > longestSource ? `${text.slice(0, text.lastIndexOf("\n", longestSource) + 1)}…` : text,
  };
}

export async function smt(context: CodebaseContext, name: string, limit = 50): Promise<SmtResult> {
  const { program, prover, control } = context;
  entryNamed(context.codebase, name);
  requireUnbroken(program, name);
  requireDefinedCallees(program, name);
  if (program.functions.get(name)!.kind !== "command")
    refuse("wrong-kind", `${name} gives no commands, so it has no obligations.`);

  const { smtComment, smtScript } = await import("../../solver/solver.js");
  const queries = await (await prover.verifier(control)).queriesOf(program, name, control);
  const items = queries
    .slice(0, limit)
    .map(({ obligation: { kind, claim, line, instance }, query, protocol }) => {
      control.checkpoint();
      const script = smtScript(query);
      const legend = script.legend.map(({ symbol, variable }) => [
        symbol,
        protocol.variables.format(variable),
      ]);
      const heading = [
        `${name}${instance ? ` for ${instance}` : ""}, ${kind} at line ${line}: ${claim}`,
        "unsat means that it holds.",
      ];
      const comments = [...heading, ...legend.map((pair) => pair.join(" is "))].join("\n");
      const text = `${smtComment(comments).trimEnd()}\n${script.text}`;
      return { kind, claim, line, text, legend: Object.fromEntries(legend) as Record<string, string> };
    });
  return { ...resultOf("smt", context), name, scripts: { items, total: queries.length } };
}

export async function verify(context: Context, call: string, constraint: string): Promise<VerifyResult> {
  const { program, prover, control } = context;
  const protocol = protocolOf(context, call);
  const claim = parseConstraint(program, protocol, constraint);
  const report = await (await prover.verifier(control)).verifyClaim(program, protocol, claim, control);
  return {
    ...resultOf("verify", context),
    protocol: protocol.name,
    constraint: constraint.trim(),
    verdict: report.verdict,
    report: copyOf(report),
  };
}
