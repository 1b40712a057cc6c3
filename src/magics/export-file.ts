import { extname } from "node:path";
import { refuse } from "../language/diagnostics.js";
import { didYouMean } from "../language/suggest.js";
import { writeAtomically } from "../system/atomic-write.js";
import { exportAs, exportFormats } from "../visualize/export.js";
import type { Shown } from "../visualize/view.js";

const causes: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "its name is too long",
};

/** The path's ending chooses the format. */
export async function exportToFile(shown: Shown, path: string): Promise<void> {
  const ending = extname(path).toLowerCase();
  const endings = exportFormats.map((format) => `.${format}`);
  const format =
    exportFormats[endings.indexOf(ending)] ??
    refuse("cannot-export", `The file's name must end in one of ${endings.join(", ")}.`, {
      hint: didYouMean(ending, endings),
    });
  const bytes = await exportAs(shown, format);
  try {
    writeAtomically(path, bytes);
  } catch (thrown) {
    const { code = "", message } = thrown as NodeJS.ErrnoException;
    refuse("unwritable-file", `Cannot write ${path}: ${causes[code] ?? message}.`);
  }
}
