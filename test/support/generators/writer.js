// The terms and inputs of a random protocol.
import { letterOf, ownerOf, trusted } from "../oracle/tree.js";

export const xor = (a, b) => ["-", ["+", a, b], ["*", ["*", 2, a], b]];

export class Writer {
  variables = [];
  pre = [];
  commands = [];
  /** `bit` or `non-zero`, for variables that are so in honest runs. */
  domains = new Map();
  /** `[client, term]`: the client can compute the term, and it is 0 in honest runs. */
  gaps = [];
  names = 0;

  /** `room` bounds the number of runs. */
  constructor(dice, field, room) {
    Object.assign(this, { dice, field, room });
    this.clients = dice.chance(0.6) ? [1, 2] : [1, 2, 3];
    this.restricts = field > 2 && dice.chance(0.35);
    this.inverts = dice.chance(0.15);
  }

  other(client) {
    return this.dice.pick(this.clients.filter((other) => other !== client));
  }

  nonZero() {
    return 1 + this.dice.below(this.field - 1);
  }

  declare(letter, owner) {
    const variable = `${letter}["v${this.names++}"]${letter === "p" ? "" : `@${owner}`}`;
    this.variables.push(variable);
    return variable;
  }

  held(client) {
    return this.variables.filter((variable) => (ownerOf(variable) ?? client) === client);
  }

  restrict(x, domain) {
    const spellings = {
      bit: [
        ["==", ["*", x, ["-", x, 1]], 0],
        ["==", ["*", x, x], x],
        ["OR", ["==", x, 0], ["==", x, 1]],
      ],
      "non-zero": [["NOT", ["==", x, 0]]],
    };
    this.domains.set(x, domain);
    if (this.field > 2 || domain !== "bit") this.pre.push(this.dice.pick(spellings[domain]));
  }

  /** A new one with probability `fresh`, or if there is none. A constant if there is no room for that. */
  input(letter, owner, fresh, domain) {
    const { dice } = this;
    if (letter === "s" && owner === trusted) return this.input("r", owner, fresh, domain);
    const isInput = (variable) => !this.commands.some(({ target }) => target === variable);
    const old = this.held(owner).filter((v) => letterOf(v) === letter && isInput(v) && this.isIn(v, domain));
    domain ??= this.restricts && dice.chance(0.3) ? dice.pick(["bit", "non-zero"]) : undefined;
    const size = { bit: 2, "non-zero": this.field - 1 }[domain] ?? this.field;
    if (this.room < size || (old.length > 0 && !dice.chance(fresh))) return dice.pick(old) ?? 1;
    this.room /= size;
    const variable = this.declare(letter, owner);
    if (domain) this.restrict(variable, domain);
    return variable;
  }

  isIn(variable, domain) {
    return !domain || this.domains.get(variable) === domain || (domain === "bit" && this.field === 2);
  }

  /** A variable of the domain: one that the client has received, or an input. */
  within(client, domain) {
    const held = this.held(client).filter((variable) => this.isIn(variable, domain));
    return held.length > 0 && this.dice.chance(0.6)
      ? this.dice.pick(held)
      : this.input("s", client, 0.5, domain);
  }

  atom(client) {
    const { dice } = this;
    const received = this.held(client).filter((variable) => "mp".includes(letterOf(variable)));
    if (received.length > 0 && dice.chance(0.5)) return dice.pick(received);
    return dice.chance(0.68) ? this.input("s", client, 0.25) : this.input("r", client, 0.35);
  }

  gap(client) {
    return this.dice.pick(this.gaps.filter(([owner]) => owner === client))?.[1];
  }

  expression(client, depth = this.dice.pick([0, 1, 1, 2])) {
    const { dice } = this;
    if (depth === 0) return dice.chance(0.05) ? dice.below(this.field + 1) : this.atom(client);
    const part = () => this.expression(client, dice.below(depth));
    return dice.weighted([
      [3, () => ["+", part(), part()]],
      [2, () => ["-", part(), part()]],
      [4, () => ["*", part(), part()]],
      [1, () => ["*", this.nonZero(), part()]],
      [0.3, () => ["negate", part()]],
      [0.6, () => ["mux", this.atom(client), part(), part()]],
      [this.inverts ? 4 : 0, () => [dice.pick(["inverse", "iszero"]), part()]],
      [this.gap(client) ? 3 : 0, () => ["+", part(), ["*", this.gap(client), part()]]],
    ])();
  }

  /** A value under some kind of pad, which is sometimes an old one, or of the wrong domain. */
  padded(client) {
    const { dice, restricts } = this;
    const usually = (domain) => (dice.chance(0.85) ? domain : undefined);
    const pad = (domain) => this.input("r", client, 0.8, domain);
    const value = () => this.expression(client);
    return dice.weighted([
      [5, () => [dice.pick(["+", "-"]), value(), pad()]],
      [1, () => ["-", ["*", this.nonZero(), pad()], value()]],
      [0.5, () => ["+", value(), ["*", this.atom(client), pad()]]],
      [restricts ? 2 : 0, () => ["+", value(), ["*", this.within(client, "non-zero"), pad()]]],
      [restricts ? 3 : 0, () => ["*", this.within(client, usually("non-zero")), pad(usually("non-zero"))]],
      [restricts ? 3 : 0, () => xor(this.within(client, usually("bit")), pad(usually("bit")))],
      [restricts ? 1 : 0.3, () => ["+", value(), ["mux", this.within(client, "bit"), pad(), pad()]]],
    ])();
  }

  /** To a client, or to all if there is none. */
  send(sender, receiver, value, letter = receiver ? "m" : "p") {
    const target = this.declare(letter, receiver);
    this.commands.push({ kind: "assign", target, client: sender, terms: [value] });
    if (this.domains.has(value)) this.domains.set(target, this.domains.get(value));
    return target;
  }

  /** A preprocessed message that the precondition defines. */
  define(owner, value) {
    const variable = this.declare("m", owner);
    this.pre.push(["==", variable, value]);
    return variable;
  }
}
