// Random protocols, put together from the pieces that real ones have.
import { letterOf, trusted } from "../oracle/tree.js";
import { Writer, xor } from "./writer.js";

/** Each adds to the precondition. `i` and `j` are two clients. */
const preconditions = {
  shares: (w, i, j) => w.define(j, ["-", w.input("s", w.dice.pick([i, j]), 0.7), w.input("m", i, 1)]),
  key: (w, i, j) => w.define(j, w.input(w.dice.pick(["m", "m", "r"]), i, 1)),
  inverses: (w, i, j) => {
    const pair = [w.declare("m", i), w.declare("m", j)];
    w.pre.push(["==", ["*", ...pair], 1]);
    for (const unit of pair) w.domains.set(unit, "non-zero");
    w.room /= w.field - 1;
  },
  equalInputs: (w, i, j) => w.pre.push(["==", w.declare("s", j), w.input("s", i, 0.7)]),
  product: (w, i, j) =>
    w.define(j, ["+", ["*", w.input("m", i, 1), w.input("m", j, 1)], w.input("m", i, 0.8)]),
  bitShares: (w, i, j) => w.define(j, xor(w.input("s", i, 0.7, "bit"), w.input("m", i, 1, "bit"))),
  announced: (w, i) => w.pre.push(["==", w.declare("p"), w.padded(i)]),
  anything: (w, i, j) => {
    const equation = () => ["==", w.expression(i, 1), w.expression(j, w.dice.below(2))];
    w.pre.push(w.dice.pick([equation, () => ["NOT", equation()], () => ["OR", equation(), equation()]])());
  },
};

function transfer(w, i, j) {
  const choices = w.dice.chance(w.field === 2 ? 0.75 : 0.95) ? 1 : 2;
  const pad = w.dice.chance(0.5) && w.input("r", i, 0.9);
  const row = () => (pad ? ["+", w.expression(i, 0), pad] : w.expression(i, w.dice.below(2)));
  const choice = () => (w.dice.chance(0.3) ? w.input("r", j, 0.8, "bit") : w.within(j, "bit"));
  const terms = [...Array.from({ length: choices }, choice), ...Array.from({ length: 2 * choices }, row)];
  w.commands.push({ kind: "transfer", target: w.declare("m", j), client: i, terms });
}

/** Often the sum of what the client has received, as in a real protocol. */
function output(w, i) {
  const received = w.held(i).filter((variable) => "mp".includes(letterOf(variable)));
  const combined = () => received.slice(-3).reduce((sum, part) => [w.dice.pick(["+", "+", "-"]), sum, part]);
  w.send(i, i, received.length > 0 && w.dice.chance(0.5) ? combined() : w.expression(i), "out");
}

/** Client i opens a value to j under a MAC, which the precondition or `trusted` provides. */
function authenticated(w, i, j) {
  const isDealt = w.dice.chance(0.4);
  const draw = (owner, fresh) => w.input(isDealt ? "r" : "m", isDealt ? trusted : owner, fresh);
  const [value, key, factor] = [draw(i, 0.8), draw(j, 0.9), draw(j, 0.6)];
  const hand = (owner, term) => (isDealt ? w.send(trusted, owner, term) : term);
  const tag = isDealt
    ? hand(i, ["+", key, ["*", factor, value]])
    : w.define(i, ["+", key, ["*", factor, value]]);
  const [own, keyHeld, factorHeld] = [hand(i, value), hand(j, key), hand(j, factor)];
  const got = w.send(i, j, own);
  w.gaps.push([j, ["-", w.send(i, j, tag), ["+", keyHeld, ["*", factorHeld, got]]]]);
}

function check(w) {
  if (w.gaps.length === 0) return;
  const [client, gap] = w.dice.chance(0.6) ? w.gaps.at(-1) : w.dice.pick(w.gaps);
  const factor = () => (w.dice.chance(0.5) ? w.input("r", client, 0.7) : w.expression(client));
  const left = w.dice.weighted([
    [4, () => gap],
    [3, () => ["*", gap, factor()]],
    [2, () => ["+", gap, ["*", factor(), w.gap(client)]]],
    [1, () => ["+", ["*", gap, factor()], ["*", factor(), w.gap(client)]]],
    [0.5, () => ["*", gap, w.gap(client)]],
    [w.inverts ? 2 : 0, () => ["-", ["iszero", ["*", gap, factor()]], 1]],
  ])();
  w.commands.push({ kind: "assert", client, terms: [left, 0] });
}

/** `[weight without cheats, weight with them, piece]` */
const pieces = [
  [8, 3, (w, i, j) => w.send(i, j, w.padded(i))],
  [1.5, 2, (w, i, j) => w.send(i, j, w.expression(i))],
  [1.5, 1, (w, i, j) => w.send(i, j, w.input("r", i, 0.6))],
  [2, 1.5, (w, i) => w.send(i, undefined, w.dice.chance(0.6) ? w.padded(i) : w.expression(i))],
  [2, 1, (w, i) => w.send(i, i, w.dice.chance(0.5) ? w.padded(i) : w.expression(i))],
  [1.5, 1, transfer],
  [0.7, 0.7, output],
  [0.4, 1, (w) => w.send(trusted, undefined, w.input("r", trusted, 0.9))],
  [0.7, 0.7, (w, i) => w.send(trusted, i, w.dice.chance(0.5) ? w.padded(trusted) : w.expression(trusted))],
  [0.5, 1.5, (w, i) => w.send(i, trusted, w.expression(i))],
  [0.3, 1.5, (w) => w.send(trusted, undefined, w.atom(trusted))],
  [
    0.7,
    0.5,
    (w, i, j) => {
      const key = w.input("r", trusted, 0.9);
      for (const client of [i, j]) w.send(trusted, client, key);
    },
  ],
  [0.1, 2.5, (w, i, j) => w.gaps.push([j, w.send(i, j, 0)])],
  [
    0.2,
    2,
    (w, i, j) => {
      const value = w.dice.chance(0.5) ? w.input("r", j, 0.8) : w.padded(j);
      w.gaps.push([j, ["-", w.send(i, j, w.send(j, i, value)), value]]);
    },
  ],
  [
    0.2,
    1,
    (w, i, j) => {
      const [value, relay] = [w.expression(i), w.other(j)];
      w.gaps.push([j, ["-", w.send(i, j, value), w.send(relay, j, w.send(i, relay, value))]]);
    },
  ],
  [
    0.1,
    0.7,
    (w, i, j) => {
      const bit = w.send(i, j, w.input("s", i, 0.7, "bit"));
      w.gaps.push([j, ["*", bit, ["-", bit, 1]]]);
    },
  ],
  [0.1, 1.5, authenticated],
];

/** With `cheats`, it has more checks, and fewer messages. */
export function randomTree(dice, { field, room, cheats }) {
  const w = new Writer(dice, field, room);
  const withTwoClients = (piece) => {
    const client = dice.pick(w.clients);
    piece(w, client, w.other(client));
  };
  for (let left = dice.pick([0, 0, 0, 0, 1, 1, 2]); left > 0; left--)
    withTwoClients(dice.pick(Object.values(preconditions)));
  const weighted = pieces.map((entry) => [entry[cheats ? 1 : 0], entry[2]]);
  for (let left = dice.pick(cheats ? [2, 2, 3, 3, 4, 5] : [2, 3, 3, 4, 5, 6]); left > 0; left--) {
    withTwoClients(dice.weighted(weighted));
    while (dice.chance(0.35)) check(w);
  }
  if (dice.chance(0.5)) check(w);
  for (const client of [...w.clients, dice.pick(w.clients)]) if (dice.chance(0.4)) output(w, client);
  return { field, pre: w.pre, commands: w.commands };
}
