import { refuse } from "../../language/text/diagnostics.js";
import { code, paragraph, view } from "../../visualize/document.js";
import { exportOptions, exportToFile } from "../export-file.js";
import { defineMagic } from "../magic.js";

export const exportMagic = defineMagic({
  name: "%export",
  summary: "Writes the last result to a file, as `.svg`, `.png`, `.pdf`, `.tex`, `.csv` or `.json`.",
  details: ["The file's ending chooses the format. LaTeX tables need the `booktabs` package."],
  operand: { usage: "FILE", kind: "file" },
  options: exportOptions,
  example: `%%prelude
m["x"]@2 := (s["x"] + r["x"])@1
%leakage --corrupt 2
%export leakage.svg`,
  async run({ operand, options, statement }, { last, host, readOnly }) {
    if (!last) {
      refuse("cannot-export", "There is no result to export yet.", {
        span: statement.name,
        hint: "Run a magic such as %leakage first.",
      });
    }
    await exportToFile(last, operand!, options, readOnly);
    const subject = "protocol" in last ? [" for ", code(last.protocol)] : [];
    const caveat = host.isUndone(last) ? " It is about code that the codebase no longer has." : "";
    return view(
      paragraph("Wrote the last result", subject, " to ", code(statement.operand.text), ".", caveat),
    );
  },
});
