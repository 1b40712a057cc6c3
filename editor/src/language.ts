import { LanguageSupport, StreamLanguage, foldService, indentService } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tokenAt } from "./tokens.js";

const language = StreamLanguage.define({
  name: "prelude",
  token(stream) {
    const { length, tag } = tokenAt(stream.string, stream.pos);
    stream.pos += length;
    return tag;
  },
  languageData: {
    commentTokens: { line: "//" },
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
    indentOnInput: /^\s*\}$/,
  },
});

const opensBlock = /\{\s*(?:\/\/.*)?$/;

/** As deep as the line above: one step deeper after `{`, and one step back for `}`. */
const indentation = indentService.of((context, position) => {
  const { from } = context.lineAt(position, 1);
  if (from === 0) return 0;
  const above = context.lineAt(context.simulatedBreak === from ? from : from - 1, -1);
  const opened = opensBlock.test(above.text) ? 1 : 0;
  const closed = /^\s*\}/.test(context.textAfterPos(position)) ? 1 : 0;
  return Math.max(0, context.lineIndent(above.from, -1) + (opened - closed) * context.unit);
});

/** Folds from a line that ends with `{` to the `}` that is indented as it is. */
const folding = foldService.of(({ doc }, lineStart) => {
  const first = doc.lineAt(lineStart);
  if (!opensBlock.test(first.text)) return null;
  const closing = `${/^\s*/.exec(first.text)![0]}}`;
  for (let number = first.number + 1; number <= doc.lines; number++) {
    const line = doc.line(number);
    if (line.text.startsWith(closing)) return { from: first.to, to: line.from + closing.length - 1 };
  }
  return null;
});

export const prelude = new LanguageSupport(language, [
  indentation,
  folding,
  EditorView.editorAttributes.of({ class: "cm-prelude" }),
]);
