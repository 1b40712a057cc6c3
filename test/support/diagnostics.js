import * as assert from "uvu/assert";
import { InputError, formatDiagnostic } from "../../dist/language/text/diagnostics.js";
import { tryCompiling } from "./programs.js";

/** One program passes in silence, and its near twin gets exactly the text `shown`. */
export function checkDiagnostic({ accepted, rejected, shown, field }) {
  assert.equal(tryCompiling(accepted, field).diagnostics, []);
  assert.fixture(
    tryCompiling(rejected, field).diagnostics.map(formatDiagnostic).join("\n"),
    shown.trimStart(),
  );
}

/** The first diagnostic with which `work` refuses its input. */
export function refusalOf(work) {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof InputError) return thrown.diagnostics[0];
    throw thrown;
  }
  return assert.unreachable("it was not refused");
}
