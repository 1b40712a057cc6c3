// Real against ideal, on deep circuits of both shapes, for every coalition up to the threshold.
import { shapes } from "../protocols/circuit.js";
import { DeepCircuit } from "../protocols/depth.js";
import { schemes } from "../protocols/schemes.js";

const large = { products: 10_000, timesRun: 5, gigabytes: 1 };
const targets = {
  replicated: large,
  bgw3: large,
  beaver: large,
  bdoz: large,
  bgw5: { products: 1000, timesRun: 30 },
};

export function* run({ runner, isChosen }) {
  for (const [name, target] of Object.entries(targets)) {
    for (const shape of shapes.filter((shape) => isChosen(name, shape))) {
      const products = runner.scaled(target.products);
      const circuit = new DeepCircuit(runner, {
        scheme: schemes[name],
        property: "semi-honest",
        shape,
        products,
      });
      yield circuit.proofRow(target);
      yield circuit.growthRow();
      yield circuit.flawRow(target);
    }
  }
}
