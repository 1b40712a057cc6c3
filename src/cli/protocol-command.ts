// What the commands that ask a question of source files have in common.
import { formatDiagnostic } from "../language/text/diagnostics.js";
import type { Context } from "../workspace/questions/context.js";
import { compileFiles } from "../workspace/sources/files.js";
import { type Options, repeatedOption, switchOption } from "../workspace/options/option-parser.js";
import { constantsOption, settingsOptions } from "../workspace/options/options.js";
import { Prover, type SolvingSettings, defaultSolving } from "../workspace/questions/prover.js";
import type { Result } from "../workspace/results.js";
import { type Invocation, inputPath } from "./command.js";

export const fileOperands = { usage: "FILE…", least: 1, most: Infinity };

export const fileOptions = {
  field: settingsOptions.field,
  const: constantsOption,
  import: repeatedOption("NAME", "Load a library, or a file, whose functions the FILEs may call or replace."),
} satisfies Options;

export const outputOptions = { json: switchOption("Print one JSON object, on bad input too.") };

type CommonOptions = typeof fileOptions & typeof outputOptions;

/** Compiles the files, asks the question and prints its answer. */
export async function answer<Answer extends Result>(
  { operands, options, warnings, control, print, warn, printJson }: Invocation<CommonOptions>,
  question: (context: Context) => Promise<Answer>,
  solving: SolvingSettings = defaultSolving,
): Promise<Answer> {
  const { program, imported } = compileFiles(operands.map(inputPath), options, control);
  const prover = new Prover(solving);
  const result = await question({
    program,
    prover,
    control,
    isImported: (name) => imported.has(name),
  }).finally(() => prover.close());
  const diagnostics = [...warnings, ...program.diagnostics, ...result.diagnostics];
  if (options.json) printJson({ ...result, diagnostics });
  else {
    const { toText } = await import("../visualize/text.js");
    const { isTTY, columns } = process.stdout;
    for (const diagnostic of diagnostics) warn(`${formatDiagnostic(diagnostic)}\n`);
    const style = isTTY ? { color: process.stdout.hasColors(), width: columns || undefined } : {};
    print(toText({ ...result, diagnostics: [] }, style));
  }
  return result;
}
