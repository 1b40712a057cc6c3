// npm run bench -- [SUITE…] [--circuits FOLDER]
import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  options: { circuits: { type: "string" } },
  allowPositionals: true,
});
const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const unknown = positionals.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite named ${unknown}. The suites are: ${suites.join(", ")}.`);
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const name of positionals.length ? positionals : suites) {
  const { run } = await import(`./suites/${name}.js`);
  console.log(`\n${name}\n\n| work | measured | beside | target | met |\n|---|---|---|---|---|`);
  for (const { work, measured, baseline, target, met } of await run(values)) {
    console.log(`| ${work} | ${measured} | ${baseline} | ${target} | ${met ? "yes" : "no"} |`);
  }
}
