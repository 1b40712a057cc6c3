// A tree as source text for the product.
import { choicesOf, ownerOf, rowsOf } from "./tree.js";

const tightness = { OR: 1, AND: 2, NOT: 3, "==": 4, "+": 5, "-": 5, "*": 6, negate: 7 };

/** `["bulk", client, n]` is 0, written as the difference of two equal products of n sums of unrelated coins. */
function bulkText(client, factors) {
  const sums = Array.from({ length: factors }, (_, index) => `(1 + r["bulk${index}"]@${client})`);
  return `(${sums.join(" * ")} - ${sums.toReversed().join(" * ")})`;
}

/** The variables of `client` go without their `@`. */
export function termText(term, client, around = 0) {
  if (typeof term === "number") return String(term);
  if (typeof term === "string")
    return client !== undefined && ownerOf(term) === client ? term.slice(0, term.lastIndexOf("@")) : term;
  const [operator, left, right] = term;
  if (operator === "bulk") return bulkText(left, right);
  if (operator === "==" && left === 0 && right === 0) return "T";
  const level = tightness[operator];
  if (!level) return `${operator}(${listText(term.slice(1), client)})`;
  const text =
    right === undefined
      ? `${operator === "NOT" ? "NOT " : "-"}${termText(left, client, level + 1)}`
      : `${termText(left, client, level)} ${operator} ${termText(right, client, level + 1)}`;
  return level < around ? `(${text})` : text;
}

const listText = (terms, client) => terms.map((term) => termText(term, client)).join(", ");
const computedText = (term, client) => `${termText(term, client, Infinity)}@${client}`;

function transferText(command) {
  const [receiver, sender] = [ownerOf(command.target), command.client];
  const [choices, rows] = [choicesOf(command), rowsOf(command)];
  if (choices.length === 1)
    return `OT(${computedText(choices[0], receiver)}, ${listText(rows, sender)})@${sender}`;
  const table = rows.map((row, index) => `row${index + 1} = ${termText(row, sender)}`).join("; ");
  return `OT4(${listText(choices, receiver)}, {${table}}, ${receiver}, ${sender})`;
}

export function commandText(command) {
  const { kind, target, about, client, terms } = command;
  if (kind === "assert")
    return `assert(${terms.map((term) => termText(term, client)).join(" = ")})@${client}`;
  if (kind === "hint") return `${about} as ${termText(terms[0])}`;
  return `${target} := ${kind === "transfer" ? transferText(command) : computedText(terms[0], client)}`;
}

/** `lines` may stand in for the commands. */
export function sourceOf({ field, pre, commands, ideal }, lines = commands.map(commandText)) {
  const conjuncts = pre.map((formula) => termText(formula, undefined, tightness.NOT));
  const declared = ideal?.map(({ target, value }) => `${target} := ${termText(value)}`);
  return [
    `// field: ${field}\n`,
    pre.length > 0 ? `pre: { ${conjuncts.join(" AND ")} }\n` : "",
    `main() {\n  ${lines.join(";\n  ")}\n}\n`,
    ideal ? `ideal: { ${declared.join("; ")} }\n` : "",
  ].join("");
}
