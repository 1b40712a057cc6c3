// The options that the command line and the magics share. Each value is what the API takes under the same key.
import { specNames } from "../../language/bristol/specification.js";
import { trustedClient } from "../../language/overture/variables.js";
import { refuse, warning } from "../../language/text/diagnostics.js";
import {
  type Option,
  choiceOption,
  chooseFrom,
  repeatedOption,
  switchOption,
  textOption,
} from "./option-parser.js";

export const solverNames = ["auto", "cvc5", "cvc5-wasm", "z3"] as const;
export const defaultProperties = ["gradual-release", "passive", "integrity"] as const;
export const allProperties = [...defaultProperties, "semi-honest", "malicious"] as const;
const propertyWords = [...allProperties, "all"] as const;
const viewNames = ["full", "paper"] as const;
const methodNames = ["auto", "types"] as const;

export type PropertyName = (typeof allProperties)[number];

/** Timers overflow a little past 24 days. */
const longestTimeoutSeconds = 1_000_000;

function readWholeNumber(value: string, subject: string, least = 0): number {
  const number = /^\s*\d+\s*$/.test(value) ? Number(value) : NaN;
  if (Number.isSafeInteger(number) && number >= least) return number;
  refuse(
    "bad-option-value",
    `${subject} must be a whole number from ${least} to 2^53-1; it cannot be "${value}".`,
  );
}

function readSeconds(value: string, subject: string): number {
  const seconds = Number(value.replace(/(?<=\d)\s*s$/, ""));
  if (seconds > 0 && seconds <= longestTimeoutSeconds) return seconds;
  const range = `above 0 and at most ${longestTimeoutSeconds}`;
  refuse("bad-option-value", `${subject} must be a number of seconds, ${range}; it cannot be "${value}".`);
}

function wholeNumberOption(placeholder: string, least: number, help: string): Option<number> {
  return { placeholder, help, read: ([text], flag) => readWholeNumber(text, flag, least) };
}

/** An option that takes a comma-separated list, and may be repeated. Results print coalitions in brackets. */
function listOption<Item>(
  placeholder: string,
  help: string,
  readItems: (word: string, flag: string) => Item | readonly Item[],
): Option<Item[]> {
  const words = (text: string): string[] =>
    text
      .replace(/^\s*[[{](.*)[\]}]\s*$/, "$1")
      .trim()
      .split(/\s*,\s*|\s+/);
  return {
    placeholder,
    help,
    repeatable: true,
    read: (texts, flag) => [...new Set(texts.flatMap(words).flatMap((word) => readItems(word, flag)))],
  };
}

function readCorruptClient(word: string, flag: string): number {
  if (word !== "trusted" && word !== String(trustedClient))
    return readWholeNumber(word, `Each client in ${flag}`);
  refuse("bad-option-value", `${flag} cannot name trusted: it is in no coalition.`, {
    hint: "To let the adversary control it, give its commands to a numbered client.",
  });
}

const corrupt: Option<number[]> = {
  ...listOption(
    "C",
    "The corrupt clients, such as 2 or 1,3. Given twice, it still names one coalition.",
    readCorruptClient,
  ),
  remark(texts, flag) {
    if (new Set(texts).size < 2) return undefined;
    const clients = corrupt.read(texts, flag).sort((a, b) => a - b);
    return warning(
      "merged-coalition",
      `Repeated ${flag} merges into one coalition: [${clients.join(", ")}].`,
      {
        hint: "To see each client alone, ask once for each.",
      },
    );
  },
};

function readProperties(word: string, flag: string): readonly PropertyName[] {
  const name = chooseFrom(propertyWords, word, flag);
  return name === "all" ? allProperties : [name];
}

export const solvingOptions = {
  solver: choiceOption(solverNames, "Send every obligation to this solver alone. auto tries algebra first."),
  timeout: {
    placeholder: "SECONDS",
    help: "How long a solver may take over one obligation.",
    read: ([text], flag) => readSeconds(text, flag),
  } satisfies Option<number>,
  crossCheck: switchOption("Have a solver confirm what algebra proved."),
  modular: switchOption("Use only callees' contracts, and never unfold their bodies."),
};

export const constantsOption = repeatedOption("NAME=N", "Give a constant another value than it declares.");

export const settingsOptions = {
  field: {
    ...textOption("P", "The field's order: a prime such as 7, 2^31-1 or 0x7fffffff. By default 2."),
    short: "s",
    alias: "field-size",
  },
  constants: constantsOption,
  ...solvingOptions,
};

export const integrityOptions = {
  corrupt,
  threshold: wholeNumberOption("T", 1, "Consider only coalitions of at most T clients."),
};

const confidentialityOptions = {
  ...integrityOptions,
  view: choiceOption(
    viewNames,
    "What a coalition knows: with its tape and own outputs (full), or as in the paper.",
  ),
  method: choiceOption(methodNames, "auto goes on from types to elimination and enumeration."),
};

export const leakageOptions = {
  ...confidentialityOptions,
  reveals: switchOption("Start the closure from the reveals too."),
};

export const securityOptions = {
  property: {
    ...listOption("NAME,…", `The properties to decide: ${allProperties.join(", ")}, or all.`, readProperties),
    choices: propertyWords,
  },
  ...confidentialityOptions,
};

export const limitOptions = {
  limit: wholeNumberOption("N", 1, "How many items of each list to show."),
};

export const simulatorOptions = {
  malicious: switchOption("Decide malicious, in place of semi-honest."),
  ...integrityOptions,
  limit: wholeNumberOption("N", 1, "How many rows of each simulator to show."),
};

export const entryOptions = {
  entry: textOption("CALL", 'The entry point: a call such as f("x", 1), or a name. By default main.'),
};

export const checkOptions = { ...entryOptions, ...securityOptions };

const adversaryOptions = {
  corrupt,
  tamper: repeatedOption(
    "VAR=EXPR",
    "A corrupt client sends EXPR in place of VAR. VAR.row1 or VAR.choice is one part of an OT.",
  ),
};

export const runOptions = {
  set: repeatedOption(
    "VAR=VALUE",
    "Fix an input, or several with commas between them. The others are random.",
  ),
  seed: wholeNumberOption("N", 0, "Choose other random inputs."),
  ...adversaryOptions,
};

const given = repeatedOption("VARS", "Variables to condition on, each alone or as VAR=VALUE.");

export const distributionOptions = {
  of: repeatedOption("VARS", "The variables to measure, with commas between them."),
  given,
  ...adversaryOptions,
};

export const independenceOptions = {
  left: repeatedOption("VARS", "One group of variables."),
  right: repeatedOption("VARS", "The other group."),
  given,
  ...adversaryOptions,
};

export const defineOptions = {
  name: textOption("NAME", "The function that instructions outside any function become."),
};

export const codebaseOptions = {
  prefer: choiceOption(
    ["file", "session"] as const,
    "Whose version stays when the two define a function differently.",
  ),
};

export const bristolOptions = {
  spec: choiceOption(specNames, "Add the postcondition that the circuit computes this operation."),
  equals: textOption("CIRCUIT", "Add the postcondition that the circuit agrees with the one in this file."),
};
