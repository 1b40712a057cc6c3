// The frame that the leakage and integrity views share: the worst coalition in full, and the others folded.
import type { Verdict } from "../../analysis/verdict.js";
import {
  type Blocks,
  type Table,
  type Text,
  type View,
  badge,
  exhibiting,
  figure,
  fold,
  minorFold,
  paragraph,
  table,
} from "../document.js";
import type { FlowGraph } from "../figures/drawing.js";
import { wordsOf } from "../formats/spans.js";
import { counted } from "../numbers.js";
import { type Extent, boxLimits } from "./lanes.js";
import { coalitionName, headline, setting } from "./phrases.js";
import { noCoalition } from "./security.js";

const mostFolded = 5;

/** What a view has to say about one coalition. */
export interface Chapter {
  verdict: Verdict;
  corrupt: readonly number[];
  sentence: Text;
  /** How many boxes there are to draw, and the graph of some of them. */
  size: number;
  graph(extent: Extent): FlowGraph;
  /** The graph in words. */
  fallback: Blocks;
  evidence: Blocks;
  tableName: string;
  table(): Table;
}

function chapterBlocks(chapter: Chapter, isFirst: boolean): Blocks {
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

/** `chapters` come worst first. */
export function coalitionsView(
  result: { protocol: string; field: string },
  property: string,
  chapters: readonly Chapter[],
  notes: Blocks,
): View {
  const [first, ...others] = chapters;
  if (!first)
    return exhibiting(
      { title: noCoalition, table: table(["Corrupt", "Verdict"], []) },
      paragraph(noCoalition, setting(result)),
    );
  const line = ({ verdict, sentence }: Chapter): Text => headline(verdict, `${property}: `, sentence);
  const title = [line(first), setting(result)];
  const rest = others
    .slice(mostFolded)
    .map(({ corrupt, verdict, sentence }) => [coalitionName(corrupt), badge(verdict), sentence]);
  return exhibiting(
    { title, table: first.table(), drawing: first.size > 0 ? first.graph("leading") : undefined },
    paragraph(title),
    chapterBlocks(first, true),
    others.slice(0, mostFolded).map((chapter) => fold(line(chapter), chapterBlocks(chapter, false))),
    rest.length > 0 &&
      fold(
        `${counted(rest.length, "more coalition")}: draw one with --corrupt`,
        table(["Corrupt", "Verdict", ""], rest, { limit: 128 }),
      ),
    notes,
  );
}
