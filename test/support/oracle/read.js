// Reads straight-line source, with no functions but `main`, as a tree. Names in brackets need no quotes.
import { ownerOf, substitute, trusted } from "./tree.js";

const tokenPattern = /\/\/.*|(?:[msrp]|out)\[[^\]]*\]|\w+|:=|==|\S/g;
const levels = [["OR"], ["AND"], ["NOT"], ["=="], ["+", "-"], ["*"]];
const sumLevel = 4;

const placed = (term, client) =>
  substitute(term, (name) => (name[0] === "p" || name.includes("@") ? name : `${name}@${client}`));

const conjunctsOf = (formula) => (formula[0] === "AND" ? formula.slice(1).flatMap(conjunctsOf) : [formula]);

class Reader {
  at = 0;

  constructor(text) {
    this.tokens = text.match(tokenPattern).filter((token) => !token.startsWith("//"));
  }

  take(...words) {
    return words.includes(this.tokens[this.at]) ? this.tokens[this.at++] : undefined;
  }

  expect(...words) {
    for (const word of words)
      if (!this.take(word)) throw new Error(`Expected ${word} at: ${this.tokens.slice(this.at).join(" ")}`);
  }

  client() {
    this.expect("@");
    return this.take(trusted) ?? Number(this.tokens[this.at++]);
  }

  term(level = sumLevel) {
    if (level === levels.length) return this.factor();
    if (levels[level][0] === "NOT")
      return this.take("NOT") ? ["NOT", this.term(level)] : this.term(level + 1);
    let left = this.term(level + 1);
    for (let operator; (operator = this.take(...levels[level]));)
      left = [operator, left, this.term(level + 1)];
    return left;
  }

  factor() {
    if (this.take("-")) return ["negate", this.factor()];
    if (this.take("~")) return ["-", 1, this.factor()];
    const atom = this.atom();
    if (this.tokens[this.at] !== "@") return atom;
    this.lastClient = this.client();
    return placed(atom, this.lastClient);
  }

  atom() {
    const token = this.tokens[this.at++];
    if (/^\d/.test(token)) return Number(token);
    if (token === "T") return ["==", 0, 0];
    if (token === "out" || token.endsWith("]")) return token.replace(/\["?(.*?)"?\]/, '["$1"]');
    if (token === "(") return this.list()[0];
    if (!["mux", "inverse", "iszero", "OT"].includes(token)) throw new Error(`Cannot read ${token}.`);
    this.expect("(");
    return [token, ...this.list()];
  }

  list() {
    const items = [this.term(0)];
    while (this.take(",")) items.push(this.term(0));
    this.expect(")");
    return items;
  }

  /** `OT` takes one choice and two rows, or two choices and four. */
  command() {
    if (this.take("assert")) {
      this.expect("(");
      const left = this.term();
      if (!this.take("==")) this.expect("=");
      const [right] = this.list();
      const client = this.client();
      return { kind: "assert", client, terms: [placed(left, client), placed(right, client)] };
    }
    const target = this.factor();
    if (this.take("as")) return { kind: "hint", about: target, terms: [this.term()] };
    this.expect(":=");
    this.lastClient = ownerOf(target);
    const value = this.term();
    const isTransfer = value[0] === "OT";
    const terms = isTransfer ? value.slice(1) : [value];
    return { kind: isTransfer ? "transfer" : "assign", target, client: this.lastClient, terms };
  }

  commands() {
    const commands = [];
    while (this.take(";"));
    while (![undefined, "}", "ideal"].includes(this.tokens[this.at])) {
      commands.push(this.command());
      while (this.take(";"));
    }
    return commands;
  }

  block(opening, read) {
    if (!this.take(opening[0])) return undefined;
    this.expect(...opening.slice(1), "{");
    const contents = read();
    this.expect("}");
    return contents;
  }
}

export function readTree(text, field) {
  const reader = new Reader(text);
  const pre = reader.block(["pre", ":"], () => conjunctsOf(reader.term(0))) ?? [];
  const commands = reader.block(["main", "(", ")"], () => reader.commands()) ?? reader.commands();
  const ideal = reader.block(["ideal", ":"], () => reader.commands());
  if (reader.at < reader.tokens.length) reader.expect("the end");
  return { field, pre, commands, ideal: ideal?.map(({ target, terms: [value] }) => ({ target, value })) };
}

export const readTerm = (text) => new Reader(text).term(0);
