import type { Shown } from "../visualize/view.js";
import type { Host } from "../workspace/host.js";
import type { OptionValues, Options } from "../workspace/options/option-parser.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Piece, Statement } from "./splitter.js";

/** What a magic works on. */
export interface Notebook {
  readonly workspace: Workspace;
  readonly host: Host;
  readonly magics: readonly Magic[];
  /** The last result shown, for `%export`. */
  last?: Shown;
  /** The running cell may write no file. */
  readOnly?: boolean;
}

export interface Operand {
  /** As in a usage line: in square brackets if it may be left out, and empty if there is none. */
  readonly usage: string;
  /** What completion offers for it. */
  readonly kind: "call" | "constant" | "function" | "file" | "import" | "magic" | "word";
  readonly choices?: readonly string[];
}

export interface Request<Declared extends Options> {
  readonly statement: Statement;
  /** Absent if none was written. A file's `~` is expanded. */
  readonly operand: string | undefined;
  readonly options: OptionValues<Declared>;
}

/** Says how a result differs from what was expected, or nothing if it does not. */
export type Expectation<Outcome> = (outcome: Outcome, notebook: Notebook) => Promise<string | undefined>;

/** What a magic's `--expect` takes. */
export interface Expectations<Outcome> {
  readonly placeholder: string;
  readonly help: string;
  readonly choices: readonly string[];
  /** Throws `InputError`. */
  read(written: Piece): Expectation<Outcome>;
}

export interface Magic<Declared extends Options = Options, Outcome = Shown> {
  /** With its `%` or `%%`. */
  readonly name: string;
  /** In both of these, `backticks` mark code. */
  readonly summary: string;
  readonly details?: string[];
  readonly operand: Operand;
  readonly options: Declared;
  readonly expectations?: Expectations<Outcome>;
  /** One cell that works in a new notebook. */
  readonly example: string;
  run(request: Request<Declared>, notebook: Notebook): Promise<NoInfer<Outcome> & Shown>;
}

export function defineMagic<Declared extends Options, Outcome>(magic: Magic<Declared, Outcome>): Magic {
  // The options are read by its own declarations, and its expectations get only its own outcomes.
  return magic as unknown as Magic;
}

export const callOperand: Operand = { usage: "[CALL]", kind: "call" };

/** The magic's own options, and `--expect`. */
export function optionsOf({ options, expectations }: Magic): Options {
  if (!expectations) return options;
  const { placeholder, help, choices } = expectations;
  return { ...options, expect: { placeholder, help, choices, repeatable: true, read: (texts) => texts } };
}

/** Whether an option's value is Prelude, which may hold spaces and names the protocol's variables. */
export function takesVariables(placeholder: string | undefined): boolean {
  return placeholder?.includes("VAR") ?? false;
}
