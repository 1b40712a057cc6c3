// Nested text as a flat list of styled pieces, which is what most formats need.
import { cut, printable } from "../characters.js";
import { type Text, type Tone, inlinesOf } from "../document.js";

export interface Span {
  /** Printable, but not yet escaped for any format. */
  text: string;
  code?: boolean;
  strong?: boolean;
  muted?: boolean;
  /** It is an exponent, and `text` starts with `^` for formats that cannot raise it. */
  raised?: boolean;
  /** Long code is kept whole. */
  uncut?: boolean;
  /** It is a badge, and `text` is its word. */
  tone?: Tone;
  /** It is a bar of this length, from 0 to 1, and has no text. */
  bar?: number;
}

export function spansOf(text: Text, style: Omit<Span, "text"> = {}): Span[] {
  return inlinesOf(text).flatMap((inline): Span[] => {
    if (typeof inline === "string") return [{ ...style, text: printable(inline) }];
    switch (inline.kind) {
      case "code": {
        const shown = style.uncut || !inline.longest ? inline.text : cut(inline.text, inline.longest);
        return [{ ...style, text: printable(shown), code: true }];
      }
      case "raised":
        return [{ ...style, text: `^${printable(inline.text)}`, raised: true }];
      case "badge":
        return [{ ...style, text: printable(inline.word), tone: inline.tone }];
      case "bar":
        return [{ ...style, text: "", bar: Math.min(1, Math.max(0, inline.fraction)) }];
      default:
        return spansOf(inline.text, { ...style, [inline.kind]: true });
    }
  });
}

/** The words alone, with no symbols or bars. */
export function wordsOf(text: Text, { uncut = false } = {}): string {
  return spansOf(text, { uncut })
    .map((span) => span.text)
    .join("");
}

/** Breaks lines at spaces. A word wider than `width` gets a line to itself. */
export function wrapped(spans: readonly Span[], width: number, widthOf: (span: Span) => number): Span[][] {
  const words: Span[][] = [[]];
  for (const span of spans) {
    for (const text of span.tone || !span.text ? [span.text] : span.text.split(/(?<= )(?=\S)/)) {
      words.at(-1)!.push({ ...span, text });
      if (text.endsWith(" ")) words.push([]);
    }
  }
  const lines: Span[][] = [[]];
  let used = 0;
  for (const word of words) {
    const size = word.reduce((sum, piece) => sum + widthOf(piece), 0);
    const trailing = word.at(-1)?.text.endsWith(" ") ? widthOf({ ...word.at(-1)!, text: " " }) : 0;
    if (used > 0 && size > trailing && used + size - trailing > width + 1e-6) {
      lines.push([]);
      used = 0;
    }
    for (const piece of word) append(lines.at(-1)!, piece);
    used += size;
  }
  return lines;
}

function append(line: Span[], piece: Span): void {
  const last = line.at(-1);
  const styles = ["code", "strong", "muted", "raised"] as const;
  const isText = (span: Span): boolean => !span.tone && span.bar === undefined;
  if (last && isText(last) && isText(piece) && styles.every((style) => last[style] === piece[style])) {
    last.text += piece.text;
  } else line.push(piece);
}

/** Narrows the widest columns until they fit in `room`, but none below `least`. */
export function fitted(widths: readonly number[], room: number, least: number): number[] {
  let cap = room;
  const ascending = widths.toSorted((a, b) => a - b);
  for (let index = 0, left = room; index < ascending.length; left -= ascending[index++]) {
    cap = left / (ascending.length - index);
    if (ascending[index] > cap) break;
  }
  return widths.map((width) => Math.min(width, Math.max(least, Math.floor(cap))));
}
