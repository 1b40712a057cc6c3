// Completion in Prelude: the body of a `%%prelude` cell, or a magic's constraint and variables.
import { builtins } from "../../language/program/builtins.js";
import { loopForms } from "../../language/parsing/syntax.js";
import type { Program } from "../../language/program/program.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Completions } from "../session.js";
import { type Match, matching, noMatches, typed } from "./matches.js";
import { lastWord, openBrackets, skeletonOf, wordPattern as word } from "./text.js";

export interface SourceContext {
  program: Program;
  /** The Prelude around the cursor, split there. */
  before: string;
  after: string;
  cursor: number;
}

const keywords = [
  ...["pre:", "post:", "ideal:", "const", "let", "in", "as", "assert", "out", "trusted"],
  ...[...loopForms, "if", "else", "NOT", "AND", "OR", "IFF", "IMPLIES"],
];

function* captured(text: string, pattern: string): Generator<string> {
  for (const match of text.matchAll(new RegExp(pattern, "gu"))) yield match[1];
}

const wordStart = String.raw`(?<![\p{L}\p{N}_])`;
/** In `if even(i) {` and `1..last(n) {`, a call stands before the brace. */
const header = String.raw`${wordStart}(?<!(?:\.\.|[-+*/%^<>=]|\b(?:if|AND|OR|NOT))\s{0,9})(${word})\s*\(((?:[^()<>=])*)\)\s*\{`;
const counter = String.raw`\b(?:${loopForms.join("|")})\s+(${word})\s+in\b`;

/** The parameters, counters and `let` names of the last function that starts before the cursor, or the next, in a precondition. */
function localNames({ before, after }: SourceContext): string[] {
  const [above, below] = [before, after].map(skeletonOf);
  const previous = [...above.matchAll(new RegExp(header, "gu"))].at(-1);
  const since = above.slice(previous?.index ?? 0);
  const inPrecondition = /\bpre(?:condition)?\s*:/.test(since) && openBrackets(since).length > 0;
  const parameters = (inPrecondition ? new RegExp(header, "u").exec(below) : previous)?.[2] ?? "";
  return [
    ...captured(parameters, String.raw`(?:^|,)\s*(${word})`),
    ...(inPrecondition ? [] : captured(since, String.raw`\blet\s+(${word})`)),
    ...captured(since, counter),
  ];
}

const fieldsIn = (text: string): string[] => [...captured(text, String.raw`[{;]\s*(${word})\s*[=:](?!=)`)];

/** The fields of the record that ends `subject`, if that is known. Otherwise every field in sight. */
function recordFields(subject: string, { program, before, after }: SourceContext): readonly string[] {
  const name = lastWord(subject);
  const binding = String.raw`${wordStart}${name}\s*[=:]\s*(?:(${word})\s*\(|(\{[^{}]*))`;
  const [, bound, literal] = (name && [...subject.matchAll(new RegExp(binding, "gu"))].at(-1)) || [];
  if (literal) return fieldsIn(literal);
  const callStart = subject.endsWith(")") ? openBrackets(subject.slice(0, -1)).at(-1) : undefined;
  const callee = callStart === undefined ? bound : lastWord(subject.slice(0, callStart));
  const known = program.functions.get(callee ?? "")?.recordFields;
  if (known?.length) return known;
  const inCodebase = [...program.functions.values()].flatMap((compiled) => compiled.recordFields);
  return [
    ...fieldsIn(skeletonOf(before + after)).filter(
      (field) => !/^(?:(?:pre|post)(?:condition)?|ideal)$/.test(field),
    ),
    ...inCodebase,
  ];
}

function* variablesOf(
  protocol: Protocol | undefined,
  form: "format" | "formatLocal",
  before: string,
): Generator<Match> {
  // A circuit has too many variables to print them all, so those with other names are passed over first.
  const name = /\["([^"\\\n]*)$/.exec(before.slice(-2000))?.[1] ?? "";
  for (let variable = 0; protocol && variable < protocol.variables.count; variable++) {
    if (!protocol.variables.names[variable].startsWith(name)) continue;
    yield { text: protocol.variables[form](variable), type: "variable" };
  }
}

function* functionsOf(program: Program, withCommands: boolean): Generator<Match> {
  for (const { name, kind, definition } of program.functions.values()) {
    if (withCommands || kind !== "command")
      yield { text: name, type: definition.isConstant ? "variable" : "function" };
  }
  yield* typed("function", builtins.keys());
}

const partialVariable =
  /(?<![\p{L}\p{N}_])(?:(?:[smrp]|out)\[(?:"[^"\n]*"?)?|(?:[smrp]|out)\["[^"\n]*"\](?:@\w*)?|out@\w*)$/u;

/** Where a variable is partly written. The editor has often closed its quote and bracket already. */
function completeVariable(
  { before, after, cursor }: SourceContext,
  candidates: Iterable<Match>[],
  withOwner: boolean,
): Completions | undefined {
  const written = partialVariable.exec(before.slice(-2000))?.[0];
  if (written === undefined) return undefined;
  const rest = withOwner ? /^(?:[\w"]*\])?@?(?:trusted|\d*)/ : /^(?:[\w"]*\])?/;
  return matching(written, cursor, candidates, cursor + rest.exec(after)![0].length);
}

function completeField(context: SourceContext): Completions | undefined {
  const written = lastWord(context.before);
  const upToWord = skeletonOf(context.before).slice(0, context.before.length - written.length);
  if (!upToWord.endsWith(".") || upToWord.endsWith("..")) return undefined;
  return matching(written, context.cursor, [typed("property", recordFields(upToWord.slice(0, -1), context))]);
}

function isInCommentOrString(before: string): boolean {
  return !skeletonOf(`${before.slice(before.lastIndexOf("\n") + 1)}!`).endsWith("!");
}

export function completeBody(context: SourceContext): Completions {
  const { program, before, after, cursor } = context;
  const elsewhere = `${before.replace(/\[[^[\]\n]{0,1000}$/, "")}\n${after}`;
  const variables = [
    typed("variable", captured(elsewhere, String.raw`${wordStart}((?:[smrp]|out)\["[^"\n]*"\])`)),
    variablesOf(program.functions.get("main")?.protocol, "formatLocal", before),
  ];
  const variable = completeVariable(context, variables, false);
  if (variable?.matches.length) return variable;
  if (isInCommentOrString(before)) return noMatches(cursor);
  return (
    completeField(context) ??
    matching(lastWord(before), cursor, [
      typed("variable", localNames(context)),
      typed("variable", captured(skeletonOf(before + after), String.raw`\bconst\s+(${word})\s*=`)),
      typed("function", captured(skeletonOf(before + after), header)),
      functionsOf(program, true),
      typed("keyword", keywords),
    ])
  );
}

/** `withFunctions`: it is an expression or a constraint, and not a list of variables. */
export function completeFragment(
  context: SourceContext,
  protocol: Protocol | undefined,
  withFunctions: boolean,
): Completions {
  const { program, before, cursor } = context;
  const variables = [variablesOf(protocol, "format", before)];
  const variable = completeVariable(context, variables, true);
  if (variable) return variable;
  if (isInCommentOrString(before)) return noMatches(cursor);
  const functions = withFunctions ? [functionsOf(program, false)] : [];
  return completeField(context) ?? matching(lastWord(before), cursor, [...variables, ...functions]);
}
