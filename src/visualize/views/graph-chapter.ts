// A coalition's chapter in the leakage and integrity views: a graph, the evidence, and a table.
import type { Verdict } from "../../analysis/verdict.js";
import { type Blocks, type Table, figure, fold, minorFold } from "../document.js";
import type { FlowGraph } from "../figures/drawing.js";
import { wordsOf } from "../formats/spans.js";
import type { Chapter } from "./coalitions.js";
import { type Extent, boxLimits } from "./lanes.js";

interface Contents extends Pick<Chapter, "corrupt" | "badge" | "sentence"> {
  verdict: Verdict;
  /** How many boxes there are to draw, and the graph of some of them. */
  size: number;
  graph(extent: Extent): FlowGraph;
  /** The graph in words. */
  fallback: Blocks;
  evidence: Blocks;
  tableName: string;
  table(): Table;
}

function chapterBlocks(chapter: Contents, isFirst: boolean): Blocks {
  const { size, sentence, verdict } = chapter;
  const alt = `Flow of information between clients. Verdict: ${verdict}; ${wordsOf(sentence)}.`;
  const rows = { ...chapter.table(), limit: isFirst ? 200 : 24 };
  const isShort = rows.rows.length <= 12;
  const leading = chapter.graph("leading");
  return [
    size > 0 && figure(leading, alt, chapter.fallback),
    chapter.evidence,
    isFirst &&
      size > leading.boxes.length &&
      minorFold(
        size > boxLimits.extended ? "More of the graph" : "The whole graph",
        figure(chapter.graph("extended"), alt),
      ),
    rows.rows.length > 0 && {
      ...(isFirst ? fold : minorFold)(chapter.tableName, rows),
      open: isFirst && isShort,
    },
  ];
}

export function graphChapter(contents: Contents): Chapter {
  return {
    ...contents,
    blocks: (isFirst) => chapterBlocks(contents, isFirst),
    exhibit: () => ({
      table: contents.table(),
      drawing: contents.size > 0 ? contents.graph("leading") : undefined,
    }),
  };
}
