// Short protocols in which a few values meet in every message. They are rarely natural, and often nearly secure, which
// is where a missing side condition shows.
import { letterOf, trusted } from "../oracle/tree.js";
import { Writer, xor } from "./writer.js";

function monomial(w, client) {
  const { dice } = w;
  const factor = () => {
    const variable = dice.pick(w.held(client).filter((held) => letterOf(held) !== "o")) ?? 1;
    const operand = () => (dice.chance(0.7) ? variable : ["+", variable, monomial(w, client)]);
    return w.inverts && dice.chance(0.25) ? [dice.pick(["inverse", "iszero"]), operand()] : variable;
  };
  const factors = Array.from({ length: dice.pick([1, 1, 1, 2, 2, 2, 3]) }, factor);
  if (w.gap(client) && dice.chance(0.3)) factors[0] = w.gap(client);
  if (dice.chance(0.15)) factors.push(w.nonZero());
  return factors.reduce((product, next) => ["*", product, next]);
}

function polynomial(w, client) {
  const { dice } = w;
  const tape = dice.pick(w.held(client).filter((variable) => letterOf(variable) === "r"));
  const terms = Array.from({ length: dice.pick([1, 1, 2]) }, () =>
    dice.chance(0.07) ? 1 : monomial(w, client),
  );
  if (tape && dice.chance(0.55)) terms.push(dice.chance(0.7) ? tape : ["*", tape, monomial(w, client)]);
  const combine = (sum, next) =>
    w.restricts && dice.chance(0.2) ? xor(sum, next) : [dice.pick(["+", "+", "-"]), sum, next];
  return terms.reduce(combine);
}

function check(w) {
  if (!w.gap(1)) return;
  const part = () =>
    w.dice.chance(0.35) ? w.gap(1) : ["*", w.gap(1), w.dice.chance(0.7) ? monomial(w, 1) : polynomial(w, 1)];
  const left = w.dice.chance(0.6) ? part() : ["+", part(), part()];
  w.commands.push({ kind: "assert", client: 1, terms: [left, 0] });
}

/** Client 1 can tell what it should have been. */
function sendChecked(w) {
  const echoed = w.commands.findLast(({ target, client }) => client === 1 && target?.match(/^m.*@2$/));
  if (echoed && w.dice.chance(0.3)) w.gaps.push([1, ["-", w.send(2, 1, echoed.target), echoed.terms[0]]]);
  else if (w.dice.chance(0.85)) w.gaps.push([1, w.send(2, 1, 0)]);
  else
    w.commands.push({
      kind: "transfer",
      target: w.declare("m", 1),
      client: 2,
      terms: [w.within(1, "bit"), polynomial(w, 2), polynomial(w, 2)],
    });
}

/** The same value as an earlier message, so that the ideal may explain that one. */
function outputReceived(w) {
  const received = w.held(2).filter((variable) => "mp".includes(letterOf(variable)));
  w.send(2, 2, received.length > 0 && w.dice.chance(0.5) ? w.dice.pick(received) : polynomial(w, 2), "out");
}

/** `[weight without cheats, weight with them, step]` */
const steps = [
  [6, 4, (w) => w.send(1, 2, polynomial(w, 1))],
  [1, 1, (w) => w.send(1, 1, polynomial(w, 1))],
  [1.5, 2, (w) => w.send(1, 1, polynomial(w, 1), "out")],
  [2, 1.5, outputReceived],
  [
    1,
    2,
    (w) =>
      w.send(2, 1, w.dice.chance(0.6) ? w.input(w.dice.pick(["s", "s", "r"]), 2, 0.5) : polynomial(w, 2)),
  ],
  [0.2, 0.7, (w) => w.send(trusted, undefined, w.input("r", trusted, 1))],
  [
    0.5,
    0.5,
    (w) =>
      w.commands.push({
        kind: "transfer",
        target: w.declare("m", 2),
        client: 1,
        terms: [w.within(2, "bit"), polynomial(w, 1), polynomial(w, 1)],
      }),
  ],
  [0, 2.5, sendChecked],
  [0, 4, check],
];

export function denseTree(dice, { field, room, cheats }) {
  const w = new Writer(dice, field, room);
  w.restricts = field > 2 && dice.chance(0.45);
  for (const letter of dice.pick(["sr", "sr", "srr", "srr", "ssr", "ssrr", "srrr", "rr", "srm", "srp", "sp"]))
    w.input(letter, 1, 1);
  if (dice.chance(0.4)) w.input("s", 2, 1);
  if (dice.chance(0.2))
    w.define(
      dice.pick([1, 2, 2]),
      dice.chance(0.7) ? polynomial(w, 1) : ["+", polynomial(w, 1), polynomial(w, 2)],
    );
  if (dice.chance(0.1)) w.pre.push(["==", polynomial(w, 1), dice.chance(0.5) ? 1 : polynomial(w, 2)]);
  if (cheats && dice.chance(0.6)) sendChecked(w);
  const weighted = steps.map((entry) => [entry[cheats ? 1 : 0], entry[2]]);
  for (let left = 2 + dice.below(cheats ? 5 : 3); left > 0; left--) dice.weighted(weighted)(w);
  return { field, pre: w.pre, commands: w.commands };
}
