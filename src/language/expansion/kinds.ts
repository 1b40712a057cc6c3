// Using a value as a name, a client, a term or a record.
import { formatCount, limits } from "../text/limits.js";
import { didYouMean } from "../text/suggest.js";
import { type Client, type Variables, parameterMark, trustedClient } from "../overture/variables.js";
import { trusted } from "./known.js";
import { asNumber, parametersIn } from "./numbers.js";
import { affineOf, constantOf, formatAffine } from "./offsets.js";
import { type Parameter, type Use, useNames } from "./parameters.js";
import { type Site, refuseAt } from "./sites.js";
import type { Sort } from "./sorts.js";
import { Needs, type Value, coreOf, describe, locate, needsOf } from "./values.js";

function hintFor(use: Use, value: Value): string | undefined {
  const found = describe(value);
  if (use === "term" && typeof value === "string")
    return "A name goes in a variable's brackets: m[…], s[…] or r[…].";
  if (use === "term" && found === useNames.constraint) return "Compare two constraints with IFF.";
  if (use === "constraint" && found === useNames.term) return "Compare it with ==.";
  if (use === "name" && found === useNames.term) return "Join names with ++.";
  if (use === "client") return "A client is a number, trusted, or a parameter that stands for one.";
  const core = coreOf(value);
  const isTransfer = typeof core === "object" && core.kind === "transfer";
  return isTransfer ? "An oblivious transfer is the whole right side of an assignment." : undefined;
}

function refuseKind(use: Use, value: Value, site: Site): never {
  refuseAt(
    site,
    "wrong-kind",
    `Expected ${useNames[use]}, but this is ${describe(value)}.`,
    hintFor(use, value),
  );
}

export function checkedName(name: string, site: Site): string {
  if (name.length <= limits.nameLength) return name;
  refuseAt(site, "name-too-long", `This name has more than ${formatCount(limits.nameLength)} characters.`);
}

/** Whether it is arithmetic on numbers and parameters. */
function isArithmetic(value: Value): boolean {
  return sortOf(value) === "term" && needsOf(value) !== Needs.Run;
}

function computedName(value: Value, site: Site): string {
  const form = needsOf(value) === Needs.Arguments ? affineOf(value, site) : undefined;
  if (!form) return checkedName(String(asNumber("A number in a name", value, site)), site);
  for (const parameter of parametersIn(value)) parameter.use("name", site);
  return checkedName(String(constantOf(form) ?? parameterMark + formatAffine(form) + parameterMark), site);
}

export function asName(value: Value, site: Site): string {
  if (typeof value !== "object") return checkedName(String(value), site);
  if (value.kind === "trusted") return "trusted";
  if (isArithmetic(value)) return computedName(value, site);
  if (value.kind !== "parameter") refuseKind("name", value, site);
  value.use("name", site);
  return parameterMark + value.path + parameterMark;
}

export function asClient(value: Value, variables: Variables, site: Site): Client {
  if (isArithmetic(value)) {
    const number = asNumber("A client", value, site);
    if (number < 0n) refuseAt(site, "negative-client", `Clients are numbered from 0, and this is ${number}.`);
    if (number <= limits.clientNumber) return Number(number);
    refuseAt(site, "client-too-large", `Clients are numbered up to ${formatCount(limits.clientNumber)}.`);
  }
  if (value === trusted) return trustedClient;
  if (typeof value !== "object" || value.kind !== "parameter") refuseKind("client", value, site);
  value.use("client", site);
  return variables.clientParameter(value.path);
}

/** Nothing for a parameter, which may yet be anything, unless it has been used as a vector. */
export function sortOf(value: Value): Sort | undefined {
  const core = coreOf(value);
  if (typeof core !== "object") return typeof core === "bigint" ? "term" : undefined;
  if (core.kind === "parameter") return core.uses.includes("vector") ? "vector" : undefined;
  return core.kind === "operation"
    ? core.sort
    : core.kind === "variable" || core.kind === "constant"
      ? "term"
      : undefined;
}

export function asSort(sort: Sort, value: Value, site: Site): Value {
  const core = coreOf(value);
  if (typeof core === "object" && core.kind === "parameter") core.use(sort, site);
  else if (sortOf(core) !== sort) refuseKind(sort, value, site);
  return value;
}

export function fieldOf(record: Value, name: string, site: Site): Value {
  if (typeof record !== "object") refuseKind("record", record, site);
  if (record.kind === "parameter") {
    const field = record.field(name, site);
    return field.value ?? field;
  }
  if (record.kind === "located") return locate(fieldOf(record.operand, name, site), record.client);
  if (record.kind !== "record") refuseKind("record", record, site);
  const names = [...record.fields.keys()];
  return (
    record.fields.get(name) ??
    refuseAt(
      site,
      "unknown-field",
      `This record has no field ${name}.`,
      didYouMean(name, names) ?? `Its fields are ${names.join(", ")}.`,
    )
  );
}

/** Checks an argument against each use of its parameter. `visit` gets each parameter and field with its value. */
export function matchArgument(
  parameter: Parameter,
  value: Value,
  variables: Variables,
  site: Site,
  visit?: (parameter: Parameter, value: Value) => void,
): void {
  if (typeof value === "string" && parameter.type === "number") {
    const hint = `The function computes with ${parameter.path}. To join names, it must use ++.`;
    refuseAt(site, "wrong-kind", "Expected a number, but this is a name.", hint);
  }
  for (const use of parameter.uses) {
    if (use === "name") asName(value, site);
    else if (use === "client") asClient(value, variables, site);
    else if (use !== "record") asSort(use, value, site);
    else {
      for (const [name, field] of parameter.fields) {
        matchArgument(field, fieldOf(value, name, site), variables, site, visit);
      }
    }
  }
  visit?.(parameter, value);
}
