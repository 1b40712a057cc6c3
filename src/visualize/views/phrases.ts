// Wording that several views share.
import { trustedClient } from "../../language/overture/variables.js";
import type { CallSite } from "../../language/text/diagnostics.js";
import type { Place } from "../../language/text/source.js";
import type { Verdict } from "../../analysis/verdict.js";
import { type Block, type Text, badge, code, joined, muted, paragraph, prose } from "../document.js";
import { fieldName, grouped } from "../numbers.js";

const longestCode = 400;

/** Code from a result, which may be a whole circuit's postcondition. */
export const snippet = (text: string, length = longestCode): Text => ({
  kind: "code",
  text,
  longest: length,
});

export const valueText = (value: string | null | undefined): string => value ?? "⊥";

export const placeText = ({ file, line }: Place): string => `${file}:${line}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const methodPhrases: Record<string, string | undefined> = {
  trivial: "with nothing to hide",
  linear: "by linear algebra",
  attack: "by an attack",
};

/** What decided a property, in words that may follow its verdict: `by types`. */
export const methodText = (method: string | undefined): string | undefined =>
  method && (methodPhrases[method] ?? `by ${method}`);

/** `a`, `a and b`, `a, b and c`, or `a, b and 7 more`. */
export function series(parts: readonly Text[], limit = 4, total = parts.length): Text {
  const shown = parts.slice(0, total > limit ? limit - 1 : limit);
  const all = total > shown.length ? [...shown, `${grouped(total - shown.length)} more`] : shown;
  return all.length > 1 ? [joined(all.slice(0, -1)), " and ", all.at(-1)] : all;
}

/** The calls that lead to a command, innermost first. */
export function trailText(calls: readonly CallSite[]): Text {
  return series(calls.map((call) => [code(call.function), ` (called at ${placeText(call)})`]));
}

export function names(items: readonly string[], limit = 4, total = items.length): Text {
  const shown = items.slice(0, limit).map((item) => snippet(item, 80));
  return series(shown, limit, total);
}

/** `x = 1, y = 0`. */
export function equations(values: Record<string, string | null>, limit = 6): Text {
  const entries = Object.entries(values);
  const shown = entries.slice(0, limit).map(([name, value]) => snippet(`${name} = ${valueText(value)}`));
  return [joined(shown), entries.length > limit && ` and ${grouped(entries.length - limit)} more`];
}

export const coalitionName = (corrupt: readonly number[]): string => `{${corrupt.join(", ")}}`;

/** `client 2`, or `the trusted client`. */
export const clientText = (client: number): string =>
  client === trustedClient ? "the trusted client" : `client ${client}`;

/** `client 2`, or `clients {1, 3}`. */
export function clientsName(clients: readonly number[]): string {
  return clients.length === 1 ? clientText(clients[0]) : `clients ${coalitionName(clients)}`;
}

const variablePattern = /((?:\b(?:[msrp]|out)\[(?:"(?:[^"\\]|\\.)*"|[^\]"])*\](?:@\w+)?)|\bout@\w+)/;

/** A sentence from an analysis, with its variables as code. */
function withVariables(sentence: string): Text {
  const parts = sentence.split(variablePattern);
  const marksCode = parts.some((part, index) => index % 2 === 0 && part.includes("`"));
  return marksCode ? prose(sentence) : parts.map((part, index) => (index % 2 ? code(part) : part));
}

/** A reason, as a sentence. */
export function reasonText(reason: string): Text {
  // Any other first word may be a function's name.
  const opening = /^(the|it|its|an?|no|there|this|nothing) /.test(reason);
  return withVariables((opening ? capitalised(reason) : reason) + (/[.?!]$/.test(reason) ? "" : "."));
}

export const noCoalition = "There is no coalition to check: the protocol has fewer than two clients";

/** A view's first line. */
export const headline = (verdict: Verdict, ...text: Text[]): Text => [badge(verdict), " ", text];

/** The protocol and the field, to close a first line. */
export function setting(result: { protocol?: string; field: string }): Text {
  const protocol = result.protocol !== undefined && [snippet(result.protocol, 60), ", "];
  return muted(" (", protocol, fieldName(result.field), ")");
}

export const aside = (...text: Text[]): Block => paragraph(muted(text));

const severity: Record<Verdict, number> = { fails: 0, unproved: 1, assumed: 2, holds: 3 };

/** What fails, then what is unproved, and otherwise in the same order. */
export function worstFirst<Item>(items: readonly Item[], verdictOf: (item: Item) => Verdict): Item[] {
  return items.toSorted((a, b) => severity[verdictOf(a)] - severity[verdictOf(b)]);
}

/** `1 fails, 3 hold`. `empty` counts further functions, which have nothing to prove. */
export function tally(verdicts: readonly Verdict[], empty = 0): string {
  const plurals = { fails: "fail", unproved: "unproved", assumed: "assumed", holds: "hold" };
  if (empty === 0 && verdicts.length > 1 && new Set(verdicts).size === 1) {
    return `${verdicts.length === 2 ? "both" : "all"} ${plurals[verdicts[0]]}`;
  }
  const counts = (Object.keys(severity) as Verdict[])
    .map((verdict) => ({ verdict, count: verdicts.filter((other) => other === verdict).length }))
    .filter(({ count }) => count > 0)
    .map(({ verdict, count }) => `${grouped(count)} ${count === 1 ? verdict : plurals[verdict]}`);
  return [...counts, ...(empty > 0 ? [`${grouped(empty)} with nothing to prove`] : [])].join(", ");
}
