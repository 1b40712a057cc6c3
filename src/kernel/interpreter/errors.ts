import { inspect, types } from "node:util";
import { InputError } from "../../language/text/diagnostics.js";
import { Interrupted } from "../../system/control.js";
import { packageVersion } from "../../system/version.js";
import { type CellError, plainError } from "../outputs.js";

const mostFrames = 8;
const widestExcerpt = 160;

/** What errors and stack traces call a cell. */
export function cellName(count: number): string {
  return `In [${count}]`;
}

/** A line of a stack trace that lies in a cell. It captures the function, if that has a name, the cell and the place. */
export const cellFrame = /^\s+at (?:async )?(?:(.+) \()?(In \[\d+\]):(\d+):(\d+)\)?$/;

interface Script {
  text: string;
  /** The cell's line for a place in its compiled JavaScript. */
  lineAt(line: number, column: number): number | undefined;
}

/** The TypeScript cells that have run, by name. */
export const scripts = new Map<string, Script>();

/** For an error of one of `prelude`'s methods, the stack at the time of the call. */
export const callSites = new WeakMap<Error, Error>();

/** The calls that lie in cells, innermost first, with the line at which it was thrown. */
function callsInCells(thrown: Error): string[] {
  const frames = String((callSites.get(thrown) ?? thrown).stack)
    .split("\n")
    .flatMap((frame) => {
      const [, name = "", cell, ...position] = cellFrame.exec(frame) ?? [];
      const script = scripts.get(cell);
      const line = script?.lineAt(Number(position[0]), Number(position[1]));
      if (!script || line === undefined) return [];
      const isNamed = name !== "" && !/<anonymous>|\._on[A-Z]/.test(name);
      const call = isNamed
        ? `${name.replace(/^(Proxy|exports)\./, "")} (${cell}:${line})`
        : `${cell}:${line}`;
      return [{ call: `    at ${call}`, line, text: script.text.split(/\r\n?|\n/)[line - 1] ?? "" }];
    });
  if (frames.length === 0) return [];
  const { line, text } = frames[0];
  const calls = frames.map(({ call }) => call).filter((call, index, all) => call !== all[index - 1]);
  const excerpt = text.trim().slice(0, widestExcerpt) + (text.trim().length > widestExcerpt ? "…" : "");
  return [`${line} | ${excerpt}`, ...calls.slice(0, mostFrames)];
}

/** A script may throw anything. A magic throws only for bad input or an interrupt, unless we have a bug. */
export function describeError(thrown: unknown, origin: "script" | "magic"): CellError {
  if (thrown instanceof Interrupted) {
    return plainError(thrown.name, origin === "magic" ? thrown.message : "The cell was stopped.");
  }
  if (thrown instanceof InputError) {
    const first = thrown.diagnostics.find(({ severity }) => severity === "error");
    const calls = origin === "script" && first?.code !== "typescript" ? callsInCells(thrown).slice(1) : [];
    const traceback = [...thrown.message.split("\n"), ...calls];
    return { ename: thrown.name, evalue: first?.message ?? "", traceback };
  }
  if (!types.isNativeError(thrown)) {
    return plainError("Uncaught", typeof thrown === "string" ? thrown : inspect(thrown));
  }
  const error = plainError(String(thrown.name), String(thrown.message));
  if (origin === "script") return { ...error, traceback: [...error.traceback, ...callsInCells(thrown)] };
  const plea = `This is a bug in prelude ${packageVersion()}. Please report it, with the cell.`;
  return { ...error, traceback: [plea, ...String(thrown.stack).split("\n")] };
}
