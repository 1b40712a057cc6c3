import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import type { Control } from "../../../system/control.js";
import { download } from "../../../system/download.js";
import { SetupError } from "../../../system/home.js";
import { findWasmFiles, wasmFiles } from "../installations.js";

export interface Release {
  /** An address, an archive, or a folder. */
  from: string;
  /** Of the archive. A folder is taken as it is. */
  sha256: string;
}

export const officialRelease: Release = {
  from: "https://github.com/cvc5/cvc5/releases/download/cvc5-1.4.2/cvc5-Wasm.zip",
  sha256: "0366ed6826b97f90528c23e43016af806a0d4dec7df3103ae852ff35731aec30",
};

/** For the archive, and for each file in it. */
const mostBytes = 2 ** 28;

const offlineHint = "Fetch cvc5-Wasm.zip some other way, and run `prelude setup cvc5-wasm --from FILE`.";

function checkDigest(archive: Buffer, { from, sha256 }: Release): void {
  const found = createHash("sha256").update(archive).digest("hex");
  if (found === sha256.toLowerCase()) return;
  throw new SetupError(
    `${from} is not the expected archive: its SHA-256 is ${found}, not ${sha256}. Nothing was installed.`,
    "If it is damaged, fetch it again. If it is another build that you trust, give its digest with --sha256.",
  );
}

/** Takes the one `cvc5.js` that is beside a `cvc5.wasm`. No path or link in the archive ever reaches the disk. */
function unpack(archive: Buffer, from: string): Map<string, Uint8Array> {
  const read = (isWanted: (name: string) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(archive, {
        filter({ name, originalSize }) {
          if (!isWanted(name)) return false;
          if (originalSize > mostBytes) throw new Error(`${name} is far larger than expected`);
          return true;
        },
      });
    } catch (thrown) {
      throw new SetupError(`Cannot unpack ${from}: ${(thrown as Error).message}.`);
    }
  };
  const names = new Set<string>();
  read((name) => !names.add(name));
  const folders = [...names]
    .flatMap((name) => /^(.*\/|)cvc5\.js$/.exec(name)?.[1] ?? [])
    .filter((folder) => wasmFiles.every((file) => names.has(folder + file)));
  if (folders.length === 0) throw new SetupError(`${from} does not hold a cvc5.js beside a cvc5.wasm.`);
  if (folders.length > 1)
    throw new SetupError(
      `${from} holds ${folders.length} builds of cvc5.`,
      "Unpack it, and give --from the folder of one.",
    );
  const entries = read((name) => wasmFiles.some((file) => name === folders[0] + file));
  return new Map(wasmFiles.map((file) => [file, entries[folders[0] + file]]));
}

function readLocal(path: string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > mostBytes) throw new Error("it is far larger than expected");
    return readFileSync(path);
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new SetupError(
      `Cannot read ${path}: ${code === "ENOENT" ? "there is no such file or folder" : message}.`,
    );
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function readFolder(from: string): Map<string, Uint8Array> {
  const folder = findWasmFiles(from);
  if (!folder) throw new SetupError(`${from} does not hold ${wasmFiles.join(" and ")}.`);
  return new Map(wasmFiles.map((file) => [file, readLocal(join(folder, file))]));
}

/** The content of each of `wasmFiles`. Throws `SetupError`. */
export async function obtainRelease(release: Release, control: Control): Promise<Map<string, Uint8Array>> {
  const { from } = release;
  if (isFolder(from)) return readFolder(from);
  const onProgress = (done: number, total: number): void => control.progress("Downloading cvc5", done, total);
  const isAddress = /^https?:\/\//i.test(from);
  const archive = isAddress ? await download(from, { mostBytes, onProgress }, offlineHint) : readLocal(from);
  checkDigest(archive, release);
  return unpack(archive, from);
}
