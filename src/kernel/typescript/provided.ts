// What every TypeScript cell has, wherever its notebook is: the global `prelude`, Node's types, and two packages.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { globalType } from "../../magics/session.js";
import { type Converter, createConverter, requireFromTslab, ts } from "./tslab.js";

const ourName = "prelude-kernel";
const ourFolder = fileURLToPath(new URL("../../..", import.meta.url));

/** D3's own `create` needs a global `document`, which would make other packages take Node for a browser. */
async function d3WithDocument(): Promise<object> {
  const [d3, { emptySvg }] = await Promise.all([import("d3"), import("../../visualize/figures/dom.js")]);
  return { ...d3, create: (name: string) => d3.select(d3.creator(name).call(emptySvg(1, 1).node()!)) };
}

const packages: Record<string, () => Promise<object>> = {
  d3: d3WithDocument,
  [ourName]: () => import("../../index.js"),
};

function folderOf(name: string, require: NodeJS.Require): string | undefined {
  return require.resolve
    .paths(name)
    ?.map((folder) => join(folder, name))
    .find(existsSync);
}

function lentPackage(name: string): string | undefined {
  if (name === ourName) return ourFolder;
  if (name === "@types/node" || name === "undici-types") return folderOf(name, requireFromTslab);
  return /^@types\/(d3|geojson)/.test(name) ? folderOf(name, createRequire(import.meta.url)) : undefined;
}

/**
 * Lets the compiler find our types in a `node_modules` beside the notebook. It could read them where they are, but
 * would then refuse to name them in the declarations that carry variables to the next cell.
 */
function lendTypes(modules: string): void {
  const lent = (path: string): string | undefined => {
    const parts = relative(modules, path).split(sep);
    const name = parts.splice(0, parts[0].startsWith("@") ? 2 : 1).join("/");
    const folder = lentPackage(name);
    return folder && join(folder, ...parts);
  };
  const { sys } = ts;
  const { fileExists, directoryExists, readFile, realpath, getDirectories } = sys;
  sys.fileExists = (path) => fileExists(lent(path) ?? path);
  sys.directoryExists = (path) =>
    resolve(path) === join(modules, "@types") || directoryExists(lent(path) ?? path);
  sys.readFile = (path, encoding) => readFile(lent(path) ?? path, encoding);
  sys.realpath = (path) => (lent(path) ? path : realpath!(path));
  // Otherwise every @types package in a folder above the notebook is loaded.
  sys.getDirectories = (path) => (path.endsWith("/@types") ? [] : getDirectories(path));
}

/** Watching folders would walk all that lies below the notebook, and tslab allows the compiler only one timer. */
function watchOnlySources(): void {
  const { sys } = ts;
  const { watchFile } = sys;
  const unwatched = { close: () => {} };
  sys.watchDirectory = () => unwatched;
  sys.watchFile = (path, ...rest) =>
    /\.d\.ts$|\/node_modules\//.test(path) ? unwatched : watchFile!(path, ...rest);
}

/** Changes what tslab's private copy of the compiler sees of the disk. Call it once. */
export function provideTypes(): void {
  lendTypes(resolve("node_modules"));
  watchOnlySources();
}

export function createProvidedConverter(): Converter {
  const module = [ourName, ...relative(ourFolder, fileURLToPath(globalType.module)).split(sep)].join("/");
  const converter = createConverter();
  converter.addModule(
    "__prelude__",
    `import "node"; declare global { const prelude: import("${module}").${globalType.name}; }`,
  );
  return converter;
}

const loaded = new Map<string, object>();

/** Cells are compiled to call `require`, which cannot load ES modules in every version of Node. */
export async function loadProvidedPackages(code: string): Promise<void> {
  for (const { fileName: name } of ts.preProcessFile(code, true, true).importedFiles) {
    if (Object.hasOwn(packages, name)) loaded.set(name, { ...(await packages[name]()), __esModule: true });
  }
}

export function withProvidedPackages(require: NodeJS.Require): NodeJS.Require {
  return new Proxy(require, { apply: (target, _, [name]: [string]) => loaded.get(name) ?? target(name) });
}
