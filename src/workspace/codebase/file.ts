import { isUtf8 } from "node:buffer";
import { readFileSync, rmSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError, refuse, warning } from "../../language/text/diagnostics.js";
import { causeOf } from "../../language/text/file-errors.js";
import type { Field } from "../../language/overture/field.js";
import { limits } from "../../language/text/limits.js";
import { Source } from "../../language/text/source.js";
import { decodeText } from "../../language/text/text-files.js";
import { companionOf, linkTarget, writeAtomically } from "../../system/atomic-write.js";
import type { Control } from "../../system/control.js";
import { withLock } from "../../system/lock.js";
import { addToHistory, historyOf } from "./history.js";
import { readCodebase } from "./text.js";

/** A file's bytes, or `undefined` if there is no such file. */
export type Contents = Buffer | undefined;

/** By path, what files would hold if they were written. */
export type Drafts = Map<string, Contents>;

export function sameContents(left: Contents, right: Contents): boolean {
  return left && right ? left.equals(right) : left === right;
}

/** Anything but a system error is thrown again. */
function systemCause(thrown: unknown, access: "read" | "write"): string {
  if (!(thrown instanceof Error && "syscall" in thrown)) throw thrown;
  return causeOf(thrown, access);
}

/** The file on disk in which a codebase is kept. Its methods throw `InputError`. */
export class CodebaseFile {
  /** Absolute, so that a change of working folder does not move it. */
  readonly path: string;

  /** `name` is the path as the user wrote it. While `drafts` gives a map, that is written in place of the disk. */
  constructor(
    readonly name: string,
    private readonly drafts: () => Drafts | undefined,
  ) {
    if (name.trim() === "" || name.includes("\0"))
      refuse("bad-file-name", "The codebase's file needs a name.");
    this.path = resolve(name);
  }

  read(): Contents {
    const drafts = this.drafts();
    if (drafts?.has(this.path)) return drafts.get(this.path);
    try {
      const status = statSync(this.path, { throwIfNoEntry: false });
      if (!status) return undefined;
      if (!status.isFile())
        refuse("unreadable-file", `${this.name} is not a file, so it cannot hold a codebase.`);
      this.checkSize(status.size);
      return readFileSync(this.path);
    } catch (thrown) {
      refuse("unreadable-file", `${this.name} cannot be read: ${systemCause(thrown, "read")}.`);
    }
  }

  /** `usualField` is for a file that states none. */
  parse(contents: Buffer, usualField: Field, control: Control): ReturnType<typeof readCodebase> {
    const read = readCodebase(new Source(this.name, decodeText(contents, this.name)), usualField, control);
    // UTF-16 has zero bytes. Any other encoding is a guess, which the next write would make permanent.
    if (!isUtf8(contents) && !contents.includes(0)) {
      const message = `${this.name} is not UTF-8. It is read as Windows-1252, and the next change writes it as UTF-8.`;
      const hint = "If it has another encoding, save it as UTF-8 before you change the codebase.";
      read.warnings.push(warning("guessed-encoding", message, { hint }));
    }
    return read;
  }

  /** Replaces the file, provided that it still holds `expected`. `lost` goes to its history. Gives what it holds now. */
  async write(text: string, expected: Contents, lost: readonly string[]): Promise<Buffer> {
    const bytes = Buffer.from(expected?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
    this.checkSize(bytes.length);
    await this.replace(bytes, expected, lost);
    return bytes;
  }

  /** Takes back a write, unless someone else has written since or the disk refuses. The file is whole either way. */
  async restore(contents: Contents, written: Buffer): Promise<void> {
    try {
      await this.replace(contents, written);
    } catch (thrown) {
      if (!(thrown instanceof InputError)) throw thrown;
    }
  }

  private async replace(contents: Contents, expected: Contents, lost: readonly string[] = []): Promise<void> {
    const drafts = this.drafts();
    if (drafts) return void drafts.set(this.path, contents);
    try {
      const target = linkTarget(this.path);
      // Taking the lock would make a mistyped folder.
      statSync(dirname(target));
      const replaceNow = async (): Promise<void> => {
        this.keepInHistory(target, lost);
        if (contents) return writeAtomically(target, contents, () => this.checkUnchanged(expected));
        this.checkUnchanged(expected);
        rmSync(target);
      };
      await withLock(companionOf(target, "lock"), () => {}, replaceNow);
    } catch (thrown) {
      refuse("cannot-write", `${this.name} cannot be written: ${systemCause(thrown, "write")}.`, {
        hint: "The file and the codebase are as they were. Try again, or keep the codebase in another file.",
      });
    }
  }

  /** The history is as private as the file. */
  private keepInHistory(target: string, lost: readonly string[]): void {
    try {
      const mode = statSync(target, { throwIfNoEntry: false })?.mode;
      addToHistory(this.path, lost, mode && (mode & 0o666) | 0o600);
    } catch (thrown) {
      refuse("cannot-write", `${historyOf(this.name)} cannot be written: ${systemCause(thrown, "write")}.`, {
        hint: `It keeps what this change would take out of ${this.name}, so nothing was changed.`,
      });
    }
  }

  private checkUnchanged(expected: Contents): void {
    if (sameContents(this.read(), expected)) return;
    refuse(
      "changed-outside",
      `${this.name} was changed by another program just now, so nothing was written.`,
      {
        hint: "Run this again: the file's changes are taken in first.",
      },
    );
  }

  private checkSize(bytes: number): void {
    if (bytes <= limits.sourceBytes) return;
    refuse(
      "file-too-large",
      `A codebase's file may have at most ${limits.sourceBytes / 2 ** 20} MiB, and ${this.name} needs more.`,
    );
  }
}
