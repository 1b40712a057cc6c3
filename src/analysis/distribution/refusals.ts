import { refuse } from "../../language/text/diagnostics.js";
import { formatCount } from "../../language/text/limits.js";
import type { Protocol } from "../../language/overture/protocol.js";
import type { Variable } from "../../language/overture/variables.js";
import { type Enumeration, enumerationBudget } from "../enumeration/enumeration.js";
import { smallerField } from "../enumeration/smaller-field.js";
import { mostOutcomes } from "../enumeration/tally.js";
import { log2 } from "./fraction.js";

const namedInputs = 6;

function powerOfTwo(bits: number): string {
  return Number.isInteger(bits) ? `2^${bits}` : `about 2^${Math.round(bits)}`;
}

export function refuseRuns(protocol: Protocol, { inputs, runs, stepsPerRun }: Enumeration): never {
  const { variables, field } = protocol;
  const allowedBits = Math.max(0, Math.floor(Math.log2(enumerationBudget / stepsPerRun)));
  const names = inputs.slice(0, namedInputs).map((input) => variables.format(input));
  const list = names.join(", ") + (inputs.length > namedInputs ? ", …" : "");
  const excess = Math.min(inputs.length, Math.ceil((log2(runs) - allowedBits) / log2(field.order)));
  // Larger fields cost more for each run than F_2, and less than the bigints of the largest.
  const smaller = smallerField(protocol, Math.min(2 ** (allowedBits / inputs.length), 2_000));
  const ways = [
    ...(smaller ? [`use a smaller field (${smaller.how})`] : []),
    `fix ${formatCount(excess)} of the inputs with --given VAR=VALUE`,
    "ask about fewer or earlier variables",
  ];
  refuse(
    "too-many-runs",
    `This takes ${powerOfTwo(log2(runs))} runs, and the budget allows 2^${allowedBits}. ` +
      `It depends on ${formatCount(inputs.length)} input${inputs.length === 1 ? "" : "s"} (${list}), and linear algebra does not settle it.`,
    { hint: `To shrink it, ${ways.slice(0, -1).join(", ")}, or ${ways.at(-1)}.${smaller?.caveat ?? ""}` },
  );
}

export function refuseOutcomes(): never {
  refuse(
    "too-many-outcomes",
    `This has too many different outcomes to hold: the limit is ${formatCount(mostOutcomes)}, and less for wide rows.`,
    {
      hint: "Ask about fewer variables, or use a smaller field.",
    },
  );
}

export function refuseEvent({ variables }: Protocol, event: Iterable<readonly [Variable, bigint]>): never {
  const text = [...event]
    .map(([variable, value]) => `${variables.format(variable)} = ${value}`)
    .join(" and ");
  refuse(
    "impossible-event",
    `The event is impossible, so nothing can be conditioned on it: no run has ${text}.`,
    {
      hint: "To see which values occur, ask for the distribution of these variables with --of.",
    },
  );
}
