import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { shapes } from "./protocols/circuit.js";
import { schemes } from "./protocols/schemes.js";
import { Runner } from "./runner.js";

const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));

const firstRelease = "c0662d0";

const usage = `Usage: npm run bench -- [SUITE…] [OPTION…]

The suites are ${suites.join(", ")}. By default, all.

  --circuits FOLDER  Bristol Fashion circuits, in place of generated ones
  --against COMMIT   The version that the suite release builds and compares with (${firstRelease})
  --scale FACTOR     Multiplies the sizes in semi-honest, malicious, families, security and release (1)
  --scheme NAME      Only this protocol in semi-honest and malicious: ${Object.keys(schemes).join(", ")}
  --shape NAME       Only this shape of circuit in them: ${shapes.join(", ")}
  --runs N           How often a process that takes under a second is measured; in release, any process (3)
  --cut-off SECONDS  When a process is stopped, and its target is missed (120)

The last two leave the suite obligations as it is.`;

function refuse(message) {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

function readArguments() {
  const names = ["circuits", "against", "scale", "scheme", "shape", "runs", "cut-off"];
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  try {
    return parseArgs({ options: { ...options, help: { type: "boolean" } }, allowPositionals: true });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(usage);
  process.exit(0);
}

function expectAmong(kind, name, names) {
  if (name !== undefined && !names.includes(name)) refuse(`There is no ${kind} named ${name}.`);
}

function positive(option, fallback) {
  const number = Number(values[option] ?? fallback);
  if (!(number > 0 && Number.isFinite(number))) refuse(`--${option} needs a positive number.`);
  return number;
}

for (const name of positionals) expectAmong("suite", name, suites);
expectAmong("scheme", values.scheme, Object.keys(schemes));
expectAmong("shape", values.shape, shapes);
const settings = {
  scale: positive("scale", 1),
  runs: positive("runs", 3),
  cutOffSeconds: positive("cut-off", 120),
};
const { circuits, against = firstRelease } = values;
const isChosen = (scheme, shape) => scheme === (values.scheme ?? scheme) && shape === (values.shape ?? shape);

async function printSuite(name) {
  console.log(`\n${name}\n\n| work | measured | beside | target | met |\n|---|---|---|---|---|`);
  const runner = new Runner(settings);
  try {
    const { run } = await import(`./suites/${name}.js`);
    const rows = await run({ circuits, against, runner, isChosen });
    for (const { work, measured, baseline, target, met } of rows) {
      console.log(`| ${work} | ${measured} | ${baseline} | ${target} | ${met ? "yes" : "no"} |`);
    }
  } catch (error) {
    console.log("| the rest of this suite | stopped by an error | | | no |");
    console.error(error);
    process.exitCode = 1;
  } finally {
    runner.close();
  }
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
if (settings.scale !== 1)
  console.log(`Sizes are scaled by ${settings.scale}; the targets are set for the full sizes.`);
for (const name of positionals.length ? positionals : suites) await printSuite(name);
