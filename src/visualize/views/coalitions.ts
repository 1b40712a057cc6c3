// The frame of the views that take one coalition at a time: the worst in full, and the others folded.
import {
  type Blocks,
  type Exhibit,
  type Text,
  type View,
  exhibiting,
  fold,
  paragraph,
  table,
} from "../document.js";
import { counted } from "../numbers.js";
import { coalitionName, noCoalition, setting } from "./phrases.js";

const mostFolded = 5;
const mostListed = 128;

/** What a view has to say about one coalition. */
export interface Chapter {
  corrupt: readonly number[];
  badge: Text;
  sentence: Text;
  blocks(isFirst: boolean): Blocks;
  exhibit(): Omit<Exhibit, "title">;
}

/** `coalitions` come worst first. */
export function coalitionsView<Coalition>(
  result: { protocol: string; field: string },
  property: string,
  coalitions: readonly Coalition[],
  chapterOf: (coalition: Coalition) => Chapter,
  notes: Blocks,
): View {
  const [first, ...others] = coalitions.slice(0, 1 + mostFolded + mostListed).map(chapterOf);
  if (!first)
    return exhibiting(
      { title: noCoalition, table: table(["Corrupt", "Verdict"], []) },
      paragraph(noCoalition, setting(result)),
    );
  const line = ({ badge, sentence }: Chapter): Text => [badge, " ", `${property}: `, sentence];
  const title = [line(first), setting(result)];
  const rest = others
    .slice(mostFolded)
    .map(({ corrupt, badge, sentence }) => [coalitionName(corrupt), badge, sentence]);
  const total = coalitions.length - 1 - mostFolded;
  return exhibiting(
    { title, ...first.exhibit() },
    paragraph(title),
    first.blocks(true),
    others.slice(0, mostFolded).map((chapter) => fold(line(chapter), chapter.blocks(false))),
    total > 0 &&
      fold(
        `${counted(total, "more coalition")}: draw one with --corrupt`,
        table(["Corrupt", "Verdict", ""], rest, { total }),
      ),
    notes,
  );
}
