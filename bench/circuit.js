// Prints one of the benchmarks' circuits, to profile or to read.
import { circuitSource, shapes } from "./protocols/circuit.js";
import { schemes } from "./protocols/schemes.js";

const [name, shape, ...numbers] = process.argv.slice(2);
const [products, flawed] = numbers.map(Number);
const isBetween = (number, low, high) => Number.isInteger(number) && low <= number && number <= high;

if (
  !Object.hasOwn(schemes, name) ||
  !shapes.includes(shape) ||
  !isBetween(products, 1, Infinity) ||
  (flawed !== undefined && !isBetween(flawed, 2, products))
) {
  console.error(
    `Usage: node bench/circuit.js ${Object.keys(schemes).join("|")} ${shapes.join("|")} PRODUCTS [FLAWED]`,
  );
  console.error(
    "FLAWED is the number of a product, from 2 to PRODUCTS. Check a bdoz circuit with --import bdoz.",
  );
  process.exit(2);
}
process.stdout.write(circuitSource(schemes[name], { shape, products, flawed }));
