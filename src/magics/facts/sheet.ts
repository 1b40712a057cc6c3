// The stored form of facts. docs/notebooks.md describes it: a name, once released, keeps its spelling and its meaning.
import { createHash } from "node:crypto";

/** `metadata.prelude.format`. Outputs of format 1 state none, and have no facts. */
export const factsFormat = 2;

/** Each fact is a name and its value, as text. */
export interface Facts {
  /** These must stay, but `unproved` may get stronger. */
  verdicts?: Record<string, string>;
  /** These must stay. */
  values?: Record<string, string>;
  /** About a witness or an excerpt, which another release may choose otherwise. They must stay if they are there. */
  examples?: Record<string, string>;
  /** Not compared: this call made the codebase's file. */
  createdFile?: true;
}

export const factGroups = ["verdicts", "values", "examples"] as const;
export type FactGroup = (typeof factGroups)[number];

export interface Fact {
  group: FactGroup;
  name: string;
  value: string;
}

const mostInGroup = 2_000;

export const verdict = (name: string, word: string): Fact => ({ group: "verdicts", name, value: word });
export const value = (name: string, text: string | number | boolean): Fact => ({
  group: "values",
  name,
  value: String(text),
});
export const example = (name: string, text: string): Fact => ({ group: "examples", name, value: text });

export const digestOf = (text: string): string =>
  createHash("sha256").update(text).digest("hex").slice(0, 16);

/** Of a very large result the first facts are kept, and a digest stands for the rest. */
export function sheetOf(facts: readonly Fact[]): Facts {
  const sheet: Facts = {};
  for (const group of factGroups) {
    const entries = facts.filter((fact) => fact.group === group).map((fact) => [fact.name, fact.value]);
    const rest = entries.splice(mostInGroup);
    if (rest.length > 0 && group !== "examples") entries.push(["the rest", digestOf(JSON.stringify(rest))]);
    if (entries.length > 0) sheet[group] = Object.fromEntries(entries);
  }
  return sheet;
}
