// The real Jupyter of the private Python environment, kept apart from the user's own settings and kernels.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { jupyterPackage } from "../../dist/system/python-parts.js";
import { isInstalled } from "../../dist/system/python.js";
import { jupyterTools } from "./jupyter-tools.js";
import { freePorts } from "./kernel-client.js";
import { until } from "./waiting.js";

const bin = fileURLToPath(new URL("../../bin/prelude.js", import.meta.url));

export const hasJupyter = isInstalled(jupyterPackage.requirements);
export const hasJupyterTools = hasJupyter && isInstalled(jupyterTools.requirements);

/** A temporary folder to work in, and an environment that keeps Jupyter's files beside it. */
export class Sandbox {
  #root = mkdtempSync(join(tmpdir(), "prelude-jupyter-"));
  folder = join(this.#root, "my work");
  env = {
    ...process.env,
    JUPYTER_TOKEN: undefined,
    JUPYTER_PREFER_ENV_PATH: "0",
    JUPYTER_CONFIG_DIR: join(this.#root, "config"),
    JUPYTER_DATA_DIR: join(this.#root, "data"),
    JUPYTER_RUNTIME_DIR: join(this.#root, "runtime"),
  };

  constructor() {
    mkdirSync(this.folder);
  }

  /** `output` and `stdout` grow as the program prints. */
  start(program, args, env = {}) {
    const child = spawn(program, args, {
      cwd: this.folder,
      env: { ...this.env, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const running = { child, output: "", stdout: "" };
    running.ended = once(child, "close").then(([status]) => Object.assign(running, { status }));
    child.stdout.setEncoding("utf8").on("data", (text) => (running.stdout += text));
    for (const pipe of [child.stdout, child.stderr])
      pipe.setEncoding("utf8").on("data", (text) => (running.output += text));
    return running;
  }

  run(program, args, env) {
    return this.start(program, args, env).ended;
  }

  prelude(args, env) {
    return this.run(process.execPath, [bin, ...args], env);
  }

  /** `settings` has a key for each of JupyterLab's plug-ins, such as `apputils-extension/themes`. */
  configureLab(settings) {
    for (const [plugin, values] of Object.entries(settings)) {
      const folder = join(this.env.JUPYTER_CONFIG_DIR, "lab", "user-settings", "@jupyterlab");
      const file = join(folder, `${plugin}.jupyterlab-settings`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, JSON.stringify(values));
    }
  }

  /** Runs `prelude lab` until `stop`. `address` is the one that it prints for the user. */
  async lab(...args) {
    const [port] = await freePorts(1);
    const lab = this.start(process.execPath, [bin, "lab", "--no-browser", `--port=${port}`, ...args]);
    const [address, baseUrl, token] = await until(() => {
      if (lab.status !== undefined) throw new Error(`prelude lab ended:\n${lab.output}`);
      return /(http:\/\/127\.0\.0\.1:\d+\/)\S*token=(\w+)(?=\s)/.exec(lab.output);
    }, "JupyterLab's address");
    const stop = () => (lab.child.kill("SIGINT"), lab.ended);
    return { address, baseUrl, token, stop };
  }

  remove() {
    rmSync(this.#root, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A notebook without outputs. A cell is its code, or an object of fields that replace a code cell's. */
export function notebookOf(...cells) {
  return {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: "prelude", display_name: "Prelude", language: "typescript" } },
    cells: cells.map((cell, index) => ({
      id: `c${index}`,
      metadata: {},
      ...(!cell.cell_type && { cell_type: "code", outputs: [], execution_count: null }),
      ...(typeof cell === "string" ? { source: cell } : cell),
    })),
  };
}

/** Client 2 is sent both the pad and the padded secret. */
export const leakyCell = `%%prelude
main() {
m["pad"]@2 := r["k"]@1;
m["sum"]@2 := (s["x"] + r["k"])@1;
out@2 := (m["pad"] + m["sum"])@2
}
post: (out@2 == s["x"]@1)`;

/** One cell for each of the three pictures, and words that the picture must hold. */
export const pictureCells = [
  ['%distribution main --of m["sum"]@2 --given s["x"]@1', ['m["sum"]', 's["x"]', "1/2"]],
  ["%leakage main --corrupt 2", ['s["x"]', 'm["pad"]', 'm["sum"]']],
  ["%integrity main --corrupt 1", ["out", 'm["sum"]', "Low"]],
];

/** The words drawn in an SVG picture, given as a data URI. */
export function wordsIn(uri) {
  const svg = Buffer.from(uri.split(",")[1], "base64").toString();
  return svg.replace(/<style[^]*?<\/style>|<[^>]*>/g, " ").replace(/&quot;|&#34;/g, '"');
}
