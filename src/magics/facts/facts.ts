import type { Shown } from "../../visualize/view.js";
import type { Display } from "../session.js";

/** Stores beside a display what `prelude execute --check` compares. */
export function withFacts<Bundle extends Display>(display: Bundle, shown: Shown): Bundle {
  if (!("verdict" in shown)) return display;
  const facts = { format: 2, verdicts: { overall: shown.verdict } };
  const prelude = { ...(display.metadata.prelude as object), facts };
  return { ...display, metadata: { ...display.metadata, prelude } };
}
