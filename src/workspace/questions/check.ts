import type { FunctionReport } from "../../analysis/contracts/results.js";
import { overallVerdict } from "../../analysis/verdict.js";
import { type Diagnostic, warning } from "../../language/text/diagnostics.js";
import { type Context, protocolOf, reportsOf, resultOf } from "./context.js";
import { type OptionValues, flagOf } from "../options/option-parser.js";
import type { checkOptions } from "../options/options.js";
import type { CheckResult } from "../results.js";
import { security } from "./security.js";
import { copyOf } from "./copy.js";

type Options = OptionValues<typeof checkOptions>;

/** Success must not be read as a claim about security when none was checked. */
function idleOptionWarnings(options: Options): Diagnostic[] {
  const idle = (["corrupt", "threshold", "view", "method"] as const).filter((key) => key in options);
  const message = `No security property was checked, so ${idle.map(flagOf).join(" and ")} had no effect.`;
  const hint = "Name some with --property, such as semi-honest,malicious, or all.";
  return idle.length > 0 ? [warning("no-property", message, { hint })] : [];
}

async function entryReport(context: Context, call: string): Promise<FunctionReport> {
  const { program, prover, control } = context;
  const protocol = protocolOf(context, call);
  const verifier = await prover.verifier(control);
  return copyOf((await verifier.verifyEntry(program, protocol, control)).report);
}

/** A function may leave obligations to its callers. The entry point has none, so it can fail where its function holds. */
function withEntry(functions: FunctionReport[], entry: FunctionReport | undefined): FunctionReport[] {
  if (!entry || entry.verdict === "holds" || entry.verdict === "assumed") return functions;
  const own = functions.find(({ name }) => name === entry.name.split("(", 1)[0].trim());
  if (own?.verdict === entry.verdict) return functions;
  return own?.name === entry.name ? functions.with(functions.indexOf(own), entry) : [...functions, entry];
}

export async function check(context: Context, options: Options): Promise<CheckResult> {
  const secure = options.property?.length
    ? await security(context, options.entry, options, false)
    : undefined;
  const entry =
    secure?.entry ?? (options.entry === undefined ? undefined : await entryReport(context, options.entry));
  const functions = withEntry(await reportsOf(context, context.program.functions.keys()), entry);
  const properties = secure?.properties ?? [];
  const warnings = secure?.diagnostics ?? idleOptionWarnings(options);
  if (functions.length === 0)
    warnings.push(warning("nothing-to-check", "There are no commands, so nothing was checked."));
  const verdict = overallVerdict([...functions, ...properties].map((report) => report.verdict));
  return { ...resultOf("check", context, warnings), verdict, functions, properties };
}
