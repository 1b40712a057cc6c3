import { extname } from "node:path";
import { refuse } from "../language/text/diagnostics.js";
import { writing } from "../language/text/file-errors.js";
import { didYouMean } from "../language/text/suggest.js";
import { writeAtomically } from "../system/atomic-write.js";
import { type ExportOptions, exportAs, exportFormats } from "../visualize/export.js";
import type { Shown } from "../visualize/view.js";
import { switchOption } from "../workspace/options/option-parser.js";

export const exportOptions = { bare: switchOption("Leave out the verdict's banner.") };

/** The path's ending chooses the format. A dry run does all but write. */
export async function exportToFile(
  shown: Shown,
  path: string,
  options: ExportOptions,
  isDryRun = false,
): Promise<void> {
  const ending = extname(path).toLowerCase();
  const endings = exportFormats.map((format) => `.${format}`);
  const format =
    exportFormats[endings.indexOf(ending)] ??
    refuse("cannot-export", `The file's name must end in one of ${endings.join(", ")}.`, {
      hint: didYouMean(ending, endings),
    });
  const bytes = await exportAs(shown, format, options);
  if (!isDryRun) writing(path, () => writeAtomically(path, bytes));
}
