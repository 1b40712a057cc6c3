// The questions that run a protocol, once or on every input. They verify nothing.
import { strayInputWarnings } from "../../analysis/preprocessing/uniform-inputs.js";
import { refuse } from "../../language/text/diagnostics.js";
import { type Context, protocolOf, resultOf } from "./context.js";
import type { OptionValues } from "../options/option-parser.js";
import type { distributionOptions, independenceOptions, runOptions } from "../options/options.js";
import type { DistributionResult, IndependenceResult, RunResult } from "../results.js";

function required(list: string[] | undefined, name: string): string[] {
  if (list?.length) return list;
  refuse("missing-option", `Say which variables to measure, with ${name}.`, {
    hint: `For example: ${name} out@1`,
  });
}

export async function run(
  context: Context,
  call: string | undefined,
  options: OptionValues<typeof runOptions>,
): Promise<RunResult> {
  const protocol = protocolOf(context, call);
  const { runProtocol } = await import("../../analysis/runs/run.js");
  return {
    ...resultOf("run", context, strayInputWarnings(protocol)),
    ...runProtocol(context.program, protocol, options, context.control),
  };
}

export async function distribution(
  context: Context,
  call: string | undefined,
  options: OptionValues<typeof distributionOptions>,
): Promise<DistributionResult> {
  const question = { ...options, of: required(options.of, "--of") };
  const protocol = protocolOf(context, call);
  const { measureDistribution } = await import("../../analysis/distribution/distribution.js");
  const report = measureDistribution(context.program, protocol, question, context.control);
  return { ...resultOf("distribution", context, strayInputWarnings(protocol)), ...report };
}

export async function independence(
  context: Context,
  call: string,
  options: OptionValues<typeof independenceOptions>,
): Promise<IndependenceResult> {
  const question = {
    ...options,
    left: required(options.left, "left"),
    right: required(options.right, "right"),
  };
  const protocol = protocolOf(context, call);
  const { measureIndependence } = await import("../../analysis/distribution/distribution.js");
  const report = measureIndependence(context.program, protocol, question, context.control);
  return { ...resultOf("independence", context, strayInputWarnings(protocol)), ...report };
}
