// The oracles' own form of a protocol. Nothing in this folder imports the product.
//
// A term or formula is a number, a variable as the product prints it, or `[operator, ...operands]`.
// A tree is `{ field, pre: [formula], commands, ideal?: [{ target, value }] }`, and its commands are
//   { kind: "assign", target, client, terms: [value] }
//   { kind: "transfer", target, client, terms: [...choices, ...rows] }
//   { kind: "assert", client, terms: [left, right] }
//   { kind: "hint", about, terms: [value] }

export const trusted = "trusted";

/** `m`, `s`, `r`, `p`, or `o` for an output. */
export const letterOf = (variable) => variable[0];

/** Undefined for a reveal. */
export function ownerOf(variable) {
  if (variable[0] === "p") return undefined;
  const owner = variable.slice(variable.lastIndexOf("@") + 1);
  return owner === trusted ? trusted : Number(owner);
}

/** In an ideal, the trusted client's tape is the ideal's own. */
export const isCoin = (variable) => letterOf(variable) === "r" && ownerOf(variable) === trusted;

export const choicesOf = ({ terms }) => terms.slice(0, terms.length / 3);
export const rowsOf = ({ terms }) => terms.slice(terms.length / 3);

export function select([choice, ...others], rows) {
  if (choice === undefined) return rows[0];
  const [low, high] = [rows.slice(0, rows.length / 2), rows.slice(rows.length / 2)];
  return ["mux", choice, select(others, low), select(others, high)];
}

/** What an assignment or a transfer gives its target. */
export const valueOf = (command) =>
  command.kind === "transfer" ? select(choicesOf(command), rowsOf(command)) : command.terms[0];

/** Who computes one of a command's terms. */
export const computerOf = (command, index) =>
  command.kind === "transfer" && index < command.terms.length / 3 ? ownerOf(command.target) : command.client;

export function variablesIn(terms, found = new Set()) {
  for (const term of terms) {
    if (typeof term === "string") found.add(term);
    else if (Array.isArray(term)) variablesIn(term.slice(1), found);
  }
  return found;
}

export function substitute(term, replace) {
  if (typeof term === "string") return replace(term) ?? term;
  return Array.isArray(term) ? [term[0], ...term.slice(1).map((part) => substitute(part, replace))] : term;
}

export const targetsOf = ({ commands }) => commands.flatMap(({ target }) => target ?? []);

export const idealReads = ({ ideal = [] }) =>
  [...variablesIn(ideal.map(({ value }) => value))].filter((variable) => !isCoin(variable));

/** What nothing assigns, with the precondition's variables first. */
export function inputsOf(tree) {
  const found = variablesIn([
    ...tree.pre,
    ...tree.commands.flatMap(({ terms }) => terms),
    ...idealReads(tree),
  ]);
  for (const target of targetsOf(tree)) found.delete(target);
  return [...found];
}

/** Every non-empty proper subset of the clients, `trusted` aside. */
export function coalitionsOf(tree) {
  const owners = [...inputsOf(tree), ...targetsOf(tree)].map(ownerOf);
  const clients = [...new Set([...owners, ...tree.commands.map(({ client }) => client)])]
    .filter(Number.isInteger)
    .sort();
  const subsets = clients.reduce((some, client) => [...some, ...some.map((set) => [...set, client])], [[]]);
  return subsets.slice(1, -1);
}

function isIdealLegal(tree, targets) {
  const declared = tree.ideal.map(({ target }) => target);
  const isLegal = ({ target, value }) =>
    letterOf(target) === "p"
      ? !targets.includes(target) && ![...variablesIn([value])].some(isCoin)
      : targets.includes(target) && ownerOf(target) !== trusted;
  const isInput = (read) => !targets.includes(read) && "smp".includes(letterOf(read));
  return (
    declared.length > 0 &&
    new Set(declared).size === declared.length &&
    tree.ideal.every(isLegal) &&
    idealReads(tree).every((read) => isInput(read) && ownerOf(read) !== trusted) &&
    [...targets, ...inputsOf(tree)].every((output) => letterOf(output) !== "o" || declared.includes(output))
  );
}

/** Whether the language accepts it. */
export function isWellFormed(tree) {
  const targets = targetsOf(tree);
  const assignedAt = new Map(tree.commands.map(({ target }, index) => [target, index]));
  const isBefore = (variable, index) =>
    (assignedAt.get(variable) ?? (letterOf(variable) === "o" ? Infinity : -1)) < index;
  const mayRead = (client, term, index) =>
    [...variablesIn([term])].every((read) => (ownerOf(read) ?? client) === client && isBefore(read, index));
  const isLegal = (command, index) => {
    const { kind, target, about, client, terms } = command;
    if (kind === "hint")
      return (
        assignedAt.get(about) < index &&
        [...variablesIn(terms)].every((read) => isBefore(read, assignedAt.get(about)))
      );
    if (target && letterOf(target) === "o" && (ownerOf(target) !== client || client === trusted))
      return false;
    if (kind === "transfer" && letterOf(target) !== "m") return false;
    return terms.every((term, position) => mayRead(computerOf(command, position), term, index));
  };
  return (
    tree.commands.length > 0 &&
    new Set(targets).size === targets.length &&
    tree.commands.every(isLegal) &&
    ![...variablesIn(tree.pre)].some((variable) => assignedAt.has(variable)) &&
    !inputsOf(tree).some((input) => ownerOf(input) === trusted && "so".includes(letterOf(input))) &&
    (!tree.ideal || isIdealLegal(tree, targets))
  );
}
