import { type Diagnostic, formatDiagnostic } from "../../language/text/diagnostics.js";
import { type Blocks, badge, detail, listing, muted, paragraph, prose } from "../document.js";
import { counted } from "../numbers.js";
import { aside, reasonText } from "./phrases.js";

const mostShown = 20;

function diagnosticBlock(diagnostic: Diagnostic): Blocks {
  const { severity, code, message, hint } = diagnostic;
  const tone = severity === "error" ? "fails" : "warning";
  // The place, the source line with its caret, and the calls, as the command line prints them.
  const context = formatDiagnostic({ ...diagnostic, message: "", hint: undefined }).replace(/^.*\n?/, "");
  return detail(
    tone,
    paragraph(badge(tone, severity), " ", reasonText(message), muted(` [${code}]`)),
    context !== "" && listing(context),
    hint !== undefined && paragraph(muted("Hint: "), prose(hint)),
  );
}

export function diagnosticBlocks(diagnostics: readonly Diagnostic[]): Blocks {
  const hidden = diagnostics.length - mostShown;
  return [
    diagnostics.slice(0, mostShown).map(diagnosticBlock),
    hidden > 0 && aside(`… and ${counted(hidden, "more message")}`),
  ];
}
