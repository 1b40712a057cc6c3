// Changes that make a tree large for the product, and leave its runs as few as they were.
import { inputsOf, letterOf, trusted } from "../oracle/tree.js";
import { heldBy, placesInCommands } from "./mutations.js";

const placeIn = (dice, tree) => dice.pick(placesInCommands(tree).filter(({ client }) => client));

/** Adds a term that is 0, but too large to multiply out. */
function addBulk(dice, tree) {
  const place = placeIn(dice, tree);
  return place?.rebuild(["+", place.term, ["bulk", place.client, dice.pick([2, 4, 14, 14])]]);
}

/** Adds a long computation, which one command may then use. */
function addChain(dice, tree) {
  const place = placeIn(dice, tree);
  if (!place) return undefined;
  const { client, index, term } = place;
  const held = heldBy(tree, client, index);
  const atom = () => dice.pick(held) ?? 1;
  const isDeep = dice.chance(0.5);
  const chain = [];
  for (let link = 0; link < 210; link++) {
    const last = (isDeep && chain.at(-1)?.target) || ["+", atom(), atom()];
    const terms = [["+", ["*", last, atom()], dice.chance(0.5) ? atom() : 1]];
    chain.push({
      kind: "assign",
      target: `m["link${tree.commands.length + link}"]@${client}`,
      client,
      terms,
    });
  }
  const { commands } = dice.chance(0.5) ? tree : place.rebuild(["+", term, chain.at(-1).target]);
  return { ...tree, commands: commands.toSpliced(index, 0, ...chain) };
}

/** Has preprocessing multiply one input by many values that nobody reads, as it does a MAC key. */
function addKey(dice, tree) {
  const inputs = inputsOf(tree).filter((input) => "mr".includes(letterOf(input)));
  const key = dice.pick(inputs);
  if (!key) return undefined;
  let factor = dice.pick(inputs);
  const products = Array.from({ length: 12 }, (_, index) => [
    "==",
    `m["tag${tree.pre.length + index}"]@${trusted}`,
    ["*", key, (factor = ["+", factor, 1])],
  ]);
  return { ...tree, pre: [...tree.pre, ...products] };
}

export const pad = (dice, tree) => dice.pick([addBulk, addChain, addKey, addKey])(dice, tree);
