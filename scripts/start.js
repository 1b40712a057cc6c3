// npm start [-- --headless | OPTIONS OF prelude lab]
import { fileURLToPath, pathToFileURL } from "node:url";
import { main } from "../dist/cli/main.js";
import { provideJupyterLab } from "../dist/kernel/jupyter.js";
import { SetupError } from "../dist/system/home.js";

const tour = "notebooks/tour.ipynb";
const page = "tour.html";

async function canOpenJupyter() {
  try {
    await provideJupyterLab(console.error);
    return true;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error([error.message, error.hint].filter(Boolean).join("\n"));
    return false;
  }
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
const opensJupyter = !isHeadless && (await canOpenJupyter());
process.exitCode = await (opensJupyter ? main(["lab", tour, ...words]) : writePage());
