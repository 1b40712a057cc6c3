import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expandHome } from "../invocation.js";
import type { Match } from "./matches.js";

/** The files and folders whose paths start as `written` does. Hidden ones need their dot. */
export function filesFor(written: string): Match[] {
  const folder = written.slice(0, Math.max(written.lastIndexOf("/"), written.lastIndexOf("\\")) + 1);
  const start = written.slice(folder.length);
  const path = expandHome(folder) || ".";
  try {
    return readdirSync(path)
      .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
      .sort()
      .map((name) =>
        statSync(join(path, name), { throwIfNoEntry: false })?.isDirectory()
          ? { text: `${folder}${name}/`, type: "folder" }
          : { text: folder + name, type: "file" },
      );
  } catch {
    // A folder that is missing, or closed to us, has nothing to offer.
    return [];
  }
}
