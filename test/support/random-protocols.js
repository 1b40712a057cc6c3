import { Random } from "../../dist/system/random.js";

/** By field: few enough for every run to be listed. */
const mostInputs = { 2: 8, 3: 5, 5: 4 };

const functions = `hide(z, x, k, i, j) { m[z]@j := (s[x] + r[k])@i }
share(z, x, k, i, j) { m[z]@j := (s[x] - r[k])@i; m[z ++ "'"]@i := r[k]@i }
hideBoth(z, x, y, k, l, i, j) { hide(z, x, k, i, j); hide(z ++ "'", y, l, i, j) }
`;

class Writer {
  /** `{text, owner, definition}`; a reveal has no owner. */
  variables = [];
  inputs = 0;
  commands = [];
  conjuncts = [];
  names = 0;

  constructor(seed, linear) {
    this.random = new Random(seed);
    this.linear = linear;
    this.field = this.pick([2, 2, 3, 3, 5]);
    this.clients = this.pick([
      [1, 2],
      [1, 2, 3],
    ]);
  }

  chance(probability) {
    return this.random.word() / 2 ** 32 < probability;
  }

  pick(items) {
    return items[this.random.word() % items.length];
  }

  other(client) {
    return this.pick(this.clients.filter((other) => other !== client));
  }

  constant() {
    return String(this.random.word() % (this.field + 1));
  }

  declare(letter, name, owner, definition) {
    const text = `${letter}["${name}"]${owner ? `@${owner}` : ""}`;
    const variable = { letter, name, text, owner, definition };
    this.variables.push(variable);
    return variable;
  }

  hasRoom(inputs = 1) {
    return this.inputs + inputs <= mostInputs[this.field];
  }

  /** A new one with this probability, or if the client has none; undefined if there is no room for that. */
  input(letter, owner, fresh) {
    const old = this.variables.filter((v) => v.letter === letter && v.owner === owner && !v.definition);
    if (!this.hasRoom() || (old.length > 0 && !this.chance(fresh))) return this.pick(old);
    this.inputs++;
    return this.declare(letter, `${letter}${this.names++}`, owner);
  }

  atom(client) {
    const held = this.variables.filter((v) => (v.owner ?? client) === client);
    const received = held.filter((variable) => variable.letter !== "s" && variable.letter !== "r");
    const choice = this.chance(0.4)
      ? this.input("s", client, 0.3)
      : this.chance(0.2)
        ? this.input("r", client, 0.5)
        : this.pick(received.length > 0 && this.chance(0.8) ? received : held);
    return choice?.text ?? this.pick(held)?.text ?? this.constant();
  }

  expression(client, depth = 2) {
    if (depth === 0 || this.chance(0.35)) return this.chance(0.06) ? this.constant() : this.atom(client);
    const part = () => this.expression(client, depth - 1);
    const linear = [() => `(${part()} + ${part()})`, () => `(${part()} - ${part()})`];
    const scaled = [() => `(${this.constant()} * ${part()})`, () => `~${part()}`];
    const products = [
      () => `(${part()} * ${part()})`,
      () => `mux(${this.atom(client)}, ${part()}, ${part()})`,
    ];
    return this.pick([...linear, ...linear, ...scaled, ...(this.linear ? [] : [...products, products[0]])])();
  }

  /** Often under a pad, which is sometimes an old one. */
  padded(client, probability) {
    const value = this.expression(client);
    const pad = this.chance(probability) && this.input("r", client, 0.8)?.text;
    if (!pad) return value;
    return this.pick([
      `${value} + ${pad}`,
      `${pad} - ${value}`,
      `${value} - ${pad}`,
      `${value} + 2 * ${pad}`,
    ]);
  }

  bit(client) {
    const atom = this.atom(client);
    return `(${Array(this.field - 1)
      .fill(atom)
      .join(" * ")})`;
  }

  assign(letter, owner, source, definition) {
    const target = this.declare(letter, `v${this.names++}`, owner, definition);
    this.commands.push(`${target.text} := ${source}`);
    if (this.chance(0.15)) this.hint(target);
    return target;
  }

  /** Its definition with the messages in it unfolded; now and then a false one. */
  hint(target) {
    let value = target.definition;
    for (const { text, definition } of this.variables.toReversed())
      if (definition && this.chance(0.7)) value = value.replaceAll(text, `(${definition})`);
    if (this.chance(0.1)) value += ` + ${this.pick(this.variables.filter((v) => !v.definition))?.text ?? 1}`;
    this.commands.push(`${target.text} as ${value}`);
  }

  send(letter, sender, receiver, value) {
    return this.assign(letter, receiver, `(${value})@${sender}`, value);
  }

  transfer(sender, receiver) {
    const pad = this.chance(0.7) && this.input("r", sender, 0.9)?.text;
    const option = () => `${this.expression(sender, 1)}${pad ? ` + ${pad}` : ""}`;
    const [first, second, a, b] = [this.bit(receiver), this.bit(receiver), option(), option()];
    if (this.chance(0.7)) {
      this.assign(
        "m",
        receiver,
        `OT(${first}@${receiver}, ${a}, ${b})@${sender}`,
        `mux(${first}, ${a}, ${b})`,
      );
      return;
    }
    const [c, d] = [option(), option()];
    const table = `{row1 = ${a}; row2 = ${b}; row3 = ${c}; row4 = ${d}}`;
    const value = `mux(${first}, mux(${second}, ${a}, ${b}), mux(${second}, ${c}, ${d}))`;
    this.assign("m", receiver, `OT4(${first}, ${second}, ${table}, ${receiver}, ${sender})`, value);
  }

  /** Its secrets and pads may be aliases of each other, or of earlier ones. */
  call(sender, receiver) {
    const [x, k] = [this.input("s", sender, 0.5), this.input("r", sender, 0.8)];
    if (!x || !k) return;
    const z = `v${this.names++}`;
    const name = this.pick(["hide", "share", "share", "hideBoth"]);
    const [y, l] = name === "hideBoth" ? [this.input("s", sender, 0.5), this.input("r", sender, 0.5)] : [];
    const names = [z, x.name, y?.name, k.name, l?.name].filter(Boolean).map((word) => `"${word}"`);
    this.commands.push(`${name}(${names.join(", ")}, ${sender}, ${receiver})`);
    this.declare("m", z, receiver, `${x.text} ${name === "share" ? "-" : "+"} ${k.text}`);
    if (name === "share") this.declare("m", `${z}'`, sender, k.text);
    if (name === "hideBoth") this.declare("m", `${z}'`, receiver, `${y.text} + ${l.text}`);
  }

  /** Sends a value and a function of it, which the receiver checks. */
  checked(sender, receiver) {
    const value = this.padded(sender, 0.7);
    const factor = this.linear ? this.constant() : this.pick([this.constant(), undefined]);
    const first = this.send("m", sender, receiver, value);
    const second = this.send("m", sender, receiver, `(${value}) * (${factor ?? value})`);
    this.commands.push(`assert(${second.text} = ${first.text} * ${factor ?? first.text})@${receiver}`);
  }

  conjunct() {
    const i = this.pick(this.clients);
    const j = this.other(i);
    const [m, s, r] = ["m", "s", "r"].map((letter) => (owner) => this.input(letter, owner, 0.7)?.text ?? "1");
    const linear = [
      () => `${m(i)} + ${m(j)} == ${s(i)}`,
      () => `${m(j)} == ${s(i)} + ${r(i)}`,
      () => `${m(i)} == ${m(j)}`,
      () => `${r(i)} == ${r(j)} + ${this.constant()}`,
      () => `${s(i)} + ${s(this.pick(this.clients))} == ${this.constant()}`,
      () => `${this.input("p", undefined, 1)?.text ?? 0} == ${s(i)} - ${m(i)}`,
    ];
    const bit = (x) => `${x} * ${x} == ${x}`;
    const others = [
      () => `${m(i)} + ${m(j)} == ${m(i)} * ${m(j)}`,
      () => `${m(j)} == ${m(i)} + ${m(i)} * ${s(j)}`,
      () => `NOT ${m(j)} == ${s(i)}`,
      () => `NOT ${r(i)} == 0`,
      () => bit(this.pick([m, s, r])(i)),
      () => `(${s(i)} == ${this.constant()} \\/ ${this.pick([m, s, r])(j)} == ${this.constant()})`,
    ];
    this.conjuncts.push(this.pick(this.linear ? linear : [...linear, ...others])());
  }

  command() {
    const sender = this.pick(this.clients);
    const receiver = this.other(sender);
    if (this.chance(0.18)) this.call(sender, receiver);
    else if (this.chance(0.15) && !this.linear) this.transfer(sender, receiver);
    else if (this.chance(0.19)) this.send("p", sender, undefined, this.padded(sender, 0.3));
    else if (this.chance(0.2)) this.send("m", sender, sender, this.padded(sender, 0.2));
    else if (this.chance(0.06)) this.checked(sender, receiver);
    else if (this.chance(0.05)) this.output(sender);
    else this.send("m", sender, receiver, this.padded(sender, 0.7));
  }

  /** Often the sum of all that was revealed, as in a real protocol. */
  output(client) {
    const reveals = this.variables.filter(({ letter }) => letter === "p").map(({ text }) => text);
    const value = reveals.length > 0 && this.chance(0.5) ? reveals.join(" + ") : this.expression(client);
    this.send("out", client, client, value);
  }
}

/** A small protocol for two or three clients, as source text. With `linear`, it has no products. */
export function randomProtocol(seed, { linear = false } = {}) {
  const writer = new Writer(seed, linear);
  for (let left = writer.pick([0, 0, 0, 0, 1, 1, 2]); left > 0; left--) writer.conjunct();
  for (let left = writer.pick([2, 3, 3, 4, 5, 6]); left > 0; left--) writer.command();
  for (const client of writer.clients)
    if (writer.chance(0.3)) writer.send("p", client, undefined, writer.atom(client));
  for (const client of [...writer.clients, writer.pick(writer.clients)])
    if (writer.chance(0.55)) writer.output(client);
  const precondition = writer.conjuncts.length > 0 ? `pre: { ${writer.conjuncts.join(" /\\ ")} }\n` : "";
  const body = writer.commands.length > 0 ? writer.commands.join(";\n  ") : "out@1 := 0@1";
  return { field: writer.field, text: `${functions}${precondition}main() {\n  ${body}\n}\n` };
}
