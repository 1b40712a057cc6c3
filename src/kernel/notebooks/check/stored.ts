// What a notebook's outputs say of themselves. They are anyone's JSON, so nothing in them is taken on trust.
import { refuse } from "../../../language/text/diagnostics.js";
import { overall } from "../../../magics/facts/names.js";
import { type Fact, type Facts, factGroups, factsFormat, verdict } from "../../../magics/facts/sheet.js";
import type { Display } from "../../../magics/session.js";
import type { Output } from "../../outputs.js";
import { type Notebook, describeCell } from "../notebook.js";
import { firstFormatFacts } from "./first-format/facts.js";

/** An output that shows one of our results or notices. */
export interface StatedResult {
  kind: string;
  format: number;
  data: Display["data"];
  /** None for a notice. One name may come twice, if two parts of the output speak of it. */
  facts: Fact[];
}

interface Metadata {
  kind?: unknown;
  format?: unknown;
  verdict?: unknown;
  comparable?: unknown;
  facts?: Facts;
}

export function metadataOf(output: Output): Metadata | undefined {
  const prelude = "metadata" in output ? output.metadata.prelude : undefined;
  return typeof prelude === "object" && prelude !== null ? prelude : undefined;
}

function listed(facts: Facts | undefined): Fact[] {
  return factGroups.flatMap((group) =>
    Object.entries(facts?.[group] ?? {}).map(([name, value]): Fact => ({
      group,
      name,
      value: String(value),
    })),
  );
}

export function resultsIn(outputs: readonly Output[]): StatedResult[] {
  return outputs.flatMap((output) => {
    const metadata = metadataOf(output);
    if (!metadata || !("data" in output)) return [];
    const [kind, format, { data }] = [String(metadata.kind), Number(metadata.format ?? 1), output];
    const facts = format === 1 ? firstFormatFacts(kind, data, metadata.comparable) : listed(metadata.facts);
    if (facts.length > 0 && typeof metadata.verdict === "string")
      facts.push(verdict(overall, metadata.verdict));
    return [{ kind, format, data, facts }];
  });
}

/** Whether the cell made the codebase's file when its outputs were stored. */
export function createdFile(outputs: readonly Output[]): boolean {
  return outputs.some((output) => metadataOf(output)?.facts?.createdFile === true);
}

/** Throws `InputError` if the notebook's facts are in a format that we cannot read. */
export function checkFormat({ cells }: Notebook, path: string): void {
  for (const [index, cell] of cells.entries()) {
    const format = cell.outputs
      ?.map((output) => metadataOf(output)?.format ?? 1)
      .find((each) => !isKnown(each));
    if (format === undefined) continue;
    const where = `${path}, ${describeCell(cell, index)}`;
    refuse(
      "bad-notebook",
      `${where} has results of format ${JSON.stringify(format)}, which this release cannot check.`,
      {
        hint: `It reads formats 1 to ${factsFormat}. Use the release that stored them, or a later one.`,
      },
    );
  }
}

const isKnown = (format: unknown): boolean => format === 1 || format === factsFormat;
