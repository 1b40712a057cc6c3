import { tokens } from "../../language/parsing/tokens.js";

/** A definition's text, apart from the comments that blank lines set off from it. Each of those is one paragraph. */
export interface Commented {
  above: string[];
  text: string;
  below: string[];
}

const isComment = (line: string): boolean => /^\s*\/\//.test(line);
const isBlank = (line: string): boolean => line.trim() === "";

export function paragraphsOf(text: string): string[] {
  return text
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.trim())
    .filter(Boolean);
}

export function splitComments(whole: string): Commented {
  const lines = whole.split("\n");
  const isCode = (line: string): boolean => !isComment(line) && !isBlank(line);
  let start = lines.findIndex(isCode);
  while (start > 0 && isComment(lines[start - 1])) start--;
  // A comment right below the code would be read back as the next definition's, so it counts as set off.
  const end = lines.findLastIndex(isCode) + 1;
  return {
    above: paragraphsOf(lines.slice(0, start).join("\n")),
    text: lines.slice(start, end).join("\n").trim(),
    below: paragraphsOf(lines.slice(end).join("\n")),
  };
}

const string = (tokens.String.PATTERN as RegExp).source;
const stringOrComment = new RegExp(`${string}|//[^\\n]*`, "g");
const stringOrGap = new RegExp(`${string}|\\s+`, "g");

function commentsIn(text: string): string[] {
  return (text.match(stringOrComment) ?? []).filter(isComment).map((comment) => comment.trim());
}

function codeIn(text: string): string {
  return text
    .replace(stringOrComment, (match) => (isComment(match) ? "" : match))
    .replace(stringOrGap, (match) => (isBlank(match) ? " " : match))
    .trim();
}

/** Whether the two differ at most in comments and layout. */
export function sameCode(left: string, right: string): boolean {
  return left === right || codeIn(left) === codeIn(right);
}

/** The words of the code, outside its strings and comments. */
export function wordsIn(text: string): Set<string> {
  return new Set(text.replace(stringOrComment, " ").match(/[\p{L}_][\p{L}\p{N}_]*/gu));
}

/** Whether `stored` is `given` with comments added or lines laid out differently, and nothing else. */
export function onlyAddsComments(stored: string, given: string): boolean {
  if (stored === given) return true;
  const comments = new Set(commentsIn(stored));
  return commentsIn(given).every((comment) => comments.has(comment)) && codeIn(stored) === codeIn(given);
}

/** The comment lines with which a definition's text starts. */
export function captionOf(text: string): string {
  return text.slice(0, text.search(/(?<=^|\n)(?![ \t]*\/\/)/));
}
