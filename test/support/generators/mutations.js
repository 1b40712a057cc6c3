// Small changes to a tree. Each gives a new tree, which may be ill formed, or undefined if it finds no place.
import {
  computerOf,
  inputsOf,
  letterOf,
  ownerOf,
  substitute,
  targetsOf,
  trusted,
  valueOf,
  variablesIn,
} from "../oracle/tree.js";

/** Each subterm, with the function that puts another in its place. */
export function placesIn(term, rebuild = (whole) => whole) {
  const inner =
    Array.isArray(term) && term[0] !== "bulk"
      ? term
          .slice(1)
          .flatMap((part, index) => placesIn(part, (other) => rebuild(term.with(index + 1, other))))
      : [];
  return [{ term, rebuild }, ...inner];
}

/** The subterms of all commands, with who computes them and when. */
export function placesInCommands(tree) {
  return tree.commands.flatMap((command, index) =>
    command.terms.flatMap((whole, position) =>
      placesIn(whole, (other) => ({
        ...tree,
        commands: tree.commands.with(index, { ...command, terms: command.terms.with(position, other) }),
      })).map((place) => ({ ...place, index, client: computerOf(command, position) })),
    ),
  );
}

export const placesInIdeal = (tree) =>
  (tree.ideal ?? []).flatMap(({ target, value }, index) =>
    placesIn(value, (other) => ({ ...tree, ideal: tree.ideal.with(index, { target, value: other }) })),
  );

const clientsOf = (tree) =>
  [...new Set([...inputsOf(tree), ...targetsOf(tree)].map(ownerOf))].filter(Number.isInteger);

export const heldBy = (tree, client, index) =>
  [...inputsOf(tree), ...targetsOf({ commands: tree.commands.slice(0, index) })].filter(
    (variable) => (ownerOf(variable) ?? client) === client,
  );

const inserted = (tree, index, command) => ({
  ...tree,
  commands: tree.commands.toSpliced(index, 0, command),
});

function atomAt(dice, tree, client, index) {
  if (dice.chance(0.15)) return `${client === trusted ? "r" : dice.pick(["r", "s"])}["new"]@${client}`;
  return dice.pick(heldBy(tree, client, index)) ?? 1;
}

function changeTerm(change, isWanted = () => true) {
  return (dice, tree) => {
    const place = dice.pick(placesInCommands(tree).filter(({ term, client }) => client && isWanted(term)));
    return place?.rebuild(
      change(dice, place.term, () => atomAt(dice, tree, place.client, place.index), tree),
    );
  };
}

function sendAt(dice, tree, client, index, value) {
  const name = `["n${tree.commands.length}"]`;
  const letter = dice.pick(["p", "m", "m", "out"]);
  const target =
    letter === "p" ? `p${name}` : `${letter}${name}@${letter === "m" ? dice.pick(clientsOf(tree)) : client}`;
  return inserted(tree, index, { kind: "assign", target, client, terms: [value] });
}

function show(dice, tree) {
  const [{ client }, index] = [dice.pick(tree.commands), dice.below(tree.commands.length + 1)];
  if (!client) return undefined;
  const atom = () => atomAt(dice, tree, client, index);
  return sendAt(
    dice,
    tree,
    client,
    index,
    dice.chance(0.4) ? atom() : [dice.pick(["+", "-", "*"]), atom(), atom()],
  );
}

/** Uses the difference of an assertion's sides elsewhere. Honest runs do not notice. */
function useGap(dice, tree) {
  const check = dice.pick(tree.commands.filter(({ kind }) => kind === "assert"));
  if (!check) return undefined;
  const { client, terms } = check;
  const reads = variablesIn(terms);
  const first = tree.commands.findLastIndex(({ target }) => reads.has(target)) + 1;
  const index = first + dice.below(tree.commands.length + 1 - first);
  const scaled = (at) => ["*", ["-", ...terms], atomAt(dice, tree, client, at)];
  const place = dice.pick(
    placesInCommands(tree).filter((other) => other.client === client && other.index >= first),
  );
  return dice.pick([
    () => inserted(tree, index, { kind: "assert", client, terms: [scaled(index), 0] }),
    () => sendAt(dice, tree, client, index, scaled(index)),
    () => place?.rebuild(["+", place.term, scaled(place.index)]),
    () => {
      const at = tree.commands.indexOf(check);
      return { ...tree, commands: tree.commands.with(at, { ...check, terms: [scaled(at), 0] }) };
    },
  ])();
}

/** Anywhere between what it reads and what reads it. */
function move(dice, tree) {
  const index = dice.below(tree.commands.length);
  const [command, commands] = [tree.commands[index], tree.commands.toSpliced(index, 1)];
  const reads = variablesIn(command.terms);
  const first = commands.findLastIndex(({ target }) => reads.has(target)) + 1;
  const user = commands.findIndex(({ terms }) => variablesIn(terms).has(command.target));
  const last = user < 0 ? commands.length : user;
  return inserted(
    { ...tree, commands },
    dice.pick([first, last, first + dice.below(last + 1 - first)]),
    command,
  );
}

export function renamed(tree, replace) {
  const rename = (term) => term && substitute(term, replace);
  return {
    ...tree,
    pre: tree.pre.map(rename),
    commands: tree.commands.map((command) => ({ ...command, terms: command.terms.map(rename) })),
    ideal: tree.ideal?.map(({ target, value }) => ({ target, value: rename(value) })),
  };
}

function reuse(dice, tree) {
  const inputs = inputsOf(tree);
  const dropped = dice.pick(inputs);
  const kept = dice.pick([...inputs.filter((other) => ownerOf(other) === ownerOf(dropped)), dice.below(2)]);
  return renamed(tree, (variable) => (variable === dropped ? kept : undefined));
}

function distrust(dice, tree) {
  const client = dice.pick([...clientsOf(tree), 3]);
  const text = JSON.stringify({ ...tree, ideal: undefined }).replaceAll('"trusted"', client);
  return { ...JSON.parse(text.replaceAll("]@trusted", `]@${client}`)), ideal: tree.ideal };
}

/** A term over the inputs alone. */
export function unfolded(tree, term) {
  return substitute(term, (variable) => {
    const command = tree.commands.find(({ target }) => target === variable);
    return command && unfolded(tree, valueOf(command));
  });
}

/** The protocol's own outputs, and perhaps a message, with its tapes as coins or as 0. */
export function declareIdeal(dice, tree) {
  const hasCoins = dice.chance(0.6);
  const keepsShares = dice.chance(0.6);
  const coinFor = (read) => (hasCoins ? `r["${read.replace(/\W/g, "")}"]@${trusted}` : 0);
  const isNoise = (read) => letterOf(read) === "r" || (letterOf(read) === "m" && !keepsShares);
  const ideal = targetsOf(tree)
    .filter((target) => letterOf(target) === "o" || (letterOf(target) === "m" && dice.chance(0.1)))
    .map((target) => ({
      target,
      value: substitute(unfolded(tree, target), (read) => (isNoise(read) ? coinFor(read) : undefined)),
    }));
  return dice.chance(0.5) ? declareLeak(dice, { ...tree, ideal }) : { ...tree, ideal };
}

function declareLeak(dice, tree) {
  if (!tree.ideal) return declareIdeal(dice, tree);
  const some = dice.pick(dice.chance(0.7) ? targetsOf(tree) : inputsOf(tree)) ?? 0;
  const value = substitute(unfolded(tree, some), (read) => (letterOf(read) === "s" ? read : dice.below(2)));
  return { ...tree, ideal: [...tree.ideal, { target: `p["leak${tree.ideal.length}"]`, value }] };
}

function changeIdeal(dice, tree) {
  const place = dice.pick(placesInIdeal(tree));
  const other = dice.pick([
    ...inputsOf(tree).filter((input) => letterOf(input) !== "r"),
    1,
    `r["new"]@${trusted}`,
  ]);
  return place?.rebuild(dice.chance(0.3) ? other : [dice.pick(["+", "*"]), place.term, other]);
}

function constrain(dice, tree) {
  const [x, y] = [0, 1].map(() => dice.pick(inputsOf(tree)) ?? 0);
  const formulas = [
    ["NOT", ["==", x, 0]],
    ["==", ["*", x, x], x],
    ["==", x, y],
    ["==", ["*", x, y], 1],
  ];
  return { ...tree, pre: [...tree.pre, dice.pick(formulas)] };
}

export function addHint(dice, tree) {
  const about = dice.pick(targetsOf(tree));
  if (!about) return undefined;
  const index = tree.commands.findIndex(({ target }) => target === about);
  const value = substitute(valueOf(tree.commands[index]), (read) =>
    dice.chance(0.7) ? unfolded(tree, read) : read,
  );
  const terms = [dice.chance(0.1) ? ["+", value, dice.pick(inputsOf(tree)) ?? 1] : value];
  return inserted(tree, index + 1, { kind: "hint", about, terms });
}

const without = (dice, items) => items.toSpliced(dice.below(items.length), 1);
const isOperation = (term) => Array.isArray(term) && term[0] !== "bulk";

const mutations = [
  [3, move],
  [2, (dice, tree) => ({ ...tree, commands: without(dice, tree.commands) })],
  [1, (dice, tree) => ({ ...tree, pre: without(dice, tree.pre) })],
  [3, show],
  [3, useGap],
  [1.5, reuse],
  [0.7, distrust],
  [1, constrain],
  [1, declareLeak],
  [1, changeIdeal],
  [0.5, (dice, tree) => ({ ...tree, ideal: undefined })],
  [
    2,
    changeTerm(
      (dice, term, atom) => atom(),
      (term) => typeof term === "string",
    ),
  ],
  [1.5, changeTerm((dice, term) => dice.pick(term.slice(1)), isOperation)],
  [2, changeTerm((dice, term, atom) => [dice.pick(["+", "-", "*"]), term, atom()])],
  [0.7, changeTerm((dice, term, atom, { field }) => [dice.pick(["+", "*"]), 1 + dice.below(field), term])],
  [0.4, changeTerm((dice, term) => [dice.pick(["inverse", "iszero"]), term])],
];

export const mutate = (dice, tree) => dice.weighted(mutations)(dice, tree);
