// A cell's stored outputs against its new ones.
import { structuredPatch } from "diff";
import { type CellError, type Output, plainTextOf } from "../../outputs.js";
import { type Differences, compareResults } from "./results.js";
import { type StatedResult, metadataOf, resultsIn } from "./stored.js";

/** What we print below an error that nothing caught. */
const traceLine = /^(\d+ \| | {4}at ).*\n/gm;
const mostLines = 40;
const widestLine = 200;
/** Comparing takes time quadratic in the number of changed lines. */
const mostEdits = 2000;

/** Without what depends on the solver that answered, or on the order in which cells were run. */
function neutral(text: string): string {
  return text
    .replace(/\r\n/g, "\n")
    .replace(/\b(cvc5-wasm|cvc5|z3)\b/gi, "solver")
    .replace(/\bIn \[\d+\]/g, "In [n]");
}

/** Our own errors are told by their codes. What a script throws is its own word, like what it prints. */
function errorLines({ ename, evalue, traceback }: CellError): string {
  const text = traceback.join("\n");
  const codes = new Set(text.match(/^error\[[\w-]+\]|\(TS\d+\)$/gm));
  if (codes.size > 0) return [...codes].sort().join("\n");
  return ["Interrupted", "KernelError"].includes(ename) ? ename : `${ename}: ${evalue}`;
}

/** All that is not one of our results. Each stream is taken whole, since how they interleave is a matter of timing. */
function printedBy(outputs: readonly Output[]): string {
  const [stdout, stderr] = ["stdout", "stderr"].map((name) =>
    outputs
      .map((output) => (output.output_type === "stream" && output.name === name ? output.text : ""))
      .join(""),
  );
  const others = outputs
    .filter((output) => output.output_type !== "stream" && !metadataOf(output))
    .map((output) => (output.output_type === "error" ? errorLines(output) : plainTextOf(output)));
  return [stdout, stderr.replace(traceLine, ""), ...others]
    .filter((text) => text !== "")
    .map((text) => neutral(text).replace(/\n?$/, "\n"))
    .join("");
}

function lineDifference(before: string, after: string): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { context: 2, maxEditLength: mostEdits });
  if (!patch) return [`More than ${mostEdits} lines differ.`];
  return patch.hunks
    .flatMap(({ lines }, index) => (index > 0 ? [" ⋮", ...lines] : lines))
    .map((line) => `${line[0]} ${line.slice(1)}`);
}

function shortened(lines: string[]): string[] {
  const shown = lines
    .slice(0, mostLines)
    .map((line) => (line.length > widestLine ? `${line.slice(0, widestLine)}…` : line));
  return lines.length > mostLines ? [...shown, `  and ${lines.length - mostLines} more lines`] : shown;
}

const firstLine = ({ data }: StatedResult): string => (data["text/plain"] ?? "").split("\n", 1)[0];

/** Results are paired in order, kind by kind. Notices have no facts, and may come and go. */
function resultDifferences(stored: readonly Output[], fresh: readonly Output[]): Differences[] {
  const unpaired = resultsIn(fresh).filter(({ facts }) => facts.length > 0);
  const paired = resultsIn(stored).map((before): Differences => {
    // Format 1 did not tell a user's picture from a notice.
    const mayHaveFacts = before.facts.length > 0 || (before.format === 1 && before.kind === "view");
    const at = mayHaveFacts ? unpaired.findIndex(({ kind }) => kind === before.kind) : -1;
    if (at >= 0) return compareResults(before, unpaired.splice(at, 1)[0]);
    return { changes: before.facts.length > 0 ? [`- ${firstLine(before)}`] : [], stronger: [] };
  });
  return [...paired, { changes: unpaired.map((after) => `+ ${firstLine(after)}`), stronger: [] }];
}

/** There are no `changes` if every stored fact is still true. */
export function compareOutputs(stored: readonly Output[], fresh: readonly Output[]): Differences {
  const results = resultDifferences(stored, fresh);
  const printed = lineDifference(printedBy(stored), printedBy(fresh));
  return {
    changes: shortened([...results.flatMap(({ changes }) => changes), ...printed]),
    stronger: shortened(results.flatMap(({ stronger }) => stronger)),
  };
}
