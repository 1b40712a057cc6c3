import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { withLock } from "./lock.js";

const name = "prelude-kernel";

/** The private folder for optional parts: `PRELUDE_HOME`, else one in the user's data folder. It may not exist yet. */
export function homeFolder(environment = process.env, platform = process.platform): string {
  if (environment.PRELUDE_HOME) return resolve(environment.PRELUDE_HOME);
  if (platform === "win32")
    return join(environment.LOCALAPPDATA || join(homedir(), "AppData", "Local"), name);
  if (platform === "darwin") return join(homedir(), "Library", "Application Support", name);
  return join(environment.XDG_DATA_HOME || join(homedir(), ".local", "share"), name);
}

/** An optional part could not be installed, for a reason that the user can mend. */
export class SetupError extends Error {
  override name = "SetupError";

  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** Runs `work` while no other process changes that part of the private folder. */
export async function changeHome<Result>(
  part: string,
  say: (line: string) => void,
  work: () => Promise<Result>,
): Promise<Result> {
  const onWait = (): void => say("Waiting for another installation to finish.");
  try {
    return await withLock(join(homeFolder(), `${part}.lock`), onWait, work);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new SetupError(
      `Cannot write in ${homeFolder()}: ${error.message}`,
      "Set PRELUDE_HOME to a folder in which you can write.",
    );
  }
}
