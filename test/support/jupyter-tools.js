/** What the tests need beside JupyterLab. */
export const jupyterTools = {
  title: "Jupyter's test tools",
  requirements: ["jupyter-kernel-test", "nbconvert", "papermill"],
};
