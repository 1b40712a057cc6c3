// Events that are no single formula, in words.
import type { Run } from "../../../language/overture/interpreter.js";
import type { Protocol } from "../../../language/overture/protocol.js";
import { type Variable, clientName } from "../../../language/overture/variables.js";
import { placeOf } from "../../../language/text/source.js";

const most = { ways: 6, forms: 400 };

function assertionText({ commands }: Protocol, index: number): string {
  const command = commands[index];
  const whose = command.kind === "assert" ? `client ${clientName(command.client)}'s` : "the";
  return `${whose} assertion at line ${placeOf(command.span).line} (step ${index + 1})`;
}

export function passingText(protocol: Protocol, index: number): string {
  return `the run gets past ${assertionText(protocol, index)}`;
}

export function endsVary(runs: readonly Run[]): boolean {
  return runs.some(({ abortedAt }) => abortedAt !== runs[0].abortedAt);
}

/** A linear equation in these variables that is true in just the runs in which the event happens. */
function equationText(
  { field, variables }: Protocol,
  runs: readonly Run[],
  watched: readonly Variable[],
  happens: (run: Run) => boolean,
): string | undefined {
  const order = Number(field.order);
  const example = runs.find(happens);
  if (!example || order ** watched.length > most.forms) return undefined;
  for (let form = 1; form < order ** watched.length; form++) {
    const sizes = watched.map((_, at) => Math.floor(form / order ** at) % order);
    const valueIn = ({ memory }: Run): number =>
      watched.reduce((sum, each, at) => sum + sizes[at] * Number(memory[each]), 0) % order;
    if (!runs.every((run) => happens(run) === (valueIn(run) === valueIn(example)))) continue;
    const summands = watched.flatMap((each, at) =>
      sizes[at] === 0 ? [] : (sizes[at] === 1 ? "" : `${sizes[at]} * `) + variables.format(each),
    );
    return `${summands.join(" + ")} == ${valueIn(example)}`;
  }
  return undefined;
}

/** Of an event that the watched variables decide, together with where the run ends. */
export function eventText(
  protocol: Protocol,
  runs: readonly Run[],
  watched: readonly Variable[],
  happens: (run: Run) => boolean,
): string {
  const mayAbort = endsVary(runs);
  const equation = mayAbort ? undefined : equationText(protocol, runs, watched, happens);
  if (equation !== undefined) return equation;
  const wayOf = ({ abortedAt, memory }: Run): string => {
    const values = watched
      .filter((each) => memory[each] !== undefined)
      .map((each) => `${protocol.variables.format(each)} == ${memory[each]}`);
    const end =
      abortedAt === undefined
        ? "the run does not abort"
        : `the run aborts at ${assertionText(protocol, abortedAt)}`;
    return [...values, ...(mayAbort ? [end] : [])].join(" AND ");
  };
  const ways = [...new Set(runs.filter(happens).map(wayOf))];
  const more = ways.length > most.ways ? [`one of ${ways.length - most.ways} more`] : [];
  return [...ways.slice(0, most.ways), ...more].join(" OR ");
}
