import { refuse } from "./diagnostics.js";

const causes: Record<string, string> = {
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "its name is too long",
};

/** Why a file could not be read or written, without the system's code and path. */
export function causeOf(thrown: unknown, access: "read" | "write"): string {
  const { code = "", message } = thrown as NodeJS.ErrnoException;
  if (code === "ENOENT" || code === "ENOTDIR") {
    return access === "read" ? "there is no such file" : "its folder does not exist";
  }
  return causes[code] ?? /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** Turns a failure of `work` into an `InputError` about the file. */
export function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    refuse("cannot-write", `Cannot write ${path}: ${causeOf(thrown, "write")}.`);
  }
}
