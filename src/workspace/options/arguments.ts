// The API's arguments may come from untyped code, so they pass the same checks as the command line's.
import { refuse } from "../../language/text/diagnostics.js";
import { didYouMean } from "../../language/text/suggest.js";
import type { Option, OptionValues, Options } from "./option-parser.js";

function refuseArgument(subject: string, expected: string): never {
  refuse("bad-argument", `${subject} must be ${expected}.`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readText(value: unknown, subject: string): string {
  return typeof value === "string" ? value : refuseArgument(subject, "a string");
}

function scalarText(value: unknown, key: string): string {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    refuse("bad-argument", `${key} is given ${value}, which is too large for a number to hold exactly.`, {
      hint: "Write it as a bigint or a string.",
    });
  }
  const isScalar = ["string", "number", "bigint"].includes(typeof value);
  return isScalar ? String(value) : refuseArgument(`A value of ${key}`, "a string or a number");
}

function readValue(key: string, option: Option, value: unknown): unknown {
  if (!option.placeholder) return typeof value === "boolean" ? value : refuseArgument(key, "true or false");
  if (option.repeatable && isRecord(value)) {
    const pairs = value instanceof Map ? [...value] : Object.entries(value);
    const equations = pairs.map(
      ([variable, item]) => `${scalarText(variable, key)} = ${scalarText(item, key)}`,
    );
    return option.read(equations, key);
  }
  const items: unknown[] = option.repeatable && Array.isArray(value) ? value : [value];
  const texts = items.map((item) => scalarText(item, key));
  return option.read(texts, key);
}

/** What `parseOptions` would give for the same options as words. Throws `InputError`. */
export function readOptions<Declared extends Options>(
  declared: Declared,
  given: unknown,
): OptionValues<Declared> {
  if (!isRecord(given)) refuseArgument("The options", "an object");
  const keys = Object.keys(declared);
  const values = Object.entries(given)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      if (keys.includes(key)) return [key, readValue(key, declared[key], value)];
      return refuse("unknown-option", `There is no option ${key}.`, {
        hint: didYouMean(key, keys) ?? `The options are ${keys.join(", ")}.`,
      });
    });
  return Object.fromEntries(values) as OptionValues<Declared>;
}
