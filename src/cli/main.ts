import { type Diagnostic, InputError, error, refuse } from "../language/text/diagnostics.js";
import { didYouMean } from "../language/text/suggest.js";
import { Interrupted } from "../system/control.js";
import { packageVersion } from "../system/version.js";
import { parseOptions } from "../workspace/options/option-parser.js";
import { type Command, exitStatus } from "./command.js";
import { commandHelp, overview, usageLine } from "./help.js";
import { loadCommand, summaries } from "./registry.js";
import { Terminal } from "./terminal.js";

const jsonFormat = 1;
const helpWords = ["--help", "-h"];

/** Runs one command line, and gives its exit status. */
export async function main(words: string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", onWriteError);
  const terminal = new Terminal(process.stdout, process.stderr);
  const [name, ...rest] = words[0] === "help" ? [...words.slice(1, 2), "--help"] : words;
  let command: Command | undefined;
  try {
    if (name === undefined) {
      terminal.warn(overview());
      return exitStatus.badInput;
    }
    if (helpWords.includes(name)) terminal.print(overview());
    else if (["--version", "-v", "-V"].includes(name)) terminal.print(packageVersion());
    else {
      command = await loadCommand(summaries.has(name) ? name : refuseCommand(name));
      if (!mentions(rest, helpWords)) return await invoke(name, command, rest, terminal);
      terminal.print(commandHelp(name, command));
    }
    return exitStatus.success;
  } catch (thrown) {
    const emptyJson = mentions(words, ["--json"]) ? (command?.emptyJson ?? {}) : undefined;
    return reportFailure(thrown, terminal, emptyJson);
  } finally {
    terminal.clearProgress();
  }
}

function mentions(words: string[], flags: string[]): boolean {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  return words.slice(0, end).some((word) => flags.includes(word));
}

function refuseCommand(name: string): never {
  const forFile = name.endsWith(".prelude") ? `To verify a file: prelude check ${name}` : undefined;
  refuse("unknown-command", `There is no command ${name}.`, {
    hint: forFile ?? didYouMean(name, summaries.keys()) ?? "prelude --help lists the commands.",
  });
}

function invoke(name: string, command: Command, words: string[], terminal: Terminal): Promise<number> {
  const warnings: Diagnostic[] = [];
  const { options, operands } = parseOptions(command.options, words, warnings);
  const { usage, least, most } = command.operands ?? { least: 0, most: 0 };
  const hint = `Usage: ${usageLine(name, command)}`;
  if (operands.length < least) refuse("missing-operand", `prelude ${name} needs ${usage}`, { hint });
  if (operands.length > most)
    refuse("extra-operand", `prelude ${name} has no use for "${operands[most]}".`, { hint });
  return command.run({
    operands,
    options,
    warnings,
    control: terminal,
    print: (text) => terminal.print(text),
    warn: (text) => terminal.warn(text),
    printJson: (fields) => printJson(terminal, fields),
  });
}

function printJson(terminal: Terminal, fields: object): void {
  terminal.print(JSON.stringify({ format: jsonFormat, ...fields }));
}

/** `emptyJson` is given when the caller expects a JSON object, whatever happens. */
function reportFailure(thrown: unknown, terminal: Terminal, emptyJson: object | undefined): number {
  if (thrown instanceof Interrupted) return exitStatus.interrupted;
  if (thrown instanceof InputError) {
    if (emptyJson) printJson(terminal, { ...emptyJson, diagnostics: thrown.diagnostics });
    else terminal.warn(thrown.message);
    return exitStatus.badInput;
  }
  if (emptyJson)
    printJson(terminal, { ...emptyJson, diagnostics: [error("internal-error", String(thrown))] });
  const detail = thrown instanceof Error ? thrown.stack : thrown;
  terminal.warn(`This is a bug in prelude ${packageVersion()}. Please report it, with the input.\n${detail}`);
  return exitStatus.internalError;
}

/** A reader such as `head` may leave early, and the verdict's status stands. Output that is lost otherwise is an error. */
function onWriteError(this: NodeJS.WriteStream, fault: NodeJS.ErrnoException): void {
  if (fault.code === "EPIPE" || this === process.stderr) return;
  process.stderr.write(`error[cannot-write]: Standard output cannot be written: ${fault.message}\n`);
  process.exit(exitStatus.badInput);
}
