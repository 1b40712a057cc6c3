// Prints a tree with its commands moved into functions. Written out again, the calls are the tree.
import { commandText, sourceOf, termText } from "../oracle/print.js";
import { ownerOf, valueOf } from "../oracle/tree.js";
import { Dice } from "./dice.js";
import { placesIn } from "./mutations.js";

class Outline {
  /** `[name, argument]` */
  parameters = [];

  constructor(dice) {
    this.dice = dice;
  }

  /** One argument is sometimes passed twice, so that two parameters are aliases. */
  parameter(letter, argument, aliasing) {
    const old = this.parameters.find(([name, other]) => name[0] === letter && other === argument);
    if (old && !this.dice.chance(aliasing)) return old[0];
    this.parameters.push([`${letter}${this.parameters.length}`, argument]);
    return this.parameters.at(-1)[0];
  }

  /** With names and clients as parameters. */
  generalised(text) {
    const chosen = new Map();
    const general = (letter, word) => {
      if (!chosen.has(word))
        chosen.set(word, this.dice.chance(0.8) ? this.parameter(letter, word, 0.1) : word);
      return chosen.get(word);
    };
    return text
      .replace(/\[(".*?")\]/g, (_, name) => `[${general("n", name)}]`)
      .replace(/@(\d|trusted)/g, (_, client) => `@${general("c", client)}`);
  }

  /** The command, and the equation that it makes true, if that is simple to state. */
  lineOf(command) {
    const { dice } = this;
    const { kind, target, client, terms } = command;
    if (kind === "assign" && ownerOf(target) && dice.chance(0.2)) {
      const whole = this.parameter("e", `${termText(terms[0], client, Infinity)}@${client}`, 1);
      return [`${this.generalised(target)} := ${whole}`];
    }
    if (kind !== "transfer" && dice.chance(0.4)) {
      const { term, rebuild } = dice.pick(placesIn(terms[0]));
      const name = this.parameter("e", termText(term, dice.chance(0.7) ? client : undefined), 0.5);
      return [this.generalised(commandText({ ...command, terms: terms.with(0, rebuild(name)) }))];
    }
    const equation = target ? `${target} == ${termText(valueOf(command))}` : "T";
    return this.generalised(`${commandText(command)}\n${equation}`).split("\n");
  }
}

export function sourceWithCalls(tree, seed) {
  const dice = new Dice(seed);
  const isMovable = ({ kind, terms }) => kind !== "hint" && terms.length < 6;
  const [functions, lines] = [[], []];
  for (let start = 0; start < tree.commands.length;) {
    const commands = tree.commands.slice(start, start + 1 + dice.below(3));
    start += commands.length;
    if (!commands.every(isMovable) || dice.chance(0.2)) {
      lines.push(...commands.map(commandText));
      continue;
    }
    const outline = new Outline(dice);
    const body = commands.map((command) => outline.lineOf(command));
    const [names, values] = [0, 1].map((part) => outline.parameters.map((pair) => pair[part]).join(", "));
    const post = dice.chance(0.3) && dice.pick(body)[1];
    functions.push(
      `f${functions.length}(${names}) { ${body.map(([line]) => line).join("; ")} }${post ? ` post: { ${post} }` : ""}`,
    );
    if (dice.chance(0.3))
      functions.push(`f${functions.length}(${names}) { f${functions.length - 1}(${names}) }`);
    lines.push(`f${functions.length - 1}(${values})`);
  }
  return sourceOf(tree, lines).replace("\n", `\n${functions.map((text) => `${text}\n`).join("")}`);
}
