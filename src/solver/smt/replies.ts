import type { Reply } from "./drivers/protocol.js";
import { NoAnswer, SolverFault, excerpt } from "./runners/runner.js";

export type Finding = { status: "unsat" } | { status: "sat"; values: Map<string, bigint> };

type Expression = string | Expression[];

function parseExpressions(text: string): Expression[] | undefined {
  const open: Expression[][] = [[]];
  for (const [token] of text.matchAll(/;.*|[()]|[^\s();]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")") {
      const list = open.pop()!;
      if (open.length === 0) return undefined;
      open.at(-1)!.push(list);
    } else if (!token.startsWith(";")) open.at(-1)!.push(token);
  }
  return open.length === 1 ? open[0] : undefined;
}

/** Reads `true`, `12`, `(- 12)`, `#b101`, `#x1f`, `(_ bv5 3)`, `#f-2m7` and `(as ff-2 F)`. */
function readValue(value: Expression | undefined): bigint | undefined {
  if (value === "true" || value === "false") return value === "true" ? 1n : 0n;
  const words = Array.isArray(value) ? value : [value];
  // The third word of `_` and `as` is a width or a sort.
  const text = (words[0] === "_" || words[0] === "as" ? words.slice(0, 2) : words).join(" ");
  if (/^#(b[01]+|x[\da-f]+)$/i.test(text)) return BigInt(`0${text.slice(1)}`);
  const digits = /^(?:#f|_ bv|as ff)?(-? ?\d+)(?:m\d+)?$/.exec(text)?.[1];
  return digits === undefined ? undefined : BigInt(digits.replace(" ", ""));
}

/** Takes the pairs of `get-value` and the definitions of `get-model` alike. */
function readValues(entries: Expression, symbols: readonly string[]): Map<string, bigint> {
  const written = new Map<Expression, Expression | undefined>();
  for (const entry of Array.isArray(entries) ? entries : []) {
    if (Array.isArray(entry)) written.set(entry[entry[0] === "define-fun" ? 1 : 0], entry.at(-1));
  }
  const values = new Map<string, bigint>();
  for (const symbol of symbols) {
    const value = readValue(written.get(symbol));
    if (value === undefined) throw new SolverFault("gave a model that cannot be read");
    values.set(symbol, value);
  }
  return values;
}

/**
 * Throws `SolverFault` for anything but one plain answer. A solver may report an error in the script, skip that
 * command and answer all the same, so any error voids the answer.
 */
export function readFinding(
  { output, complaints = "", exitStatus }: Reply,
  symbols: readonly string[],
): Finding {
  const error =
    /\(error\b\s*"?([^]*?)"?\s*(\)\s*)?$/m.exec(output)?.[1] ?? /^.*\berror\b.*/im.exec(complaints)?.[0];
  if (error !== undefined) throw new SolverFault(`reported an error: ${excerpt(error)}`);
  if (exitStatus) {
    const words = excerpt(complaints || output);
    throw new SolverFault(`ended with status ${exitStatus}${words && `: ${words}`}`);
  }
  const [answer, ...rest] = parseExpressions(output) ?? [];
  if (answer === "unsat" && rest.length === 0) return { status: "unsat" };
  if (answer === "sat" && rest.length <= 1) return { status: "sat", values: readValues(rest[0], symbols) };
  if (answer === "unknown") throw new NoAnswer("gave up, with the answer unknown");
  const said = excerpt(output || complaints);
  throw new SolverFault(said ? `printed something other than an answer: ${said}` : "printed no answer");
}
