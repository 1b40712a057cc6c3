import * as fs from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { refuse } from "../language/text/diagnostics.js";
import { writeAtomically } from "../system/atomic-write.js";
import { displayName, kernelName, languageInfo } from "./identity.js";

const prebuiltExtension = fileURLToPath(new URL("../../editor/prebuilt", import.meta.url));
const extensionName = "prelude-kernel-editor";

/** Both paths are absolute, since Jupyter may have been started with another PATH, or none. */
const argv = [process.execPath, fileURLToPath(new URL("main.js", import.meta.url)), "{connection_file}"];

const logo = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">
<rect width="64" height="64" rx="12" fill="#0072b2"/>
<path d="M20 14v36M20 25h28M20 39h28" stroke="#fff" stroke-width="6" stroke-linecap="round"/>
</svg>
`;

/** Where Jupyter keeps this user's kernels and extensions. */
export function userDataFolder(environment = process.env, platform = process.platform): string {
  if (environment.JUPYTER_DATA_DIR) return resolve(environment.JUPYTER_DATA_DIR);
  if (platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (platform === "win32")
    return join(environment.APPDATA || join(homedir(), "AppData", "Roaming"), "jupyter");
  return join(environment.XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

export function prefixDataFolder(prefix: string): string {
  return resolve(prefix, "share", "jupyter");
}

/** Writes the kernelspec and the editor extension into one of Jupyter's data folders, and gives their folders. */
export function installKernel(dataFolder: string): { kernel: string; extension: string } {
  const kernel = join(dataFolder, "kernels", kernelName);
  const extension = join(dataFolder, "labextensions", extensionName);
  const spec = {
    argv,
    display_name: displayName,
    language: languageInfo.name,
    interrupt_mode: "message",
    metadata: { debugger: false },
  };
  try {
    fs.mkdirSync(kernel, { recursive: true });
    writeAtomically(join(kernel, "kernel.json"), Buffer.from(`${JSON.stringify(spec, null, 2)}\n`));
    fs.writeFileSync(join(kernel, "logo-svg.svg"), logo);
    fs.rmSync(extension, { recursive: true, force: true });
    fs.cpSync(prebuiltExtension, extension, { recursive: true });
  } catch (thrown) {
    refuse("cannot-write", `Cannot install in ${dataFolder}: ${(thrown as Error).message}`, {
      hint: "Choose a place in which you can write, with --user or --prefix DIR.",
    });
  }
  return { kernel, extension };
}

/** The kernelspec of the active Python environment or of the user, and whether it starts this copy of the kernel. */
export function findKernelspec(): { folder: string; isCurrent: boolean } | undefined {
  const prefixes = [process.env.VIRTUAL_ENV, process.env.CONDA_PREFIX].flatMap((prefix) => prefix || []);
  const folder = [
    ...prefixes.map(prefixDataFolder),
    userDataFolder(),
    ...["/usr/local", "/usr"].map(prefixDataFolder),
  ]
    .map((data) => join(data, "kernels", kernelName))
    .find((candidate) => fs.existsSync(join(candidate, "kernel.json")));
  if (folder === undefined) return undefined;
  try {
    const [node, main] = (
      JSON.parse(fs.readFileSync(join(folder, "kernel.json"), "utf8")) as { argv: string[] }
    ).argv;
    return { folder, isCurrent: fs.existsSync(node) && main === argv[1] };
  } catch {
    return { folder, isCurrent: false };
  }
}
