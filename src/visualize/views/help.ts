import { type View, code, heading, listing, paragraph, prose, table, view } from "../document.js";
import { aside } from "./phrases.js";

/** In sentences, `backticks` mark code. */
export interface MagicHelp {
  /** With its `%`. */
  name: string;
  usage: string;
  summary: string;
  details?: readonly string[];
  options: readonly { usage: string; summary: string }[];
  /** A whole cell. */
  example: string;
}

export function helpIndex(magics: readonly MagicHelp[]): View {
  return view(
    table(
      ["Magic", "What it does"],
      magics.map(({ name, summary }) => [code(name), prose(summary)]),
    ),
    aside(
      prose(
        "`%help NAME` gives a magic's options and an example. A cell with no magic is TypeScript, where `prelude` is the same workspace.",
      ),
    ),
  );
}

export function helpPage({ usage, summary, details = [], options, example }: MagicHelp): View {
  const rows = options.map((option) => [code(option.usage), prose(option.summary)]);
  return view(
    heading(code(usage)),
    [summary, ...details].map((text) => paragraph(prose(text))),
    rows.length > 0 && table(["Option", "What it does"], rows),
    heading("Example"),
    listing(example),
  );
}
