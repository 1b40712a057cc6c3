// The rows for a deep circuit under one protocol: beside `prelude run`, as it grows, and with a flaw.
import { figures } from "../measure.js";
import { allHold, counted, growthRow, outcome, times } from "../rows.js";
import { circuitSource, owners, productOf, shapes } from "./circuit.js";
import { schemes } from "./schemes.js";

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

export function coalitionsOf({ clients, threshold }) {
  return threshold === 0
    ? 0
    : choose(clients, threshold) + coalitionsOf({ clients, threshold: threshold - 1 });
}

/** The proof stopped at a message of this product, or it is the last that the witness shows. */
function pointsAt({ obstacle, witness, combination }, number) {
  const named = [obstacle?.subject ?? "", ...(combination?.variables ?? Object.keys(witness?.view ?? {}))];
  return named.reduce((last, variable) => Math.max(last, productOf(variable) ?? 0), 0) === number;
}

/** One circuit, and its property for every coalition up to the threshold. Each measurement is made once. */
export class DeepCircuit {
  #checked;
  #plain;

  constructor(runner, { scheme, property, ...circuit }) {
    Object.assign(this, { runner, scheme, property, circuit });
    this.file = runner.write(circuitSource(scheme, circuit));
    this.label = `${scheme.label}, ${circuit.shape}`;
  }

  get checked() {
    const { options = [], threshold } = this.scheme;
    const question = ["--property", this.property, "--threshold", String(threshold)];
    return (this.#checked ??= this.runner.check(this.file, [...options, ...question]));
  }

  get plain() {
    return (this.#plain ??= this.runner.run(this.file, this.scheme.options));
  }

  get holds() {
    return allHold(this.checked, coalitionsOf(this.scheme));
  }

  #variant(changes) {
    return new DeepCircuit(this.runner, {
      scheme: this.scheme,
      property: this.property,
      ...this.circuit,
      ...changes,
    });
  }

  #isWithin({ ms, megabytes }, { timesRun, gigabytes = Infinity }) {
    return this.plain.status === 0 && ms <= timesRun * this.plain.ms && megabytes < 1024 * gigabytes;
  }

  get baseline() {
    return `\`prelude run\`: ${this.plain.status ? `exit status ${this.plain.status}, ` : ""}${figures(this.plain)}`;
  }

  proofRow(limits) {
    return {
      work: `${this.label}: ${counted(this.circuit.products)} products`,
      measured: `${outcome(this.checked)} (${times(this.checked.ms / this.plain.ms)})`,
      baseline: this.baseline,
      target: `holds, at most ${limits.timesRun}×${limits.gigabytes ? `, under ${limits.gigabytes} GB` : ""}`,
      met: this.holds && this.#isWithin(this.checked, limits),
    };
  }

  /** Against a tenth of the products. */
  growthRow() {
    const [small, large] = [this.#variant({ products: Math.ceil(this.circuit.products / 10) }), this].map(
      ({ circuit, checked }) => ({ count: circuit.products, checked }),
    );
    return growthRow(this.label, "products", small, large, coalitionsOf(this.scheme));
  }

  /** "As fast" is within the limits of the sound circuit, or else no slower than that was. */
  flawRow(limits) {
    const flawed = Math.ceil(0.9 * this.circuit.products);
    const { checked } = this.#variant({ flawed });
    // A coalition that owns every input has nothing to learn.
    const curious = checked.properties.filter(
      ({ corrupt }) => !owners.every((owner) => corrupt.includes(owner)),
    );
    const found = curious.filter((result) => result.verdict !== "holds" && pointsAt(result, flawed));
    const isFound =
      checked.properties.length === coalitionsOf(this.scheme) && found.length === curious.length;
    return {
      work: `${this.label}: ${this.scheme.flaw.label}, number ${counted(flawed)} of ${counted(this.circuit.products)}`,
      measured: `${outcome(checked)} (${times(checked.ms / this.plain.ms)}); ${found.length} of ${curious.length} coalitions point at it`,
      baseline: `without the flaw: ${figures(this.checked)}`,
      target: `never holds, points at it, at most ${limits.timesRun}× or as fast as without`,
      met: isFound && (this.#isWithin(checked, limits) || checked.ms <= this.checked.ms),
    };
  }
}

/** The rows for each scheme that has a target, in each shape. */
export function* depthRows({ runner, isChosen }, property, targets, { withFlaws }) {
  for (const [name, target] of Object.entries(targets)) {
    for (const shape of shapes.filter((shape) => isChosen(name, shape))) {
      const products = runner.scaled(target.products);
      const circuit = new DeepCircuit(runner, { scheme: schemes[name], property, shape, products });
      yield circuit.proofRow(target);
      yield circuit.growthRow();
      if (withFlaws) yield circuit.flawRow(target);
    }
  }
}
