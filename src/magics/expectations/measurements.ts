// A run or a distribution proves no claim, so it has no verdict. `--expect` pins what it measured.
import { refuse } from "../../language/text/diagnostics.js";
import { entryProtocol } from "../../language/program/entry.js";
import { parseBindings } from "../../language/program/fragments.js";
import { didYouMean } from "../../language/text/suggest.js";
import type { Host } from "../../workspace/host.js";
import type { DistributionResult, RunResult } from "../../workspace/results.js";
import type { Expectation, Expectations } from "../magic.js";

/** The variables as results print them, with their values. */
function readValues(text: string, call: string, host: Host): [string, string][] {
  const protocol = entryProtocol(host.program, call);
  return parseBindings(protocol, text, undefined, host.program).map(({ variable, value }) => {
    const name = protocol.variables.format(variable);
    if (value === undefined) refuse("bad-option-value", `${name} needs a value here: ${name}=0.`);
    return [name, String(value)];
  });
}

function refuseExpectation(text: string, subject: string, forms: string, words: readonly string[]): never {
  const isVerdict = /^(?:holds|fails|unproved)$/.test(text);
  refuse("bad-option-value", `For ${subject}, --expect takes ${forms}; it cannot be "${text}".`, {
    hint: isVerdict
      ? "Measuring gives no verdict. %verify, %leakage and %security do."
      : didYouMean(text, words),
  });
}

const endings = ["completes", "aborts"];

export const expectingRun: Expectations<RunResult> = {
  placeholder: "completes|aborts|VAR=VALUE",
  help: "Make any other end of the run, or any other value, an error.",
  choices: endings,
  read({ text }) {
    if (endings.includes(text)) {
      return async ({ aborted }) =>
        aborted === (text === "aborts")
          ? undefined
          : `Expected a run that ${text}, but this one ${aborted ? "aborts" : "completes"}.`;
    }
    if (!text.includes("=")) refuseExpectation(text, "a run", "completes, aborts or VAR=VALUE", endings);
    return async ({ protocol, memory }, { host }) => {
      const wrong = readValues(text, protocol, host).find(([name, value]) => memory[name] !== value);
      return wrong && `Expected ${wrong[0]} to be ${wrong[1]}, but it is ${memory[wrong[0]] ?? "⊥"}.`;
    };
  },
};

function expectDependence(expected: string): Expectation<DistributionResult> {
  return async ({ conditional, among }) => {
    const { independent } =
      conditional ??
      among ??
      refuse("bad-option-value", "One variable alone is neither independent nor dependent.", {
        hint: "Add --given VARS, or name several in --of.",
      });
    const found = independent ? "independent" : "dependent";
    return found === expected
      ? undefined
      : `Expected the variables to be ${expected}, but they are ${found}.`;
  };
}

function probabilityOf(event: string, result: DistributionResult, host: Host): string {
  if (event.trim() === "abort") return result.abortProbability ?? "0";
  const { protocol, of, given, rows, rowCount } = result;
  const values = new Map(readValues(event, protocol, host));
  const columns = [...of, ...given];
  if (values.size !== columns.length || !columns.every((name) => values.has(name))) {
    refuse("bad-option-value", `P(…) must name one row: a value for each of ${columns.join(", ")}.`);
  }
  const row = rows.find((row) => columns.every((name) => row.values[name] === values.get(name)));
  if (!row && String(rows.length) !== rowCount) {
    refuse(
      "bad-option-value",
      "This distribution is too large to list, and that row is not among those shown.",
    );
  }
  return row?.probability ?? "0";
}

function sameFraction(left: string, right: string): boolean {
  const [[a, b = 1n], [c, d = 1n]] = [left, right].map((fraction) => fraction.split("/").map(BigInt));
  return a * d === c * b;
}

const dependences = ["independent", "dependent"];

export const expectingDistribution: Expectations<DistributionResult> = {
  placeholder: "independent|dependent|P(VAR=VALUE)=FRACTION",
  help: "Make any other finding an error. Independence is of --of from --given, or else within --of. P(abort) works too.",
  choices: dependences,
  read({ text }) {
    if (dependences.includes(text)) return expectDependence(text);
    const [, event, expected] = /^P\((.*)\)\s*=\s*(\d+(?:\s*\/\s*[1-9]\d*)?)$/.exec(text) ?? [];
    if (!event) {
      refuseExpectation(
        text,
        "a distribution",
        "independent, dependent or P(VAR=VALUE)=FRACTION",
        dependences,
      );
    }
    return async (result, { host }) => {
      const found = probabilityOf(event, result, host);
      return sameFraction(found, expected)
        ? undefined
        : `Expected P(${event}) to be ${expected}, but it is ${found}.`;
    };
  },
};
