// Checks many programs in one process, through the API of a given build, and prints the verdicts.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [build, file] = process.argv.slice(2);
const { Workspace } = await import(pathToFileURL(join(build, "dist/index.js")));

const properties = [];
for (const { field, text } of JSON.parse(readFileSync(file, "utf8"))) {
  const workspace = new Workspace({ field });
  await workspace.define(text);
  const result = await workspace.security("main", { property: ["gradual-release", "passive"] });
  properties.push(...result.properties.map(({ verdict }) => ({ verdict })));
  await workspace.close();
}
console.log(JSON.stringify({ properties }));
