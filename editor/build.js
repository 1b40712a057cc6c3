// Remakes prebuilt/ from dist/. JupyterLab's own builder needs a Python installation to learn which packages the
// application shares; here they are the peer dependencies, so webpack alone makes the same federated module.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import webpack from "webpack";

const root = fileURLToPath(new URL(".", import.meta.url));
const staticFolder = join(root, "prebuilt", "static");
const { name, version, description, license, peerDependencies } = JSON.parse(
  readFileSync(join(root, "package.json"), "utf8"),
);

const shared = Object.entries(peerDependencies).map(([peer, requiredVersion]) => [
  peer,
  { import: false, singleton: true, requiredVersion },
]);

const statistics = await promisify(webpack)({
  mode: "production",
  context: root,
  entry: {},
  output: { path: staticFolder, filename: "[name].[contenthash].js", publicPath: "auto", clean: true },
  plugins: [
    new webpack.container.ModuleFederationPlugin({
      name,
      library: { type: "var", name: ["_JUPYTERLAB", name] },
      filename: "remoteEntry.[contenthash].js",
      exposes: { "./extension": "./dist/index.js" },
      shared: Object.fromEntries(shared),
    }),
  ],
});
if (statistics.hasErrors()) throw new Error(statistics.toString("errors-only"));

const entry = readdirSync(staticFolder).find((file) => file.startsWith("remoteEntry."));
const jupyterlab = { extension: true, _build: { load: `static/${entry}`, extension: "./extension" } };
const manifest = { name, version, description, license, dependencies: peerDependencies, jupyterlab };
writeFileSync(join(root, "prebuilt", "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
