/** A pattern for the start of the text, and the CodeMirror tag that JupyterLab's themes give a colour. */
type Rule = readonly [pattern: RegExp, tag: string | null];

const sourceRules: readonly Rule[] = [
  [/^\s+/, null],
  [/^\/\/.*/, "comment"],
  [/^["“](?:[^"”\\]|\\.)*["”]?/, "string"],
  [/^(?:0x[\da-f]+|\d+)/i, "number"],
  [/^(?:pre|post|precondition|postcondition|ideal|(?:expr|constraint|cmd)functions)(?=\s*:)/, "keyword"],
  [/^(?:let|in|as|assert|NOT|AND|OR|IFF|IMPLIES)\b/, "keyword"],
  // None of these is reserved, so each is a keyword only by what follows it.
  [/^(?:for|sum|product|all|vector)(?=\s+[\p{L}_][\p{L}\p{N}_]*\s+in\b)/u, "keyword"],
  [/^const(?=\s+[\p{L}_][\p{L}\p{N}_]*\s*=)/u, "keyword"],
  [
    /^if(?=\s+(?!(?:in|as|AND|OR|IFF|IMPLIES)\b)[\p{L}\p{N}_]|\s*[-(][^;{}]*(?:[<>≤≥≠]|[=!]=)[^;{}]*\{)/u,
    "keyword",
  ],
  [/^else(?=\s*\{|\s+if\b)/, "keyword"],
  [/^@?trusted\b/, "atom"],
  [/^(?:[srmp](?=\s*\[)|out\b)/, "variableName.special"],
  [/^(?:(?:OT4?|mux|inverse|iszero|quotient|BV[A-Z][A-Za-z]+)(?=\s*\()|T\b)/, "variableName.standard"],
  [/^[\p{L}_][\p{L}\p{N}_]*(?=\s*\()/u, "variableName.definition"],
  [/^[\p{L}_][\p{L}\p{N}_]*/u, null],
  [/^\.\./, "operator"],
  [/^\.[\p{L}_][\p{L}\p{N}_]*/u, "propertyName"],
  [/^@\d*/, "atom"],
  [/^(?::=|\|=|[=!<>]=|\+\+|\/\\|\\\/|[-+*/%^<>~=−≡≠≤≥∧∨¬⊨])/, "operator"],
];

const magicRules: readonly Rule[] = [
  [/^--[a-z][\w-]*/, "keyword"],
  [/^(?:gradual-release|semi-honest|cvc5-wasm)\b/, null],
  ...sourceRules,
];

/** A line magic goes on over indented lines, which start with an option. */
const continuedLine = /^\s+--[a-z]/;

/** What follows these magics is a path or a number, in which nothing is Prelude. */
const plainRules: readonly Rule[] = [
  [/^--[a-z][\w-]*/, "keyword"],
  [/^\/\/.*/, "comment"],
  [/^(?:\s+|\S+)/, null],
];

/** Before anything but a letter, `%` is the remainder. */
const magicLine = /^\s*%%?(?:[A-Za-z][\w-]*|$)/;
const plainMagicLine = /^\s*%(?:bristol|codebase|export|field|help|import|solver)\b/;

/** The length and tag of the token that starts at `offset`. No token spans lines. */
export function tokenAt(line: string, offset: number): { length: number; tag: string | null } {
  const magic = magicLine.exec(line);
  if (magic && offset === 0) return { length: magic[0].length, tag: "meta" };
  const rest = line.slice(offset);
  const hasOptions = magic || continuedLine.test(line);
  const rules = plainMagicLine.test(line) ? plainRules : hasOptions ? magicRules : sourceRules;
  for (const [pattern, tag] of rules) {
    const match = pattern.exec(rest);
    if (match) return { length: match[0].length, tag };
  }
  return { length: 1, tag: null };
}

/**
 * Whether to read a cell as Prelude. IPython has line magics with the same names as ours, so those count only where the
 * notebook's language is TypeScript, which JupyterLab may file under JavaScript.
 */
export function isPreludeCell(lines: Iterable<string>, mimeType: string): boolean {
  for (const line of lines) {
    const text = line.trimStart();
    if (/^(?:$|\/\/|#)/.test(text)) continue;
    return /^%%prelude\b/.test(text) || (text.startsWith("%") && /(?:type|java)script/.test(mimeType));
  }
  return false;
}
