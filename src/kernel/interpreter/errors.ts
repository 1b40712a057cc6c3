import { inspect, types } from "node:util";
import { InputError } from "../../language/text/diagnostics.js";
import { Interrupted } from "../../system/control.js";
import { packageVersion } from "../../system/version.js";
import { type CellError, plainError } from "../outputs.js";

const mostFrames = 8;

/** What errors and stack traces call a cell. */
export function cellName(count: number): string {
  return `In [${count}]`;
}

/** A line of a stack trace that lies in a cell. It captures the function, if that has a name, and the cell. */
export const cellFrame = /^\s+at (?:async )?(?:(.+) \()?(In \[\d+\]):\d+:\d+\)?$/;

/** Without line numbers, which would be those of the compiled JavaScript. */
function callsInCells({ stack }: Error): string[] {
  const calls = String(stack)
    .split("\n")
    .flatMap((line) => {
      const [, name = "", cell] = cellFrame.exec(line) ?? [];
      const isNamed = name !== "" && !/<anonymous>|\._on[A-Z]/.test(name);
      return isNamed ? `    at ${name.replace(/^(Proxy|exports)\./, "")} (${cell})` : [];
    });
  return calls.filter((call, index) => call !== calls[index - 1]).slice(0, mostFrames);
}

/** A script may throw anything. A magic throws only for bad input or an interrupt, unless we have a bug. */
export function describeError(thrown: unknown, origin: "script" | "magic"): CellError {
  if (thrown instanceof Interrupted) {
    return plainError(thrown.name, origin === "magic" ? thrown.message : "The cell was stopped.");
  }
  if (thrown instanceof InputError) {
    const first = thrown.diagnostics.find(({ severity }) => severity === "error");
    return { ename: thrown.name, evalue: first?.message ?? "", traceback: thrown.message.split("\n") };
  }
  if (!types.isNativeError(thrown)) {
    return plainError("Uncaught", typeof thrown === "string" ? thrown : inspect(thrown));
  }
  const error = plainError(String(thrown.name), String(thrown.message));
  if (origin === "script") return { ...error, traceback: [...error.traceback, ...callsInCells(thrown)] };
  const plea = `This is a bug in prelude ${packageVersion()}. Please report it, with the cell.`;
  return { ...error, traceback: [plea, ...String(thrown.stack).split("\n")] };
}
