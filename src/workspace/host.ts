import type { FunctionReport } from "../analysis/contracts/results.js";
import type { Program } from "../language/program/program.js";
import type { Source } from "../language/text/source.js";
import type { Control } from "../system/control.js";
import type { SolvingOptions } from "./options/requests.js";
import type { ChangeResult, Origin, Settings, SettingsResult } from "./results.js";

export interface HostedCell {
  /** What errors call it. Text given to `define` while it runs is named after it. */
  name: string;
  /** The front end's id. Without one, a cell owns nothing, and running it again drops nothing. */
  id?: string;
  deletedCells?: readonly string[];
  code?: string;
  /** No file is written. With `createdFile`, the codebase's file is taken not to exist yet. */
  readOnly?: boolean;
  createdFile?: boolean;
  control: Control;
}

/** The body of a `%%prelude`, and the name that its loose instructions get. */
export interface CellSource {
  source: Source;
  looseName?: string;
}

/** What a notebook needs of a workspace beyond its public methods. It is no part of the package's API. */
export interface Host {
  /** Drops what deleted cells defined. Later calls use this cell's control, and what they define belongs to it. */
  beginCell(cell: HostedCell): Promise<void>;
  /** Defines the source's functions in place of all that the cell defined when it last ran, in one step. */
  defineCell(source: Source, looseName?: string): Promise<ChangeResult>;
  /** Drops what the cell defined when it last ran, and not this time. Gives nothing if there is none. */
  endCell(): Promise<ChangeResult | undefined>;
  /** Overrides the constants in `text`, such as `n=7 t=3`. Earlier overrides stay, unless `startsAnew`. */
  overrideConstants(text: string | undefined, startsAnew: boolean): Promise<SettingsResult>;
  /** Ends a script that threw. What it did stays. */
  leaveCell(): Promise<void>;
  /**
   * Puts the definitions, the settings and the file back as they were after `beginCell`. Gives what the cell changed, or
   * what `sources` would have changed, and is now as before.
   */
  undoCell(sources?: readonly CellSource[]): Promise<string[]>;
  /** Resolves once no call is under way. */
  idle(): Promise<void>;
  /** Has `work`'s calls use other solver settings, and leaves the codebase's own verdicts as they are. */
  withSettings<Value>(options: SolvingOptions, work: () => Promise<Value>): Promise<Value>;

  /** These do no solving, and do not wait for calls under way. */
  readonly program: Program;
  readonly settings: Settings;
  /** Why the cells, as they now are, no longer give this result; nothing if they do. */
  whyOutOfDate(result: object): string | undefined;
  /** Whether a result rests on something that the codebase no longer has. */
  isUndone(result: object): boolean;
  originOf(name: string): Origin | undefined;
  reportOf(name: string): FunctionReport | undefined;
}
