// Security with abort, on deep circuits of both shapes.
import { shapes } from "../protocols/circuit.js";
import { DeepCircuit } from "../protocols/depth.js";
import { schemes } from "../protocols/schemes.js";

const target = { products: 1000, timesRun: 10, gigabytes: 1 };

export function* run({ runner, isChosen }) {
  for (const name of ["spdz", "bdoz"]) {
    for (const shape of shapes.filter((shape) => isChosen(name, shape))) {
      const products = runner.scaled(target.products);
      const circuit = new DeepCircuit(runner, {
        scheme: schemes[name],
        property: "malicious",
        shape,
        products,
      });
      yield circuit.proofRow(target);
      yield circuit.growthRow();
    }
  }
}
