import { structuredPatch } from "diff";
import { type Output, plainTextOf } from "../outputs.js";

const solverNames = /\b(cvc5-wasm|cvc5|z3)\b/gi;
const mostLines = 40;
const widestLine = 200;
/** Comparing takes time quadratic in the number of changed lines. */
const mostEdits = 2000;

/** A result's own account of itself, without what depends on the solver that answered. */
function comparableOf(output: Output): string | undefined {
  const { comparable } =
    ("metadata" in output && (output.metadata.prelude as { comparable?: unknown })) || {};
  return typeof comparable === "string" ? comparable : undefined;
}

function meaningOf(output: Output): string {
  if (output.output_type === "error")
    return `${output.ename}: ${output.evalue}`.replace(solverNames, "solver");
  return comparableOf(output) ?? plainTextOf(output).replace(solverNames, "solver");
}

/** A PNG's bytes may differ between machines, and the HTML holds the same picture. */
function appearanceOf(output: Output): string {
  return "data" in output ? (output.data["text/html"] ?? output.data["image/svg+xml"] ?? "") : "";
}

function joined(outputs: Output[], textOf: (output: Output) => string): string {
  return outputs.map((output) => textOf(output).replace(/\r\n/g, "\n").replace(/\n?$/, "\n")).join("");
}

function lineDifference(before: string, after: string): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { context: 2, maxEditLength: mostEdits });
  if (!patch) return [`More than ${mostEdits} lines differ.`];
  const lines = patch.hunks.flatMap(({ lines }, index) => (index > 0 ? [" ⋮", ...lines] : lines));
  const shown = lines.slice(0, mostLines).map((line) => {
    return `${line[0]} ${line.slice(1, widestLine)}${line.length > widestLine ? "…" : ""}`;
  });
  return lines.length > mostLines ? [...shown, `  and ${lines.length - mostLines} more lines`] : shown;
}

/** How a cell's outputs have changed, as lines to show. There are none if its results are the same. */
export function differenceOf(stored: Output[], fresh: Output[]): string[] {
  const [before, after] = [stored, fresh].map((outputs) => joined(outputs, meaningOf));
  if (before !== after) return lineDifference(before, after);

  // What a reader sees must be the same too, unless a solver had a part in it.
  const [storedText, freshText] = [stored, fresh].map((outputs) =>
    joined(outputs, (output) => (output.output_type === "error" ? "" : plainTextOf(output))),
  );
  const involvesSolver = (output: Output): boolean =>
    (plainTextOf(output) + appearanceOf(output).replace(/base64,[^"]*/g, "")).search(solverNames) >= 0;
  if (stored.some(involvesSolver) || fresh.some(involvesSolver)) return [];
  if (storedText !== freshText) return lineDifference(storedText, freshText);
  const looksSame = joined(stored, appearanceOf) === joined(fresh, appearanceOf);
  return looksSame ? [] : ["The text is the same, but a picture or table has changed."];
}
