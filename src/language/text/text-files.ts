import { closeSync, openSync, readSync } from "node:fs";
import { InputError, error, refuse } from "./diagnostics.js";
import { causeOf } from "./file-errors.js";
import { limits } from "./limits.js";
import { Source } from "./source.js";

function refuseFile(diagnostic: ReturnType<typeof error>, file: string): never {
  throw new InputError([{ ...diagnostic, file }]);
}

function wideEncodingOf(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark: everything we read starts with an ASCII character.
  if (bytes[0] !== 0 && bytes[1] === 0) return "utf-16le";
  return bytes[0] === 0 && bytes[1] !== 0 ? "utf-16be" : undefined;
}

// Node reads "windows-1252" as Latin-1 in some versions, and these are where the two differ.
const windowsPunctuation = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return latin1.replace(/[\x80-\x9f]/g, (character) => windowsPunctuation[character.charCodeAt(0) - 0x80]);
}

/** Read as Windows-1252, UTF-8 with one stray byte would have all its other accents silently changed. */
function refuseMixedEncodings(bytes: Uint8Array, name: string): void {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  if (text.includes("\0") || !/[\u0080-\ufffc]/.test(text)) return;
  const source = new Source(name, text);
  const start = source.text.indexOf("\ufffd");
  refuse("not-text", `${name} is UTF-8, except for a byte here.`, {
    span: { source, start, end: start + 1 },
    hint: "Type this character again, and save the file as UTF-8.",
  });
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and failing those Windows-1252. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const wide = wideEncodingOf(bytes);
  let text: string | undefined;
  try {
    text = new TextDecoder(wide ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (!wide) refuseMixedEncodings(bytes, name);
    if (!wide) text = decodeWindows1252(bytes);
  }
  if (text === undefined || text.includes("\0")) {
    refuseFile(error("not-text", `${name} is not text, or is damaged.`, { hint: "Save it as UTF-8." }), name);
  }
  return text;
}

/** In pieces, since a pipe or a device has no size to ask for. */
function readUpTo(path: string, maxBytes: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    for (let total = 0; total <= maxBytes;) {
      const piece = Buffer.allocUnsafe(2 ** 20);
      const length = readSync(descriptor, piece);
      if (length === 0) break;
      pieces.push(length === piece.length ? piece : Buffer.from(piece.subarray(0, length)));
      total += length;
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(descriptor);
  }
}

export function readTextFile(path: string, maxBytes: number = limits.sourceBytes): string {
  let bytes: Buffer;
  try {
    bytes = readUpTo(path, maxBytes);
  } catch (thrown) {
    refuseFile(error("unreadable-file", `Cannot read ${path}: ${causeOf(thrown, "read")}.`), path);
  }
  if (bytes.length > maxBytes) {
    refuseFile(error("file-too-large", `${path} is larger than ${maxBytes / 2 ** 20} MiB.`), path);
  }
  return decodeText(bytes, path);
}
