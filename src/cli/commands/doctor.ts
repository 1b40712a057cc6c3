import { findJupyterLab } from "../../kernel/jupyter.js";
import { findKernelspec } from "../../kernel/kernelspec.js";
import { type Surveyed, surveyBackends } from "../../solver/smt/survey.js";
import { homeFolder } from "../../system/home.js";
import { findPython, howToGetPython } from "../../system/python.js";
import { packageVersion } from "../../system/version.js";
import { switchOption } from "../../workspace/options/option-parser.js";
import { defineCommand, exitStatus } from "../command.js";
import { describeReady } from "../solver-summary.js";

interface Part {
  name: string;
  state: "ready" | "missing" | "broken";
  version?: string;
  location?: string;
  hasFiniteFields?: boolean;
  /** What it can do, what it is for, or what is wrong with it. */
  detail?: string;
  remedy?: string;
}

const purposes: Record<string, string> = {
  cvc5: "Optional. It decides, in any field, what algebra leaves open.",
  "cvc5-wasm": "Optional. It is cvc5 for machines without Python.",
};

function solverPart(solver: Surveyed): Part {
  if (solver.state === "ready") return { ...solver, detail: describeReady(solver.name, solver) };
  if (solver.state === "missing") return { ...solver, detail: purposes[solver.name] };
  const { problem, ...rest } = solver;
  return { ...rest, detail: `It is not used, since it failed its self-test: it ${problem}` };
}

async function pythonPart(): Promise<Part> {
  const name = "python";
  const python = await findPython();
  if (python) return { name, state: "ready", version: python.version, location: python.path };
  return { name, state: "missing", detail: "Optional. cvc5 and JupyterLab need it.", remedy: howToGetPython };
}

async function jupyterPart(): Promise<Part> {
  const name = "jupyter";
  const lab = await findJupyterLab();
  if (lab) return { name, state: "ready", version: lab.version, location: lab.program };
  const detail = "Optional. `prelude execute` runs notebooks without JupyterLab.";
  return { name, state: "missing", detail, remedy: "Run `prelude setup jupyter`." };
}

function kernelspecPart(): Part {
  const name = "kernelspec";
  const found = findKernelspec();
  if (found?.isCurrent) return { name, state: "ready", location: found.folder };
  const remedy = "Run `prelude install`.";
  if (found) {
    const detail = "It does not start this copy of prelude-kernel.";
    return { name, state: "broken", location: found.folder, detail, remedy };
  }
  return {
    name,
    state: "missing",
    detail: "Optional. `prelude lab` needs none; VS Code and your own Jupyter do.",
    remedy,
  };
}

function describe({ name, state, version, location, detail, remedy }: Part): string {
  const heading = `${name.padEnd(12)}${state.padEnd(9)}`;
  const lines = [[version, location].filter(Boolean).join(", "), detail, remedy].filter(Boolean);
  return heading + lines.join(`\n${" ".repeat(heading.length)}`);
}

export const command = defineCommand({
  options: { json: switchOption("Print one JSON object.") },
  examples: ["prelude doctor", "prelude doctor --json"],
  emptyJson: { parts: [] },
  async run({ options, control, print, printJson }) {
    const [solvers, ...tools] = await Promise.all([surveyBackends(control), pythonPart(), jupyterPart()]);
    const parts = [...solvers.map(solverPart), ...tools, kernelspecPart()];
    const [version, node, home] = [packageVersion(), process.versions.node, homeFolder()];
    if (options.json) printJson({ version, node, home, parts, diagnostics: [] });
    else {
      print(`prelude-kernel ${version} on Node ${node}\nOptional parts go in ${home}\n`);
      print(parts.map(describe).join("\n"));
    }
    return solvers.some(({ state }) => state === "broken") ? exitStatus.fails : exitStatus.success;
  },
});
