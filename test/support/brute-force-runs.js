// Every run of a small protocol, by the interpreter alone.
import { interpret } from "../../dist/language/overture/interpreter.js";
import { inputsOf } from "../../dist/language/overture/protocol.js";
import { TermValues } from "../../dist/language/overture/term-values.js";

/** Every way to give the variables values, as maps. */
export function valuations(variables, order) {
  const values = Array.from({ length: Number(order) }, (_, value) => BigInt(value));
  return variables.reduce(
    (maps, variable) => maps.flatMap((map) => values.map((value) => new Map(map).set(variable, value))),
    [new Map()],
  );
}

export function meetsPrecondition({ terms, precondition }, inputs) {
  return !precondition || new TermValues(terms, (input) => inputs.get(input)).holds(precondition.formula);
}

export function allInputs(protocol) {
  return valuations(inputsOf(protocol), protocol.field.order).filter((inputs) =>
    meetsPrecondition(protocol, inputs),
  );
}

export function allMemories(protocol, adversary) {
  return allInputs(protocol).map(
    (inputs) => interpret(protocol, (input) => inputs.get(input), adversary).memory,
  );
}

export const keyOf = (memory, variables) => variables.map((variable) => memory[variable] ?? "⊥").join();

/** How many memories have each key. */
export function countBy(memories, variables) {
  const counts = new Map();
  for (const key of memories.map((memory) => keyOf(memory, variables)))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Whether P(all parts | given) is the product of each P(part | given). */
export function areIndependent(memories, parts, given) {
  const counter = (variables) => {
    const counts = countBy(memories, [...given, ...variables]);
    return (memory) => BigInt(counts.get(keyOf(memory, [...given, ...variables])));
  };
  const [condition, joint, apart] = [counter([]), counter(parts.flat()), parts.map(counter)];
  return memories.every(
    (memory) =>
      joint(memory) * condition(memory) ** BigInt(parts.length - 1) ===
      apart.reduce((product, count) => product * count(memory), 1n),
  );
}

/** Some of the items, in a random order. */
export function sample(random, items, count) {
  const keyed = items.map((item) => [random.word(), item]).sort(([a], [b]) => a - b);
  return keyed.slice(0, count).map(([, item]) => item);
}

/** `RANDOM_PROTOCOLS=20000` makes a long trial of a quick test. */
export const seeds = (count) =>
  Array.from({ length: Number(process.env.RANDOM_PROTOCOLS ?? count) }, (_, seed) => seed);
