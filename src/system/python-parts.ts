import type { Installation } from "./python.js";

/** The plain `cvc5` package lacks finite fields. */
export const cvc5Package: Installation = {
  title: "cvc5",
  requirements: ["cvc5-gpl==1.4.2"],
  notice:
    "cvc5 is a separate program under its own licence. This build, PyPI's cvc5-gpl, is under the GNU GPL, version 3.",
  wheelsOnly: true,
};

export const jupyterPackage: Installation = {
  title: "JupyterLab",
  requirements: ["jupyterlab>=4,<5"],
};
