import type { IToken, TokenType } from "chevrotain";
import { type Diagnostic, error, refuse } from "../text/diagnostics.js";
import { formatCount, limits } from "../text/limits.js";
import type { Source, Span } from "../text/source.js";
import { Lexer, createToken } from "./chevrotain.js";
import { codePointName, invisibles, visibleName, wideSpaces } from "./invisible.js";

const vocabulary: TokenType[] = [];

/** The earlier of two tokens wins. `label` is what errors call it, and an operator's name in the syntax tree. */
function token(
  label: string,
  pattern: RegExp,
  more: Partial<Parameters<typeof createToken>[0]> = {},
): TokenType {
  const type = createToken({
    name: `Token${vocabulary.length}`,
    label,
    pattern,
    line_breaks: false,
    ...more,
  });
  vocabulary.push(type);
  return type;
}

const letter = "A-Za-z_\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02AF\\u0370-\\u052F";
const wordCharacter = `[\\u0300-\\u034E\\u0350-\\u036F${letter}0-9]`;
const keyword = (word: string, ...symbols: string[]): RegExp =>
  new RegExp([`${word}(?!${wordCharacter})`, ...symbols].join("|"));

const Infix = token("an operator", Lexer.NA);
const Prefix = token("an operator", Lexer.NA);
const infix = { categories: [Infix] };

token("a space", new RegExp(`[ \\t\\n\\f\\v${wideSpaces}\\u2028\\u2029${invisibles}]+`), {
  group: Lexer.SKIPPED,
});
token("a comment", /\/\/[^\n]*/, { group: Lexer.SKIPPED });
token("++", /\+\+/, infix);
token("+", /\+/, infix);
token("-", /[-−–]/, { categories: [Infix, Prefix] });
token("*", /[*∗·×]/, infix);
token("==", /==|≡/, infix);
token("!=", /!=|≠/, infix);
token("<=", /<=|≤/, infix);
token(">=", />=|≥/, infix);
token("<", /<(?!<{6})/, infix);
token(">", />(?!>{6})/, infix);
token("%", /%/, infix);
token("IFF", keyword("IFF"), infix);
token("AND", keyword("AND", "/\\\\", "∧"), infix);
token("OR", keyword("OR", "\\\\/", "∨"), infix);
token("IMPLIES", keyword("IMPLIES"), infix);
token("/", /\/(?!\*)/, infix);
token("~", /[~∼]/, { categories: [Prefix] });

export const tokens = {
  Infix,
  Prefix,
  Not: token("NOT", keyword("NOT", "¬")),
  Let: token("let", keyword("let")),
  In: token("in", keyword("in")),
  As: token("as", keyword("as")),
  Assert: token("assert", keyword("assert")),
  Word: token("a name", new RegExp(`[${letter}]${wordCharacter}*`)),
  Number: token("a number", /0[xX][0-9a-fA-F]+|[0-9]+/),
  String: token("a string", /"[^"\\\n]*(?:\\[^\n][^"\\\n]*)*"|[“”„][^“”\n]*[“”]/),
  Assign: token(":=", /:=|≔/),
  Colon: token(":", /:/),
  Equals: token("=", /=/),
  Semicolon: token(";", /;/),
  Comma: token(",", /,/),
  Power: token("^", /\^/),
  Range: token("..", /\.\./),
  Dot: token(".", /\./),
  At: token("@", /@/),
  Bar: token("|", /\|/),
  OpenParen: token("(", /\(/),
  CloseParen: token(")", /\)/),
  OpenBracket: token("[", /\[/),
  CloseBracket: token("]", /\]/),
  OpenBrace: token("{", /\{/),
  CloseBrace: token("}", /\}/),
};

export const allTokens: TokenType[] = vocabulary;

const lexer = new Lexer(vocabulary, {
  positionTracking: "onlyOffset",
  skipValidations: true,
  errorMessageProvider: {
    buildUnexpectedCharactersMessage: () => "",
    buildUnableToPopLexerModeMessage: () => "",
  },
});

/** Tokens take far more memory than their text, so a long text is counted before it is read. */
function checkSize({ name, text }: Source): void {
  if (text.length > limits.sourceBytes) {
    refuse("file-too-large", `${name} is larger than ${limits.sourceBytes / 2 ** 20} MiB.`);
  }
  if (text.length <= limits.tokens) return;
  const roughToken = /"[^"\n]*"|\/\/.*|[A-Za-z_]\w*|\d+|\S/g;
  for (let count = 0; roughToken.test(text); count++) {
    if (count === limits.tokens) {
      refuse("file-too-large", `${name} has more than ${formatCount(limits.tokens)} words and symbols.`);
    }
  }
}

const characterHints: [RegExp, string][] = [
  [/['‘’`]/, 'Names go in double quotes: m["x"].'],
  [/[#%]/, "Comments start with //. A magic goes on the first line of its cell."],
  [/\//, "Comments start with //."],
  [/!/, "Write NOT before a constraint, and ~ before a bit."],
  [/[<>]/, "This marks a merge conflict. Keep one side, and delete the marks."],
  [/&/, "Write AND or /\\ between constraints, and * between bits."],
  [/⊕/, "In F_2, + is exclusive or."],
  [/[∑∏∀∈…]/, "Write for i in 1..n { … }, and likewise sum, product and all."],
];

function lexicalError(span: Span): Diagnostic {
  const point = span.source.text.codePointAt(span.start)!;
  const character = String.fromCodePoint(point);
  if (/["“”„]/.test(character))
    return error("unclosed-string", "This string does not end on its line.", { span });
  const shown = /[\p{C}\p{Z}\p{M}\p{DI}\u2800]/u.test(character) ? codePointName(character) : character;
  const hint = characterHints.find(([pattern]) => pattern.test(character))?.[1];
  return error("unexpected-character", `The character ${shown} has no meaning here.`, { span, hint });
}

const hasTraps = new RegExp(`[%${invisibles}]`);
const onlyInvisible = new RegExp(`^[${invisibles}]+$`);

function wouldJoin(first: IToken, second: IToken): boolean {
  const isWord = ({ tokenType }: IToken): boolean => tokenType === tokens.Word || tokenType === tokens.Number;
  return (isWord(first) && isWord(second)) || /^(?:[:=<>]=|\+\+|\/\/|\.\.)$/.test(first.image + second.image);
}

/** What would be read as good tokens, and not as it looks: a magic, and a word that something invisible splits. */
function trapsIn(source: Source, found: readonly IToken[]): Diagnostic[] {
  const { text } = source;
  const traps: Diagnostic[] = [];
  for (let index = 0; index < found.length && traps.length < limits.errors; index++) {
    const [before, { image, startOffset: start }] = [found[index - 1], found[index]];
    const gapStart = before ? before.startOffset + before.image.length : 0;
    const gap = text.slice(gapStart, start);
    if (
      image === "%" &&
      (!before || gap.includes("\n")) &&
      /^%%?[A-Za-z]/.test(text.slice(start, start + 3))
    ) {
      traps.push(lexicalError({ source, start, end: start + 1 }));
    } else if (before && onlyInvisible.test(gap) && wouldJoin(before, found[index])) {
      const message = `The invisible character ${codePointName(gap)} splits this word.`;
      const span = { source, start: before.startOffset, end: start + image.length };
      traps.push(error("unexpected-character", message, { span, hint: "Type the word again." }));
    }
  }
  return traps;
}

export function tokenize(source: Source): { tokens: IToken[]; diagnostics: Diagnostic[] } {
  checkSize(source);
  const result = lexer.tokenize(source.text);
  const diagnostics: Diagnostic[] = [];
  let lineEnd = -1;
  for (const { offset, length } of result.errors) {
    // What follows on the same line is mostly an echo of the first.
    if (offset <= lineEnd) continue;
    if (diagnostics.push(lexicalError({ source, start: offset, end: offset + length })) === limits.errors)
      break;
    [, lineEnd] = source.lineBounds(offset);
  }
  if (diagnostics.length === 0 && hasTraps.test(source.text))
    diagnostics.push(...trapsIn(source, result.tokens));
  return { tokens: result.tokens, diagnostics };
}

/** The text that a string token stands for. */
export function stringValue({ image }: IToken, span: Span): string {
  const text = image.slice(1, -1);
  if (!/[^ -[\]-~]/.test(text)) return text;
  if (/(?!\t)\p{Cc}/u.test(text))
    refuse("unexpected-character", "A name cannot hold a control character.", { span });
  return visibleName(image[0] === '"' ? text.replace(/\\(["\\])/g, "$1") : text);
}
