// Reads Bristol Fashion, and the older Bristol format.
import { refuse } from "../text/diagnostics.js";
import { formatCount, limits } from "../text/limits.js";
import type { Source, Span } from "../text/source.js";
import { didYouMean } from "../text/suggest.js";

export interface Gate {
  readonly kind: "XOR" | "AND" | "INV" | "EQW" | "EQ";
  /** Wires; for `EQ`, the constant. */
  readonly inputs: readonly number[];
  readonly output: number;
}

/** Inputs are the first wires and outputs the last. Each wire is set once, before it is read. */
export interface Circuit {
  readonly inputWidths: readonly number[];
  readonly outputWidths: readonly number[];
  readonly wires: number;
  /** A `MAND` is here as its `AND`s. */
  readonly gates: readonly Gate[];
}

const gateKinds = new Map<string, [kind: Gate["kind"], inputs: number]>([
  ["XOR", ["XOR", 2]],
  ["AND", ["AND", 2]],
  ["MAND", ["AND", 2]],
  ["INV", ["INV", 1]],
  ["NOT", ["INV", 1]],
  ["EQW", ["EQW", 1]],
  ["EQ", ["EQ", 1]],
]);

class Line {
  readonly words: string[];

  constructor(
    private readonly source: Source,
    private readonly start: number,
    private readonly text: string,
  ) {
    this.words = text.trim().split(/\s+/);
  }

  refuse(message: string, word?: number, hint?: string): never {
    refuse("bad-circuit", message, { span: this.span(word), hint });
  }

  number(word: number, what: string): number {
    if (!/^\d{1,15}$/.test(this.words[word])) this.refuse(`Expected ${what}.`, word);
    return Number(this.words[word]);
  }

  numbers(what: string): number[] {
    return this.words.map((_, word) => this.number(word, what));
  }

  span(word?: number): Span {
    const { source, start, text, words } = this;
    if (word === undefined) return { source, start, end: start + text.trimEnd().length };
    let end = 0;
    for (const passed of words.slice(0, word + 1)) end = text.indexOf(passed, end) + passed.length;
    return { source, start: start + end - words[word].length, end: start + end };
  }
}

function* linesOf(source: Source): Generator<Line, undefined> {
  for (const { 0: text, index } of source.text.matchAll(/\S[^\n]*/g)) yield new Line(source, index, text);
}

export function sum(widths: readonly number[]): number {
  return widths.reduce((total, width) => total + width, 0);
}

function widthsOf(line: Line, what: string): number[] {
  const [count, ...widths] = line.numbers(`the number of ${what}, then the width of each`);
  if (count !== widths.length) {
    line.refuse(`This line announces ${count} ${what}, and gives ${widths.length} widths.`, 0);
  }
  return widths;
}

function gatesOf(line: Line, isSet: Uint8Array): Gate[] {
  const last = line.words.length - 1;
  const name = line.words[last].toUpperCase();
  const known = gateKinds.get(name);
  if (!known) {
    const hint = didYouMean(name, gateKinds.keys()) ?? `The gates are ${[...gateKinds.keys()].join(", ")}.`;
    line.refuse("Expected the line to end with the name of a gate.", last, hint);
  }
  const [kind, arity] = known;
  const [inputCount, count] = [line.number(0, "a number of inputs"), line.number(1, "a number of outputs")];
  if (inputCount !== arity * count || (name === "MAND" ? count < 1 : count !== 1)) {
    const shape = name === "MAND" ? "twice as many inputs as outputs" : `the counts ${arity} 1`;
    line.refuse(`${name} has ${shape}, not ${inputCount} ${count}.`, 0);
  }
  if (last !== 2 + inputCount + count) {
    line.refuse(`This gate needs ${inputCount + count} wires, and lists ${last - 2}.`);
  }
  const wireAt = (word: number, isInput: boolean): number => {
    const wire = line.number(word, "a wire's number");
    if (isInput && kind === "EQ")
      return wire <= 1 ? wire : line.refuse("EQ takes the constant 0 or 1.", word);
    if (wire >= isSet.length)
      line.refuse(`There is no wire ${wire}: the header gives ${isSet.length}.`, word);
    if (isInput && !isSet[wire]) line.refuse(`Wire ${wire} is read before a gate sets it.`, word);
    if (!isInput && isSet[wire]) line.refuse(`Wire ${wire} already has a value.`, word);
    isSet[wire] = 1;
    return wire;
  };
  const operands: number[][] = [];
  for (let word = 2; word < 2 + count; word++) {
    operands.push(arity === 1 ? [wireAt(word, true)] : [wireAt(word, true), wireAt(word + count, true)]);
  }
  return operands.map((inputs, index) => ({ kind, inputs, output: wireAt(2 + inputCount + index, false) }));
}

/** Throws `InputError`, with the line and the cause. */
export function readCircuit(source: Source): Circuit {
  const lines = linesOf(source);
  const [header, second, third] = [lines.next().value, lines.next().value, lines.next().value];
  if (!header) refuse("bad-circuit", "The circuit is empty.", { span: { source, start: 0, end: 0 } });
  const [gateCount, wires] = header.numbers("the numbers of gates and of wires");
  if (header.words.length !== 2) header.refuse("Expected two numbers: of gates, and of wires.");
  if (wires > limits.circuitWires) {
    const message = `A circuit may have at most ${formatCount(limits.circuitWires)} wires.`;
    refuse("too-large", message, { span: header.span(1) });
  }
  if (!second) return header.refuse("The widths of the inputs and outputs should follow this line.");

  const isOldFormat = !third || /[a-z]$/i.test(third.words.at(-1)!);
  if (isOldFormat && second.words.length !== 3)
    second.refuse("The widths of the outputs should follow this line.");
  const old = isOldFormat ? second.numbers("two input widths and an output width") : [];
  const inputWidths = isOldFormat ? old.slice(0, old[1] === 0 ? 1 : 2) : widthsOf(second, "inputs");
  const outputWidths = isOldFormat ? old.slice(2) : widthsOf(third, "outputs");
  const outputLine = isOldFormat ? second : third;
  if (sum(inputWidths) > wires) second.refuse(`The inputs need more than the header's ${wires} wires.`);
  if (sum(outputWidths) > wires) outputLine.refuse(`The outputs need more than the header's ${wires} wires.`);

  const isSet = new Uint8Array(wires).fill(1, 0, sum(inputWidths));
  const gates: Gate[] = [];
  let gateLines = 0;
  for (let line = isOldFormat ? third : lines.next().value; line; line = lines.next().value) {
    if (++gateLines > gateCount)
      line.refuse(`The header announces ${gateCount} gates, and this is one more.`);
    for (const gate of gatesOf(line, isSet)) gates.push(gate);
  }
  if (gateLines < gateCount) {
    header.refuse(
      `The header announces ${gateCount} gates, and the file has ${gateLines}.`,
      0,
      "Is it cut short?",
    );
  }
  const unset = isSet.indexOf(0, wires - sum(outputWidths));
  if (unset >= 0) outputLine.refuse(`No gate sets wire ${unset}, which is an output.`);
  return { inputWidths, outputWidths, wires, gates };
}
