// One stored result against the same result now.
import { functionPrefix, overall } from "../../../magics/facts/names.js";
import type { Fact } from "../../../magics/facts/sheet.js";
import { asFirstFormat } from "./first-format/properties.js";
import type { StatedResult } from "./stored.js";

/** Lines to show. */
export interface Differences {
  changes: string[];
  /** Verdicts that were `unproved`, and are now decided. They are no change. */
  stronger: string[];
}

/** A verdict's word, or a probability. */
const finding = /(\b(?:holds|fails|unproved|assumed)\b|\b\d+\/(?:\d+|p)\b|\b2\^-\d+(?:\.\d+)?)/;

function findingsIn(text = ""): { wording: string; findings: string[] } {
  const parts = text.replace(/base64,[^"]*|In (\[|&#91;)\d+|[✓✗?◇\r]/g, "").split(finding);
  return {
    wording: parts.filter((_, index) => index % 2 === 0).join("\0"),
    findings: parts.filter((_, index) => index % 2 === 1),
  };
}

/** What the reader sees may have been edited and the facts left alone. That shows while the wording is still ours. */
function editsIn(stored: StatedResult, fresh: StatedResult): string[] {
  for (const type of ["text/plain", "text/html", "text/markdown"]) {
    const [before, after] = [stored, fresh].map(({ data }) => findingsIn(data[type]));
    if (before.wording !== after.wording) continue;
    const at = before.findings.findIndex((each, index) => each !== after.findings[index]);
    if (at >= 0)
      return [`- shown as ${type}: ${before.findings[at]}`, `+ shown as ${type}: ${after.findings[at]}`];
  }
  return [];
}

/** A codebase's file may gain a function that does not hold, of which the stored overall verdict did not speak. */
function hasGainedFunctions(stored: readonly Fact[], fresh: readonly Fact[]): boolean {
  const [before, after] = [stored, fresh].map((facts) =>
    facts.filter(({ name }) => name.startsWith(functionPrefix)),
  );
  const known = new Set(before.map(({ name }) => name));
  return after.some(
    ({ name, value: verdict }) => !known.has(name) && (verdict === "fails" || verdict === "unproved"),
  );
}

/** Every stored fact must still be true. A later release may state more. */
export function compareResults(stored: StatedResult, fresh: StatedResult): Differences {
  const facts = stored.format === 1 ? asFirstFormat(stored.facts, fresh.facts) : fresh.facts;
  const now = new Map(facts.map(({ name, value }) => [name, value]));
  const hasGained = stored.kind !== "change" && hasGainedFunctions(stored.facts, fresh.facts);
  const [changes, stronger] = [new Set<string>(), new Set<string>()];
  for (const { group, name, value: before } of stored.facts) {
    const after = now.get(name);
    if (after === before || (after === undefined && group === "examples")) continue;
    if (name === overall && hasGained) continue;
    if (group === "verdicts" && before === "unproved" && (after === "holds" || after === "fails")) {
      stronger.add(`  ${name}: was unproved, now ${after}`);
    } else changes.add(`- ${name}: ${before}${after === undefined ? "" : `\n+ ${name}: ${after}`}`);
  }
  const isSame = changes.size === 0 && stronger.size === 0;
  return {
    changes: isSame ? editsIn(stored, fresh) : [...changes].flatMap((lines) => lines.split("\n")),
    stronger: [...stronger],
  };
}
