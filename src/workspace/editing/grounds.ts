// What a result rests on, so that a notebook can tell when it is no longer true of the page.
import { parse } from "../../language/parsing/parse.js";
import { type Codebase, entryOf } from "../codebase/codebase.js";
import type { CellSource } from "../host.js";
import { sameCode, wordsIn } from "../codebase/comments.js";
import type { Result } from "../results.js";
import type { State } from "./store.js";

/** One thing that a cell can give: a definition or a setting. */
export interface Ground {
  /** A function's name, or a phrase such as `the field`. */
  readonly subject: string;
  readonly text: string;
}

/** By subject. A cell may give one several times. */
export class Grounds {
  private readonly texts = new Map<string, string[]>();

  constructor(grounds: Iterable<Ground> = []) {
    for (const ground of grounds) this.add(ground);
  }

  add({ subject, text }: Ground): void {
    this.texts.set(subject, [...(this.texts.get(subject) ?? []), text]);
  }

  has({ subject, text }: Ground): boolean {
    return this.texts.get(subject)?.some((known) => sameCode(known, text)) ?? false;
  }

  covers(subject: string): boolean {
    return this.texts.has(subject);
  }

  get all(): Ground[] {
    return [...this.texts].flatMap(([subject, texts]) => texts.map((text) => ({ subject, text })));
  }
}

export function fieldGround({ field }: Codebase): Ground {
  return { subject: "the field", text: String(field.order) };
}

export function overrideGrounds(overrides: Iterable<[string, bigint]>): Ground[] {
  return [...overrides].map(([name, value]) => ({ subject: `the value of ${name}`, text: String(value) }));
}

export function definitionGround({ entries }: Codebase, name: string): Ground {
  return { subject: name, text: entries.get(name)!.text };
}

/** The names that a result shows, or that were in its question. */
function namesIn(result: Result): Iterable<string> {
  switch (result.kind) {
    case "change":
      return [...result.functions, ...result.dependents].map(({ name }) => name);
    case "settings":
    case "codebase":
    case "check":
      return result.functions.flatMap(({ name }) => [...wordsIn(name)]);
    case "signature":
      return [result.function.name];
    case "smt":
      return [result.name];
    case "verify":
      return wordsIn(`${result.protocol} ${result.constraint}`);
    default:
      return wordsIn(result.protocol);
  }
}

export function groundsOf(result: Result, { codebase, program, overrides }: State): Ground[] {
  const constants = "constants" in result ? (result.constants ?? []).map(({ name }) => name) : [];
  const names = new Set([...namesIn(result), ...constants].filter((name) => codebase.entries.has(name)));
  for (const name of names)
    for (const callee of program.functions.get(name)?.callees ?? []) names.add(callee);
  if (names.size === 0) return [];
  return [
    ...[...names].map((name) => definitionGround(codebase, name)),
    ...overrideGrounds([...overrides].filter(([name]) => names.has(name))),
    fieldGround(codebase),
  ];
}

/** Everything in a state that a result could rest on. */
export function everyGround({ codebase, overrides }: State): Ground[] {
  return [
    ...[...codebase.entries.keys()].map((name) => definitionGround(codebase, name)),
    ...overrideGrounds(overrides),
    fieldGround(codebase),
  ];
}

/** What a source defines, as far as it can be read. */
export function writtenGrounds({ source, looseName }: CellSource, constants: readonly string[]): Ground[] {
  return parse(source, looseName, undefined, constants).definitions.map((definition) => ({
    subject: definition.name,
    text: entryOf(definition, { kind: "user" }).text,
  }));
}

/** The subjects on which two states differ, or on which `written` differs from the second. */
export function differences(one: State, other: State, written: readonly Ground[]): string[] {
  const [first, second] = [one, other].map((state) => new Grounds(everyGround(state)));
  const differing = [
    ...[...written, ...first.all].filter((ground) => !second.has(ground)),
    ...second.all.filter((ground) => !first.has(ground)),
  ];
  return [
    ...new Set(differing.map(({ subject }) => subject)),
    ...(one.prover === other.prover ? [] : ["the solver's settings"]),
    ...(one.storage?.file.path === other.storage?.file.path ? [] : ["the codebase's file"]),
  ];
}
