// npm start [-- --headless | OPTIONS OF prelude lab]
import { fileURLToPath, pathToFileURL } from "node:url";
import { main } from "../dist/cli/main.js";
import { provideJupyterLab } from "../dist/kernel/jupyter.js";
import { SetupError } from "../dist/system/home.js";
import { cvc5Package } from "../dist/system/python-parts.js";
import { installPackages } from "../dist/system/python.js";

const tour = "notebooks/tour.ipynb";
const page = "tour.html";

/** Says whether it succeeded, and if not, why. */
async function attempt(installing) {
  try {
    await installing;
    return true;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error([error.message, error.hint].filter(Boolean).join("\n"));
    return false;
  }
}

async function openJupyter(words) {
  if (!(await attempt(installPackages(cvc5Package, console.error)))) {
    console.error("Going on without cvc5: Z3 takes its place.");
  }
  return main(["lab", tour, ...words]);
}

async function writePage() {
  console.error("Running the tour on Node alone.");
  const status = await main(["execute", tour, "--html", page]);
  if (status === 0) console.log(`Open ${pathToFileURL(page)} in a browser.`);
  return status;
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const words = process.argv.slice(2);
// npm keeps a flag for itself unless `--` comes before it.
const isHeadless = words.includes("--headless") || process.env.npm_config_headless === "true";
const hasJupyter = !isHeadless && (await attempt(provideJupyterLab(console.error)));
process.exitCode = await (hasJupyter ? openJupyter(words) : writePage());
