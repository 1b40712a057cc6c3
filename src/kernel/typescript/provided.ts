// What every TypeScript cell has, wherever its notebook is: the global `prelude`, Node's types, and two packages.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { globalType } from "../../magics/session.js";
import { type Converter, createConverter, requireFromTslab, ts } from "./tslab.js";

function typesIn(resolver: { resolve(name: string): string }, name: string): string {
  return join(dirname(resolver.resolve(`@types/${name}/package.json`)), "index");
}

function quoted(path: string): string {
  return JSON.stringify(path.replaceAll("\\", "/"));
}

const packages: Record<string, { types: string; load(): Promise<object> }> = {
  d3: { types: typesIn(createRequire(import.meta.url), "d3"), load: () => import("d3") },
  "prelude-kernel": {
    types: fileURLToPath(new URL("../../index", import.meta.url)),
    load: () => import("../../index.js"),
  },
};

const globalsModule = "__prelude__";
const globals = `
import ${quoted(typesIn(requireFromTslab, "node"))};
declare global {
  const prelude: import(${quoted(fileURLToPath(globalType.module))}).${globalType.name};
}`;

/** Changes what tslab's private copy of the compiler sees of the disk. Call it once. */
export function provideTypes(): void {
  const { sys } = ts;
  const { fileExists, readFile, getDirectories, watchFile } = sys;
  const pretended = new Map([
    [resolve("node_modules", `${globalsModule}.d.ts`), globals],
    ...Object.entries(packages).map(
      ([name, { types }]) =>
        [resolve("node_modules", `${name}.d.ts`), `export * from ${quoted(types)};`] as const,
    ),
  ]);
  sys.fileExists = (path) => pretended.has(resolve(path)) || fileExists(path);
  sys.readFile = (path, encoding) => pretended.get(resolve(path)) ?? readFile(path, encoding);
  // Otherwise every @types package in a folder above the notebook is loaded.
  sys.getDirectories = (path) => (path.endsWith("/@types") ? [] : getDirectories(path));
  // Watching folders would walk all that lies below the notebook, and tslab allows the compiler only one timer.
  const unwatched = { close: () => {} };
  sys.watchDirectory = () => unwatched;
  sys.watchFile = (path, ...rest) =>
    /\.d\.ts$|\/node_modules\//.test(path) ? unwatched : watchFile!(path, ...rest);
}

export function createProvidedConverter(): Converter {
  const converter = createConverter();
  converter.addModule(`${globalsModule}import`, `import "${globalsModule}";`);
  return converter;
}

const loaded = new Map<string, object>();

/** Cells are compiled to call `require`, which cannot load ES modules in every version of Node. */
export async function loadProvidedPackages(code: string): Promise<void> {
  for (const { fileName: name } of ts.preProcessFile(code, true, true).importedFiles) {
    if (Object.hasOwn(packages, name))
      loaded.set(name, { ...(await packages[name].load()), __esModule: true });
  }
}

export function withProvidedPackages(require: NodeJS.Require): NodeJS.Require {
  return new Proxy(require, { apply: (target, _, [name]: [string]) => loaded.get(name) ?? target(name) });
}
