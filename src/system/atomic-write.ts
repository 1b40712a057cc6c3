import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

const mostLinks = 40;

/** Where a path leads through symbolic links, even if no file is there yet. */
export function linkTarget(path: string): string {
  let target = resolve(path);
  for (
    let links = 0;
    links < mostLinks && fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
    links++
  ) {
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

/** A hidden file beside `target`, and so on the same file system. */
export function companionOf(target: string, suffix: string): string {
  return join(dirname(target), `.${basename(target)}.${suffix}`);
}

/**
 * Leaves either the old file or the new one, whenever the process dies and however full the disk is. Links and
 * permissions are kept. Writers must take turns, since they share one temporary file: that way the next write clears
 * away what a killed one left. `beforeRename` may throw to call the write off.
 */
export function writeAtomically(path: string, bytes: Uint8Array, beforeRename?: () => void): void {
  const target = linkTarget(path);
  const temporary = companionOf(target, "new");
  const old = fs.statSync(target, { throwIfNoEntry: false });
  // Renaming needs only the folder's permission, and would go through a file that was made read-only.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  try {
    fs.rmSync(temporary, { force: true });
    const descriptor = fs.openSync(temporary, "wx", old?.mode);
    try {
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.writeFileSync(descriptor, bytes);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    beforeRename?.();
    fs.renameSync(temporary, target);
  } catch (thrown) {
    fs.rmSync(temporary, { force: true });
    throw thrown;
  }
}
