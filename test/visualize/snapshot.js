import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as assert from "uvu/assert";

const folder = new URL("./snapshots/", import.meta.url);

/** Compares with the stored file. `UPDATE_SNAPSHOTS=1` writes it instead: read the difference before you commit. */
export function matchesSnapshot(name, actual) {
  const file = new URL(name, folder);
  const text = `${actual.replaceAll("\r\n", "\n").trimEnd()}\n`;
  if (process.env.UPDATE_SNAPSHOTS) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, text);
  }
  assert.fixture(text, readFileSync(file, "utf8"), `${name} differs. If it should, set UPDATE_SNAPSHOTS=1.`);
}
