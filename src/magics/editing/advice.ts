import { findMagic } from "../lookup.js";
import type { Magic } from "../magic.js";

const preludeSigns = /:=|≔|^\s*(?:pre|post)(?:condition)?\s*:\s*[{(]|\b[smr]\[[^\]\n]*\]\s*@/m;

/** For a cell that did not compile as TypeScript. */
export function adviceFor(magics: readonly Magic[], code: string): string | undefined {
  const late = [...code.matchAll(/^[ \t]*(%+[a-z]+)/gm)].find(([, name]) => findMagic(magics, name));
  if (late) return `Magics and TypeScript cannot share a cell. Give ${late[1]} a cell of its own.`;
  const [, word = ""] = /^\s*([a-z]+)(?:[ \t]+[^\s=(.]|\s*$)/.exec(code) ?? [];
  const isTypeScriptWord = ["import", "export", "type", "const"].includes(word);
  const magic = isTypeScriptWord ? undefined : findMagic(magics, word);
  if (magic) return `Did you mean the magic ${magic.name}? A cell without a magic is TypeScript.`;
  return preludeSigns.test(code)
    ? "This looks like Prelude. Put %%prelude on the cell's first line: a cell without a magic is TypeScript."
    : undefined;
}
