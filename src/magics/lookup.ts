import { refuse } from "../language/text/diagnostics.js";
import type { Span } from "../language/text/source.js";
import { didYouMean } from "../language/text/suggest.js";
import type { Magic } from "./magic.js";

/** Other tools' words for what a magic does. */
const synonyms = new Map([
  ["check", "%security"],
  ["load", "%import"],
  ["lsmagic", "%help"],
  ["magic", "%help"],
  ["overture", "%%prelude"],
  ["save", "%codebase"],
  ["who", "%codebase"],
  ["clear", "%reset"],
  ["restart", "%reset"],
  ["signature", "%type"],
]);

const bare = (name: string): string => name.replace(/^%+/, "");

/** The magic of that name, with or without its `%`. */
export function findMagic(magics: readonly Magic[], name: string): Magic | undefined {
  return magics.find((magic) => bare(magic.name) === bare(name));
}

export function refuseUnknownMagic(magics: readonly Magic[], name: string, span: Span): never {
  const word = bare(name).toLowerCase();
  const names = magics.map((magic) => magic.name);
  const meant = synonyms.get(word) ?? names.find((known) => word.length > 2 && bare(known).startsWith(word));
  const hint = meant ? `Did you mean ${meant}?` : didYouMean(`%${word}`, names);
  refuse("unknown-magic", `There is no magic ${name.slice(0, 80)}.`, {
    span,
    hint: hint ?? "%help lists them.",
  });
}
