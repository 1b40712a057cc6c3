// Arithmetic circuits under the protocols of schemes.js, as Prelude source.
import { Random } from "../../dist/system/random.js";

export const field = "2^61-1";

/** How far back a gate of a random circuit reaches. Near wires make it deep, and make its values depend on each other. */
const reach = 8;

export const owners = [1, 2];

const inputs = ["key", "a", "b", "text"].map((name, index) => ({ name, owner: owners[index % 2] }));

/** Each product follows a sum of the latest wire. A shape picks the sum's other term, and the product's other factor. */
const choosers = {
  rounds: () => (sum) => ["key", sum],
  random(wires, random) {
    const near = () => wires.at(-1 - (random.word() % Math.min(reach, wires.length)));
    return () => [near(), near()];
  },
};

export const shapes = Object.keys(choosers);

/** The number of the product that a variable belongs to, if any. */
export function productOf(variable) {
  const [, number] = /\["z(\d+)["_]/.exec(variable) ?? [];
  return number && Number(number);
}

/** `rounds` adds a key and squares, again and again. Products count from 1, and number `flawed` gets the scheme's flaw. */
export function circuitSource(scheme, { shape, products, flawed, seed = 1 }) {
  const calls = { load: "load", plus: "plus", times: "times", finish: "finish", ...scheme.calls };
  const wires = inputs.map(({ name }) => name);
  const choose = choosers[shape](wires, new Random(seed));
  const commands = [...(scheme.opening ?? [])];
  if (calls.load) commands.push(...inputs.map(({ name, owner }) => `${calls.load}("${name}", ${owner})`));
  for (let number = 1; number <= products; number++) {
    const [sum, product] = [`w${number}`, `z${number}`];
    const [term, factor] = choose(sum);
    commands.push(
      `${calls.plus}("${sum}", "${wires.at(-1)}", "${term}")`,
      `${number === flawed ? "flawed" : calls.times}("${product}", "${sum}", "${factor}")`,
    );
    wires.push(sum, product);
  }
  commands.push(...(scheme.closing?.(products) ?? []), `${calls.finish}("${wires.at(-1)}")`);
  return [
    `// field: ${field}`,
    scheme.gates,
    flawed && scheme.flaw.gate,
    scheme.precondition && `pre: { ${scheme.precondition(inputs, products).join(" AND ")} }`,
    `main() {\n  ${commands.join(";\n  ")}\n}\n`,
  ]
    .filter(Boolean)
    .join("\n");
}
