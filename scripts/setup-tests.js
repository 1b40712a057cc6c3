// Installs the outside programs that some tests need, in the private Python environment. Tests skip what is missing.
import { SetupError } from "../dist/system/home.js";
import { cvc5Package, jupyterPackage } from "../dist/system/python-parts.js";
import { findPython, howToGetPython, installPackages, isInstalled } from "../dist/system/python.js";
import { jupyterTools } from "../test/support/jupyter-tools.js";

const installations = [cvc5Package, jupyterPackage, jupyterTools];

if (installations.some(({ requirements }) => isInstalled(requirements)) || (await findPython())) {
  for (const installation of installations) {
    try {
      await installPackages(installation, console.error);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      const consequence = `The tests that need ${installation.title} will be skipped.`;
      console.error([error.message, error.hint, consequence].filter(Boolean).join("\n"));
    }
  }
} else {
  console.error(
    `No Python was found, so the tests that need Jupyter or cvc5 will be skipped. ${howToGetPython}`,
  );
}
