import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { prelude } from "./language.js";
import { isPreludeCell } from "./tokens.js";

/** The first language in an editor's configuration wins, so this one hides the notebook's. */
const overriding = Prec.highest(prelude);
const absent: Extension = [];

/** Switches a cell's editor to Prelude whenever its text starts with one of our magics. */
export function preludeCells(initialText: string, mimeType: () => string): Extension {
  const compartment = new Compartment();
  const languageFor = (lines: Iterable<string>): Extension =>
    isPreludeCell(lines, mimeType()) ? overriding : absent;
  return [
    compartment.of(languageFor(initialText.split("\n"))),
    EditorState.transactionExtender.of((transaction) => {
      const wanted = languageFor(transaction.newDoc.iterLines());
      return compartment.get(transaction.startState) === wanted
        ? null
        : { effects: compartment.reconfigure(wanted) };
    }),
  ];
}
