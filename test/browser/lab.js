// Real JupyterLab in real Chromium, driven as a user drives it.
import { chromium } from "playwright-core";
import { programsOnPath } from "../../dist/system/programs.js";
import { hasJupyter } from "../support/jupyter.js";
import { patience } from "../support/waiting.js";

const [executablePath] = ["chromium", "chromium-browser", "google-chrome"].flatMap(programsOnPath);
export const canBrowse = hasJupyter && executablePath !== undefined;

const settings = {
  // Keeps every cell in the page, wherever it is scrolled.
  "notebook-extension/tracker": { windowingMode: "none" },
  "completer-extension/manager": { providerTimeout: patience },
  "apputils-extension/notification": { fetchNews: "false", checkForUpdates: false },
};

/** Opens a notebook of the sandbox, and waits for its kernel. */
export async function openLab(sandbox, notebook) {
  sandbox.configureLab(settings);
  const lab = await sandbox.lab(notebook);
  let browser;
  const close = async () => (await browser?.close(), await lab.stop());
  try {
    browser = await chromium.launch({ executablePath, timeout: patience });
    const page = await browser.newPage({ viewport: { width: 1300, height: 1000 } });
    page.setDefaultTimeout(patience);
    await page.goto(lab.address);
    await page.getByText("Prelude | Idle").waitFor();
    await page.locator("#jupyterlab-splash").waitFor({ state: "detached" });
    return { page, close };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}
