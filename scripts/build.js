// Compiles src/ to dist/, and bundles the command line: loading its modules one by one would take most of a short run.
import { spawnSync } from "node:child_process";
import { readFile, rm } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = join(root, "dist/bundle");

/** Modules find the libraries and their child programs from their own place in dist/. */
const keepingPlaces = {
  name: "keeping-places",
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
      const place = JSON.stringify(relative(outdir, path).replaceAll(sep, "/"));
      const source = await readFile(path, "utf8");
      return { contents: source.replaceAll("import.meta.url", `new URL(${place}, import.meta.url).href`) };
    });
  },
};

// By path, since tslab's older compiler takes the command `tsc`.
const { status } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc"], {
  cwd: root,
  stdio: "inherit",
});
if (status !== 0) process.exit(status ?? 1);

await rm(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: ["dist/cli/main.js"],
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  plugins: [keepingPlaces],
});
