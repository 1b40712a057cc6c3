// `%simulator`: for each coalition the proof, the attack, or where the proof stopped.
import type { SimulatedCoalition, SimulatorResult } from "../../workspace/results.js";
import {
  type Block,
  type Blocks,
  type View,
  badge,
  blocksOf,
  descendants,
  detail,
  heading,
  paragraph,
  table,
} from "../document.js";
import type { Drawing } from "../figures/drawing.js";
import { counted } from "../numbers.js";
import { bitsOf } from "./chances.js";
import { type Chapter, coalitionsView } from "./coalitions.js";
import { aside, coalitionName, methodText, setting, worstFirst } from "./phrases.js";
import { propertyNotes } from "./property-notes.js";
import { entryBlocks, propertyExplanation, propertySentence } from "./security.js";
import { proofBlocks } from "./simulator-proof.js";
import { annotatedChart, rowBlocks, rowTable } from "./simulator-rows.js";

const mostInArticle = 32;

const propertyTitles = { "semi-honest": "Semi-honest security", malicious: "Malicious security" };

const errorOf = ({ report }: SimulatedCoalition): string | undefined =>
  report.name === "malicious" ? report.error : undefined;

/** For a coalition with no simulator to show. */
function verdictBlocks({ report }: SimulatedCoalition, result: SimulatorResult): Blocks {
  if (report.verdict !== "holds") return detail(report.verdict, propertyExplanation(report, result));
  return aside(
    result.coalitions.length > 1 && report.method !== "enumeration"
      ? "Name this coalition with --corrupt to see its simulator."
      : `It holds ${methodText(report.method)}, which gives no simulator to print.`,
  );
}

/** Every coalition in turn, with nothing folded. */
function articleOf(result: SimulatorResult): Block[] {
  const { coalitions, field, property } = result;
  const sections = coalitions.slice(0, mostInArticle).map((coalition) => {
    const { report, simulator } = coalition;
    return [
      heading(
        `${propertyTitles[property]} against ${coalitionName(report.corrupt)}: ${report.verdict}`,
        setting(result),
      ),
      simulator
        ? proofBlocks(
            simulator,
            simulator.rows.total > 0 && rowTable(simulator.rows.items, { total: simulator.rows.total }),
            field,
            errorOf(coalition),
          )
        : [paragraph(propertySentence(report, field), "."), verdictBlocks(coalition, result)],
    ];
  });
  const hidden = coalitions.length - mostInArticle;
  return blocksOf([
    sections,
    hidden > 0 && aside(`… and ${counted(hidden, "more coalition")}.`),
    propertyNotes(coalitions.map(({ report }) => report)),
    entryBlocks(result.entry),
  ]);
}

const figureIn = (blocks: Blocks): Drawing | undefined =>
  [...descendants(blocksOf(blocks))].find((block) => block.kind === "figure")?.drawing;

function chapterOf(coalition: SimulatedCoalition, result: SimulatorResult): Chapter {
  const { report, simulator } = coalition;
  const { field, expansion } = result;
  const { corrupt, verdict } = report;
  const sentence = propertySentence(report, field);
  const simulated = simulator && { simulator, corrupt, expansion };
  return {
    corrupt,
    badge: badge(verdict),
    sentence,
    blocks: (isFirst) =>
      simulated
        ? proofBlocks(simulator, rowBlocks(simulated, isFirst), field, errorOf(coalition))
        : verdictBlocks(coalition, result),
    exhibit: () => ({
      table: simulator
        ? rowTable(simulator.rows.items, { total: simulator.rows.total })
        : table(["Corrupt", "Verdict", ""], [[coalitionName(corrupt), badge(verdict), sentence]]),
      drawing: simulated ? annotatedChart(simulated) : figureIn(verdictBlocks(coalition, result)),
      article: articleOf(result),
    }),
  };
}

export function simulatorView(result: SimulatorResult): View {
  // Among equal verdicts the largest error leads, so that the first line is true of all; then one with rows to show.
  const ranked = result.coalitions.map((coalition) => ({
    coalition,
    bits: Math.min(Number.MAX_VALUE, bitsOf(errorOf(coalition) ?? "0")),
    shows: Math.sign(coalition.simulator?.rows.items.filter(({ at }) => at).length ?? 0),
  }));
  ranked.sort((a, b) => a.bits - b.bits || b.shows - a.shows);
  const ordered = worstFirst(
    ranked.map(({ coalition }) => coalition),
    ({ report }) => report.verdict,
  );
  const notes = [propertyNotes(ordered.map(({ report }) => report)), entryBlocks(result.entry)];
  return coalitionsView(
    result,
    propertyTitles[result.property],
    ordered,
    (each) => chapterOf(each, result),
    notes,
  );
}
