import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { folderWith } from "../workspace/support.js";

export const bin = fileURLToPath(new URL("../../bin/prelude.js", import.meta.url));

/** Runs the command in a new folder that holds `files`. `words` may be one string, split at its spaces. */
export function prelude(words, files = {}, env = {}) {
  const list = typeof words === "string" ? words.split(" ").filter(Boolean) : words;
  const options = { cwd: folderWith(files), env: { ...process.env, ...env } };
  return new Promise((resolve) =>
    execFile(process.execPath, [bin, ...list], options, (error, stdout, stderr) =>
      resolve({
        status: error?.code ?? 0,
        stdout,
        stderr,
        json: list.includes("--json") && JSON.parse(stdout),
      }),
    ),
  );
}
