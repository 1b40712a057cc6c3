// Runs the command line on generated files, as whole processes.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bin, timeProcess } from "./measure.js";

export function reportIn(stdout) {
  try {
    return JSON.parse(stdout);
  } catch {
    // A process that was cut off, or crashed, has no report. Its row says so.
    return {};
  }
}

export class Runner {
  #folder = mkdtempSync(join(tmpdir(), "prelude-bench-"));
  #files = 0;

  constructor({ scale, runs, cutOffSeconds }) {
    this.scale = scale;
    this.timing = { runs, cutOffSeconds };
  }

  scaled(size) {
    return Math.max(2, Math.round(size * this.scale));
  }

  makeFolder() {
    return mkdtempSync(join(this.#folder, "folder-"));
  }

  write(text) {
    const file = join(this.#folder, `${++this.#files}.prelude`);
    writeFileSync(file, text);
    return file;
  }

  /** The measurement of `prelude check`, with its verdict, if it gave one, and its results for each coalition. */
  check(file, options = []) {
    const { stdout, ...measured } = timeProcess([bin, "check", file, ...options, "--json"], this.timing);
    const { verdict, properties = [] } = reportIn(stdout);
    return { ...measured, verdict, properties };
  }

  run(file, options = []) {
    return { ...timeProcess([bin, "run", file, ...options], this.timing), stdout: undefined };
  }

  close() {
    rmSync(this.#folder, { recursive: true });
  }
}
