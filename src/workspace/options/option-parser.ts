import { parseArgs } from "node:util";
import { type Diagnostic, refuse } from "../../language/text/diagnostics.js";
import { didYouMean } from "../../language/text/suggest.js";

export interface Option<Value = unknown> {
  readonly help: string;
  /** What its value is called in a usage line. A switch has none. */
  readonly placeholder?: string;
  /** The words that its value may be, for completion. */
  readonly choices?: readonly string[];
  readonly repeatable?: boolean;
  readonly short?: string;
  /** Another long name, without dashes. */
  readonly alias?: string;
  /** Gets one text for each time that the option is given. Throws `InputError`. */
  read(texts: string[], flag: string): Value;
  /** A warning about what those texts turn out to mean. */
  remark?(texts: string[], flag: string): Diagnostic | undefined;
}

/** The key `crossCheck` declares `--cross-check`. */
export type Options = Readonly<Record<string, Option>>;

export type OptionValues<Declared extends Options> = {
  [Key in keyof Declared]?: ReturnType<Declared[Key]["read"]>;
};

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** For example, `--seed N`. */
export function optionUsage(key: string, { placeholder }: Option): string {
  return placeholder ? `${flagOf(key)} ${placeholder}` : flagOf(key);
}

export function switchOption(help: string): Option<boolean> {
  return { help, read: () => true };
}

export function textOption(placeholder: string, help: string): Option<string> {
  return { placeholder, help, read: ([text]) => text };
}

export function repeatedOption(placeholder: string, help: string): Option<string[]> {
  return { placeholder, help, repeatable: true, read: (texts) => texts };
}

/** Refuses a word that is not among the choices. `subject` is what takes it, such as `--view`. */
export function chooseFrom<Choice extends string>(
  choices: readonly Choice[],
  word: string,
  subject: string,
): Choice {
  return (
    choices.find((choice) => choice === word) ??
    refuse("bad-option-value", `${subject} must be one of ${choices.join(", ")}; it cannot be "${word}".`, {
      hint: didYouMean(String(word), choices),
    })
  );
}

export function choiceOption<Choice extends string>(
  choices: readonly Choice[],
  help: string,
): Option<Choice> {
  return {
    placeholder: choices.join("|"),
    help,
    choices,
    read: ([text], flag) => chooseFrom(choices, text, flag),
  };
}

/** Word processors and web pages turn `--` into a dash. */
function restoreDashes(word: string): string {
  return word.replace(/^[–—−]-?(?=[a-z]{2})/, "--");
}

/** Splits words into the values of the declared options, and the operands, and adds to `warnings`. Throws `InputError`. */
export function parseOptions<Declared extends Options>(
  declared: Declared,
  words: readonly string[],
  warnings: Diagnostic[] = [],
): { options: OptionValues<Declared>; operands: string[] } {
  const keys = new Map<string, string>();
  const configuration: Record<string, { type: "string" | "boolean"; short?: string }> = {};
  for (const [key, { placeholder, short, alias }] of Object.entries(declared)) {
    for (const name of alias ? [flagOf(key).slice(2), alias] : [flagOf(key).slice(2)]) {
      keys.set(name, key);
      configuration[name] = { type: placeholder ? "string" : "boolean", ...(short && { short }) };
    }
  }

  // Not strict, since the messages for users' mistakes are written here.
  const args = words.map(restoreDashes);
  const { tokens } = parseArgs({ args, options: configuration, strict: false, tokens: true });
  const operands: string[] = [];
  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind === "positional") operands.push(words[token.index]);
    if (token.kind !== "option") continue;
    // Otherwise `-solver` would be `-s olver`.
    const lacksDash = /^-[a-z]{4}/.test(args[token.index]);
    const key =
      (lacksDash ? undefined : keys.get(token.name)) ??
      refuseUnknown(args[token.index], Object.keys(declared).map(flagOf));
    const texts = given.get(key) ?? [];
    texts.push(valueOf(key, declared[key], token));
    given.set(key, texts);
  }

  const values = [...given].map(([key, texts]) => [key, readOption(key, declared[key], texts)]);
  for (const [key, texts] of given) {
    const remark = declared[key].remark?.(texts, flagOf(key));
    if (remark) warnings.push(remark);
  }
  return { options: Object.fromEntries(values) as OptionValues<Declared>, operands };
}

function refuseUnknown(word: string, flags: string[]): never {
  const [written] = word.split("=");
  const all = flags.length > 0 ? `The options are ${flags.join(", ")}.` : "There are no options here.";
  refuse("unknown-option", `There is no option ${written}.`, {
    hint: didYouMean(written.replace(/^-+/, "--"), flags) ?? all,
  });
}

function valueOf(key: string, option: Option, token: { value?: string; inlineValue?: boolean }): string {
  const { value, inlineValue } = token;
  if (!option.placeholder) {
    return value === undefined ? "" : refuse("bad-option-value", `${flagOf(key)} takes no value.`);
  }
  if (value === undefined || (!inlineValue && /^--[a-z]/.test(value))) {
    refuse("missing-option-value", `${flagOf(key)} needs a value.`, {
      hint: `Write ${optionUsage(key, option)}.`,
    });
  }
  return value;
}

function readOption(key: string, option: Option, texts: string[]): unknown {
  if (!option.repeatable && new Set(texts).size > 1) {
    refuse("repeated-option", `${flagOf(key)} is given more than once, with different values.`);
  }
  return option.read(texts, flagOf(key));
}
