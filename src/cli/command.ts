import type { Diagnostic } from "../language/text/diagnostics.js";
import type { Control } from "../system/control.js";
import type { OptionValues, Options } from "../workspace/options/option-parser.js";

export const exitStatus = {
  success: 0,
  fails: 1,
  badInput: 2,
  unproved: 3,
  /** A bug of ours. It must not read as a verdict. */
  internalError: 70,
  interrupted: 130,
} as const;

export interface Invocation<Declared extends Options> {
  operands: string[];
  options: OptionValues<Declared>;
  /** About the options. */
  warnings: Diagnostic[];
  /** Shows progress on standard error, if that is a terminal. */
  control: Control;
  /** Writes the text and a line break to standard output. */
  print(text: string): void;
  /** Likewise to standard error. */
  warn(text: string): void;
  /** Prints the command's one JSON object, with its `format`. */
  printJson(fields: object): void;
}

/** Each file in `commands/` exports one of these as `command`. */
export interface Command<Declared extends Options = Options> {
  /** `usage` is as in `FILE…` or `[NOTEBOOK]`. A command without this takes no operands. */
  readonly operands?: { usage: string; least: number; most: number };
  readonly options: Declared;
  /** Whole command lines, for `--help`. */
  readonly examples: readonly string[];
  /** With `--json`, the keys that bad input leaves in the object, beside `format` and `diagnostics`. */
  readonly emptyJson?: object;
  /** Gives the exit status. Throws `InputError` for bad input. */
  run(invocation: Invocation<Declared>): Promise<number>;
}

/** `-` is standard input. */
export function inputPath(operand: string): string {
  return operand === "-" ? "/dev/stdin" : operand;
}

/** Infers the options' types for `run`. */
export function defineCommand<Declared extends Options>(command: Command<Declared>): Command<Declared> {
  return command;
}
